package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/data"
	"plateau/views/internal/distributions"
	"plateau/views/internal/explore"
	"plateau/views/internal/models"
	"plateau/views/internal/page"
	"plateau/views/internal/planner"
	"plateau/views/internal/predict"
	"plateau/views/internal/results"
	"plateau/views/internal/simulate"
	"plateau/views/internal/start"
	"plateau/views/internal/ui"
)

// need is what a page cannot do without. Until it is met, the shell shows what
// to do next in the page's place.
type need int

const (
	needsNothing need = iota
	needsTable
	needsCohort
	needsModel
)

type pageEntry struct {
	id       page.ID
	question string
	icon     ui.Icon
	needs    need
	build    func(*page.Env) page.Page
}

// pageList gives the pages in the order of the rail.
func pageList() []pageEntry {
	return []pageEntry{
		{
			id: page.Start, icon: ui.IconStart, needs: needsNothing,
			question: "What share of patients is cured, and can the data show it?",
			build:    start.New,
		},
		{
			id: page.Data, icon: ui.IconData, needs: needsTable,
			question: "Was the file read correctly, and which column is which?",
			build:    data.New,
		},
		{
			id: page.Explore, icon: ui.IconExplore, needs: needsCohort, build: explore.New,
			question: "What do the data say before any model?",
		},
		{
			id: page.Models, icon: ui.IconModels, needs: needsCohort,
			question: "What shall I fit?",
			build:    models.New,
		},
		{
			id: page.Results, icon: ui.IconResults, needs: needsModel, build: results.New,
			question: "What do the data show, and can I trust it?",
		},
		{
			id: page.Predict, icon: ui.IconPredict, needs: needsModel, build: predict.New,
			question: "What about a patient like this one?",
		},
		{
			id: page.Simulate, icon: ui.IconSimulate, needs: needsNothing, build: simulate.New,
			question: "How would this model behave in a study of this size?",
		},
		{
			id: page.Distributions, icon: ui.IconDistributions, needs: needsNothing, build: distributions.New,
			question: "What does this distribution look like?",
		},
		{
			id: page.Plan, icon: ui.IconPlan, needs: needsNothing, build: planner.New,
			question: "How many patients, and for how long?",
		},
	}
}

// EditModel opens a model in the form, so that Fit replaces it.
func (s *shell) EditModel(id int) { s.showModelInForm(id, id) }

// DuplicateModel opens a model in the form, so that Fit adds the changed copy.
func (s *shell) DuplicateModel(id int) { s.showModelInForm(id, 0) }

func (s *shell) showModelInForm(id, editing int) {
	model, found := s.WS.Model(id)
	s.GoTo(page.Models)
	if p, ok := s.current.page.(page.ModelEditor); ok && found && s.WS.Cohort() != nil {
		p.ShowModel(model.Spec, editing)
	}
}

// awaitDefaultModel asks for the answer, and returns what to show unless its model has come.
func (s *shell) awaitDefaultModel(icon ui.Icon) fyne.CanvasObject {
	answer, problem := s.WS.Answer()
	if _, known := s.WS.Selected(); known {
		return nil
	} else if answer == nil && problem == nil {
		return ui.Empty(icon, "Fitting…", "The answer appears here as soon as its model is done.", widget.NewButton("Cancel", s.WS.Cancel))
	}
	return ui.Empty(icon, "No model yet",
		"Let Plateau fit and rank the usual models for these data, or choose one yourself.",
		ui.PrimaryButton("Compare the usual models", s.FitUsualModels), s.LinkTo("Choose a model", page.Models))
}

// unmetNeed returns what to show in place of a page that has nothing to work
// on yet, or nil if it has.
func (s *shell) unmetNeed(slot *pageSlot) fyne.CanvasObject {
	switch {
	case slot.needs >= needsTable && s.WS.Table() == nil:
		return ui.Empty(slot.icon, "No data yet",
			"Open your study's file, or drop it on this window. To look around first, try one of the examples.",
			ui.PrimaryButton("Open a file…", s.ChooseFileToOpen), s.LinkTo("See the examples", page.Start))
	case slot.needs >= needsCohort && s.WS.Cohort() == nil:
		return ui.Empty(slot.icon, "The data need a decision first", ui.ErrorSentence(s.WS.CohortError()),
			ui.PrimaryButton("Go to Data", func() { s.GoTo(page.Data) }))
	case slot.needs >= needsModel && len(s.WS.Models()) == 0:
		return s.awaitDefaultModel(slot.icon)
	}
	return nil
}
