package results

import (
	"context"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
)

// estimatesTab shows the selected model's coefficients, its measures of fit and the tests of its covariates.
type estimatesTab struct {
	page  *resultsPage
	view  *blocks.Sections
	shown estimatesFrom
}

type estimatesFrom struct {
	model   page.ModelState
	cohort  *cohort.Cohort
	effects *report.Effects
}

func newEstimatesTab(p *resultsPage) *estimatesTab {
	return &estimatesTab{page: p, view: p.Blocks.NewSections()}
}

func (t *estimatesTab) content() fyne.CanvasObject { return t.view.Content }

func (t *estimatesTab) update() {
	effects := t.page.Evidence.Effects()
	if !page.Differs(&t.shown, estimatesFrom{page.StateOf(t.page.selected), t.page.WS.Cohort(), effects}) {
		return
	}
	fit, c := t.page.selected.Fit(), t.page.WS.Cohort()
	t.view.Load("Working out the estimates", func(context.Context) ([]document.Section, error) {
		var notices document.Section
		for _, notice := range fit.Notices() {
			notices.Add(notice)
		}
		sections := append([]document.Section{notices}, fit.Details(c)...)
		if effects != nil && fit.Usable() {
			sections = append(sections, effects.Details())
		}
		return sections, nil
	})
}
