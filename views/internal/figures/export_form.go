package figures

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/plotting"
	"plateau/views/internal/ui"
)

var (
	figureResolutions = []int{300, 500, 600, 1000, 1200}
	legendPlaces      = []plotting.Legend{plotting.LegendAuto, plotting.LegendTop, plotting.LegendBottom, plotting.LegendRight, plotting.LegendNone}
	legendNames       = []string{"Automatic", "Above", "Below", "Right", "None"}
)

// figureForm edits the export settings of a figure.
type figureForm struct {
	figure                             plotting.Figure
	width, height, textSize, title     *widget.Entry
	x, y                               axisForm
	resolutions                        []int
	resolution, legend, colours, shows *widget.Select
	bands, risk                        *widget.Check
}

func newFigureForm(figure plotting.Figure, o plotting.Options, changed func()) *figureForm {
	filled := o.Filled(figure)
	entry := func(text, placeholder string) *widget.Entry {
		e := widget.NewEntry()
		e.Text, e.PlaceHolder, e.OnChanged = text, placeholder, func(string) { changed() }
		return e
	}
	choice := func(index int, names ...string) *widget.Select {
		return ui.Choice(names, names[max(index, 0)], func(string) { changed() })
	}
	either := func(second bool, names ...string) *widget.Select {
		if second {
			return choice(1, names...)
		}
		return choice(0, names...)
	}
	f := &figureForm{
		figure:   figure,
		width:    entry(typedNumber(filled.WidthMM), ""),
		height:   entry("", "to suit"),
		textSize: entry(typedNumber(filled.FontSize), ""),
		title:    entry(cmp.Or(o.Title, figure.Title), "none"),
		x:        newAxisForm("Horizontal axis", figure.X, o.X, entry),
		y:        newAxisForm("Vertical axis", figure.Y, o.Y, entry),
		legend:   choice(slices.Index(legendPlaces, o.Legend), legendNames...),
		colours:  either(o.Greyscale, "Colour", "Greyscale"),
		shows:    either(o.Complement, "Survival", "1 − survival"),
		bands:    ui.Check("Confidence bands", !o.HideBands, func(bool) { changed() }),
		risk:     ui.Check("Table of numbers at risk", !o.HideRisk, func(bool) { changed() }),
	}
	if o.HeightMM > 0 {
		f.height.Text = typedNumber(o.HeightMM)
	}
	if o.HideTitle {
		f.title.Text = ""
	}
	f.resolutions = slices.Compact(slices.Sorted(slices.Values(append([]int{filled.DPI}, figureResolutions...))))
	f.resolution = choice(slices.Index(f.resolutions, filled.DPI), resolutionNames(f.resolutions)...)
	return f
}

func resolutionNames(resolutions []int) (names []string) {
	for _, dpi := range resolutions {
		names = append(names, fmt.Sprintf("%d dpi", dpi))
	}
	return names
}

func (f *figureForm) content(format fyne.CanvasObject) fyne.CanvasObject {
	const narrow = 100
	preset := func(mm string) fyne.CanvasObject {
		return widget.NewButton(mm+" mm", func() { f.width.SetText(mm) })
	}
	rows := []fyne.CanvasObject{
		ui.Columns(narrow, format,
			ui.Field("Resolution", "Dots per inch of a PNG or TIFF. Journals usually ask for 600 or more for line drawings.", f.resolution),
			ui.Field("Text size (pt)", "", f.textSize)),
		ui.Row(
			ui.Grow(ui.Field("Width (mm)", "The printed width: 90 mm is one column of most journals, and 180 mm is two.",
				ui.Row(ui.Grow(f.width), preset("90"), preset("180")))),
			ui.Sized(139, 0, ui.Field("Height (mm)", "", f.height))),
		ui.Field("Title", "", f.title),
		f.x.content(),
	}
	if !f.figure.IsForest() {
		rows = append(rows, f.y.content())
	}
	choices := []fyne.CanvasObject{
		ui.Field("Legend", "Automatic uses an empty corner of the plot if there is one. The legend never covers data.", f.legend),
		ui.Field("Colours", "The colours can be told apart with the common kinds of colour blindness. Greyscale uses line styles.", f.colours),
	}
	if f.figure.Survival {
		choices = append(choices, ui.Field("Show", "", f.shows))
	}
	ui.ShowIf(f.bands, f.figure.HasBands())
	ui.ShowIf(f.risk, len(f.figure.Risk) > 0)
	return ui.StackWithGap(6, append(rows, ui.Columns(narrow, choices...), ui.Row(f.bands, f.risk))...)
}

// options reads the form. What equals the figure's own stays unset, so that it
// goes on following the data.
func (f *figureForm) options() (plotting.Options, error) {
	o := plotting.Options{
		DPI: f.resolutions[f.resolution.SelectedIndex()], Legend: legendPlaces[f.legend.SelectedIndex()],
		Greyscale: f.colours.SelectedIndex() == 1, Complement: f.shows.SelectedIndex() == 1,
		HideBands: !f.bands.Checked, HideRisk: !f.risk.Checked,
		Title: changedText(f.title, f.figure.Title), HideTitle: strings.TrimSpace(f.title.Text) == "" && f.figure.Title != "",
	}
	for _, size := range []struct {
		name  string
		entry *widget.Entry
		value *float64
	}{{"Width", f.width, &o.WidthMM}, {"Height", f.height, &o.HeightMM}, {"Text size", f.textSize, &o.FontSize}} {
		number, err := ui.OptionalNumber(size.entry.Text, 1)
		if err != nil {
			return o, fmt.Errorf("%s: %w", size.name, err)
		}
		if number != nil {
			*size.value = cmp.Or(*number, -1) // a typed 0 is out of range, not the default
		}
	}
	var err error
	if o.X, err = f.x.options(); err != nil {
		return o, err
	}
	if o.Y, err = f.y.options(); err != nil {
		return o, err
	}
	return o, nil
}

func changedText(entry *widget.Entry, own string) string {
	if text := strings.TrimSpace(entry.Text); text != own {
		return text
	}
	return ""
}

// axisForm edits one axis, in the units of its tick labels.
type axisForm struct {
	name, ownLabel         string
	factor                 float64
	label, from, to, ticks *widget.Entry
}

func newAxisForm(name string, axis plotting.Axis, o plotting.AxisOptions, entry func(text, placeholder string) *widget.Entry) axisForm {
	a := axisForm{name: name, ownLabel: axis.Label, factor: 1}
	placeholder := "auto"
	if axis.Percent {
		a.factor, placeholder = 100, "auto (%)"
	}
	limit := func(v *float64) *widget.Entry {
		if v == nil {
			return entry("", placeholder)
		}
		return entry(typedNumber(*v*a.factor), placeholder)
	}
	var ticks []string
	for _, tick := range o.Ticks {
		ticks = append(ticks, typedNumber(tick*a.factor))
	}
	a.label, a.from, a.to = entry(cmp.Or(o.Label, axis.Label), axis.Label), limit(o.Min), limit(o.Max)
	a.ticks = entry(strings.Join(ticks, " "), placeholder)
	return a
}

func (a axisForm) content() fyne.CanvasObject {
	const limitWidth = 90
	return ui.StackWithGap(2,
		ui.Field(a.name, "", a.label),
		ui.Row(
			ui.Sized(limitWidth, 0, ui.Field("From", "", a.from)), ui.Sized(limitWidth, 0, ui.Field("To", "", a.to)),
			ui.Grow(ui.Field("Ticks", "Numbers with spaces between them, such as 0 5 10 15. The table of numbers at risk "+
				"has a column under each tick of the time axis.", a.ticks))))
}

func (a axisForm) options() (plotting.AxisOptions, error) {
	o := plotting.AxisOptions{Label: changedText(a.label, a.ownLabel)}
	var fromErr, toErr, ticksErr error
	o.Min, fromErr = ui.OptionalNumber(a.from.Text, a.factor)
	o.Max, toErr = ui.OptionalNumber(a.to.Text, a.factor)
	o.Ticks, ticksErr = ui.ParseNumbers(a.ticks.Text, a.factor)
	if err := cmp.Or(fromErr, toErr, ticksErr); err != nil {
		return o, fmt.Errorf("%s: %w", a.name, err)
	}
	return o, nil
}

func typedNumber(v float64) string { return strconv.FormatFloat(v, 'g', 12, 64) }
