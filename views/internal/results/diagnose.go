package results

import (
	"context"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// mostOverlaid is the number of models that one figure can tell apart.
const mostOverlaid = 6

// diagnoseTab draws the selected model, and any others that are ticked, against the data.
type diagnoseTab struct {
	page   *resultsPage
	root   fyne.CanvasObject
	view   *blocks.Sections
	parts  *ui.Tabs
	redraw fyne.CanvasObject
	groups *forms.GroupPicker
	others *fyne.Container
	ticked []int
	shown  diagnosisFrom
}

type diagnosisFrom struct {
	drawnFrom
	others [mostOverlaid - 1]page.ModelState
	seed   uint64
	part   report.DiagnosisPart
}

func newDiagnoseTab(p *resultsPage) *diagnoseTab {
	t := &diagnoseTab{page: p, view: p.Blocks.NewSections(), groups: forms.NewGroupPicker(p.WS), others: ui.Stack()}
	t.redraw = ui.Row(ui.Grow(), ui.Link("Randomise the residuals again", p.WS.RedrawResiduals))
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
		ui.Panel(ui.StackWithGap(4, ui.Row(ui.Grow(t.parts), overlay, ui.Label("Group by"), ui.Sized(170, 0, t.groups.List)), t.others)),
		t.view.Content, t.redraw)
	return t
}

func (t *diagnoseTab) content() fyne.CanvasObject { return t.root }

func (t *diagnoseTab) update() {
	p, e := t.page, t.page.data.Exploration
	t.groups.Show(p.WS.GroupBy())
	t.ticked = slices.DeleteFunc(t.ticked, func(id int) bool {
		m, _ := p.WS.Model(id)
		return !m.Usable() || id == p.selected.ID
	})
	t.showOthers()

	from := diagnosisFrom{drawnFrom: drawnFrom{page.StateOf(p.selected), p.data}, seed: p.WS.Settings.ResidualSeed(), part: report.DiagnosisPart(t.parts.Current)}
	ui.ShowIf(t.redraw, from.part == report.DiagnoseResiduals && p.selected.Usable())
	fits := []report.Fit{p.selected.Fit()}
	for i, id := range t.ticked {
		m, _ := p.WS.Model(id)
		from.others[i], fits = page.StateOf(m), append(fits, m.Fit())
	}
	switch {
	case !page.Differs(&t.shown, from):
	case !p.selected.Usable():
		p.showNoEstimates(t.view)
	case p.data.Problem != nil:
		t.view.ShowProblem(p.data.Problem)
	case e == nil:
		t.view.ClearIfSlow()
	default:
		t.view.ClearIfSlow()
		t.view.Load("Checking the fit", func(context.Context) ([]document.Section, error) {
			return []document.Section{blocks.Untitled(report.Diagnose(e, fits...).Section(from.part, from.seed))}, nil
		})
	}
}

func (t *diagnoseTab) showOthers() {
	var boxes []fyne.CanvasObject
	for _, row := range t.page.comparison.Rows {
		if !row.Usable() || row.ID == t.page.selected.ID {
			continue
		}
		const mostOffered = 12 // The best rivals; sixty boxes would push the figures off the page.
		ticked := slices.Contains(t.ticked, row.ID)
		if len(boxes) >= mostOffered && !ticked {
			continue
		}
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
