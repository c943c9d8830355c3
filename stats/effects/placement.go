package effects

import (
	"slices"

	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// Placement says what a model lets its covariates change.
type Placement string

// The placements. It is empty for a model whose covariates change neither.
const (
	OnCure   Placement = "cure"
	OnTiming Placement = "timing"
	OnBoth   Placement = "both"
)

// Placements lists them, the most general first.
func Placements() []Placement { return []Placement{OnBoth, OnCure, OnTiming} }

// Place returns a copy of spec with the covariates placed. A model without
// latent causes has only its time scale to put them on.
func Place(spec cure.Spec, covariates []cure.Covariate, on Placement) cure.Spec {
	timed := spec
	timed.Causes, timed.Destructive, timed.ZeroInflated = cure.None, false, false
	timed = timed.WithCovariates(covariates)
	if on != OnTiming || spec.Causes == cure.None {
		spec = spec.WithCovariates(covariates)
	}
	if on == OnTiming || on == OnBoth {
		for _, setting := range timed.Settings {
			if setting.Covariates != nil {
				spec = spec.With(setting)
			}
		}
	}
	return spec
}

// PlacementOf says where a model has these columns, or any of its own if none is named.
func PlacementOf(spec cure.Spec, columns ...string) Placement {
	if columns == nil {
		columns = spec.Covariates()
	}
	var onCure, onTiming bool
	for _, column := range columns {
		reach := contrast.ReachOf(spec, column)
		onCure, onTiming = onCure || reach.Cure, onTiming || reach.Timing
	}
	switch {
	case onCure && onTiming:
		return OnBoth
	case onCure:
		return OnCure
	case onTiming:
		return OnTiming
	}
	return ""
}

// without returns a copy of spec with the column taken out.
func without(spec cure.Spec, column string) cure.Spec {
	for _, setting := range spec.Settings {
		if i := slices.Index(setting.Covariates, column); i >= 0 {
			setting.Covariates = slices.Delete(slices.Clone(setting.Covariates), i, i+1)
			setting.NoIntercept = setting.NoIntercept && len(setting.Covariates) > 0
			spec = spec.With(setting)
		}
	}
	return spec
}
