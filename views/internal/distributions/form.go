package distributions

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/report"
	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/sim"
	"plateau/views/internal/forms"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// distributionForm edits a model without covariates, with a slider for each value.
type distributionForm struct {
	content   *fyne.Container
	onChanged func(sim.Truth)
	current   sim.Truth
	entries   []*ui.NumberEntry
	m         *ui.NumberEntry
}

func newDistributionForm(onChanged func(sim.Truth)) *distributionForm {
	return &distributionForm{content: ui.StackWithGap(6), onChanged: onChanged}
}

// set shows a truth without calling onChanged.
func (f *distributionForm) set(truth sim.Truth) {
	spec := truth.Spec
	family, err := dist.Lookup(spec.Baseline)
	slots, slotsErr := sim.Slots(spec, nil)
	if err := cmp.Or(err, slotsErr); err != nil {
		ui.Replace(f.content, ui.Paragraph(ui.ErrorSentence(err)))
		return
	}
	f.current, _ = truth.Completed(nil) // It fails only as Slots does.
	f.entries = nil
	rows := []fyne.CanvasObject{ui.Field("Baseline", family.Help, ui.ChoiceOf(dist.Families(), forms.BaselineLabel, family, func(chosen *dist.Family) {
		f.reshape(func(s *cure.Spec) { s.Baseline = chosen.Name })
	}))}
	var layers []fyne.CanvasObject
	for i, slot := range slots {
		if slices.ContainsFunc(family.Parameters, func(p dist.Parameter) bool { return p.Name == slot.Parameter }) {
			rows = append(rows, f.slider(i, slot))
		} else {
			layers = append(layers, f.slider(i, slot))
		}
	}
	for _, setting := range spec.Settings {
		if setting.Fixed != nil {
			rows = append(rows, ui.Hint(fmt.Sprintf("%s is fixed at %g.", setting.Parameter, *setting.Fixed)))
		}
	}
	ui.Replace(f.content, slices.Concat(rows, f.layerChoices(spec), layers)...)
}

func (f *distributionForm) layerChoices(spec cure.Spec) []fyne.CanvasObject {
	causes := ui.ChoiceOf(cure.AllCauses(), forms.CausesLabel, spec.Causes, func(chosen cure.Causes) {
		f.reshape(func(s *cure.Spec) { s.Causes = chosen })
	})
	ticks := ui.Flow(ui.Check("Events at time 0", spec.ZeroAdjusted, func(on bool) { f.reshape(func(s *cure.Spec) { s.ZeroAdjusted = on }) }))
	if spec.Causes != cure.None {
		ticks.Objects = append(ticks.Objects,
			ui.Check("Destructive", spec.Destructive, func(on bool) { f.reshape(func(s *cure.Spec) { s.Destructive = on }) }),
			ui.Check("Zero-inflated", spec.ZeroInflated, func(on bool) { f.reshape(func(s *cure.Spec) { s.ZeroInflated = on }) }))
	}
	choices := []fyne.CanvasObject{ui.Field("Latent causes", help.On("Latent causes"), causes), ticks}
	if f.m = nil; spec.Causes == cure.Binomial {
		f.m = ui.NewNumberEntry(float64(spec.M), nil).Within(1, 1e6).WholeNumbers()
		f.m.OnChanged = func(string) {
			if m, err := f.m.Value(); err == nil {
				f.current.Spec.M = int(m)
			}
			f.onChanged(f.current)
		}
		choices = append(choices, ui.Field("Most causes (m)", "", f.m))
	}
	return choices
}

func (f *distributionForm) reshape(change func(*cure.Spec)) {
	after := f.current.Spec
	change(&after)
	f.set(sim.Truth{Spec: app.Reshape(f.current.Spec, after, "", nil), Values: f.current.Values})
	f.onChanged(f.current)
}

// slider moves on the parameter's link scale, so that it covers small and large values alike.
func (f *distributionForm) slider(i int, slot sim.Slot) fyne.CanvasObject {
	value := f.current.Values[i]
	scale, _ := slot.Scale(value.Name)
	slider, entry := widget.NewSlider(0, 1), ui.NewNumberEntry(numeric.Rounded(value.Value, 5), nil)
	store := func(number float64) {
		f.current.Values = slices.Clone(f.current.Values) // Work in the background may hold the old ones.
		f.current.Values[i].Value = number
		f.onChanged(f.current)
	}
	centreSlider(slider, scale, value.Value)
	slider.OnChanged = func(eta float64) {
		number := numeric.Rounded(scale.Link.Invert(eta), 3)
		if scale.Link == dist.Identity && math.Abs(number) < slider.Step/2 {
			number = 0
		}
		entry.SetValue(number)
		store(number)
	}
	entry.OnChanged = func(string) {
		number, err := entry.Value()
		if err != nil {
			f.onChanged(f.current)
			return
		}
		if scale.Check(number) == nil {
			centreSlider(slider, scale, number)
		}
		store(number)
	}
	f.entries = append(f.entries, entry)
	// The scale of the coefficient is of no use without covariates, unless a fit at a limit needs it.
	slot.Scales = slices.DeleteFunc(slices.Clone(slot.Scales), func(p dist.Parameter) bool {
		return p.Name == slot.Parameter+":"+cure.Intercept && p.Name != value.Name
	})
	name := forms.ScaleChoice(slot, value.Name, func(name string) {
		f.set(forms.Rescaled(f.current, nil, i, name))
		f.onChanged(f.current)
	})
	return ui.StackWithGap(0, ui.Row(ui.Grow(name), ui.Sized(104, 0, entry), ui.HelpButton(report.ValueName(value.Name), scale.Help)), slider)
}

// centreSlider gives a slider a range around a value, without reporting a change.
func centreSlider(slider *widget.Slider, scale dist.Parameter, value float64) {
	eta := scale.Link.Apply(value)
	centre, reach := eta, math.Log(10)
	switch scale.Link {
	case dist.Logit:
		centre, reach = 0, max(4.6, math.Abs(eta))
	case dist.Identity:
		reach = max(3, math.Abs(eta))
	default:
	}
	slider.Min, slider.Max, slider.Step, slider.Value = centre-reach, centre+reach, reach/100, eta
	slider.Refresh()
}

// check says what in the form is not a number.
func (f *distributionForm) check() error {
	if err := forms.ValuesError(f.current, nil, f.entries); err != nil {
		return err
	}
	if f.m != nil {
		return ui.FieldError("m", f.m)
	}
	return nil
}
