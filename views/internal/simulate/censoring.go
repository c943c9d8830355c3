package simulate

import (
	"cmp"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/report"
	"plateau/internal/numeric"
	"plateau/stats/sim"
	"plateau/views/internal/ui"
)

const (
	censorByTime  = "A time"
	censorByShare = "A target share"
)

// censoringForm edits how generated data are censored.
type censoringForm struct {
	content   fyne.CanvasObject
	fields    *fyne.Container
	outcome   *ui.Text
	onChanged func()

	law         sim.CensoringLaw
	by          *widget.Select
	time, share *ui.NumberEntry
	// from is where uniform censoring starts, and longest the latest that a target share may make it end.
	from, longest *ui.NumberEntry
	// exact is the time before it was rounded for its entry, until the user types another.
	exact float64
	// expected holds the other of the time and the share, for when the user turns to it.
	expected sim.Censoring
}

func newCensoringForm(onChanged func()) *censoringForm {
	f := &censoringForm{fields: ui.Columns(170), outcome: ui.Hint(""), onChanged: onChanged}
	f.time, f.share = ui.NewNumberEntry(math.NaN(), nil), ui.NewNumberEntry(math.NaN(), nil).Within(0, 100)
	f.time.OnChanged = func(string) {
		f.exact, _ = f.time.Value() // read reports any error.
		onChanged()
	}
	f.from, f.longest = ui.NewNumberEntry(0, nil).Within(0, math.Inf(1)), ui.NewNumberEntry(math.NaN(), nil).Within(0, math.Inf(1))
	f.longest.PlaceHolder = "Any time"
	f.share.OnChanged = func(string) { onChanged() }
	f.from.OnChanged, f.longest.OnChanged = f.share.OnChanged, f.share.OnChanged
	f.by = ui.Choice([]string{censorByTime, censorByShare}, censorByTime, func(string) {
		if f.expected.Law != sim.NoCensoring && f.expected.Time > 0 {
			f.setTime(numeric.Rounded(f.expected.Time, 4))
			f.from.SetValue(numeric.Rounded(f.expected.From, 4))
			f.share.SetValue(numeric.Rounded(100*f.expected.Share, 3))
		}
		f.showFields()
		onChanged()
	})
	f.content = ui.Card("", ui.StackWithGap(6,
		ui.WithHelp(ui.Heading("Censoring").Unwrapped(), "Censoring",
			"Each person has a censoring time, independent of their event. Set its law's time yourself, or give the share of rows to be censored and Plateau finds the time.\n\n"+
				"The cured are always censored, so a target must exceed the cure fraction."),
		f.fields, f.outcome))
	return f
}

func (f *censoringForm) setTime(time float64) {
	f.exact = time
	f.time.SetValue(numeric.Rounded(time, 5))
}

// set shows a censoring without calling onChanged.
func (f *censoringForm) set(c sim.Censoring) {
	f.law, f.by.Selected = c.Law, censorByShare
	if c.Time > 0 {
		f.by.Selected = censorByTime
	}
	f.setTime(cmp.Or(c.Time, 10))
	f.from.SetValue(c.From)
	f.longest.SetValue(numeric.Rounded(cmp.Or(c.Longest, math.NaN()), 5))
	f.share.SetValue(numeric.Rounded(100*cmp.Or(c.Share, 0.5), 12))
	f.showFields()
}

func (f *censoringForm) showExpected(expected sim.Expected) {
	f.expected = expected.Censoring
	f.outcome.SetText(report.ExpectedSample(expected))
}

func censoringLabel(law sim.CensoringLaw) string {
	if law == sim.FixedCensoring {
		return "At a fixed time"
	}
	return ui.Capitalised(cmp.Or(string(law), "unknown"))
}

func (f *censoringForm) showFields() {
	fields := []fyne.CanvasObject{ui.Field("Censoring law", "", ui.ChoiceOf(sim.CensoringLaws(), censoringLabel, f.law, func(law sim.CensoringLaw) {
		f.law = law
		f.showFields()
		f.onChanged()
	}))}
	timeLabel := map[sim.CensoringLaw]string{sim.ExponentialCensoring: "Mean time", sim.FixedCensoring: "At time"}
	switch {
	case f.law == sim.NoCensoring:
	case f.by.Selected == censorByShare && f.law == sim.UniformCensoring:
		fields = append(fields, ui.Field("Set by", "", f.by), ui.Columns(70, ui.Field("Censored (%)", "", f.share), ui.Field("Ending by", "", f.longest)))
	case f.by.Selected == censorByShare:
		fields = append(fields, ui.Field("Set by", "", f.by), ui.Field("Censored (%)", "", f.share))
	case f.law == sim.UniformCensoring:
		fields = append(fields, ui.Field("Set by", "", f.by), ui.Columns(70, ui.Field("From", "", f.from), ui.Field("To", "", f.time)))
	default:
		fields = append(fields, ui.Field("Set by", "", f.by), ui.Field(timeLabel[f.law], "", f.time))
	}
	ui.Replace(f.fields, fields...)
}

func (f *censoringForm) read() (sim.Censoring, error) {
	c := sim.Censoring{Law: f.law}
	switch {
	case f.law == sim.NoCensoring:
		return c, nil
	case f.by.Selected == censorByTime:
		var err error
		if c.Time = f.exact; f.law == sim.UniformCensoring {
			c.From, _ = f.from.Value() // FieldError reports any error.
			err = ui.FieldError("the shortest follow-up", f.from)
		}
		return c, cmp.Or(err, ui.FieldError("the censoring time", f.time))
	}
	percent, _ := f.share.Value() // fieldError reports any error.
	c.Share = numeric.Rounded(percent/100, 12)
	var err error
	if f.law == sim.UniformCensoring && !f.longest.Blank() {
		c.Longest, _ = f.longest.Value()
		err = ui.FieldError("the end of follow-up", f.longest)
	}
	return c, cmp.Or(ui.FieldError("the share censored", f.share), err)
}
