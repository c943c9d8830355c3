package views

import (
	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/views/internal/ui"
)

// page is the body of the window under its header. It is built when first
// shown, and again when what it rests on is replaced by another file.
type page interface {
	// content is called once. ui.Scroll and ui.Sidebar give it its margins.
	content() fyne.CanvasObject
	// refresh is called while the page is shown and its needs are met, with all
	// that changed since the last call: app.Everything at first. Changes to jobs
	// and to the unsaved flag alone do not call it.
	refresh(changed app.Change)
}

// pageWithActions has controls at the right of its header.
type pageWithActions interface {
	actions() []fyne.CanvasObject
}

// pageWithDefault has an action for Ctrl+Enter.
type pageWithDefault interface {
	runDefault()
}

// pageID is a page's title.
type pageID string

const (
	pageStart         pageID = "Start"
	pageData          pageID = "Data"
	pageExplore       pageID = "Explore"
	pageModels        pageID = "Models"
	pageResults       pageID = "Results"
	pagePredict       pageID = "Predict"
	pageSimulate      pageID = "Simulate"
	pageDistributions pageID = "Distributions"
	pageHelp          pageID = "Help"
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
	id       pageID
	question string
	icon     ui.Icon
	needs    need
	build    func(*shell) page
}

// pageList gives the pages in the order of the rail.
func pageList() []pageEntry {
	return []pageEntry{
		{
			id: pageStart, icon: ui.IconStart, needs: needsNothing,
			question: "What share of patients is cured, and can the data show it?",
			build:    newStartPage,
		},
		{
			id: pageData, icon: ui.IconData, needs: needsTable,
			question: "Was the file read correctly, and which column is which?",
			build:    newDataPage,
		},
		{
			id: pageExplore, icon: ui.IconExplore, needs: needsCohort, build: newExplorePage,
			question: "What do the data say before any model?",
		},
		{
			id: pageModels, icon: ui.IconModels, needs: needsCohort,
			question: "What shall I fit?",
			build:    newModelsPage,
		},
		{
			id: pageResults, icon: ui.IconResults, needs: needsModel, build: newResultsPage,
			question: "Which model fits best, and can I trust it?",
		},
		{
			id: pagePredict, icon: ui.IconPredict, needs: needsModel, build: newPredictPage,
			question: "What about a patient like this one?",
		},
		{
			id: pageSimulate, icon: ui.IconSimulate, needs: needsNothing, build: newSimulatePage,
			question: "How would this model behave in a study of this size?",
		},
		{
			id: pageDistributions, icon: ui.IconDistributions, needs: needsNothing, build: newDistributionsPage,
			question: "What does this distribution look like?",
		},
	}
}
