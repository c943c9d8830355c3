package page

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/report"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

// ChooseSections lets the user choose the chapters of the report.
func (e *Env) ChooseSections() {
	now, _ := e.WS.Report() // Even one that cannot be written knows its chapters.
	chosen := []string{"summary"}
	var ticks []fyne.CanvasObject
	for _, chapter := range report.Chapters() {
		if now.Includes(chapter.Name) {
			chosen = append(chosen, chapter.Name)
		}
		ticks = append(ticks, ui.TickFor(chapter.Title, chapter.Name, &chosen, func() {}))
	}
	content := ui.Stack(ui.Paragraph("The summary is always written, and then those of these that apply."), container.NewGridWithColumns(2, ticks...))
	e.ShowDialog("Report sections", 540, content, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "OK", Action: func() {
		e.WS.Settings.ReportSections = chosen
		e.WS.Edited(app.SettingsChanged)
	}})
}
