package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// parent is the distribution that a gamma-generated family is built on. Its
// shape and scale are parameters 1 and 2.
type parent struct {
	name, title string
	// at returns the parent's log cumulative hazard and log hazard.
	at func(p *kernel.Point) risk
	// logTimeAt is roughly log(t/scale) where the cumulative hazard reaches a.
	logTimeAt func(logA, logShape jet.Jet) jet.Jet
	// logShape suits log times with this standard deviation, at this a.
	logShape   func(spread, logA float64) float64
	reductions []kernel.Reduction
	tail       func(v kernel.Vector) tail
}

// gammaGenerated has S(t) = Q(a, H(t)), where H is the parent's cumulative hazard.
func gammaGenerated(g parent) Family {
	return Family{
		Name: "gamma-" + g.name, Title: "gamma-" + g.title,
		Help: "The " + g.title + " with a third parameter that reshapes the early risk. A rival of minWB.",
		Parameters: []Parameter{
			{Name: "a", Link: Log, Typical: 2, Delays: 1, Help: "At 1 this is the " + g.title + "; larger means later events."},
			shapeParameter("shape", 1.5, "The shape of the "+g.title+"."),
			scaleParameter,
		},
		baseline: kernel.Baseline{
			Evaluate: func(p *kernel.Point, out *kernel.Terms) {
				r := g.at(p)
				if logDensity := gammaOf(p, r.logCumHazard, out); p.Density {
					out.SetDensity(logDensity.Add(r.logHazard.Sub(r.logCumHazard)))
				}
			},
			Anchors: []kernel.Anchor{anchor(2, g.scaleAnchor())},
			Starts: func(spread float64) (starts []kernel.Vector) {
				for _, logA := range []float64{0, 1.5, -1.5, 4.5, -3} {
					starts = append(starts, kernel.Vector{logA, g.logShape(spread, logA), spread / 3 / math.Sqrt(1+max(0, logA))})
				}
				return starts
			},
			Reductions: g.reductions,
		},
		tail: g.tail,
	}
}

// scaleAnchor is the scale at which the parent's cumulative hazard is about a.
// Without it a and scale lie along a narrow curved valley.
func (g parent) scaleAnchor() anchorFunc {
	return func(eta *links, logTime float64) jet.Jet {
		return g.logTimeAt(eta[0], eta[1]).Times(-1).Plus(logTime)
	}
}

// shapeScaleRisk applies a standard law to w = shape·log(t/scale).
func shapeScaleRisk(law func(w float64) standard) func(*kernel.Point) risk {
	return func(p *kernel.Point) risk {
		w := p.Var(2).Times(-1).Plus(p.LogT).Mul(p.Positive(1))
		return law(w.V).risk(w, p.Var(1).Plus(-p.LogT))
	}
}

// gammaLogShape divides the spread of the log of a gamma variable by that of the log times.
func gammaLogShape(spread, logA float64) float64 {
	return math.Log(math.Sqrt(mathext.Zeta(2, math.Exp(logA))) / spread)
}

// overShape divides a standardised log time by the shape.
func overShape(w, logShape jet.Jet) jet.Jet { return w.Mul(logShape.Times(-1).Exp()) }

func parentAsGenerated(parent kernel.Vector, v *kernel.Vector) {
	*v = kernel.Vector{0, parent[0], parent[1]}
}

var gammaWeibull = gammaGenerated(parent{
	name: "weibull", title: "Weibull",
	at: shapeScaleRisk(extremeValue), logTimeAt: overShape,
	logShape: gammaLogShape,
	reductions: []kernel.Reduction{
		{To: "weibull", Carries: []string{"shape", "scale"}, Parameter: "a", Value: 1, Lift: parentAsGenerated},
		{
			To: "gamma", Carries: []string{"a", "scale"}, Parameter: "shape", Value: 1,
			Lift: func(gamma kernel.Vector, v *kernel.Vector) { *v = kernel.Vector{gamma[0], 0, -gamma[1]} },
		},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(1/v[2], v[1]) },
})

var gammaLoglogistic = gammaGenerated(parent{
	name: "loglogistic", title: "log-logistic",
	at: shapeScaleRisk(logistic),
	logTimeAt: func(logA, logShape jet.Jet) jet.Jet {
		logOdds, _ := burrLogOdds(logA)
		return overShape(logOdds, logShape)
	},
	logShape:   func(spread, logA float64) float64 { return gammaLogShape(spread, logA) + 0.5*jet.Softplus(2*logA).V },
	reductions: []kernel.Reduction{{To: "loglogistic", Carries: []string{"shape", "scale"}, Parameter: "a", Value: 1, Lift: parentAsGenerated}},
	tail:       func(v kernel.Vector) tail { return powerTail(v[1]) },
})

// The parent's survival function is Φ(−(√(t/scale) − √(scale/t))/shape).
var gammaBS = gammaGenerated(parent{
	name: "bs", title: "Birnbaum-Saunders",
	at: func(p *kernel.Point) risk {
		half := p.Var(2).Times(-0.5).Plus(p.LogT / 2)
		sinh, cosh := math.Sinh(half.V), math.Cosh(half.V)
		w := overShape(half.Chain(jet.Smooth{V: 2 * sinh, D1: 2 * cosh, D2: 2 * sinh}), p.Var(1))
		logCosh := half.Chain(jet.Smooth{V: fast.Log(cosh), D1: sinh / cosh, D2: 1 / (cosh * cosh)})
		return normal(w.V).risk(w, logCosh.Sub(p.Var(1)).Plus(-p.LogT))
	},
	logTimeAt: func(logA, logShape jet.Jet) jet.Jet {
		// log a stands in for the normal quantile, which it follows well enough.
		x := logA.Mul(logShape.Exp()).Times(0.5)
		root := math.Hypot(1, x.V)
		return x.Chain(jet.Smooth{V: 2 * math.Asinh(x.V), D1: 2 / root, D2: -2 * x.V / (root * root * root)})
	},
	logShape: func(spread, logA float64) float64 { return math.Log(2*math.Sinh(spread/2)) + 0.3*logA },
	tail:     func(v kernel.Vector) tail { return stretchedTail(1/(2*v[1]*v[1]*v[2]), 1) },
})

// The parent's survival function is 2Φ(−(t/scale)^shape).
var gammaGHN = gammaGenerated(parent{
	name: "ghn", title: "generalised half-normal",
	at: shapeScaleRisk(logHalfNormal),
	logTimeAt: func(logA, logShape jet.Jet) jet.Jet {
		// The cumulative hazard passes from x to x²/2.
		return overShape(logA.Sub(logA.Chain(jet.Softplus(logA.V-math.Ln2)).Times(0.5)), logShape)
	},
	logShape: func(spread, logA float64) float64 { return gammaLogShape(spread, logA) - 0.5*jet.Softplus(logA).D1 },
	tail:     func(v kernel.Vector) tail { return stretchedTail(1/(2*v[2]), 2*v[1]) },
})

// logHalfNormal is the law of log |Z|.
func logHalfNormal(w float64) (s standard) {
	x := fast.Exp(w)
	s.logDensity = jet.Smooth{V: w - x*x/2 + math.Ln2 - kernel.LogRoot2Pi, D1: 1 - x*x, D2: -2 * x * x}
	switch {
	case w < -37:
		s.logCumHazard = s.logDensity
	case w > 20:
		s.logCumHazard = jet.Smooth{V: 2*w - math.Ln2, D1: 2}
	case x < 1:
		logF := fast.Log(math.Erf(x / math.Sqrt2))
		slope := fast.Exp(s.logDensity.V - logF)
		s.logCumHazard = kernel.FromLogCDF(logF).Of(jet.Smooth{D1: slope, D2: slope * (s.logDensity.D1 - slope)})
	default:
		logS := kernel.NormalLogSurvival(x).Of(jet.Smooth{D1: x, D2: x})
		logS.V += math.Ln2
		s.setLogSurvival(logS)
	}
	s.cumHazard = fast.Exp(s.logCumHazard.V)
	return s
}
