package dist

import (
	"math"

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
		Anchors:  []kernel.Anchor{anchor(0, likeTime)},
		Starts:   func(spread float64) []kernel.Vector { return []kernel.Vector{{0, math.Log(spread)}} },
	},
	tail: func(kernel.Vector) tail { return powerTail(math.Inf(1)) },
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
