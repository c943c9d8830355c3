package forms

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/report"
	"plateau/internal/lists"
)

// TimesEntry edits the times at which the tables give their estimates. Explore and Predict have the same ones.
type TimesEntry struct {
	*widget.Entry
	ws    *app.Workspace
	shown []float64
}

// NewTimesEntry calls invalid when the text changes to what is no list of times.
func NewTimesEntry(ws *app.Workspace, invalid func()) *TimesEntry {
	e := &TimesEntry{Entry: widget.NewEntry(), ws: ws}
	e.OnChanged = func(text string) {
		times, err := report.ParseTimes(text)
		if err != nil {
			invalid()
			return
		}
		e.shown, ws.Settings.Prediction.Times = times, times
		ws.Edited(app.SettingsChanged)
	}
	return e
}

// Update follows a change that was made elsewhere.
func (e *TimesEntry) Update() {
	if times := e.ws.Settings.Prediction.Times; !slices.Equal(times, e.shown) {
		e.shown, e.Text = times, JoinTimes(times)
	}
	e.SetPlaceHolder(JoinTimes(report.UsualTimes(e.ws.Cohort())))
}

// Label gives "Times (years)".
func (e *TimesEntry) Label() string {
	if unit := e.ws.Cohort().Unit; unit != "" {
		return "Times (" + string(unit) + ")"
	}
	return "Times"
}

// JoinTimes writes times as an entry takes them.
func JoinTimes(times []float64) string {
	return lists.Join(times, ", ", func(t float64) string { return strconv.FormatFloat(t, 'f', -1, 64) })
}
