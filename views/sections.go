package views

import (
	"context"
	"fmt"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// sectionsView shows document.Sections, a card for each. It takes the height
// that it needs, so put its content in a ui.Scroll or ui.Sidebar.
type sectionsView struct {
	shell   *shell
	content *fyne.Container
	// independent says that what load makes does not rest on the cohort.
	independent bool
}

func newSectionsView(s *shell) *sectionsView {
	return &sectionsView{shell: s, content: ui.Stack()}
}

func (v *sectionsView) jobKey() string { return fmt.Sprintf("sections %p", v) }

// show replaces what is shown, and drops any load under way.
func (v *sectionsView) show(sections ...document.Section) {
	v.shell.ws.Drop(v.jobKey())
	var cards []fyne.CanvasObject
	for _, section := range sections {
		if len(section.Blocks) > 0 {
			cards = append(cards, v.shell.sectionCard(section))
		}
	}
	ui.Replace(v.content, cards...)
}

// showProblem shows an error in place of the sections.
func (v *sectionsView) showProblem(err error) {
	v.show(document.Section{Blocks: []document.Block{document.Notice{Level: document.Problem, Text: errorSentence(err)}}})
}

// clearIfSlow is for a view whose next load takes time in proportion to the rows.
// On large data, what it showed before would meanwhile pass for the answer; on
// small data, clearing it would only make it flicker.
func (v *sectionsView) clearIfSlow() {
	const slowRows = 50_000
	if len(v.content.Objects) == 0 || len(v.shell.ws.Cohort().Data.Time) > slowRows {
		v.show()
		ui.Replace(v.content, workingNote())
	}
}

func workingNote() fyne.CanvasObject {
	return ui.Inset(0, 40, ui.Paragraph("Working…").Coloured(ui.ColourMuted).Centred())
}

// load makes the sections in the background and then shows them, or the error.
// The label is for the status bar. Build must not touch the workspace.
func (v *sectionsView) load(label string, build func(context.Context) ([]document.Section, error)) {
	app.Start(v.shell.ws, app.Job{Key: v.jobKey(), Label: label, Independent: v.independent},
		func(ctx context.Context, _ *app.Task) ([]document.Section, error) { return build(ctx) },
		func(sections []document.Section, err error) {
			if err != nil {
				v.showProblem(err)
				return
			}
			v.show(sections...)
		})
}

func (s *shell) sectionCard(section document.Section) fyne.CanvasObject {
	var objects []fyne.CanvasObject
	var figures *fyne.Container // Neighbouring figures share a row.
	onlyNotices := section.Title == ""
	for _, block := range section.Blocks {
		_, notice := block.(document.Notice)
		onlyNotices = onlyNotices && notice
		if _, figure := block.(document.Figure); !figure {
			objects, figures = append(objects, s.blockView(block)), nil
			continue
		}
		if figures == nil {
			figures = ui.ColumnsWithGap(leastFigureWidth, figureGap)
			objects = append(objects, figures)
		}
		figures.Objects = append(figures.Objects, s.blockView(block))
	}
	if onlyNotices {
		return ui.StackWithGap(8, objects...)
	}
	return ui.Card(section.Title, objects...)
}

const (
	leastFigureWidth = 440
	// figureGap keeps one figure's actions clear of its neighbour's title.
	figureGap = 32
)

func (s *shell) blockView(block document.Block) fyne.CanvasObject {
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
		return withSmallPrint(s.titledTable(b.Title, table), ui.Hint(b.Note))
	case document.Figure:
		return withSmallPrint(s.figureBlock(b), ui.Hint(b.Caption))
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
func (s *shell) titledTable(title string, table *ui.Table) fyne.CanvasObject {
	return ui.StackWithGap(4, ui.Row(ui.Strong(title), columnHelp(table), s.tableActions(table.Data)), table)
}
