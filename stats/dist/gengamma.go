package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// Prentice's form. With w = (log t − mu)/sigma, S(t) = Q(q⁻², q⁻²e^(qw)) for
// q > 0, one minus that for q < 0, and log-normal at q = 0.
var gengamma = Family{
	Name: "gengamma", Title: "generalised gamma",
	Help: "Contains the Weibull, gamma and log-normal, so it can tell them apart. Needs many events.",
	Parameters: []Parameter{
		{Name: "mu", Link: Identity, Delays: 1, Help: "The centre of the log times: larger means later events."},
		shapeParameter("sigma", 0.7, "How widely the times spread, on the log scale."),
		{Name: "q", Link: Identity, Typical: 0.5, Delays: -1, Help: "1 gives the Weibull and 0 the log-normal; below 0 very late events are common."},
	},
	baseline: kernel.Baseline{
		Evaluate: evaluateGengamma,
		Anchors:  []kernel.Anchor{anchor(0, likeTime)},
		Starts: func(spread float64) []kernel.Vector {
			s := math.Log(spread)
			return []kernel.Vector{{spread / 2, s - 0.25, 1}, {0, s, 0}, {-spread / 2, s - 0.25, -1}, {spread, s - 1.1, 3}, {-spread, s - 1.1, -3}}
		},
		Reductions: []kernel.Reduction{
			{
				To: "weibull", Carries: []string{"sigma", "mu"}, Parameter: "q", Value: 1,
				Lift: func(weibull kernel.Vector, v *kernel.Vector) { *v = kernel.Vector{weibull[1], -weibull[0], 1} },
			},
			{
				To: "lognormal", Carries: []string{"mu", "sigma"}, Parameter: "q", Value: 0,
				Lift: func(lognormal kernel.Vector, v *kernel.Vector) { *v = kernel.Vector{lognormal[0], lognormal[1], 0} },
			},
			{
				To: "gamma", Carries: []string{"", "mu"},
				Lift: func(gamma kernel.Vector, v *kernel.Vector) {
					*v = kernel.Vector{gamma[0] - gamma[1], -gamma[0] / 2, math.Exp(-gamma[0] / 2)}
				},
			},
			{
				To: "exponential", Carries: []string{"mu"},
				Lift: func(rate kernel.Vector, v *kernel.Vector) { *v = kernel.Vector{-rate[0], 0, 1} },
			},
		},
	},
	tail: func(v kernel.Vector) tail {
		mu, sigma, q := v[0], v[1], v[2]
		if q <= 0 {
			return powerTail(1 / (sigma * math.Abs(q)))
		}
		return stretchedTail(math.Exp(-mu)/(q*q), q/sigma)
	},
}

func evaluateGengamma(p *kernel.Point, out *kernel.Terms) {
	q := p.Var(2)
	w := p.Var(0).Times(-1).Plus(p.LogT).Mul(p.Var(1).Times(-1).Exp())
	y := q.Mul(w)
	var logDensity jet.Jet // of w
	if math.Abs(q.V) < kernel.NearNormalQ && math.Abs(y.V) < kernel.NearNormalRatio {
		out.SetTail(kernel.NearNormalTail(q, w))
		logDensity = kernel.NearNormalLogDensity(q, w)
	} else {
		logQ := q.Log()
		logShape := logQ.Times(-2)
		logDensity = p.Gamma.GammaLogDensity(logShape, y)
		switch {
		case logShape.V+y.V <= kernel.GammaOverflow:
			tail := kernel.GammaTail(logShape, y, logDensity)
			tail.Upper = tail.Upper == (q.V > 0)
			out.SetTail(tail)
		case q.V > 0:
			out.SetCumHazard(logShape.Add(y))
		default:
			out.SetCumHazard(p.Pad.Const(-math.Exp(kernel.GammaOverflow)))
		}
		logDensity = logDensity.Add(logQ)
	}
	if p.Density {
		out.SetDensity(logDensity.Sub(p.Var(1)).Plus(-p.LogT))
	}
}
