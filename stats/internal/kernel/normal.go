package kernel

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// LogRoot2Pi is log √(2π).
const LogRoot2Pi = 0.91893853320467274178

// Beyond this many standard deviations a short continued fraction is exact.
const farTail = 8

// hazardExcess is the standard normal hazard less x, for x ≥ farTail.
func hazardExcess(x float64) float64 {
	tail, terms := 0.0, 20.0 // n terms leave a relative error of about n!/x²ⁿ
	if x > 2000 {
		terms = 3
	} else if x > 30 {
		terms = 8
	}
	for k := terms; k >= 1; k-- {
		tail = k / (x + tail)
	}
	return tail
}

// NormalLogSurvival is log Φ(−x).
func NormalLogSurvival(x float64) jet.Smooth {
	if x >= farTail {
		excess := hazardExcess(x)
		hazard := x + excess
		return jet.Smooth{V: -x*x/2 - LogRoot2Pi - fast.Log(hazard), D1: -hazard, D2: -hazard * excess}
	}
	small := math.Erfc(math.Abs(x)/math.Sqrt2) / 2
	var survival, log float64
	if x < 0 {
		survival, log = 1-small, fast.Log1p(-small)
	} else {
		survival, log = small, fast.Log(small)
	}
	hazard := fast.Exp(-x*x/2-LogRoot2Pi) / survival
	return jet.Smooth{V: log, D1: -hazard, D2: -hazard * (hazard - x)}
}

// LogMills is log(Φ(−x)/φ(x)).
func LogMills(x float64) jet.Smooth {
	if x >= farTail {
		excess := hazardExcess(x)
		return jet.Smooth{V: -fast.Log(x + excess), D1: -excess, D2: 1 - (x+excess)*excess}
	}
	s := NormalLogSurvival(x)
	return jet.Smooth{V: s.V + x*x/2 + LogRoot2Pi, D1: s.D1 + x, D2: s.D2 + 1}
}
