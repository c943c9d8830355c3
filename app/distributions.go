package app

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
	"plateau/stats/sim"
)

// FittedDistribution returns a fit as a model without covariates: that of a
// subject with the median of each numeric covariate and each reference level.
func FittedDistribution(fit *cure.Result, data cure.Data) (sim.Truth, error) {
	var typical []float64
	for _, column := range fit.Model.Columns() {
		value := 0.0
		if found := Named(data.Covariates, []string{column.Name}); column.Levels == nil && len(found) > 0 {
			value = stat.Quantile(0.5, stat.Empirical, slices.Sorted(slices.Values(found[0].Values)), nil)
		}
		typical = append(typical, value)
	}
	law, spec := fit.Model.At(typical...), WithoutCovariates(fit.Spec)
	terms, err := spec.Terms(nil)
	if err != nil {
		return sim.Truth{}, err
	}
	coefficients := make([]float64, len(terms))
	for i, term := range terms {
		const limit = 700 // A parameter at the end of its range is infinite on its link scale.
		coefficients[i] = max(-limit, min(term.Link.Apply(law.Value(term.Parameter)), limit))
	}
	model, err := cure.NewModel(spec, nil, coefficients)
	if err != nil {
		return sim.Truth{}, err
	}
	return sim.TruthOf(model), nil
}

// FitsOneSample reports whether a fit is of a plain distribution to uncensored
// times, so that its moments can be set beside the sample's.
func FitsOneSample(fit *cure.Result) bool {
	return fit.Events == fit.N && fit.Spec.Causes == cure.None && !fit.Spec.ZeroAdjusted && len(fit.Spec.Covariates()) == 0
}
