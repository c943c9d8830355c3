package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// S(t) = Q(shape, rate·t), the upper regularised incomplete gamma function.
var gamma = Family{
	Name: "gamma", Title: "gamma",
	Help: "A risk that rises or falls towards a constant level.",
	Parameters: []Parameter{
		{Name: "shape", Link: Log, Typical: 2, Delays: 1, Help: "Above 1 the risk rises with time; below 1 it falls."},
		rateParameter("rate", 2, "The level that the risk settles at: larger means earlier events."),
	},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			out.SetDensity(gammaOf(p, p.Var(1).Plus(p.LogT), out))
			out.LogDensity.V -= p.LogT
		},
		Sweep:   kernel.SweepGamma,
		Anchors: []kernel.Anchor{anchor(1, func(eta *links, logTime float64) jet.Jet { return eta[0].Plus(-logTime) })},
		Starts: func(spread float64) []kernel.Vector {
			// The variance of log T is about 1/shape + 1/shape² at small shapes.
			v := spread * spread
			shape := (1 + math.Sqrt(1+3*v)) / (2 * v)
			return []kernel.Vector{{math.Log(shape), -0.55 / shape}}
		},
		Reductions: []kernel.Reduction{{
			To: "exponential", Carries: []string{"rate"}, Parameter: "shape", Value: 1,
			Lift: func(rate kernel.Vector, v *kernel.Vector) { v[0], v[1] = 0, rate[0] },
		}},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(v[1], 1) },
}

// gammaOf sets S = Q(first parameter, x), and returns the log density of log x.
func gammaOf(p *kernel.Point, logX jet.Jet, out *kernel.Terms) jet.Jet {
	logShape := p.Var(0)
	y := logX.Sub(logShape)
	logDensity := p.Gamma.GammaLogDensity(logShape, y)
	if logX.V > kernel.GammaOverflow {
		out.SetCumHazard(logX)
	} else {
		out.SetTail(kernel.GammaTail(logShape, y, logDensity))
	}
	return logDensity
}
