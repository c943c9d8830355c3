package forms

import (
	"errors"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/stats/cure"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

const usualFlexibility = "Usual (4 df)"

// splineForm has the spline baseline's two choices.
type splineForm struct {
	content  fyne.CanvasObject
	df       *widget.Select
	cureTime *widget.Entry
}

func newSplineForm(onChanged func()) *splineForm {
	options := []string{usualFlexibility}
	for df := 2; df <= 10; df++ {
		options = append(options, strconv.Itoa(df)+" df")
	}
	f := &splineForm{df: ui.Choice(options, usualFlexibility, func(string) { onChanged() }), cureTime: widget.NewEntry()}
	f.cureTime.PlaceHolder, f.cureTime.OnChanged = "The longest follow-up", func(string) { onChanged() }
	f.content = ui.Columns(180,
		ui.Field("Cure time", help.On("Cure time"), f.cureTime),
		ui.Field("Flexibility", "The degrees of freedom of the curve. More follow the data more closely, and need more events; 3 to 5 are usual.", f.df))
	return f
}

func (f *splineForm) choices() (c cure.SplineChoices, err error) {
	if i := f.df.SelectedIndex(); i > 0 {
		c.DF = i + 1
	}
	time, err := ui.OptionalNumber(f.cureTime.Text, 1)
	if err != nil || time != nil && *time <= 0 {
		return c, errors.New("the cure time must be a number above 0, or blank for the longest follow-up")
	}
	if time != nil {
		c.CureTime = *time
	}
	return c, nil
}

// show takes given knots as their number and their last.
func (f *splineForm) show(c cure.SplineChoices) {
	if c.Knots != nil {
		c.DF, c.CureTime = len(c.Knots)-1, c.Knots[len(c.Knots)-1]
	}
	f.df.SetSelectedIndex(max(0, c.DF-1))
	if f.cureTime.SetText(""); c.CureTime != 0 {
		f.cureTime.SetText(strconv.FormatFloat(c.CureTime, 'f', -1, 64))
	}
}
