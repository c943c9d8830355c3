package blocks

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/figures"
	"plateau/views/internal/ui"
)

// Sections shows document.Sections, a card for each. It takes the height
// that it needs, so put its content in a ui.Scroll or ui.Sidebar.
type Sections struct {
	maker   *Blocks
	Content *fyne.Container
	// independent says that what load makes does not rest on the cohort.
	independent bool
}

// NewSections returns an empty view.
func (m *Blocks) NewSections() *Sections {
	return &Sections{maker: m, Content: ui.Stack()}
}

func (v *Sections) jobKey() string { return fmt.Sprintf("sections %p", v) }

// Show replaces what is shown, and drops any load under way.
func (v *Sections) Show(sections ...document.Section) {
	v.maker.ws.Drop(v.jobKey())
	var cards []fyne.CanvasObject
	for _, section := range sections {
		if len(section.Blocks) > 0 {
			cards = append(cards, v.maker.Card(section))
		}
	}
	figures.Release(v.Content)
	ui.Replace(v.Content, cards...)
}

// ShowProblem shows an error in place of the sections.
func (v *Sections) ShowProblem(err error) {
	v.Show(document.Section{Blocks: []document.Block{document.Notice{Level: document.Problem, Text: ui.ErrorSentence(err)}}})
}

// ClearIfSlow is for a view whose next load takes time in proportion to the rows.
// On large data, what it showed before would meanwhile pass for the answer; on
// small data, clearing it would only make it flicker.
func (v *Sections) ClearIfSlow() {
	const slowRows = 50_000
	if len(v.Content.Objects) == 0 || len(v.maker.ws.Cohort().Data.Time) > slowRows {
		v.ShowWorking()
	}
}

// ShowWorking clears the view until its next load.
func (v *Sections) ShowWorking() {
	v.Show()
	ui.Replace(v.Content, WorkingNote())
}

// WorkingNote stands in for what is being worked out.
func WorkingNote() fyne.CanvasObject {
	return ui.Inset(0, 40, ui.Paragraph("Working…").Coloured(ui.ColourMuted).Centred())
}

// Load makes the sections in the background and then shows them, or the error.
// The label is for the status bar. Build must not touch the workspace.
func (v *Sections) Load(label string, build func(context.Context) ([]document.Section, error)) {
	v.LoadWithProgress(label, func(ctx context.Context, _ func(float64)) ([]document.Section, error) { return build(ctx) })
}

// LoadWithProgress is Load for work that can tell the share done.
func (v *Sections) LoadWithProgress(label string, build func(ctx context.Context, progress func(done float64)) ([]document.Section, error)) {
	app.Start(v.maker.ws, app.Job{Key: v.jobKey(), Label: label, Independent: v.independent},
		func(ctx context.Context, task *app.Task) ([]document.Section, error) {
			return build(ctx, func(done float64) { task.Progress(done, "") })
		},
		func(sections []document.Section, err error) {
			if err != nil {
				v.ShowProblem(err)
				return
			}
			v.Show(sections...)
		})
}

// Card shows a section under its title.
func (m *Blocks) Card(section document.Section) fyne.CanvasObject {
	var objects []fyne.CanvasObject
	var figures *fyne.Container // Neighbouring figures share a row.
	onlyNotices := section.Title == ""
	for _, block := range section.Blocks {
		_, notice := block.(document.Notice)
		onlyNotices = onlyNotices && notice
		if _, figure := block.(document.Figure); !figure {
			objects, figures = append(objects, m.View(block)), nil
			continue
		}
		if figures == nil {
			figures = ui.ColumnsWithGap(leastFigureWidth, FigureGap)
			objects = append(objects, figures)
		}
		figures.Objects = append(figures.Objects, m.View(block))
	}
	if onlyNotices {
		return ui.StackWithGap(8, objects...)
	}
	return ui.Card(section.Title, objects...)
}

const (
	leastFigureWidth = 440
	// FigureGap keeps one figure's actions clear of its neighbour's title.
	FigureGap = 32
)

// View shows one block of a section.
func (m *Blocks) View(block document.Block) fyne.CanvasObject {
	switch b := block.(type) {
	case document.Headline:
		return withSmallPrint(ui.Heading(b.Text).Sized(ui.SizeHeadline), ui.Paragraph(b.Detail).Coloured(ui.ColourMuted))
	case document.Heading:
		return ui.Strong(string(b))
	case document.Paragraph:
		return ui.Paragraph(string(b))
	case document.List:
		return ui.Bullets(b...)
	case document.Code:
		return ui.Code(string(b))
	case document.Notice:
		return ui.Notice(b.Level, b.Text)
	case *document.Table:
		table := ui.NewTable(b)
		if len(b.Rows) > table.PageRows && len(b.Rows) <= 2*table.PageRows {
			table.PageRows = len(b.Rows) // A short second page would only hide the end.
			table.SetTable(b)
		}
		return withSmallPrint(m.titledTable(b.Title, table), ui.Hint(b.Note))
	case document.Figure:
		return withSmallPrint(m.figures.Block(b), ui.Hint(b.Caption))
	}
	return ui.Stack()
}

func withSmallPrint(object fyne.CanvasObject, small *ui.Text) fyne.CanvasObject {
	if small.Text == "" {
		return object
	}
	return ui.StackWithGap(6, object, small)
}

// titledTable puts over a table its title, help on its columns, and the actions
// that copy and export whatever it shows at the time.
func (m *Blocks) titledTable(title string, table *ui.Table) fyne.CanvasObject {
	return ui.StackWithGap(4, ui.Row(ui.Strong(title), ColumnHelp(table), m.TableActions(table.Data)), table)
}

// Untitled is for a section that its tab names.
func Untitled(section document.Section) document.Section {
	section.Title = ""
	return section
}
