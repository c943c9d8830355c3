package results

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// holdPanel sets the answer beside those of methods that assume less, once it is asked to.
type holdPanel struct {
	page   *resultsPage
	offer  *fyne.Container
	button *widget.Button
	view   *blocks.Sections
	asked  bool
	shown  heldFrom
}

// heldFrom is what the check rests on.
type heldFrom struct {
	best   *cure.Result
	cohort *cohort.Cohort
	check  *followup.Check
}

func newHoldPanel(p *resultsPage) *holdPanel {
	h := &holdPanel{page: p, view: p.Blocks.NewSections()}
	h.button = widget.NewButton(report.HoldTitle, func() {
		h.asked = !h.asked
		if h.update(); h.asked {
			p.reveal(h.view.Content)
		}
	})
	h.offer = ui.Row(h.button)
	return h
}

func (h *holdPanel) update() {
	p := h.page
	comparison, open := p.comparison, h.asked && p.comparison.CanHold()
	ui.ShowIf(h.offer, comparison.CanHold())
	ui.ShowIf(h.view.Content, open)
	h.button.SetText(map[bool]string{false: report.HoldTitle, true: "Hide the check"}[h.asked])
	from := heldFrom{cohort: comparison.Cohort}
	if p.answer != nil {
		from.check = p.answer.Check()
	}
	if best, found := comparison.BestParametric(); found && open && from.check != nil && p.WS.Fitting() == 0 {
		from.best = best.Result
	}
	if !page.Differs(&h.shown, from) && from.best != nil {
		return
	}
	h.view.Show()
	if ui.Replace(h.view.Content, ui.Sized(0, 420, ui.Card(report.HoldTitle, blocks.WorkingNote()))); from.best == nil {
		return
	}
	h.view.Load("Checking the answer", func(ctx context.Context) ([]document.Section, error) {
		hold, err := comparison.Hold(ctx, from.check)
		if err != nil {
			return nil, err
		}
		return []document.Section{hold.Section()}, nil
	})
}
