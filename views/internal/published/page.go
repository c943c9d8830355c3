// Package published is the page on which a published figure is traced, and its patients rebuilt.
package published

import (
	"context"
	"reflect"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/tracing"
	"plateau/stats/trace"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const traceJob = "trace"

// view outlasts the page, which is built afresh after every undo, so that the user keeps their place.
type view struct {
	board *board
	// shown and curve are the figure and the curve in hand, of the known figures.
	shown, curve, known int
	last                outcome
}

// outcome is what a job made of a figure.
type outcome struct {
	figure  tracing.Figure
	picture *trace.Picture
	rebuilt tracing.Rebuilt
}

type figurePage struct {
	*page.Env
	*view
	// figure is a copy to change, and then give to commit.
	figure tracing.Figure

	whole, form, advice, check, drawing *fyne.Container
	values                              [4]*ui.NumberEntry
	save, join, open                    *widget.Button
}

// Builder returns the function that builds the page.
func Builder() func(*page.Env) page.Page {
	v := &view{board: newBoard()}
	return func(env *page.Env) page.Page {
		p := &figurePage{Env: env, view: v, whole: container.NewStack(), form: ui.Stack(), advice: ui.Stack(), check: ui.StackWithGap(4), drawing: container.NewStack()}
		p.save, p.join = widget.NewButton("Save as CSV…", p.saveRows), widget.NewButton("Add to the open study…", p.joinStudy)
		p.open, v.board.onTapped = ui.PrimaryButton("Analyse these patients", p.RunDefault), p.tapped
		return p
	}
}

func (p *figurePage) Content() fyne.CanvasObject { return p.whole }

func (p *figurePage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{p.save, p.join, p.open}
}

func (p *figurePage) Refresh(app.Change) {
	figures := p.WS.Settings.Tracings
	if len(figures) != p.known {
		p.shown, p.curve, p.known = len(figures)-1, 0, len(figures)
	}
	if ui.ShowIf(p.join, p.WS.Cohort() != nil); len(figures) == 0 {
		p.figure = tracing.Figure{}
		p.offerRows()
		ui.Replace(p.whole, ui.Empty(ui.IconPicture, "No figure yet", "Open or paste a picture of a Kaplan-Meier figure, and Plateau rebuilds its patients.",
			ui.PrimaryButton("Open a picture…", p.ChoosePicture), widget.NewButton("Paste", p.PasteFigure)))
		return
	}
	if now := figures[p.shown]; !reflect.DeepEqual(now, p.figure) {
		p.figure = now.Clone()
		p.buildForm()
		ui.Replace(p.whole, ui.Sidebar(310, p.form, ui.Between(p.advice, p.drawing, ui.Stack())))
	}
	p.showOutcome()
	if p.WS.Drop(traceJob); !reflect.DeepEqual(p.figure, p.last.figure) {
		p.rebuild()
	}
}

// commit puts the changes to the figure in the project, which refreshes the page.
func (p *figurePage) commit(typing bool) {
	figures := slices.Clone(p.WS.Settings.Tracings)
	figures[p.shown] = p.figure.Clone()
	p.WS.SetTracings(figures, typing)
}

func (p *figurePage) rebuild() {
	next, file := p.last, p.WS.Attached(p.figure.Picture)
	if next.figure.Picture != p.figure.Picture {
		next = outcome{}
	}
	next.figure = p.figure.Clone()
	app.Start(p.WS, app.Job{Key: traceJob, Label: "Working on the figure", Independent: true},
		func(ctx context.Context, _ *app.Task) (_ outcome, err error) {
			if next.picture == nil && file != nil {
				if next.picture, err = tracing.Decode(next.figure.Source, file); err != nil {
					return next, err
				}
			}
			next.rebuilt, err = next.figure.Rebuild(ctx, next.picture, next.rebuilt)
			return next, err
		}, func(next outcome, err error) {
			if p.ShowError("The figure could not be traced", err); err == nil {
				p.last = next
				p.showOutcome()
			}
		})
}

// ready reports whether every curve of the figure, as it is now, has its patients.
func (p *figurePage) ready() bool {
	return p.last.rebuilt.Complete() && reflect.DeepEqual(p.figure, p.last.figure)
}

func (p *figurePage) offerRows() {
	for _, button := range []*widget.Button{p.save, p.join, p.open} {
		ui.EnableIf(button, p.ready())
	}
}

func (p *figurePage) showOutcome() {
	if p.offerRows(); p.figure.Curves == nil {
		return
	}
	var arms []tracing.Arm
	if p.last.figure.Picture == p.figure.Picture && len(p.last.rebuilt.Arms) == len(p.figure.Curves) {
		arms = p.last.rebuilt.Arms
	}
	advice := ui.Row(ui.Grow(ui.Notice(p.nextStep(arms))))
	switch p.figure.Picture {
	case "":
		ui.Replace(p.drawing, ui.Scroll(p.Blocks.View(document.Figure{Figure: pointsFigure(arms)})))
	case p.last.figure.Picture:
		p.board.show(p.last.picture)
		p.mark(arms)
		ui.Replace(p.drawing, p.board.pane)
		advice.Add(ui.QuietButton("", theme.ZoomOutIcon(), func() { p.board.zoomBy(0.5, p.board.middle()) }))
		advice.Add(ui.QuietButton("", theme.ZoomInIcon(), func() { p.board.zoomBy(2, p.board.middle()) }))
		advice.Add(ui.QuietButton("Undo", theme.ContentUndoIcon(), func() { p.WS.Undo(func(string, error) {}) }))
	default:
		ui.Replace(p.drawing) // The picture is still being read.
	}
	// Its height is fixed, so that the picture does not move under the pointer.
	ui.Replace(p.advice, ui.Sized(0, 74, advice))
	if ui.Replace(p.check); arms != nil && arms[p.curve].Patients != nil {
		ui.Replace(p.check, widget.NewSeparator(), ui.Strong("To check against the paper"), ui.Paragraph(strings.Join(p.last.rebuilt.Check(p.curve), " ")).Sized(ui.SizeSmall))
	}
}

func (p *figurePage) RunDefault() {
	if !p.ready() {
		return
	}
	rebuilt := p.last.rebuilt
	open := func() { p.WS.OpenRebuilt(rebuilt, p.opened) }
	if p.WS.Table() == nil {
		open() // The figures are the only work, and they stay.
	} else {
		p.ReplaceWork(open)
	}
}

func (p *figurePage) opened(err error) {
	if p.ShowError("The patients could not be opened", err); err == nil {
		p.GoTo(page.Data)
	}
}

func (p *figurePage) joinStudy() {
	rebuilt, own := p.last.rebuilt, "as one arm"
	if by := p.WS.GroupBy(); by != "" {
		own = "in their groups by " + p.WS.Cohort().ColumnName(by)
	}
	p.ShowDialog("Add the figure's patients to the study", 500, ui.Stack(
		ui.Paragraph("Plateau makes a new table of times and events. It has the study's patients, "+own+", and each curve as a further arm. "+
			"The study's other columns, its models and any life table are left behind, and its file is not changed."),
		ui.Notice(document.Caution, "A comparison with a published arm is not randomised. The patients, their care and the definition of the event may all differ."),
	), dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Add", Action: func() {
		p.ReplaceWork(func() { p.WS.JoinRebuilt(rebuilt, p.opened) })
	}})
}

func (p *figurePage) saveRows() {
	rebuilt := p.last.rebuilt
	p.ChooseSavePath("Save the patients", "Reconstructed patients.csv", dialogs.FileKind{Name: "CSV", Extensions: []string{".csv"}}, func(path string) {
		p.WS.SaveRebuilt(path, rebuilt, p.AnnounceSaved("The patients were not saved"))
	})
}
