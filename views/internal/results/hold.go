package results

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/app/report"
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
	shown  *report.Answer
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
	answer := h.page.answer
	offered := answer != nil && answer.CanHold()
	ui.ShowIf(h.offer, offered)
	ui.ShowIf(h.view.Content, h.asked && offered)
	h.button.SetText(map[bool]string{false: report.HoldTitle, true: "Hide the check"}[h.asked])
	if !h.asked || !offered {
		answer = nil
	}
	if !page.Differs(&h.shown, answer) {
		return
	}
	if h.view.Show(); answer == nil {
		return
	}
	ui.Replace(h.view.Content, ui.Sized(0, 420, ui.Card(report.HoldTitle, blocks.WorkingNote())))
	h.view.Load("Checking the answer", func(ctx context.Context) ([]document.Section, error) {
		hold, err := answer.Hold(ctx)
		if err != nil {
			return nil, err
		}
		return []document.Section{hold.Section()}, nil
	})
}
