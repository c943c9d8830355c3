// Package forms has the forms and lists that more than one page uses.
package forms

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// Model edits a cure.Spec: a preset, the four choices, then each parameter's
// covariates or fixed value. It fits a sidebar or a whole page.
type Model struct {
	Content *fyne.Container
	// Covariates are those on offer. Their Values may be empty.
	Covariates []cure.Covariate
	onChanged  func()

	Current cure.Spec
	syncing bool // While the controls are being set from current.

	group, preset, causes, baseline, form   *widget.Select
	m                                       *ui.NumberEntry
	destructive, zeroInflated, ZeroAdjusted *widget.Check
	mField, formField                       fyne.CanvasObject
	baselineHint                            *ui.Text
	parameters                              *fyne.Container
	rows                                    []*parameterRow
	baselines                               []*dist.Family
	spline                                  *splineForm
	terms                                   *termsForm
	// flexible offers the baselines and terms that take their shape from data.
	flexible bool
}

const (
	formCure  = "The odds of cure (cure)"
	formTheta = "The number of causes (theta)"
)

// NewModel starts with a Weibull mixture on all the covariates. It calls
// onChanged after each change by the user.
func NewModel(covariates []cure.Covariate, onChanged func()) *Model {
	f := &Model{Covariates: covariates, onChanged: onChanged, baselineHint: ui.Hint(""), parameters: ui.StackWithGap(5)}
	f.makeControls()
	f.spline, f.terms = newSplineForm(f.changeSpline), newTermsForm(f)
	f.offerBaselines(dist.Families())
	f.mField = ui.Field("Most causes (m)", "The largest number of latent causes that one patient can have. You give it; it is not estimated.", f.m)
	f.formField = ui.Field("Covariates change cure through", help.On("Cure part"), f.form)
	f.Content = ui.Stack(
		ui.Card("", ui.Columns(270,
			ui.Field("Kind of model", "The models that the three papers name, by family. Start from one, and change it below if you wish.", f.group),
			ui.Field("Preset", "", f.preset),
		)),
		ui.Card("", ui.StackWithGap(6,
			ui.Columns(180,
				ui.Field("Latent causes", help.On("Latent causes"), f.causes), f.mField,
				ui.Field("Baseline", help.On("Baseline"), f.baseline),
			),
			f.baselineHint, f.spline.content,
			ui.Flow(
				ui.WithHelp(f.destructive, "Destructive", help.On("Destructive")),
				ui.WithHelp(f.zeroInflated, "Zero-inflated", help.On("Zero-inflated")),
				ui.WithHelp(f.ZeroAdjusted, "Events at time 0", help.On("Events at time 0")),
			),
		)),
		ui.Card("", ui.StackWithGap(6,
			ui.WithHelp(ui.Heading("Covariates and fixed values").Unwrapped(), "Covariates and fixed values",
				"Tick what each parameter depends on. Most studies need covariates on the first alone.\n\n"+
					"Fixed: "+help.On("Fixed value")+"\n\nNo intercept: "+help.On("No intercept")),
			f.parameters, f.terms.content, f.formField,
		)),
	)
	f.SetSpec(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.WithCovariates(covariates))
	return f
}

// OfferFlexible adds the spline and Cox baselines, interactions and curved effects, for a model that is to be fitted.
func (f *Model) OfferFlexible() {
	f.flexible = true
	f.offerBaselines(cure.Baselines())
	f.sync()
}

func (f *Model) offerBaselines(families []*dist.Family) {
	f.baselines, f.baseline.Options = families, nil
	for _, family := range families {
		f.baseline.Options = append(f.baseline.Options, BaselineLabel(family))
	}
}

func (f *Model) changeSpline() {
	if !f.syncing {
		f.Current.Spline, _ = f.spline.choices() // Spec gives any error.
		f.onChanged()
	}
}

func (f *Model) makeControls() {
	var groups, causes []string
	for _, preset := range cure.Presets() {
		groups = append(groups, preset.Group)
	}
	for _, law := range cure.AllCauses() {
		causes = append(causes, CausesLabel(law))
	}
	f.group = ui.Choice(slices.Compact(groups), "", func(string) { f.choosePreset(0) })
	f.preset = ui.Choice(nil, "", func(string) { f.choosePreset(f.preset.SelectedIndex()) })
	f.preset.PlaceHolder = "Your own model"
	f.causes = ui.Choice(causes, "", func(string) {
		f.reshape("", func(s *cure.Spec) { s.Causes = cure.AllCauses()[f.causes.SelectedIndex()] })
	})
	f.baseline = ui.Choice(nil, "", func(string) {
		f.reshape("", func(s *cure.Spec) { s.Baseline = f.baselines[f.baseline.SelectedIndex()].Name })
	})
	f.form = ui.Choice([]string{formCure, formTheta}, "", func(label string) {
		f.reshape(map[string]string{formCure: cure.Cure, formTheta: cure.Theta}[label], func(*cure.Spec) {})
	})
	f.destructive = ui.Check("Destructive", false, func(on bool) { f.reshape("", func(s *cure.Spec) { s.Destructive = on }) })
	f.zeroInflated = ui.Check("Zero-inflated", false, func(on bool) { f.reshape("", func(s *cure.Spec) { s.ZeroInflated = on }) })
	f.ZeroAdjusted = ui.Check("Events at time 0", false, func(on bool) { f.reshape("", func(s *cure.Spec) { s.ZeroAdjusted = on }) })
	f.m = ui.NewNumberEntry(1, nil).Within(1, 1e6).WholeNumbers()
	f.m.OnChanged = func(string) {
		if m, err := f.m.Value(); err == nil {
			f.Current.M = int(m)
		}
		f.onChanged()
	}
}

// Spec returns the model, or says what in the form is not yet one.
func (f *Model) Spec() (cure.Spec, error) {
	spec := app.TidySpec(f.Current)
	if _, err := f.m.Value(); err != nil && spec.Causes == cure.Binomial {
		return spec, ui.FieldError("m", f.m)
	}
	if _, err := f.spline.choices(); err != nil && spec.HasKnots() {
		return spec, err
	}
	for _, row := range f.rows {
		if err := row.check(); err != nil {
			return spec, err
		}
	}
	return spec, spec.Validate()
}

// SetSpec shows a model, less any covariates that are not on offer, without
// calling onChanged.
func (f *Model) SetSpec(spec cure.Spec) {
	f.Current = app.TidySpec(spec)
	for i, s := range f.Current.Settings {
		f.Current.Settings[i].Covariates = slices.DeleteFunc(s.Covariates, func(name string) bool {
			return len(app.Named(f.Covariates, []string{name})) == 0
		})
	}
	f.sync()
}

// SetCovariates changes those on offer, without calling onChanged.
func (f *Model) SetCovariates(covariates []cure.Covariate) {
	f.Covariates = covariates
	f.SetSpec(f.Current)
}

func (f *Model) presetsOnOffer() []cure.Preset {
	return slices.DeleteFunc(cure.Presets(), func(p cure.Preset) bool { return p.Group != f.group.Selected })
}

func (f *Model) choosePreset(index int) {
	if f.syncing || index < 0 {
		return
	}
	f.SetSpec(f.presetsOnOffer()[index].Spec.WithCovariates(app.Named(f.Covariates, f.Current.Covariates())))
	f.onChanged()
}

func (f *Model) reshape(form string, change func(*cure.Spec)) {
	if f.syncing {
		return
	}
	after := f.Current
	change(&after)
	f.SetSpec(app.Reshape(f.Current, after, form, f.Covariates))
	f.onChanged()
}

// sync sets every control from the current model.
func (f *Model) sync() {
	f.syncing = true
	defer func() { f.syncing = false }()
	spec := f.Current

	f.syncPreset()
	f.causes.SetSelected(CausesLabel(spec.Causes))
	if family, err := cure.LookupBaseline(spec.Baseline); err == nil {
		f.baseline.SetSelected(BaselineLabel(family))
		f.baselineHint.SetText(BaselineLabel(family) + ". " + family.Help)
	}
	f.spline.show(spec.Spline)
	ui.ShowIf(f.spline.content, spec.HasKnots())
	f.m.SetValue(float64(spec.M))
	ui.ShowIf(f.mField, spec.Causes == cure.Binomial)
	f.destructive.SetChecked(spec.Destructive)
	f.zeroInflated.SetChecked(spec.ZeroInflated)
	f.ZeroAdjusted.SetChecked(spec.ZeroAdjusted)
	ui.EnableIf(f.destructive, spec.Causes != cure.None && spec.Ranked())
	ui.EnableIf(f.zeroInflated, spec.Causes != cure.None && spec.Ranked())
	ui.EnableIf(f.ZeroAdjusted, spec.Ranked())
	f.form.SetSelected(map[string]string{cure.Cure: formCure, cure.Theta: formTheta}[spec.Form()])
	ui.ShowIf(f.formField, spec.Causes != cure.None && !spec.Destructive && !spec.ZeroInflated && spec.Ranked())

	// The parameters of cure come before the baseline's, as they matter more.
	parameters := spec.Parameters()
	if family, err := cure.LookupBaseline(spec.Baseline); err == nil {
		parameters = slices.Concat(parameters[len(family.Parameters):], family.Parameters)
	}
	f.rows, f.parameters.Objects = nil, nil
	for _, p := range parameters {
		row := newParameterRow(p, spec.Setting(p.Name), f.Covariates, f.setSetting)
		f.rows, f.parameters.Objects = append(f.rows, row), append(f.parameters.Objects, row.content)
	}
	f.terms.sync()
	f.Content.Refresh()
}

func (f *Model) setSetting(setting cure.Setting) {
	if setting.Formula = f.Current.Setting(setting.Parameter).Formula; setting.Formula != nil {
		setting = setting.WithProducts(setting.Products()...) // A column that is unticked takes its terms with it.
	}
	f.Current = f.Current.With(setting)
	f.terms.sync()
	f.syncing = true
	f.syncPreset()
	f.syncing = false
	f.onChanged()
}

func (f *Model) syncPreset() {
	// A model with two names keeps the one in the group that is showing.
	matches := app.PresetsOf(f.Current)
	if len(matches) > 0 && !slices.ContainsFunc(matches, func(p cure.Preset) bool { return p.Group == f.group.Selected }) {
		f.group.SetSelected(matches[0].Group)
	} else if f.group.Selected == "" {
		f.group.SetSelectedIndex(0)
	}
	f.preset.Options, f.preset.Selected = nil, ""
	for _, preset := range f.presetsOnOffer() {
		f.preset.Options = append(f.preset.Options, presetLabel(preset))
		if slices.ContainsFunc(matches, func(p cure.Preset) bool { return p.Name == preset.Name }) {
			f.preset.Selected = presetLabel(preset)
		}
	}
	f.preset.Refresh()
}
