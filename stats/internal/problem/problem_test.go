package problem

import (
	"math"
	"slices"
	"testing"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

// posed is a baseline without covariates, alone or as a mixture.
func posed(t *testing.T, baseline string, mixture bool, rows design.Observations, event []bool) *Problem {
	t.Helper()
	family, err := dist.Lookup(baseline)
	if err != nil {
		t.Fatal(err)
	}
	l := design.NewLayout(family, nil)
	for _, p := range family.Parameters {
		l.AddFree(p, true, nil)
	}
	if mixture {
		l.AddFree(dist.Parameter{Name: "cure"}, true, nil)
	}
	d, err := design.New(l, design.NewSample(rows, event, false))
	if err != nil {
		t.Fatal(err)
	}
	form := &likelihood.Form{Incidence: l.Find("cure"), P: absent, Pi: absent, Phi: absent, Zero: absent, CureForm: mixture}
	if mixture {
		form.KnownPhi = -1
	}
	return New(form, d, 0, func() []Submodel { return nil })
}

var (
	times  = []float64{9, 1, 6, 1, 6, 10, 2}
	events = []bool{true, true, true, true, false, false, false}
)

func TestThePlateauIsKaplanAndMeiers(t *testing.T) {
	if got, want := posed(t, "weibull", true, design.Observations{Time: times}, events).Plateau(), 5./7*3/4*1/2; math.Abs(got-want) > 1e-12 {
		t.Errorf("%g, want %g", got, want)
	}
	// The row that lasts longest enters too late for the first two events, and stands for two subjects.
	late := design.Observations{Time: times, Entry: []float64{0, 0, 0, 0, 0, 3, 0}, Weight: []float64{1, 1, 1, 1, 1, 2, 1}}
	if got, want := posed(t, "weibull", true, late, events).Plateau(), 4./6*4/5*2/3; math.Abs(got-want) > 1e-12 {
		t.Errorf("with entry and weights %g, want %g", got, want)
	}
}

func TestAnExponentialRateIsEventsOverTime(t *testing.T) {
	p := posed(t, "exponential", false, design.Observations{Time: times}, events)
	best := p.Solve(t.Context()).Best
	if logRate, _ := p.Design.ToUser(best.Point.X); best.Ending != newton.Peak || math.Abs(math.Exp(logRate[0])-4./35) > 1e-6 || math.Abs(best.LogLik-4*math.Log(4./35)+4) > 1e-9 {
		t.Errorf("a log rate of %v, with the log-likelihood %g", logRate, best.LogLik)
	}
}

func TestEveryStartOfEveryBaselineHasALikelihood(t *testing.T) {
	for _, family := range dist.Families() {
		p := posed(t, family.Name, !family.Defective, design.Observations{Time: times}, events)
		source, o := p.Starts(), p.Objective(t.Context(), 1)
		first := source.Opening()[0]
		for i, start := range slices.Concat(source.Opening(), source.Further(), []search.Start{source.Random(), source.Mutated(first.X)}) {
			at := newton.NewPoint(len(start.X))
			copy(at.X, start.X)
			if o.LogLik(at); math.IsNaN(at.Value) || math.IsInf(at.Value, 0) {
				t.Errorf("start %d of %s has the log-likelihood %g", i, family.Name, at.Value)
			}
		}
	}
}

func TestRegularityTellsSpikesFromEdges(t *testing.T) {
	for _, c := range []struct {
		baseline     string
		coefficients []float64
		want         search.Regularity
	}{
		{"weibull", []float64{0, math.Log(5)}, search.Smooth},
		// Within the resolution of time 6 the log-normal's density falls by several units.
		{"lognormal", []float64{math.Log(6), -7}, search.Spike},
		// As q falls, the generalised gamma tends to a Pareto law, which starts abruptly at exp(mu).
		{"gengamma", []float64{-1e-3, math.Log(1.0 / 60), -60}, search.Edge},
	} {
		p := posed(t, c.baseline, true, design.Observations{Time: times}, events)
		if got := p.Objective(t.Context(), 1).Regularity(p.Design.FromUser(append(c.coefficients, 0))); got != c.want {
			t.Errorf("%s has the regularity %d, want %d", c.baseline, got, c.want)
		}
	}
}

func TestEventsThatAreAllTiedHaveNoMaximum(t *testing.T) {
	tied := design.Observations{Time: []float64{3, 3, 3, 3, 1, 1, 2}}
	if found := posed(t, "weibull", false, tied, events).Solve(t.Context()); found.Best != nil || !found.MetSpike {
		t.Errorf("found %+v", found)
	}
}
