package views

import (
	"context"

	"fyne.io/fyne/v2"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// estimatesTab shows the selected model's coefficients and measures of fit.
type estimatesTab struct {
	page  *resultsPage
	view  *sectionsView
	shown estimatesFrom
}

type estimatesFrom struct {
	model  modelState
	cohort *cohort.Cohort
}

func newEstimatesTab(p *resultsPage) *estimatesTab {
	return &estimatesTab{page: p, view: newSectionsView(p.shell)}
}

func (t *estimatesTab) content() fyne.CanvasObject { return t.view.content }

func (t *estimatesTab) update() {
	if !differs(&t.shown, estimatesFrom{stateOf(t.page.selected), t.page.ws.Cohort()}) {
		return
	}
	fit, c := t.page.selected.Fit(), t.page.ws.Cohort()
	t.view.load("Working out the estimates", func(context.Context) ([]document.Section, error) {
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
	above    *sectionsView
	tests    *sectionsView
	choice   fyne.CanvasObject
	allPairs bool
}

func newCompareTab(p *resultsPage) *compareTab {
	t := &compareTab{page: p, above: newSectionsView(p.shell), tests: newSectionsView(p.shell)}
	t.choice = ui.Row(ui.Check("Test every nested pair, not only those with the selected model", false, func(all bool) {
		t.allPairs = all
		t.update()
	}))
	t.root = ui.Stack(t.above.content, t.choice, t.tests.content)
	return t
}

func (t *compareTab) content() fyne.CanvasObject { return t.root }

func (t *compareTab) update() {
	p, focus := t.page, t.page.selected.ID
	comparison := p.comparison
	few := len(comparison.Rows) <= shortList
	if few || t.allPairs {
		focus = 0
	}
	several := len(comparison.Rows) > 1 && comparison.Rows[1].Usable()
	if ui.ShowIf(t.choice, several && !few); !several {
		t.tests.show(comparison.Notes())
		t.above.show()
		ui.Replace(t.above.content, ui.Card("Nothing to compare yet",
			ui.Paragraph("One model cannot show whether the answer depends on the choice of model. Fit some others to find out."),
			ui.Row(ui.PrimaryButton("Compare the usual models", p.fitUsualModels), p.linkTo("Choose a model", pageModels))))
		return
	}
	t.above.load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{comparison.Agreement(), comparison.Distances()}, nil
	})
	t.tests.load("Comparing the models", func(context.Context) ([]document.Section, error) {
		return []document.Section{comparison.Tests(focus), comparison.Notes()}, nil
	})
}
