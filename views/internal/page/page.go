// Package page is what a page and the shell know of each other.
package page

import (
	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/stats/cure"
	"plateau/views/internal/blocks"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/figures"
)

// Page is the body of the window under its header. It is built when first
// shown, and again when what it rests on is replaced by another file.
type Page interface {
	// Content is called once. ui.Scroll and ui.Sidebar give it its margins.
	Content() fyne.CanvasObject
	// Refresh is called while the page is shown and its needs are met, with all
	// that changed since the last call: app.Everything at first. Changes to jobs
	// and to the unsaved flag alone do not call it.
	Refresh(changed app.Change)
}

// WithActions has controls at the right of its header.
type WithActions interface {
	Actions() []fyne.CanvasObject
}

// WithDefault has an action for Ctrl+Enter.
type WithDefault interface {
	RunDefault()
}

// ID is a page's title.
type ID string

// The pages.
const (
	Start         ID = "Start"
	Data          ID = "Data"
	Explore       ID = "Explore"
	Models        ID = "Models"
	Results       ID = "Results"
	Predict       ID = "Predict"
	Simulate      ID = "Simulate"
	Distributions ID = "Distributions"
	Figure        ID = "Figure"
	Plan          ID = "Plan a trial"
	Help          ID = "Help"
)

// ModelEditor is the page that can show a model for editing.
type ModelEditor interface {
	ShowModel(spec cure.Spec, editing int)
}

// Shell is what a page may ask of the window around it.
type Shell interface {
	GoTo(id ID)
	Current() ID
	// EditModel opens a model in the form, so that Fit replaces it. After DuplicateModel, Fit adds one.
	EditModel(id int)
	DuplicateModel(id int)

	ChooseFileToOpen()
	OpenPath(path string)
	OpenExample(example app.Example)
	PasteCells()
	RecentFiles() []string
	// ReplaceWork runs an action that discards the work, first offering to save it.
	ReplaceWork(action func())
	WriteReport(extension string)
}

// Env is all that a page sees: the workspace, the shell, and what the pages share.
type Env struct {
	Shell
	*dialogs.Dialogs
	WS       *app.Workspace
	Evidence *Evidence
	Figures  *figures.Figures
	Blocks   *blocks.Blocks
}

// ReadAfresh gives up the way in which an earlier Plateau read the project's file.
func (e *Env) ReadAfresh() {
	e.WS.ReadAfresh(func(err error) {
		if e.ShowError("The file cannot be read afresh", err); err == nil && e.WS.Cohort() == nil {
			e.GoTo(Data)
		}
	})
}
