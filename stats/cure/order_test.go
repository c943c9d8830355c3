package cure

import (
	"encoding/json"
	"math/rand/v2"
	"testing"
)

// everything is a fit with its notes, intervals and covariance, to the last digit.
func everything(t *testing.T, spec Spec, data Data, resamples int) string {
	t.Helper()
	r := mustFit(t, spec, data)
	all := []any{r, r.Cured(t.Context(), data, func(m *Model) float64 { return m.At(1).Cure() })}
	if resamples > 0 {
		b, err := r.Bootstrap(t.Context(), data, resamples, 1, nil)
		if all = append(all, b); err != nil {
			t.Fatal(err)
		}
	}
	text, err := json.Marshal(all)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func TestRowOrderChangesNoResult(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	check := func(spec Spec, data Data, resamples int) {
		t.Helper()
		if everything(t, spec, data, resamples) != everything(t, spec, data.Rows(random.Perm(len(data.Time))), resamples) {
			t.Errorf("%s on %d rows with %s changes when they are shuffled", spec.identity(), len(data.Time), data.Features())
		}
	}
	// Relapses go on to the end, so the likelihood is flat and has several maxima. Many times are tied.
	rotterdam := load(t, "rotterdam.csv", "rtime", "recur", "hormon", "size", "nodes")
	for _, causes := range []Causes{Bernoulli, Geometric, NegBin} {
		check(Spec{Baseline: "lognormal", Causes: causes}.WithCovariates(rotterdam.Covariates).On("meanlog", "hormon", "size", "nodes"), rotterdam, 0)
	}
	check(coxMixture.On(Cure, "hormon").On(Hazard, "nodes"), rotterdam, 40)
	check(Spec{Baseline: SplineBaseline, Causes: Poisson}.On(Theta, "hormon"), rotterdam, 0)
	check(Spec{Baseline: "weibull", Causes: Geometric}.On(Theta, "x"), endless(12_000), 0)
	for _, features := range []Features{0, DelayedEntry | FrequencyWeights, Intervals | SamplingWeights, BackgroundMortality | Intervals} {
		spec := weibullMixture.On(Cure, "z")
		check(spec, drawObserved(random, drawModel(random, spec, 1), 120, 2, features), 40)
	}
}
