package dist

import (
	"math"

	"plateau/stats/internal/kernel"
)

// S(t) = exp(−(t/scale)^shape).
var weibull = Family{
	Name: "weibull", Title: "Weibull",
	Help: "A risk that only rises or only falls with time. The usual first choice.",
	Parameters: []Parameter{
		shapeParameter("shape", 1.5, "Above 1 the risk rises with time; below 1 it falls."),
		scaleParameter,
	},
	baseline: kernel.Baseline{
		Evaluate: shapeScale(extremeValue),
		Sweep:    kernel.SweepWeibull,
		Inverse:  func(eta *kernel.Vector, logH float64) float64 { return math.Exp(eta[1] + logH/math.Exp(eta[0])) },
		Anchors:  []kernel.Anchor{anchor(1, likeTime)},
		Starts:   func(spread float64) []kernel.Vector { return []kernel.Vector{{weibullLogShape(spread), spread / 2}} },
		Reductions: []kernel.Reduction{{
			To: "exponential", Carries: []string{"scale"}, Parameter: "shape", Value: 1,
			Lift: func(rate kernel.Vector, v *kernel.Vector) { v[0], v[1] = 0, -rate[0] },
		}},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(1/v[1], v[0]) },
}

// weibullLogShape is the log shape at which log T has this standard deviation.
func weibullLogShape(spread float64) float64 { return math.Log(math.Pi / math.Sqrt(6) / spread) }
