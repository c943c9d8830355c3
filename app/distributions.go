package app

import (
	"math"
	"reflect"
	"slices"

	"gonum.org/v1/gonum/stat"

	"plateau/app/report"
	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

// Distributions are the choices on the Distributions page. Its parts are
// replaced, never changed.
type Distributions struct {
	Sets []DistributionSet `json:"sets"`
	// Span is the end of the time axis, or 0 for one that suits the sets.
	Span   float64               `json:"span,omitempty"`
	Points report.PropertyPoints `json:"points"`
}

// DistributionSet is one distribution, with the letter that names it.
type DistributionSet struct {
	Name  string    `json:"name"`
	Truth sim.Truth `json:"truth"`
	// Fit is the ID of the model that it was taken from, until it is edited.
	Fit int `json:"fit,omitempty"`
}

// Distributions returns the user's choices, or a Weibull to start from.
func (w *Workspace) Distributions() Distributions {
	if d := w.Settings.Distributions; d != nil && len(d.Sets) > 0 {
		return *d
	}
	weibull := sim.Truth{
		Spec:   cure.Spec{Baseline: "weibull", Causes: cure.None},
		Values: []sim.Value{{Name: "shape", Value: 1.5}, {Name: "scale", Value: 1}},
	}
	return Distributions{Sets: []DistributionSet{{Name: "A", Truth: weibull}}, Points: report.UsualPropertyPoints()}
}

// SetDistributions keeps the choices in the project.
func (w *Workspace) SetDistributions(d Distributions) {
	if !reflect.DeepEqual(d, w.Distributions()) {
		w.Settings.Distributions = &d
		w.Edited(SettingsChanged)
	}
}

// Variant returns the truth with one value moved until it is none of the others,
// so that a curve laid over theirs can be seen.
func Variant(truth sim.Truth, others []DistributionSet) sim.Truth {
	whole, err := truth.Completed(nil)
	if err != nil {
		return truth
	}
	slots, _ := sim.Slots(whole.Spec, nil) // Completed fails whenever this does.
	for i, slot := range slots {
		scale, _ := slot.Scale(whole.Values[i].Name)
		for step := range others {
			moved := sim.Truth{Spec: whole.Spec, Values: slices.Clone(whole.Values)}
			value := scale.Link.Invert(scale.Link.Apply(whole.Values[i].Value) + float64(step+1)*math.Log(1.5))
			moved.Values[i].Value = numeric.Rounded(value, 3)
			taken := slices.ContainsFunc(others, func(other DistributionSet) bool { return slices.Equal(other.Truth.Values, moved.Values) })
			if _, err := moved.Model(nil); err == nil && !taken {
				return moved
			}
		}
	}
	return truth
}

// FittedDistribution returns a fit as a model without covariates: that of a
// subject with the median of each numeric covariate and each reference level.
func FittedDistribution(fit *cure.Result, data cure.Data) (sim.Truth, error) {
	if err := CheckTypable(fit.Spec); err != nil {
		return sim.Truth{}, err
	}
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
	return fit.Features == 0 && fit.Events == fit.N && fit.Spec.Causes == cure.None && !fit.Spec.ZeroAdjusted && len(fit.Spec.Covariates()) == 0
}
