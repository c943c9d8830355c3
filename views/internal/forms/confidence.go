package forms

import (
	"fyne.io/fyne/v2/widget"

	"plateau/stats/confidence"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// AskConfidence lets the user choose the level of every interval.
func AskConfidence(env *page.Env) {
	entry := widget.NewSelectEntry([]string{"80%", "90%", "95%", "97.5%", "99%"})
	entry.SetText(env.WS.Confidence().String())
	content := ui.Stack(ui.Field("Confidence level", "", entry),
		ui.Paragraph("It holds for every interval, band and report of this project, and decides what counts as a clear difference. "+
			"The models are fitted again, and any profile or bootstrap must be asked for again."))
	env.ShowDialog("Confidence level", 440, content, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Use this level", Action: func() {
		level, err := confidence.Parse(entry.Text)
		if env.ShowError("The level was not changed", err); err == nil {
			env.WS.SetConfidence(level)
		}
	}})
}
