package dist

import (
	"math"

	"plateau/stats/internal/kernel"
)

// The time at which a Brownian motion first reaches 1. It levels off at
// 1 − exp(2·drift/variance) when drift < 0.
var defectiveInvgauss = Family{
	Name: "defective-invgauss", Title: "defective inverse Gaussian", Defective: true,
	Help: "A disease that wanders towards a threshold, and may drift away from it for good: that share is cured.",
	Parameters: []Parameter{
		{Name: "drift", Link: Identity, Typical: -0.3, Delays: -1, Help: "Speed towards the event. Below 0 some are cured."},
		shapeParameter("variance", 1, "How erratic the course is: larger means more early events."),
	},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) { firstPassage(p, p.Var(0), p.Var(1), out) },
		Plateau: func(p *kernel.Point, out *kernel.Terms) bool {
			if p.Eta[0] >= 0 {
				return false
			}
			out.SetTail(kernel.Tail{Log: p.Var(0).Times(2).Mul(p.Var(1).Times(-1).Exp())})
			return true
		},
		Anchors: []kernel.Anchor{anchor(1, likeRate)},
		PerTime: [4]bool{true},
		Starts: func(spread float64) []kernel.Vector {
			v := spread * spread
			return []kernel.Vector{{0, v / 2}, {math.Exp(-v / 2), math.Log(math.Expm1(v)) - v/2}}
		},
	},
	tail: func(v kernel.Vector) tail {
		switch {
		case v[0] < 0:
			return tail{}
		case v[0] == 0:
			return powerTail(0.5)
		}
		return stretchedTail(v[0]*v[0]/(2*v[1]), 1)
	},
}
