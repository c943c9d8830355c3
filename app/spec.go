package app

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

// TidySpec returns a copy that shares nothing with spec. Its settings are in the
// order of the parameters, without any that say nothing or that belong to a
// parameter that the model lacks.
func TidySpec(spec cure.Spec) cure.Spec {
	tidy := spec
	tidy.Settings, tidy.Spline.Knots = nil, slices.Clone(spec.Spline.Knots)
	usualForm := tidy.Form()
	for _, p := range spec.Parameters() {
		s := spec.Setting(p.Name)
		if s.Covariates = append([]string(nil), s.Covariates...); s.Formula != nil {
			s = s.WithProducts(s.Products()...)
		}
		if s.Fixed != nil {
			s.Fixed = new(*s.Fixed)
		}
		choosesForm := p.Name == spec.Form() && p.Name != usualForm
		if choosesForm || s.Covariates != nil || s.NoIntercept || s.Fixed != nil {
			tidy.Settings = append(tidy.Settings, s)
		}
	}
	return tidy
}

func sameSpec(a, b cure.Spec) bool {
	a, b = TidySpec(a), TidySpec(b)
	for _, setting := range slices.Concat(a.Settings, b.Settings) {
		slices.Sort(setting.Covariates)
		for _, p := range setting.Formula {
			slices.SortFunc(p, func(a, b cure.Factor) int { return strings.Compare(a.Column, b.Column) })
		}
		slices.SortFunc(setting.Formula, func(a, b cure.Product) int { return strings.Compare(a.String(), b.String()) })
	}
	return reflect.DeepEqual(a, b)
}

// WithoutCovariates returns a copy with none. It keeps the fixed values and the form of the cure part.
func WithoutCovariates(spec cure.Spec) cure.Spec {
	spec = TidySpec(spec)
	for i := range spec.Settings {
		spec.Settings[i].Covariates, spec.Settings[i].Formula, spec.Settings[i].NoIntercept = nil, nil, false
	}
	return spec
}

// PresetsOf finds the named models that spec is, whatever its covariates and its m.
func PresetsOf(spec cure.Spec) (matches []cure.Preset) {
	bare := spec
	bare.Settings = nil
	for _, s := range spec.Settings {
		if s.Fixed != nil {
			bare = bare.Fix(s.Parameter, *s.Fixed)
		}
	}
	for _, preset := range cure.Presets() {
		if bare.M = preset.Spec.M; sameSpec(bare, preset.Spec) {
			matches = append(matches, preset)
		}
	}
	return matches
}

// ModelName is a short title for a spec. It is the paper's abbreviation where
// the name in full would be a mouthful.
func ModelName(spec cure.Spec) string {
	mouthful := spec.Destructive || spec.ZeroInflated || spec.Baseline == "minwb"
	named := PresetsOf(spec)
	switch {
	case !mouthful || len(named) == 0:
		return spec.Name()
	case spec.Causes == cure.Binomial:
		return fmt.Sprintf("%s (m = %d)", named[0].Short, spec.M)
	}
	return named[0].Short
}

// nameModels gives distinct names: namesakes are told apart by their covariates.
func nameModels(c *cohort.Cohort, models []Model) {
	namesakes := map[string][]cure.Spec{}
	for i := range models {
		models[i].Name = ModelName(models[i].Spec)
		namesakes[models[i].Name] = append(namesakes[models[i].Name], models[i].Spec)
	}
	used := map[string]int{}
	for i := range models {
		m := &models[i]
		if alike := namesakes[m.Name]; len(alike) > 1 && differInPlacementAlone(alike) {
			m.Name += " [on " + string(effects.PlacementOf(m.Spec)) + "]"
		} else if len(alike) > 1 {
			m.Name += " [" + NamedCovariates(c, m.Spec) + "]"
		}
		if used[m.Name]++; used[m.Name] > 1 {
			m.Name += fmt.Sprintf(" %d", used[m.Name])
		}
	}
}

func differInPlacementAlone(specs []cure.Spec) bool {
	columns := func(s cure.Spec) []string { return slices.Sorted(slices.Values(s.Covariates())) }
	taken := map[Placement]bool{"": true}
	for _, spec := range specs {
		on := effects.PlacementOf(spec)
		if taken[on] || !slices.Equal(columns(spec), columns(specs[0])) || slices.ContainsFunc(spec.Settings, hasFormula) {
			return false
		}
		taken[on] = true
	}
	return true
}

func hasFormula(s cure.Setting) bool { return s.Formula != nil }

// CovariateSummary gives "theta: ulcer; p: thickness", or "no covariates".
func CovariateSummary(spec cure.Spec) string { return NamedCovariates(nil, spec) }

// NamedCovariates is CovariateSummary with a cohort's display names.
func NamedCovariates(c *cohort.Cohort, spec cure.Spec) string {
	var parts []string
	for _, s := range spec.Settings {
		if len(s.Covariates) == 0 {
			continue
		}
		var names []string
		for _, p := range s.Products() {
			names = append(names, report.ProductName(c, p))
		}
		part := s.Parameter + ": " + strings.Join(names, ", ")
		if s.NoIntercept {
			part += ", no intercept"
		}
		parts = append(parts, part)
	}
	if parts == nil {
		return "no covariates"
	}
	return strings.Join(parts, "; ")
}
