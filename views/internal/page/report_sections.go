package page

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/app/report"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

// ChooseSections lets the user leave chapters out of the report.
func (e *Env) ChooseSections() {
	omitted := slices.Clone(e.WS.Settings.ReportOmits)
	var ticks []fyne.CanvasObject
	for _, chapter := range report.Chapters() {
		ticks = append(ticks, ui.Check(chapter.Title, !slices.Contains(omitted, chapter.Name), func(wanted bool) {
			if omitted = slices.DeleteFunc(omitted, func(name string) bool { return name == chapter.Name }); !wanted {
				omitted = append(omitted, chapter.Name)
			}
		}))
	}
	content := ui.Stack(ui.Paragraph("The one-page summary is always written, and then those of these that apply."), container.NewGridWithColumns(2, ticks...))
	e.ShowDialog("Report sections", 540, content, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "OK", Action: func() {
		e.WS.Settings.ReportOmits = omitted
		e.WS.Edited(app.SettingsChanged)
	}})
}
