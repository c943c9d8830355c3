package results

import (
	"context"

	"plateau/app/document"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// furtherPanel shows the selected model's subgroups, curved effects and cure time, if it has any.
type furtherPanel struct {
	page  *resultsPage
	view  *blocks.Sections
	shown estimatesFrom
}

func (f *furtherPanel) update() {
	fit, c := f.page.selected.Fit(), f.page.WS.Cohort()
	if !page.Differs(&f.shown, estimatesFrom{model: page.StateOf(f.page.selected), cohort: c}) {
		return
	}
	f.view.Show()
	if ui.ShowIf(f.view.Content, fit.HasFurther()); !fit.HasFurther() {
		return
	}
	f.view.Load("Fitting the models to compare with", func(ctx context.Context) ([]document.Section, error) {
		further, err := fit.Further(ctx, c)
		return further.Sections(), err
	})
}
