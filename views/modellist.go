package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// mostListed keeps the Models page quick; Results lists every model.
const mostListed = 12

// modelList is the card of the models so far, latest first, or nothing.
func (s *shell) modelList() []fyne.CanvasObject {
	models := s.ws.Models()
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
		s.ask("Remove "+document.Counted(len(ids), "model")+"?", "Their results go with them. The data stay.",
			answer{"Remove", func() { s.ws.RemoveModels(ids...) }}, answer{label: "Cancel"})
	})
	list := ui.StackWithGap(5, ui.Row(ui.Heading(document.Counted(len(models), "model")+" so far"), removeAll))
	if stale > 0 {
		list.Add(ui.Notice(document.Caution, "The data have changed since "+document.Counted(stale, "model")+" last ran.",
			widget.NewButton("Fit again", s.ws.Refit)))
	}
	for i := len(models) - 1; i >= max(0, len(models)-mostListed); i-- {
		list.Objects = append(list.Objects, widget.NewSeparator(), s.modelListRow(models[i]))
	}
	if len(models) > mostListed {
		list.Add(ui.Row(ui.Link("See them all in Results", func() { s.goTo(pageResults) })))
	}
	return []fyne.CanvasObject{ui.Card("", list)}
}

func (s *shell) modelListRow(m app.Model) fyne.CanvasObject {
	detail := ui.Hint(app.CovariateSummary(m.Spec))
	if m.Stale {
		detail = ui.Hint("stale · " + detail.Text).Coloured(theme.ColorNameWarning)
	} else if !m.Usable() {
		detail = ui.Hint("not fitted · " + detail.Text).Coloured(theme.ColorNameError)
	}
	return ui.Row(
		ui.Grow(ui.Paragraph(app.ModelName(m.Spec)), detail),
		ui.Link("Edit", func() { s.editModel(m.ID) }),
		ui.Link("Duplicate", func() { s.duplicateModel(m.ID) }),
		ui.Link("Remove", func() { s.ws.RemoveModels(m.ID) }),
	)
}
