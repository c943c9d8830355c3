package effects

import (
	"math"
	"testing"

	"plateau/stats/contrast"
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

func TestAverage(t *testing.T) {
	const z975, z95 = 1.959964, 1.644854
	for name, c := range map[string]struct {
		estimates []contrast.Estimate
		want      cure.Interval
	}{
		"models that agree keep their interval": {[]contrast.Estimate{{Value: 1, SE: 2}, {Value: 1, SE: 2}}, cure.Interval{Estimate: 1, Lower: 1 - 2*z975, Upper: 1 + 2*z975}},
		"far apart, each holds one tail":        {[]contrast.Estimate{{Value: -20, SE: 1}, {Value: 20, SE: 1}}, cure.Interval{Lower: -20 - z95, Upper: 20 + z95}},
	} {
		got := average(c.estimates, []float64{0.5, 0.5}, 0)
		if !(math.Abs(got.Estimate-c.want.Estimate)+math.Abs(got.Lower-c.want.Lower)+math.Abs(got.Upper-c.want.Upper) < 1e-5) {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
	}
	if got := average([]contrast.Estimate{{Value: 1, SE: math.NaN()}, {Value: 1, SE: 1}}, []float64{0.8, 0.2}, 0); !math.IsNaN(got.Estimate) {
		t.Errorf("a fifth of the weight gave %+v", got)
	}
}

func TestRoundDown(t *testing.T) {
	for time, want := range map[float64]float64{7.65: 7.5, 240: 200, 0.37: 0.35, 10.7: 10, 5: 5, 0.3: 0.3} {
		if got := roundDown(time); got != want {
			t.Errorf("%v gives %v, want %v", time, got, want)
		}
	}
}
