package cure

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// logLikAt is the log-likelihood at these coefficients, with its derivatives in working coordinates.
func logLikAt(t *testing.T, spec Spec, data Data, coefficients ...float64) *newton.Point {
	t.Helper()
	posed := mustProblem(t, spec, data)
	p := newton.NewPoint(len(coefficients))
	p.X = posed.Design.FromUser(coefficients)
	posed.Likelihood(t.Context(), 1).LogLik(p)
	return p
}

// With all m causes certain and nobody at time 0 or spared, an exponential
// baseline makes the time exponential with m times the rate.
func TestDerivativesSurviveCertainCauses(t *testing.T) {
	const m, rate = 4, 0.5
	data := Data{Time: []float64{1, 2, 3, 4, 5}, Event: []bool{true, false, true, true, false}}
	spec := Spec{Baseline: "exponential", Causes: Binomial, M: m, ZeroAdjusted: true}.On(Theta)
	for _, logTheta := range []float64{100, 400, 7000} {
		p := logLikAt(t, spec, data, math.Log(rate), logTheta, -60)
		exposure := m * rate * floats.Sum(data.Time)
		near(t, "log-likelihood", p.Value, 3*math.Log(m*rate)-exposure, 1e-9)
		near(t, "slope in the log rate", p.Gradient[0], 3-exposure, 1e-9)
		near(t, "curvature in all", floats.Sum(p.Hessian), -exposure, 1e-9)
	}
}

// A row censored long after all its causes must have struck is cured by inflation alone.
func TestDerivativesSurviveARowThatOnlyInflationExplains(t *testing.T) {
	data := Data{Time: []float64{1, 2, 3, 4, 600}, Event: []bool{true, true, true, true, false}}
	p := logLikAt(t, Spec{Baseline: "exponential", Causes: Binomial, M: 2, ZeroInflated: true}, data, 0, 7000, 0)
	near(t, "log-likelihood", p.Value, 4*math.Log(2)-2*10+5*math.Log(0.5), 1e-9)
	near(t, "slope in logit pi", p.Gradient[2], -1.5, 1e-9)
	near(t, "curvature in all", floats.Sum(p.Hessian), -2*10-5*0.25, 1e-9)
}

func TestAShareOfSeparatedRowsIsNotTakenForCertain(t *testing.T) {
	data := Data{Covariates: []Covariate{{Column: Column{Name: "x"}}}}
	for i := range 40 { // x tells exactly who is cured
		cured := i >= 30
		data.Time, data.Event = append(data.Time, float64(1+i%7)), append(data.Event, !cured)
		if data.Covariates[0].Values = append(data.Covariates[0].Values, float64(i)); cured {
			data.Time[i] = 100
		}
	}
	r := mustFit(t, Spec{Baseline: "weibull", Causes: Bernoulli}.On(Cure, "x"), data)
	near(t, "cure fraction", r.CureFraction.Estimate, 0.25, 1e-6)
	// One row on the other side of the cut would change it by 1/40.
	if share := r.CureFraction; r.Status != Boundary || !(share.Lower < 0.25-1.0/80 && share.Upper > 0.25+1.0/80) {
		t.Errorf("%s, cure %v", r.Status, r.CureFraction)
	}
}

func TestTiedRowsShareABaselineOnlyIfTheirCovariatesAgree(t *testing.T) {
	data := Data{Time: []float64{2, 1, 2, 2, 1, 2, 3}, Event: slices.Repeat([]bool{true}, 7)}
	data.Covariates = []Covariate{{Column{Name: "x"}, []float64{0, 0, 0, 1, 1, 1, 1}}}
	p := logLikAt(t, Spec{Baseline: "exponential", Causes: None}.On("rate", "x"), data, 0, math.Ln2)
	near(t, "log-likelihood", p.Value, -5+4*math.Ln2-2*8, 1e-12)
}

func TestAnEdgeAtRoundedTimesNamesItsCause(t *testing.T) {
	p := drawProblem(4376)
	if r := mustFit(t, p.spec, p.data); !r.Edge || !strings.Contains(strings.Join(r.Notes, " "), "times are rounded") {
		t.Errorf("edge %v, %q", r.Edge, r.Notes)
	}
}

// As φ grows, S(t) = (1 + φuF)^(−1/φ) drops at once to the cure fraction c, and
// the density tends to c·f/(φF).
func TestAHugePhiGivesTheRightDensityOrNone(t *testing.T) {
	spec := Spec{Baseline: "exponential", Causes: NegBin}.On(Cure)
	for _, logPhi := range []float64{15, 20, 30, 42} {
		got := mustModel(t, spec, nil, 0, 0, logPhi).At().LogDensity(1)
		if want := math.Log(0.5) - 1 - logPhi - math.Log(1-math.Exp(-1)); logPhi <= 20 || !math.IsNaN(got) {
			near(t, "log density", got, want, 1e-5)
		}
	}
}
