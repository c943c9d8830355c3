package dist

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// S(t) = 1 − Φ((log t − meanlog)/sdlog).
var lognormal = Family{
	Name: "lognormal", Title: "log-normal",
	Help: "A risk that rises to a peak and then falls.",
	Parameters: []Parameter{
		{Name: "meanlog", Link: Identity, Delays: 1, Help: "The log of the median time: larger means later events."},
		shapeParameter("sdlog", 0.6, "How widely the times spread, on the log scale."),
	},
	baseline: kernel.Baseline{
		Evaluate: evaluateLognormal,
		Sweep:    kernel.SweepLognormal,
		Inverse:  invertLognormal,
		Anchors:  []kernel.Anchor{anchor(0, likeTime)},
		Starts:   func(spread float64) []kernel.Vector { return []kernel.Vector{{0, math.Log(spread)}} },
	},
	tail: func(kernel.Vector) tail { return powerTail(math.Inf(1)) },
}

func invertLognormal(eta *kernel.Vector, logCumHazard float64) float64 {
	var w float64
	switch h := math.Exp(logCumHazard); {
	case h > math.Ln2:
		w = upperNormalQuantile(-h)
	case h > 1e-17:
		w = -upperNormalQuantile(math.Log(-math.Expm1(-h)))
	default:
		w = -upperNormalQuantile(logCumHazard)
	}
	return math.Exp(eta[0] + math.Exp(eta[1])*w)
}

// upperNormalQuantile takes the log of the tail, which may be too small for a number.
func upperNormalQuantile(logTail float64) float64 {
	if logTail > -700 {
		return -mathext.NormalQuantile(math.Exp(logTail))
	}
	w := math.Sqrt(-2*logTail - math.Log(-4*math.Pi*max(logTail, -1e300)))
	for i := 0; i < 2 && logTail > -1e15; i++ { // Newton's method, from a start that is right to seven digits
		at := kernel.NormalLogSurvival(w)
		w -= (at.V - logTail) / at.D1
	}
	return w
}

func evaluateLognormal(p *kernel.Point, out *kernel.Terms) {
	precision := 1 / p.Value[1]
	w := (p.LogT - p.Eta[0]) * precision
	s := normal(w)
	lift := func(to *jet.Taylor, f jet.Smooth) {
		both := f.D2*w + f.D1
		to.V, to.G[0], to.G[1] = f.V, -f.D1*precision, -f.D1*w
		to.H[0], to.H[1], to.H[2] = f.D2*precision*precision, both*precision, both*w
	}
	out.CumHazard = s.cumHazard
	lift(&out.LogCumHazard, s.logCumHazard)
	if p.Density {
		lift(&out.LogDensity, s.logDensity)
		out.LogDensity.V -= p.Eta[1] + p.LogT
		out.LogDensity.G[1]--
	}
}
