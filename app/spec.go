package app

import (
	"cmp"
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

// nameModels gives distinct names: namesakes are told apart by their covariates,
// in plain words if those are enough.
func nameModels(c *cohort.Cohort, models []Model) {
	for _, name := range []func(cure.Spec) string{
		ModelName,
		func(s cure.Spec) string { return ModelName(s) + "; " + placementInWords(c, s) },
		func(s cure.Spec) string { return ModelName(s) + "; " + NamedCovariates(c, s) },
	} {
		namesakes := map[string]int{}
		for _, m := range models {
			namesakes[m.Name]++
		}
		for i, m := range models {
			if next := name(m.Spec); namesakes[m.Name] > 1 || next == ModelName(m.Spec) {
				models[i].Name = next
			}
		}
	}
	used := map[string]int{}
	for i, m := range models {
		if used[m.Name]++; used[m.Name] > 1 {
			models[i].Name += fmt.Sprintf(" (%d)", used[m.Name])
		}
	}
}

// placementInWords gives "rx on cure and timing, age on cure".
func placementInWords(c *cohort.Cohort, spec cure.Spec) string {
	columns, places := map[string][]string{}, []string{}
	for _, column := range spec.Covariates() {
		place := map[Placement]string{effects.OnCure: "cure", effects.OnTiming: "timing", effects.OnBoth: "cure and timing", "": "time 0"}[effects.PlacementOf(spec, column)]
		if spec.Causes != cure.None && slices.Contains(slices.Concat(spec.Setting("shape").Covariates, spec.Setting("sdlog").Covariates), column) {
			place = strings.Replace(place, " and", ",", 1) + " and shape"
		}
		if columns[place] = append(columns[place], c.ColumnName(column)); !slices.Contains(places, place) {
			places = append(places, place)
		}
	}
	for i, place := range places {
		if places[i] = columns[place][0] + " on " + place; len(columns[place]) > 1 {
			places[i] = fmt.Sprintf("%d covariates on %s", len(columns[place]), place)
		}
	}
	return cmp.Or(strings.Join(places, ", "), "no covariates")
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
