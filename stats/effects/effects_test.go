package effects

import (
	"testing"

	"plateau/stats/cure"
)

func TestEveryPlacementIsWhatItSays(t *testing.T) {
	arm := []cure.Covariate{{Column: cure.Column{Name: "arm"}, Values: []float64{0, 1}}}
	for _, baseline := range []string{"exponential", "weibull", "lognormal", "gamma", "minwb"} {
		for _, causes := range []cure.Causes{cure.None, cure.Bernoulli, cure.Poisson, cure.NegBin} {
			for _, on := range Placements() {
				spec, want := Place(cure.Spec{Baseline: baseline, Causes: causes}, arm, on), on
				if causes == cure.None {
					want = OnTiming
				}
				if got := PlacementOf(spec); got != want || spec.Validate() != nil {
					t.Errorf("%s on %s is on %q: %v", spec.Name(), on, got, spec.Validate())
				}
				if left := without(spec, "arm").Covariates(); left != nil {
					t.Errorf("%s keeps %v", spec.Name(), left)
				}
			}
		}
	}
}
