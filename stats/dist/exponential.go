package dist

import (
	"math"

	"plateau/stats/internal/kernel"
)

// S(t) = exp(−rate·t).
var exponential = Family{
	Name: "exponential", Title: "exponential",
	Help:       "A risk that is the same at every time.",
	Parameters: []Parameter{rateParameter("rate", 1, "Events per unit of time: larger means earlier events.")},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			h := p.Value[0] * p.T
			out.CumHazard = h
			out.LogCumHazard.V, out.LogCumHazard.G[0] = p.Eta[0]+p.LogT, 1
			out.LogDensity.V, out.LogDensity.G[0], out.LogDensity.H[0] = p.Eta[0]-h, 1-h, -h
		},
		Sweep:   kernel.SweepExponential,
		Inverse: func(eta *kernel.Vector, logH float64) float64 { return math.Exp(logH - eta[0]) },
		Anchors: []kernel.Anchor{anchor(0, likeRate)},
		Starts:  func(spread float64) []kernel.Vector { return []kernel.Vector{{-spread * spread / 3}} },
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(v[0], 1) },
}
