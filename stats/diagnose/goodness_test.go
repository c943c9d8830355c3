package diagnose

import (
	"math"
	"testing"

	"plateau/stats/cure"
)

var tenTimes = []float64{0.11, 0.35, 0.42, 0.8, 1.3, 1.9, 2.2, 3.7, 0.05, 2.9}

// The expected values are from R: ks.test(x, "pexp", rate).
func TestSmallSamplesGetTheExactKolmogorovTest(t *testing.T) {
	for rate, want := range map[float64][2]float64{1: {0.2504313808, 0.4819446287}, 0.3: {0.3295589611, 0.1811935256}, 2.5: {0.46466471676, 0.01692277569}} {
		g, _ := GoodnessOfFit(exponential(t, rate), uncensored(tenTimes...))
		near(t, "distance", g.KS, want[0], 1e-9)
		near(t, "p", g.KSP, want[1], 1e-9)
	}
}

func TestGoodnessLooksPastEventsAtZeroAndRefusesCensoring(t *testing.T) {
	m := newModel(t, cure.Spec{Baseline: "exponential", Causes: cure.None, ZeroAdjusted: true}, nil, 0, math.Log(0.2))
	data := uncensored(append([]float64{0, 0}, tenTimes...)...)
	g, _ := GoodnessOfFit(m, data)
	near(t, "distance", g.KS, 0.2504313808, 1e-9)

	data.Event[5] = false
	if _, ok := GoodnessOfFit(m, data); ok {
		t.Error("censored data were measured")
	}
}
