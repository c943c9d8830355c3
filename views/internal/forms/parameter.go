package forms

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/views/internal/ui"
)

const (
	modeEstimated   = "Estimated"
	modeNoIntercept = "No intercept"
	modeFixed       = "Fixed"
)

// parameterRow is one parameter's line in a Model.
type parameterRow struct {
	content   fyne.CanvasObject
	name      string
	ticked    []string
	mode      *widget.Select
	value     *ui.NumberEntry
	valueBox  fyne.CanvasObject
	ticks     *fyne.Container
	onChanged func(cure.Setting)
}

func newParameterRow(p dist.Parameter, setting cure.Setting, covariates []cure.Covariate, onChanged func(cure.Setting)) *parameterRow {
	r := &parameterRow{name: p.Name, ticked: slices.Clone(setting.Covariates), ticks: ui.Flow(), onChanged: onChanged}
	mode, modes, value := modeEstimated, []string{modeEstimated, modeFixed}, p.Typical
	if setting.Fixed != nil {
		mode, value = modeFixed, *setting.Fixed
	} else if setting.NoIntercept {
		mode = modeNoIntercept
	}
	if len(covariates) > 0 || setting.NoIntercept {
		modes = append(modes, modeNoIntercept)
	}
	r.mode = ui.Choice(modes, mode, func(string) { r.changed() })
	ui.EnableIf(r.mode, p.Name != cure.Hazard)
	r.mode.PlaceHolder = modeNoIntercept // Fyne sizes the list by it.
	r.value = ui.NewNumberEntry(value, nil)
	r.value.OnChanged = func(string) { r.changed() }
	r.valueBox = ui.Row(ui.Label("at"), ui.Sized(110, 0, r.value))
	for _, covariate := range covariates {
		r.ticks.Objects = append(r.ticks.Objects, ui.TickFor(ui.Shorten(covariate.Name, 28), covariate.Name, &r.ticked, r.changed))
	}
	r.content = ui.Row(
		ui.Sized(128, 0, ui.Row(ui.Grow(ui.Strong(p.Name), ui.Hint(parameterGloss(p.Name)).Sized(11)), ui.HelpButton(p.Name, p.Help))),
		r.mode, ui.Grow(r.ticks, r.valueBox),
	)
	r.showMode()
	return r
}

func parameterGloss(name string) string {
	return cmp.Or(map[string]string{
		cure.Theta: "number of causes", cure.Cure: "odds of cure", cure.P: "a cause survives",
		cure.Pi: "has no causes", cure.Phi: "spread of causes", cure.Zero: "odds at time 0",
		cure.Delay: "timing of events", cure.Hazard: "of the uncured",
	}[name], "of the baseline")
}

func (r *parameterRow) showMode() {
	ui.ShowIf(r.ticks, r.mode.Selected != modeFixed)
	ui.ShowIf(r.valueBox, r.mode.Selected == modeFixed)
	r.content.Refresh()
}

func (r *parameterRow) changed() {
	r.showMode()
	setting := cure.Setting{Parameter: r.name}
	if r.mode.Selected != modeFixed {
		setting.Covariates, setting.NoIntercept = r.ticked, r.mode.Selected == modeNoIntercept
	} else if value, err := r.value.Value(); err == nil {
		setting.Fixed = &value
	}
	r.onChanged(setting)
}

func (r *parameterRow) check() error {
	if r.mode.Selected != modeFixed {
		return nil
	}
	return ui.FieldError(r.name, r.value)
}
