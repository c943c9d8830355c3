package kernel

import (
	"math"

	"plateau/stats/internal/jet"
)

// The log-gamma law in Prentice's form, with shape q⁻² and standardised value
// w, is near normal when |q| < NearNormalQ and |q·w| < NearNormalRatio. There
// the series need too many terms, and Temme's uniform expansion (DLMF 8.12)
// takes over; it is smooth through q = 0.
const (
	NearNormalQ     = 0.1
	NearNormalRatio = 0.5
)

// temme[k] is the coefficient of shape⁻ᵏ, in powers of η.
var temme = [][]float64{
	{-1. / 3, 1. / 12, -2. / 135, 1. / 864, 1. / 2835, -139. / 777600, 1. / 25515, -571. / 261273600, -281. / 151559100, 163879. / 197522841600},
	{-1. / 540, -1. / 288, 1. / 378, -77. / 77760, 1. / 4860, -1. / 2488320, -2743. / 151559100},
	{25. / 6048, -139. / 51840, 1. / 1296, 1. / 497664, -6199. / 57736800},
	{101. / 155520, 571. / 2488320},
}

// NearNormalTail is the smaller tail of the near-normal log-gamma law.
func NearNormalTail(q, w jet.Jet) Tail {
	ratio := q.Mul(w).Poly(excessSeries)
	root := math.Sqrt(ratio.V)
	z := w.Mul(ratio.Chain(jet.Smooth{V: root, D1: 0.5 / root, D2: -0.25 / (root * ratio.V)}))
	eta, qq := q.Mul(z), q.Mul(q)
	correction := eta.Poly(temme[len(temme)-1])
	for k := len(temme) - 2; k >= 0; k-- {
		correction = correction.Mul(qq).Add(eta.Poly(temme[k]))
	}
	correction = correction.Mul(q)
	upper := z.V > 0
	if !upper {
		z, correction = z.Times(-1), correction.Times(-1)
	}
	hazard := z.Chain(LogMills(z.V)).Times(-1).Exp()
	return Tail{Log: z.Chain(NormalLogSurvival(z.V)).Add(correction.Mul(hazard).Plus(1).Log()), Upper: upper}
}

// NearNormalLogDensity is the log density of w.
func NearNormalLogDensity(q, w jet.Jet) jet.Jet {
	deviance := w.Mul(w).Mul(q.Mul(w).Poly(excessSeries))
	return deviance.Times(-0.5).Sub(q.Mul(q).Poly(stirlingSeries)).Plus(-LogRoot2Pi)
}
