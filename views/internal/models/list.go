package models

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// mostListed keeps the Models page quick; Results lists every model.
const mostListed = 12

// modelList is the card of the models so far, latest first, or nothing.
func modelList(env *page.Env) []fyne.CanvasObject {
	models := env.WS.Models()
	if len(models) == 0 {
		return nil
	}
	var ids []int
	stale := 0
	for _, m := range models {
		if ids = append(ids, m.ID); m.Stale {
			stale++
		}
	}
	removeAll := ui.Link("Remove all", func() {
		env.Ask("Remove "+document.Counted(len(ids), "model")+"?", "Their results go with them. The data stay.",
			dialogs.Answer{Label: "Remove", Action: func() { env.WS.RemoveModels(ids...) }}, dialogs.Answer{Label: "Cancel"})
	})
	list := ui.StackWithGap(5, ui.Row(ui.Heading(document.Counted(len(models), "model")+" so far"), removeAll))
	if stale > 0 {
		list.Add(ui.Notice(document.Caution, "The data have changed since "+document.Counted(stale, "model")+" last ran.",
			widget.NewButton("Fit again", env.WS.Refit)))
	}
	for i := len(models) - 1; i >= max(0, len(models)-mostListed); i-- {
		list.Objects = append(list.Objects, widget.NewSeparator(), modelListRow(env, models[i]))
	}
	if len(models) > mostListed {
		list.Add(ui.Row(ui.Link("See them all in Results", func() { env.GoTo(page.Results) })))
	}
	return []fyne.CanvasObject{ui.Card("", list)}
}

func modelListRow(env *page.Env, m app.Model) fyne.CanvasObject {
	detail := ui.Hint(app.NamedCovariates(env.WS.Cohort(), m.Spec))
	if m.Stale {
		detail = ui.Hint("stale · " + detail.Text).Coloured(theme.ColorNameWarning)
	} else if !m.Usable() {
		detail = ui.Hint("not fitted · " + detail.Text).Coloured(theme.ColorNameError)
	}
	return ui.Titled(
		ui.Grow(ui.Paragraph(app.ModelName(m.Spec)), detail),
		ui.Link("Edit", func() { env.EditModel(m.ID) }),
		ui.Link("Duplicate", func() { env.DuplicateModel(m.ID) }),
		ui.Link("Remove", func() { env.WS.RemoveModels(m.ID) }),
	)
}
