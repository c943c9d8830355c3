package views

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/views/internal/ui"
)

// statusBar says what data are open, what was last done, and what is running.
type statusBar struct {
	ws      *app.Workspace
	content fyne.CanvasObject

	summary, message, activity *ui.Text
	meter                      *ui.Meter
	running                    *fyne.Container
	row                        *fyne.Container
}

func newStatusBar(ws *app.Workspace) *statusBar {
	b := &statusBar{
		ws:      ws,
		summary: ui.Hint(""), activity: ui.Hint("").Unwrapped(), meter: ui.NewMeter(),
		message: ui.Hint("").Coloured(theme.ColorNameSuccess).Unwrapped(),
	}
	cancel := ui.NewTile("Cancel", ui.PlainTile(),
		ui.Inset(8, 3, ui.Strong("Cancel").Sized(ui.SizeSmall).Coloured(theme.ColorNamePrimary).Unwrapped()), ws.Cancel)
	b.running = ui.Row(b.activity, b.meter, cancel)
	b.row = ui.Row(b.summary, b.message, b.running)
	b.content = ui.Backed(ui.ColourCard, ui.StackWithGap(0, widget.NewSeparator(), ui.Inset(ui.Margin, 0, ui.Sized(0, 27, b.row))))
	b.refresh()
	return b
}

// announce confirms something that left no other trace, such as a copy or an
// export. The words stay until the user turns the page or work starts.
func (s *shell) announce(message string) {
	s.status.message.SetText(ui.Shorten(message, 80))
	s.status.row.Refresh()
}

func (b *statusBar) refresh() {
	b.summary.SetText(dataSummary(b.ws))
	activity, running := b.ws.Activity()
	if running {
		if activity.Detail != "" {
			activity.Label += " · " + activity.Detail
		}
		b.message.SetText("")
		if activity.Label = ui.Shorten(activity.Label, 70); activity.Elapsed > 0 {
			activity.Label += " (" + activity.Elapsed.String() + ")"
		}
		b.activity.SetText(activity.Label)
		b.meter.SetValue(activity.Done)
	}
	ui.ShowIf(b.running, running)
	b.row.Refresh()
}

// dataSummary is the status bar's line about the open data.
func dataSummary(ws *app.Workspace) string {
	source, c := ws.Source(), ws.Cohort()
	name := ui.Shorten(source.Name, 40)
	if source.Synthetic {
		name += " (synthetic data)"
	}
	switch {
	case ws.Table() == nil:
		return "No data open"
	case c == nil:
		return name + " · needs a decision on the Data page"
	}
	if from := c.ReconstructedFrom(); from != "" {
		name = ui.Shorten(ui.Capitalised(from), 70)
	}
	summary := fmt.Sprintf("%s · %s · %s", name, document.Counted(len(c.Data.Time), "row"), c.Summary())
	if out := c.Dropped + c.Filtered; out > 0 {
		summary += fmt.Sprintf(" · %s left out", document.Count(out))
	}
	if ws.RolesGuessed() {
		summary += " · time and event guessed: check them on the Data page"
	}
	return summary
}
