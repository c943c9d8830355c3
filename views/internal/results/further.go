package results

import (
	"context"

	"fyne.io/fyne/v2"

	"plateau/app/document"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// furtherPanel shows the selected model's subgroups, curved effects and cure time, if it has any.
type furtherPanel struct {
	page *resultsPage
	view *blocks.Sections
	// offer leads there from the top of the page.
	offer *fyne.Container
	shown estimatesFrom
}

func newFurtherPanel(p *resultsPage) *furtherPanel {
	return &furtherPanel{page: p, view: p.Blocks.NewSections(), offer: ui.Row()}
}

func (f *furtherPanel) update() {
	fit, c := f.page.selected.Fit(), f.page.WS.Cohort()
	if !page.Differs(&f.shown, estimatesFrom{model: page.StateOf(f.page.selected), cohort: c}) {
		return
	}
	f.view.Show()
	ui.ShowIf(f.view.Content, fit.HasFurther())
	ui.ShowIf(f.offer, fit.HasFurther())
	if f.page.scroll.Refresh(); !fit.HasFurther() {
		return
	}
	ui.Replace(f.offer, ui.Link("See "+fit.FurtherTopics(), func() { f.page.reveal(f.view.Content) }))
	f.view.Load("Fitting the models to compare with", func(ctx context.Context) ([]document.Section, error) {
		further, err := fit.Further(ctx, c)
		return further.Sections(), err
	})
}

// reveal scrolls to a part of the first tab, with a little of what is above it.
func (p *resultsPage) reveal(part fyne.CanvasObject) {
	p.scroll.Refresh()
	p.scroll.ScrollToOffset(fyne.NewPos(0, part.Position().Y-60))
}
