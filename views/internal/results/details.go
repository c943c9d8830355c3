package results

import (
	"context"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/views/internal/blocks"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// estimatesTab shows the selected model's coefficients and measures of fit.
type estimatesTab struct {
	page  *resultsPage
	view  *blocks.Sections
	shown estimatesFrom
}

type estimatesFrom struct {
	model  page.ModelState
	cohort *cohort.Cohort
}

func newEstimatesTab(p *resultsPage) *estimatesTab {
	return &estimatesTab{page: p, view: p.Blocks.NewSections()}
}

func (t *estimatesTab) content() fyne.CanvasObject { return t.view.Content }

func (t *estimatesTab) update() {
	if !page.Differs(&t.shown, estimatesFrom{page.StateOf(t.page.selected), t.page.WS.Cohort()}) {
		return
	}
	fit, c := t.page.selected.Fit(), t.page.WS.Cohort()
	t.view.Load("Working out the estimates", func(context.Context) ([]document.Section, error) {
		var notices document.Section
		for _, notice := range fit.Notices() {
			notices.Add(notice)
		}
		return append([]document.Section{notices}, fit.Details(c)...), nil
	})
}

// compareTab shows how far the models agree, and tests those that are nested.
type compareTab struct {
	page     *resultsPage
	root     fyne.CanvasObject
	above    *blocks.Sections
	tests    *blocks.Sections
	choice   fyne.CanvasObject
	allPairs bool
}

func newCompareTab(p *resultsPage) *compareTab {
	t := &compareTab{page: p, above: p.Blocks.NewSections(), tests: p.Blocks.NewSections()}
	t.choice = ui.Row(ui.Check("Test every nested pair, not only those with the selected model", false, func(all bool) {
		t.allPairs = all
		t.update()
	}))
	t.root = ui.Stack(t.above.Content, t.choice, t.tests.Content)
	return t
}

func (t *compareTab) content() fyne.CanvasObject { return t.root }

func (t *compareTab) update() {
	p, focus := t.page, t.page.selected.ID
	comparison := p.comparison
	few := len(comparison.Rows) <= 6
	if few || t.allPairs {
		focus = 0
	}
	several := len(comparison.Rows) > 1 && comparison.Rows[1].Usable()
	if ui.ShowIf(t.choice, several && !few); !several {
		t.tests.Show(comparison.Notes())
		t.above.Show()
		ui.Replace(t.above.Content, ui.Card("Nothing to compare yet",
			ui.Paragraph("One model cannot show whether the answer depends on the choice of model. Fit some others to find out."),
			ui.Row(ui.PrimaryButton("Compare the usual models", p.FitUsualModels), p.LinkTo("Choose a model", page.Models))))
		return
	}
	t.above.Load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{comparison.Agreement(), comparison.Distances()}, nil
	})
	var tests document.Section
	if effects := p.Evidence.Effects(); effects != nil {
		tests = effects.Details()
	}
	t.tests.Load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{tests, comparison.Tests(focus), comparison.Notes()}, nil
	})
}
