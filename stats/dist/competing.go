package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// risk is one of the competing risks whose minimum makes a distribution.
type risk struct{ logCumHazard, logHazard jet.Jet }

// powerRisk has cumulative hazard a·tᵇ, where a and b are the first two parameters.
func powerRisk(p *kernel.Point) (r risk) {
	w := p.Value[1] * p.LogT
	r.logCumHazard = p.Pad.ExpVar(1, w)
	r.logCumHazard.V += p.Eta[0]
	r.logCumHazard.G[0] = 1
	if p.Density {
		r.logHazard = r.logCumHazard.Plus(p.Eta[1] - p.LogT)
		r.logHazard.G[1]++
	}
	return r
}

func (r *risk) set(p *kernel.Point, out *kernel.Terms) {
	out.SetCumHazard(r.logCumHazard)
	if p.Density {
		out.SetHazard(r.logHazard)
	}
}

// earlierOf sets the distribution of the first of two independent risks to strike.
func earlierOf(p *kernel.Point, first, second risk, out *kernel.Terms) {
	out.SetCumHazard(jet.LogAddExp(first.logCumHazard, second.logCumHazard))
	if p.Density {
		out.SetHazard(jet.LogAddExp(first.logHazard, second.logHazard))
	}
}

var powerParameters = [2]Parameter{
	rateParameter("a", 0.5, "The size of the Weibull risk a·tᵇ: larger means earlier events."),
	shapeParameter("b", 3, "Above 1 the Weibull risk rises with time; below 1 it falls."),
}

// powerAndRateStarts give the Weibull risk the bulk, the late end and the early end in turn.
func powerAndRateStarts(spread float64) []kernel.Vector {
	b := weibullLogShape(spread)
	return []kernel.Vector{
		{-1, b + 0.3, -1.5}, {-0.7, b, -6}, {-3, b + 1, -0.7}, {-2, b - 1, -0.9},
		{-7, b + 1.7, -0.6}, {-3.5, b - 2, -0.6}, {-14, b + 2.4, -0.6},
	}
}

// withRate is the tail of a·tᵇ beside a risk that settles at lambda.
func withRate(v kernel.Vector) tail {
	t := stretchedTail(v[0], v[1])
	t.mgfLimit += v[2]
	return t
}

// withoutRate is the Weibull that remains at lambda = 0.
var withoutRate = kernel.Reduction{To: "weibull", Carries: []string{"", "a"}, Parameter: "lambda", AtLimit: true, Lift: weibullAsPower}

// weibullAsPower writes (t/scale)^shape as a·tᵇ.
func weibullAsPower(weibull kernel.Vector, power *kernel.Vector) {
	power[0], power[1] = -math.Exp(weibull[0])*weibull[1], weibull[0]
}
