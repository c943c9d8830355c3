package page

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// StaleNotice offers to fit the stale models again, if there are any.
func (e *Env) StaleNotice() []fyne.CanvasObject {
	stale := 0
	for _, m := range e.WS.Models() {
		if m.Stale {
			stale++
		}
	}
	if stale == 0 || e.WS.Fitting() > 0 {
		return nil
	}
	notice := ui.Notice(document.Caution, "The data have changed since "+document.Counted(stale, "model")+" last ran. Stale models are not ranked or drawn.")
	return []fyne.CanvasObject{ui.Row(ui.Grow(notice), widget.NewButton("Fit again", e.WS.Refit))}
}

// Unfinished warns that the best model so far may not stay the best.
func (e *Env) Unfinished() []document.Notice {
	coming := e.WS.Fitting()
	if coming == 0 {
		return nil
	}
	return []document.Notice{{Level: document.Info, Text: "Not final: " + document.Counted(coming, "model") + " still to come."}}
}

// LinkTo is a button that turns to a page.
func (e *Env) LinkTo(label string, id ID) *widget.Button {
	return widget.NewButton(label, func() { e.GoTo(id) })
}

// FitUsualModels fits the usual grid for the data and shows the results.
func (e *Env) FitUsualModels() {
	if c := e.WS.Cohort(); c != nil {
		e.WS.Fit(app.UsualGrid(c).Specs(c)...)
	}
	e.GoTo(Results)
}
