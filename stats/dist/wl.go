package dist

import (
	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// S(t) = (1 + lambda + lambda·t)/(1 + lambda)·exp(−lambda·t − a·tᵇ).
var weibullLindley = Family{
	Name: "wl", Title: "Weibull-Lindley", UnitDependent: true,
	Help:       "A risk that rises to a ceiling beside one that rises or falls. The fit depends on the time unit.",
	Parameters: append(powerParameters[:], rateParameter("lambda", 1, "The ceiling of the Lindley risk: larger means earlier events.")),
	baseline: kernel.Baseline{
		Evaluate:   func(p *kernel.Point, out *kernel.Terms) { earlierOf(p, powerRisk(p), lindleyRisk(p), out) },
		Anchors:    []kernel.Anchor{anchor(0, likePower), anchor(2, likeLindley)},
		Starts:     powerAndRateStarts,
		Exponents:  []int{1},
		Rugged:     true,
		Reductions: []kernel.Reduction{withoutRate},
	},
	tail: withRate,
}

// likeLindley is a rate, doubled at long times where the Lindley is a gamma of shape 2.
func likeLindley(eta *links, logTime float64) jet.Jet {
	return eta[0].Const(fast.Log1p(jet.Softplus(logTime).D1) - logTime)
}

// logExcessSeries is (r − log(1 + r))/r².
var logExcessSeries = []float64{1. / 2, -1. / 3, 1. / 4, -1. / 5, 1. / 6, -1. / 7, 1. / 8, -1. / 9}

// lindleyRisk writes the cumulative hazard as r·(lambda + 1 − log(1 + r)/r),
// with r = lambda·t/(1 + lambda), which does not cancel.
func lindleyRisk(p *kernel.Point) (lindley risk) {
	logLambda := p.Var(2)
	logOnePlusLambda := logLambda.Chain(jet.Softplus(logLambda.V))
	logR := logLambda.Sub(logOnePlusLambda).Plus(p.LogT)
	logOnePlusR := logR.Chain(jet.Softplus(logR.V))
	var logExcess jet.Jet
	if logR.V < -4.6 {
		logExcess = logR.Exp().Poly(logExcessSeries).Log().Add(logR)
	} else {
		logExcess = logOnePlusR.Mul(logR.Times(-1).Exp()).Times(-1).Plus(1).Log()
	}
	lindley.logCumHazard = jet.LogAddExp(logExcess, logLambda).Add(logR)
	if p.Density {
		lindley.logHazard = logLambda.Times(2).Sub(logOnePlusLambda).Sub(logOnePlusR).Plus(fast.Log1p(p.T))
	}
	return lindley
}
