package dist

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// The time at which a Brownian motion with drift 1/mean and variance 1/shape first reaches 1.
var invgauss = Family{
	Name: "invgauss", Title: "inverse Gaussian",
	Help: "A risk that starts at 0, peaks early and settles at a constant level.",
	Parameters: []Parameter{
		{Name: "mean", Link: Log, Typical: 1, Delays: 1, Help: "The mean time: larger means later events."},
		shapeParameter("shape", 2, "Larger means events closer to the mean."),
	},
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			firstPassage(p, p.Var(0).Times(-1).Exp(), p.Var(1).Times(-1), out)
		},
		Anchors: []kernel.Anchor{anchor(0, likeTime), anchor(1, likeTime)},
		Starts: func(spread float64) []kernel.Vector {
			v := spread * spread
			return []kernel.Vector{{v / 2, v/2 - math.Log(math.Expm1(v))}}
		},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(v[1]/(2*v[0]*v[0]), 1) },
}

// firstPassage has F = Φ(−short) + exp(2·drift/variance)·Φ(−mirrored).
func firstPassage(p *kernel.Point, drift, logVariance jet.Jet, out *kernel.Terms) {
	logPrecision := logVariance.Plus(p.LogT).Times(-0.5)
	precision := logPrecision.Exp()
	travelled := drift.Times(p.T).Mul(precision)
	short, mirrored := precision.Sub(travelled), precision.Add(travelled)
	if p.Density {
		out.SetDensity(logPrecision.Sub(short.Mul(short).Times(0.5)).Plus(-p.LogT - kernel.LogRoot2Pi))
	}
	logTail := func(x jet.Jet) jet.Jet { return x.Chain(kernel.NormalLogSurvival(x.V)) }
	logMills := func(x jet.Jet) jet.Jet { return x.Chain(kernel.LogMills(x.V)) }
	reflected := func() jet.Jet { return drift.Times(2).Mul(logVariance.Times(-1).Exp()).Add(logTail(mirrored)) }
	// With a positive drift the exponential is huge, and Mills' ratio absorbs it.
	if short.V > 0 {
		logF := logTail(short)
		if mirrored.V < 0 {
			logF = jet.LogAddExp(logF, reflected())
		} else {
			ratio := logMills(mirrored).Sub(logMills(short))
			logF = logF.Add(ratio.Chain(jet.Softplus(ratio.V)))
		}
		if logF.V < -0.1 {
			out.SetTail(kernel.Tail{Log: logF})
			return
		}
	}
	past := short.Times(-1)
	logS := logTail(past)
	var ratio jet.Jet
	switch {
	case mirrored.V < 0:
		ratio = reflected().Sub(logS)
	case precision.V < 1e-6*max(1, travelled.V):
		// The two ratios are too close to subtract: use the slope between them.
		mills := kernel.LogMills(travelled.V)
		ratio = travelled.Chain(jet.Smooth{V: 2 * mills.D1, D1: 2 * mills.D2}).Mul(precision)
	default:
		ratio = logMills(mirrored).Sub(logMills(past))
	}
	out.SetTail(kernel.Tail{Log: logS.Add(ratio.Chain(jet.Log1mExp(ratio.V))), Upper: true})
}
