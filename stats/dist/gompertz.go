package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

var gompertzRate = rateParameter("rate", 0.5, "The risk at time 0: larger means earlier events.")

// S(t) = exp(−rate·(e^(shape·t) − 1)/shape), shape > 0.
var gompertz = Family{
	Name: "gompertz", Title: "Gompertz",
	Help:       "A risk that grows exponentially with time, as adult mortality does.",
	Parameters: []Parameter{rateParameter("shape", 1, "How fast the risk grows."), gompertzRate},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) { evaluateGompertz(p, p.Positive(0), out) },
		Anchors:  []kernel.Anchor{anchor(0, likeRate), anchor(1, gompertzRateAnchor)},
		Starts: func(spread float64) []kernel.Vector {
			steep := weibullLogShape(spread)
			return []kernel.Vector{{steep - spread*spread - 0.3, -0.6}, {steep - spread*spread - 3, -0.6}}
		},
		Reductions: []kernel.Reduction{{
			To: "exponential", Carries: []string{"rate"}, Parameter: "shape", AtLimit: true,
			Lift: func(rate kernel.Vector, v *kernel.Vector) { v[1] = rate[0] },
		}},
	},
	tail: func(kernel.Vector) tail { return stretchedTail(1, math.Inf(1)) },
}

// gompertzRateAnchor is the rate at which the cumulative hazard is 1.
func gompertzRateAnchor(eta *links, logTime float64) jet.Jet {
	growth := eta[0].Plus(logTime).Exp()
	return growth.Chain(jet.LogExprel(growth.V)).Plus(logTime).Times(-1)
}

func evaluateGompertz(p *kernel.Point, shape jet.Jet, out *kernel.Terms) {
	growth, logRate := shape.Times(p.T), p.Var(1)
	out.SetCumHazard(growth.Chain(jet.LogExprel(growth.V)).Add(logRate).Plus(p.LogT))
	if p.Density {
		out.SetHazard(logRate.Add(growth))
	}
}
