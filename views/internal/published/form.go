package published

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/tracing"
	"plateau/stats/rebuild"
	"plateau/views/internal/ui"
)

func (p *figurePage) buildForm() {
	p.curve = min(p.curve, len(p.figure.Curves)-1)
	ui.Replace(p.form, p.figureCard(), p.curveCard())
}

// entry is a box whose text is kept in the figure.
func (p *figurePage) entry(text *string, example string) *widget.Entry {
	e := widget.NewEntry()
	e.Text, e.PlaceHolder = *text, example
	e.OnChanged = func(typed string) {
		*text = typed
		p.commit(true)
	}
	return e
}

func (p *figurePage) figureCard() fyne.CanvasObject {
	f, figures := &p.figure, p.WS.Settings.Tracings
	remove := ui.QuietButton("", theme.DeleteIcon(), func() {
		p.WS.SetTracings(slices.Delete(slices.Clone(p.WS.Settings.Tracings), p.shown, p.shown+1), false)
	})
	fields := ui.StackWithGap(8, ui.Field("Source", "Every page and report says that the patients were reconstructed from this. Name the paper and its figure.",
		ui.Row(ui.Grow(p.entry(&f.Source, "Author, year and figure")), remove)))
	if len(figures) > 1 {
		var names []string
		for i, figure := range figures {
			names = append(names, fmt.Sprintf("%d. %s", i+1, ui.Shorten(figure.Source, 28)))
		}
		fields.Objects = slices.Insert(fields.Objects, 0, fyne.CanvasObject(ui.Choice(names, names[p.shown], func(name string) {
			p.shown = slices.Index(names, name)
			p.Refresh(app.SettingsChanged)
		})))
	}
	for i, tick := range f.Ticks {
		p.values[i] = ui.NewNumberEntry(*cmp.Or(tick.Value, new(math.NaN())), nil)
		p.values[i].OnChanged = func(text string) {
			f.Ticks[i].Value = nil
			if value, err := ui.ParseNumber(strings.TrimSuffix(text, "%")); err == nil {
				f.Ticks[i].Value = &value
			}
			p.commit(true)
		}
	}
	if f.Picture != "" {
		fields.Add(container.NewGridWithColumns(2,
			ui.Field("Time ticks", "", container.NewGridWithColumns(2, p.values[0], p.values[1])),
			ui.Field("Vertical ticks", "Type them as they are printed, from 0 to 1 or in percent. The axis need not start at 0.", container.NewGridWithColumns(2, p.values[2], p.values[3]))))
	}
	unit := ui.ChoiceOf([]cohort.Unit{cohort.Years, cohort.Months, cohort.Weeks, cohort.Days, cohort.Hours}, func(u cohort.Unit) string { return string(u) }, f.Unit, func(u cohort.Unit) {
		f.Unit = u
		p.commit(false)
	})
	fields.Add(container.NewGridWithColumns(2, ui.Field("Unit of time", "", unit), ui.Field("Curves", "", ui.ChoiceOf([]bool{false, true}, direction, f.Rising, func(rising bool) {
		f.Rising = rising
		p.commit(false)
	}))))
	fields.Add(ui.Field("Times of the numbers at risk", "", p.entry(&f.Times, "For example: 0 12 24 36")))
	return ui.Card("", fields)
}

func direction(rising bool) string {
	if rising {
		return "rise from 0"
	}
	return "fall"
}

func (p *figurePage) curveCard() fyne.CanvasObject {
	f := &p.figure
	choose := func(i int) {
		p.curve = i
		p.buildForm()
		p.showOutcome()
	}
	var numbers []string
	for i := range f.Curves {
		numbers = append(numbers, fmt.Sprint(i+1))
	}

	tabs := ui.NewTabs(numbers, func(i int) {
		if i != p.curve {
			choose(i)
		}
	})
	tabs.Select(p.curve)
	add := ui.QuietButton("Add a curve", theme.ContentAddIcon(), func() {
		f.Curves = append(f.Curves, tracing.Curve{Name: fmt.Sprint("Curve ", len(f.Curves)+1)})
		choose(len(f.Curves) - 1)
		p.commit(false)
	})
	remove := ui.QuietButton("Remove", theme.DeleteIcon(), func() {
		f.Curves = slices.Delete(f.Curves, p.curve, p.curve+1)
		choose(0)
		p.commit(false)
	})
	ui.ShowIf(remove, len(f.Curves) > 1)
	curve := &f.Curves[p.curve]
	paste := ui.QuietButton("Paste points", theme.ContentPasteIcon(), func() {
		p.PastePoints(func(points []rebuild.Point) {
			curve.Pasted, curve.Clicks = points, nil
			p.commit(false)
		})
	})
	return ui.Card("", ui.StackWithGap(8,
		ui.Row(ui.Grow(tabs), add),
		container.NewGridWithColumns(2,
			ui.Field("Name", "", p.entry(&curve.Name, "")),
			ui.Field("Events", "The number of patients in this arm who had the event. Leave it blank if the paper does not say.", p.entry(&curve.Events, "If known"))),
		ui.Field("Numbers at risk", "Type or paste this curve's row from under the figure; numbers in brackets are skipped. If there is no such row, type the number of patients alone.",
			p.entry(&curve.AtRisk, "For example: 200 151 98 40")),
		ui.Row(paste, remove),
		p.check,
	))
}
