package diagnose

import (
	"math"
	"testing"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

func TestPopulationAveragesItsRows(t *testing.T) {
	spec := cure.Spec{Baseline: "exponential", Causes: cure.None}.On("rate", "x")
	m := newModel(t, spec, []cure.Column{{Name: "x"}}, 0, math.Log(3))
	data := uncensored(1, 1, 1, 1)
	data.Covariates = []cure.Covariate{{Column: cure.Column{Name: "x"}, Values: []float64{0, 1, 1, 1}}}

	p := NewPopulation(m, data, nil)
	survival := 0.25*math.Exp(-1) + 0.75*math.Exp(-3)
	near(t, "survival", p.Survival(1), survival, 1e-12)
	near(t, "hazard", p.Hazard(1), (0.25*math.Exp(-1)+2.25*math.Exp(-3))/survival, 1e-12)
	near(t, "cumulative hazard", p.CumHazard(1), -math.Log(survival), 1e-12)
	near(t, "first two rows", NewPopulation(m, data, []int{0, 1}).Survival(1), (math.Exp(-1)+math.Exp(-3))/2, 1e-12)
}

func TestManyRowsAreRepresentedClosely(t *testing.T) {
	m := zeroAdjustedMixture(t)
	for n, tolerance := range map[int]float64{2000: 5e-4, 3 * MostRows: 5e-3} {
		data := simulate(m, n, 3)
		p := NewPopulation(m, data, nil)
		if len(p.members) > mostLaws {
			t.Errorf("%d laws for %d rows", len(p.members), n)
		}
		for _, time := range []float64{0, 1, 3, math.Inf(1)} {
			var exact float64
			for row := range n {
				exact += m.AtRow(data, row).Survival(time) / float64(n)
			}
			near(t, "survival", p.Survival(time), exact, tolerance)
		}
	}
}

func TestQuantileInvertsTheCDFFromAnyGuess(t *testing.T) {
	m := zeroAdjustedMixture(t)
	p := NewPopulation(m, simulate(m, 50, 4), nil)
	for _, guess := range []float64{1e-6, 1, 1e6} {
		for _, time := range []float64{0.01, 0.5, 2, 4} {
			near(t, "quantile", p.quantile(p.CDF(time), guess), time, 1e-4*time)
		}
	}
	if early, late := p.quantile(p.CDF(0)/2, 1), p.quantile(1.001-p.Cure(), 1); early != 0 || !math.IsInf(late, 1) {
		t.Errorf("within the zeros %g, past the plateau %g", early, late)
	}
}

func TestPPAndQQWithoutCensoringAreTheClassicalPlots(t *testing.T) {
	data := uncensored(2, 0.5, 1, 4)
	p, observed := NewPopulation(exponential(t, 1), data, nil), nonparam.KaplanMeier(data.Time, data.Event)
	pp, qq := p.PP(observed), p.QQ(observed)
	for i, time := range []float64{0.5, 1, 2, 4} {
		position := (float64(i) + 0.5) / 4
		near(t, "observed share", pp.Observed[i], position, 1e-12)
		near(t, "fitted share", pp.Expected[i], 1-math.Exp(-time), 1e-12)
		near(t, "observed time", qq.Observed[i], time, 0)
		near(t, "fitted time", qq.Expected[i], -math.Log(1-position), 1e-9)
	}
}

func TestPPAndQQFollowTheDiagonalWithCensoringCureAndZeros(t *testing.T) {
	m := zeroAdjustedMixture(t)
	data := simulate(m, MostRows, 5)
	p, observed := NewPopulation(m, data, nil), nonparam.KaplanMeier(data.Time, data.Event)
	pp, qq := p.PP(observed), p.QQ(observed)
	for i := range pp.Expected {
		near(t, "share", pp.Observed[i], pp.Expected[i], 0.015)
		if qq.Observed[i] < 2 {
			near(t, "time", qq.Observed[i], qq.Expected[i], 0.1)
		}
	}
	if len(qq.Observed) != mostPoints || qq.Observed[0] != 0 || qq.Expected[0] != 0 {
		t.Errorf("%d points, the first at (%g, %g)", len(qq.Observed), qq.Expected[0], qq.Observed[0])
	}
}

func BenchmarkPopulationOfAMillionRows(b *testing.B) {
	spec := cure.Spec{Baseline: "weibull", Causes: cure.Poisson}.On(cure.Theta, "x")
	m, _ := cure.NewModel(spec, []cure.Column{{Name: "x"}}, []float64{0.5, 0.5, 0, 1})
	data := simulate(m, 1_000_000, 1)
	for b.Loop() {
		NewPopulation(m, data, nil)
	}
}
