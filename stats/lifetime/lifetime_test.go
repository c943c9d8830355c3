package lifetime

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/cure"
)

// constant is a background hazard that never changes.
type constant float64

func (c constant) CumHazard(t float64) float64 { return float64(c) * t }

func sample(n int) (d cure.Data) {
	random := rand.New(rand.NewPCG(3, 4))
	x := cure.Covariate{Column: cure.Column{Name: "x"}}
	for range n {
		value := random.NormFloat64()
		t := random.ExpFloat64() * math.Exp(-value/2)
		d.Time, d.Event, x.Values = append(d.Time, min(t, 2)), append(d.Event, t < 2), append(x.Values, value)
	}
	d.Covariates = []cure.Covariate{x}
	return d
}

func project(t *testing.T, spec cure.Spec, fitted, projected cure.Data, q Request) (*cure.Result, *Projection) {
	t.Helper()
	r, err := cure.Fit(t.Context(), spec, fitted)
	if err != nil {
		t.Fatal(err)
	}
	p, err := Project(t.Context(), r, projected, q)
	if err != nil {
		t.Fatal(err)
	}
	return r, p
}

func near(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s is %.8g, want %.8g", name, got, want)
	}
}

// area is that under exp(−rate·t).
func area(rate, horizon float64) float64 { return -math.Expm1(-rate*horizon) / rate }

var exponential = cure.Spec{Baseline: "exponential", Causes: cure.None}

func TestConstantHazardsHaveClosedForms(t *testing.T) {
	const horizon = 50
	d := sample(100)
	with := d
	with.Weight, with.Population = make([]float64, 100), make([]cure.Mortality, 100)
	for i := range 100 { // A quarter of the weight has the hazard 0.02, and the rest 0.1.
		with.Weight[i], with.Population[i] = float64(1+2*(i%2)), constant(0.02+0.08*float64(i%2))
	}
	r, p := project(t, exponential, d, with, Request{Horizon: horizon, Times: []float64{3, 0}})
	mean := func(rate float64) float64 { return area(rate+0.02, horizon)/4 + 3*area(rate+0.1, horizon)/4 }
	rate := r.Model.At().Value("rate")
	near(t, "mean", p.Mean.Estimate, mean(rate), 1e-6)
	near(t, "expected mean", p.ExpectedMean, mean(0), 1e-6)
	near(t, "loss", p.Lost.Estimate, mean(0)-mean(rate), 1e-6)
	near(t, "survival", p.Overall[0].Estimate, math.Exp(-3*rate)*(math.Exp(-0.06)+3*math.Exp(-0.3))/4, 1e-9)
	near(t, "survival at 0", p.Overall[1].Lower, 1, 1e-12)
	near(t, "mean in follow-up", p.MeanInFollowUp, area(rate+0.02, 2)/4+3*area(rate+0.1, 2)/4, 1e-6)

	// The log rate has the variance 1/events.
	logit := func(rate float64) float64 { return math.Log(mean(rate) / (mean(0) - mean(rate))) }
	se := (logit(rate*0.9999) - logit(rate*1.0001)) / 0.0002 / math.Sqrt(float64(r.Events))
	near(t, "upper limit", p.Mean.Upper, mean(0)/(1+math.Exp(-logit(rate)-1.959964*se)), 1e-4)
	near(t, "lower limit of the loss", p.Lost.Lower, mean(0)-p.Mean.Upper, 1e-6)
}

func TestManyDifferentRowsAreCondensedFaithfully(t *testing.T) {
	const n, horizon = 10_000, 40
	d := sample(n)
	with := d
	random := rand.New(rand.NewPCG(5, 6))
	for i := range n { // The rows at higher risk also have more background mortality.
		with.Population = append(with.Population, constant(0.1*random.Float64()*math.Exp(d.Covariates[0].Values[i]/2)))
	}
	r, p := project(t, exponential.On("rate", "x"), d, with, Request{Horizon: horizon})
	var mean, expected float64
	for i := range n {
		background := with.Population[i].CumHazard(1)
		mean += area(r.Model.AtRow(d, i).Value("rate")+background, horizon) / n
		expected += area(background, horizon) / n
	}
	near(t, "mean", p.Mean.Estimate, mean, 1e-3)
	near(t, "expected mean", p.ExpectedMean, expected, 1e-6)
	if !(p.Mean.Lower < mean && mean < p.Mean.Upper) {
		t.Errorf("%+v leaves out %g", p.Mean, mean)
	}
}

func TestWithoutALifeTableItIsTheRestrictedMean(t *testing.T) {
	d := sample(200)
	for _, baseline := range []string{"weibull", "lognormal", "gamma", cure.SplineBaseline} {
		for _, horizon := range []float64{0.001, 1, 1e4} {
			r, p := project(t, cure.Spec{Baseline: baseline, Causes: cure.Poisson}.On("theta", "x"), d, d, Request{Rows: []int{7}, Horizon: horizon})
			near(t, baseline, p.Mean.Estimate, r.Model.AtRow(d, 7).RestrictedMean(horizon), 1e-5)
		}
	}
}

func TestAColumnOfRatesCannotBeProjected(t *testing.T) {
	d := sample(50)
	r, _ := project(t, exponential, d, d, Request{Horizon: 1})
	d.ExpectedHazard = make([]float64, 50)
	if _, err := Project(t.Context(), r, d, Request{Horizon: 1}); err == nil {
		t.Error("no error")
	}
}
