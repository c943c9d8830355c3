package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// S(t) = 1/(1 + (t/scale)^shape).
var loglogistic = Family{
	Name: "loglogistic", Title: "log-logistic",
	Help: "A risk that rises to a peak and then falls slowly, or falls from the start. Allows very late events.",
	Parameters: []Parameter{
		shapeParameter("shape", 3, "Larger means events closer to the median; above 1 the risk has a peak."),
		scaleParameter,
	},
	baseline: kernel.Baseline{
		Evaluate: shapeScale(logistic),
		Sweep:    kernel.SweepLoglogistic,
		Inverse: func(eta *kernel.Vector, logH float64) float64 { // The log odds are log(exp(H) − 1).
			return math.Exp(eta[1] + (logH+jet.LogExprel(math.Exp(logH)).V)/math.Exp(eta[0]))
		},
		Anchors: []kernel.Anchor{anchor(1, likeTime)},
		Starts:  func(spread float64) []kernel.Vector { return []kernel.Vector{{logisticLogShape(spread), 0}} },
	},
	tail: func(v kernel.Vector) tail { return powerTail(v[0]) },
}

// logisticLogShape is the log shape at which log T has this standard deviation.
func logisticLogShape(spread float64) float64 { return math.Log(math.Pi / math.Sqrt(3) / spread) }
