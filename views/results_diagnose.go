package views

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/ui"
)

// mostOverlaid is the number of models that one figure can tell apart.
const mostOverlaid = 6

// diagnoseTab draws the selected model, and any others that are ticked, against the data.
type diagnoseTab struct {
	page   *resultsPage
	root   fyne.CanvasObject
	view   *sectionsView
	parts  *ui.Tabs
	redraw fyne.CanvasObject
	groups *groupPicker
	others *fyne.Container
	ticked []int
	shown  diagnosisFrom
}

type diagnosisFrom struct {
	drawnFrom
	others [mostOverlaid - 1]modelState
	seed   uint64
	part   report.DiagnosisPart
}

func newDiagnoseTab(p *resultsPage) *diagnoseTab {
	t := &diagnoseTab{page: p, view: newSectionsView(p.shell), groups: newGroupPicker(p.ws), others: ui.Stack()}
	t.redraw = ui.Row(ui.Grow(), ui.Link("Randomise the residuals again", p.ws.RedrawResiduals))
	t.parts = ui.NewTabs([]string{"Curves", "PP and QQ plots", "Residuals"}, func(int) { t.update() })
	t.others.Hide()
	overlay := ui.Check("Overlay other models", false, func(on bool) {
		if ui.ShowIf(t.others, on); !on {
			t.ticked = nil
		}
		t.update()
		p.scroll.Refresh()
	})
	t.root = ui.Stack(
		ui.Panel(ui.StackWithGap(4, ui.Row(ui.Grow(t.parts), overlay, ui.Label("Group by"), ui.Sized(170, 0, t.groups.list)), t.others)),
		t.view.content, t.redraw)
	return t
}

func (t *diagnoseTab) content() fyne.CanvasObject { return t.root }

func (t *diagnoseTab) update() {
	p, e := t.page, t.page.data.exploration
	t.groups.show(p.ws.GroupBy())
	t.ticked = slices.DeleteFunc(t.ticked, func(id int) bool {
		m, _ := p.ws.Model(id)
		return !m.Usable() || id == p.selected.ID
	})
	t.showOthers()

	from := diagnosisFrom{drawnFrom: drawnFrom{stateOf(p.selected), p.data}, seed: p.ws.Settings.ResidualSeed(), part: report.DiagnosisPart(t.parts.Current)}
	ui.ShowIf(t.redraw, from.part == report.DiagnoseResiduals && p.selected.Usable())
	fits := []report.Fit{p.selected.Fit()}
	for i, id := range t.ticked {
		m, _ := p.ws.Model(id)
		from.others[i], fits = stateOf(m), append(fits, m.Fit())
	}
	switch {
	case !differs(&t.shown, from):
	case !p.selected.Usable():
		p.showNoEstimates(t.view)
	case p.data.problem != nil:
		t.view.showProblem(p.data.problem)
	case e == nil:
		t.view.clearIfSlow()
	default:
		t.view.clearIfSlow()
		t.view.load("Checking the fit", func(context.Context) ([]document.Section, error) {
			return []document.Section{untitled(report.Diagnose(e, fits...).Section(from.part, from.seed))}, nil
		})
	}
}

func (t *diagnoseTab) showOthers() {
	var boxes []fyne.CanvasObject
	for _, row := range t.page.comparison.Rows {
		if !row.Usable() || row.ID == t.page.selected.ID {
			continue
		}
		ticked := slices.Contains(t.ticked, row.ID)
		box := ui.Check(row.Name, ticked, func(on bool) {
			if t.ticked = slices.DeleteFunc(t.ticked, func(id int) bool { return id == row.ID }); on {
				t.ticked = append(t.ticked, row.ID)
			}
			t.update()
		})
		ui.EnableIf(box, ticked || len(t.ticked) < mostOverlaid-1)
		boxes = append(boxes, box)
	}
	if boxes == nil {
		boxes = append(boxes, ui.Hint("There is no other model to draw."))
	}
	ui.Replace(t.others, ui.Flow(boxes...))
}
