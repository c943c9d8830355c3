package diagnose

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/cure"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.8g, want %.8g", what, got, want)
	}
}

func newModel(t *testing.T, spec cure.Spec, columns []cure.Column, coefficients ...float64) *cure.Model {
	t.Helper()
	m, err := cure.NewModel(spec, columns, coefficients)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func exponential(t *testing.T, rate float64) *cure.Model {
	return newModel(t, cure.Spec{Baseline: "exponential", Causes: cure.None}, nil, math.Log(rate))
}

// zeroAdjustedMixture cures about a third, and has about a tenth fail at time 0.
func zeroAdjustedMixture(t *testing.T) *cure.Model {
	spec := cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli, ZeroAdjusted: true}.On(cure.Cure, "x").On(cure.Zero, "x")
	return newModel(t, spec, []cure.Column{{Name: "x"}}, 0.7, 0.5, -0.6, 1, -1.7, -0.5)
}

// simulate draws rows with a standard normal x, censored uniformly up to 10.
func simulate(m *cure.Model, n int, seed uint64) cure.Data {
	random := rand.New(rand.NewPCG(seed, 0))
	data := cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "x"}}}}
	for range n {
		x := random.NormFloat64()
		time, end := m.At(x).Quantile(random.Float64()), 10*random.Float64()
		data.Time, data.Event = append(data.Time, min(time, end)), append(data.Event, time <= end)
		data.Covariates[0].Values = append(data.Covariates[0].Values, x)
	}
	return data
}

func uncensored(times ...float64) cure.Data {
	data := cure.Data{Time: times}
	for range times {
		data.Event = append(data.Event, true)
	}
	return data
}
