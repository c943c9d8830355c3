package dist

import (
	"slices"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// S(t) = exp(−a·((1 + tᶜ)ᵏ − 1)ᵇ): a Weibull in the odds of a Burr.
var oddWeibullBurr = Family{
	Name: "owb", Title: "odd Weibull-Burr", UnitDependent: true,
	Help: "A Weibull whose power can change near time 1. The fit depends on the time unit.",
	Parameters: slices.Concat([]Parameter{
		rateParameter("a", 0.5, "The size of the risk: larger means earlier events."),
		shapeParameter("b", 1.2, "The power of the Burr odds: larger means a risk that rises faster."),
	}, burrParameters[:]),
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			inner, b := burrRisk(p, 2), p.Positive(1)
			logOdds, cumHazard := burrLogOdds(inner.logCumHazard)
			logCumHazard := logOdds.Mul(b).Add(p.Var(0))
			out.SetCumHazard(logCumHazard)
			if p.Density {
				logRatio := cumHazard.Sub(logOdds) // of the odds' growth to the Burr hazard
				out.SetHazard(logCumHazard.Add(p.Var(1)).Add(logRatio).Add(inner.logHazard))
			}
		},
		Anchors: []kernel.Anchor{anchor(0, func(eta *links, logTime float64) jet.Jet {
			logOdds, _ := burrLogOdds(eta[3].Sub(likeBurr(2)(eta, logTime)))
			return logOdds.Mul(eta[1].Exp()).Times(-1)
		})},
		Starts: func(spread float64) []kernel.Vector {
			s := weibullLogShape(spread)
			return []kernel.Vector{
				{-0.6, 0, s, 0}, {-0.6, s - 1.5, 1.5, -1}, {-0.6, 1.5, s - 1, -1.5}, {-0.6, -1.5, s + 1, 1},
				{-0.6, 1, s - 2, 1.5}, {-0.6, s - 2.5, 3, -2}, {-0.6, 0, s, 4},
			}
		},
		Rugged: true,
		Reductions: []kernel.Reduction{{
			To: "weibull", Carries: []string{"", "a"}, Parameter: "k", Value: 1, Vanishes: "c",
			Lift: func(weibull kernel.Vector, v *kernel.Vector) {
				weibullAsPower(weibull, v)
				v[1], v[3] = v[1]-v[2], 0 // the shape is b·c
			},
		}},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(v[0], v[1]*v[2]*v[3]) },
}

func burrLogOdds(logCumHazard jet.Jet) (logOdds, cumHazard jet.Jet) {
	cumHazard = logCumHazard.Exp()
	return cumHazard.Chain(jet.LogExprel(cumHazard.V)).Add(logCumHazard), cumHazard
}
