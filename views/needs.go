package views

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// unmetNeed returns what to show in place of a page that has nothing to work
// on yet, or nil if it has.
func (s *shell) unmetNeed(slot *pageSlot) fyne.CanvasObject {
	switch {
	case slot.needs >= needsTable && s.ws.Table() == nil:
		return ui.Empty(slot.icon, "No data yet",
			"Open your study's file, or drop it on this window. To look around first, try one of the examples.",
			ui.PrimaryButton("Open a file…", s.chooseFileToOpen), s.linkTo("See the examples", pageStart))
	case slot.needs >= needsCohort && s.ws.Cohort() == nil:
		return ui.Empty(slot.icon, "The data need a decision first", errorSentence(s.ws.CohortError()),
			ui.PrimaryButton("Go to Data", func() { s.goTo(pageData) }))
	case slot.needs >= needsModel && len(s.ws.Models()) == 0 && s.ws.Fitting() > 0:
		return ui.Empty(slot.icon, "Fitting…", "Each model appears here as soon as it is done.", widget.NewButton("Cancel", s.ws.Cancel))
	case slot.needs >= needsModel && len(s.ws.Models()) == 0:
		return ui.Empty(slot.icon, "No model yet",
			"Let Plateau fit and rank the usual models for these data, or choose one yourself.",
			ui.PrimaryButton("Compare the usual models", s.fitUsualModels), s.linkTo("Choose a model", pageModels))
	}
	return nil
}

// linkTo is a button that turns to a page.
func (s *shell) linkTo(label string, id pageID) *widget.Button {
	return widget.NewButton(label, func() { s.goTo(id) })
}

// dataSummary is the status bar's line about the open data.
func dataSummary(ws *app.Workspace) string {
	source, c := ws.Source(), ws.Cohort()
	name := shorten(source.Name, 40)
	if source.Synthetic {
		name += " (synthetic data)"
	}
	switch {
	case ws.Table() == nil:
		return "No data open"
	case c == nil:
		return name + " · needs a decision on the Data page"
	}
	summary := fmt.Sprintf("%s · %s · %s", name, document.Counted(len(c.Data.Time), "row"), c.Summary())
	if out := c.Dropped + c.Filtered; out > 0 {
		summary += fmt.Sprintf(" · %s left out", document.Count(out))
	}
	return summary
}
