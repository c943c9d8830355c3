package dist

import (
	"math"

	"plateau/stats/internal/kernel"
)

// The Gompertz with a shape of any sign. It levels off at exp(rate/shape) when shape < 0.
var defectiveGompertz = Family{
	Name: "defective-gompertz", Title: "defective Gompertz", Defective: true,
	Help: "A risk that can fade away, which leaves a cured share without any latent causes.",
	Parameters: []Parameter{
		{Name: "shape", Link: Identity, Typical: -0.5, Delays: -1, Help: "Below 0 the risk fades and some are cured; above 0 it grows."},
		gompertzRate,
	},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) { evaluateGompertz(p, p.Var(0), out) },
		Plateau: func(p *kernel.Point, out *kernel.Terms) bool {
			if p.Eta[0] >= 0 {
				return false
			}
			out.SetCumHazard(p.Var(1).Sub(p.Var(0).Log()))
			return true
		},
		Anchors: []kernel.Anchor{anchor(1, likeRate)},
		PerTime: [4]bool{true},
		Starts:  func(float64) []kernel.Vector { return []kernel.Vector{{0, -1}, {-0.5, -1}} },
		Reductions: []kernel.Reduction{{
			To: "exponential", Carries: []string{"rate"}, Parameter: "shape",
			Lift: func(rate kernel.Vector, v *kernel.Vector) { v[0], v[1] = 0, rate[0] },
		}},
	},
	tail: func(v kernel.Vector) tail {
		switch {
		case v[0] < 0:
			return tail{}
		case v[0] == 0:
			return stretchedTail(v[1], 1)
		}
		return stretchedTail(1, math.Inf(1))
	},
}
