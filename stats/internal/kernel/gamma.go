package kernel

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// The incomplete gamma function is written out here because a likelihood needs
// its derivatives in the shape, and its log far into both tails.

// GammaCache remembers what depends on the shape alone, which rarely changes between rows.
type GammaCache struct {
	known    bool
	logShape float64
	stirling jet.Smooth
}

// stirlingSeries is in powers of 1/shape.
var stirlingSeries = []float64{0, 1. / 12, 0, -1. / 360, 0, 1. / 1260, 0, -1. / 1680, 0, 1. / 1188, 0, -691. / 360360}

// StirlingError is log Γ(a) less Stirling's formula, as a function of log a.
func (c *GammaCache) StirlingError(logShape float64) jet.Smooth {
	if c.known && c.logShape == logShape {
		return c.stirling
	}
	a := fast.Exp(logShape)
	c.known, c.logShape = true, logShape
	switch {
	case a > 12:
		c.stirling = jet.Poly(1/a, stirlingSeries).Of(jet.Smooth{D1: -1 / a, D2: 1 / a})
	case a >= 0:
		// Γ(a) = Γ(a + 1)/a keeps tiny shapes finite.
		logGamma := logGammaOfOnePlus(a)
		slope := a * (logGamma.D1 - logShape)
		c.stirling = jet.Smooth{
			V:  logGamma.V - (a+0.5)*logShape + a - LogRoot2Pi,
			D1: slope - 0.5,
			D2: slope + a*a*logGamma.D2 - a,
		}
	default:
		c.stirling = jet.Smooth{V: math.NaN()}
	}
	return c.stirling
}

// logGammaOfOnePlus is log Γ(a + 1).
func logGammaOfOnePlus(a float64) (f jet.Smooth) {
	const steps = 24 // up to where gonum's asymptotic series has full precision
	f.V, _ = math.Lgamma(a + 1)
	f.D1, f.D2 = mathext.Digamma(a+1+steps), mathext.Zeta(2, a+1)
	for k := 1.0; k <= steps; k++ {
		f.D1 -= 1 / (a + k)
	}
	return f
}

// excessSeries is 2(e^y − 1 − y)/y², exact for |y| < NearNormalRatio.
var excessSeries = func() []float64 {
	series := []float64{1}
	for n := 3.0; n < 18; n++ {
		series = append(series, series[len(series)-1]/n)
	}
	return series
}()

// GammaLogDensity is the log density of log X, for X gamma with unit rate, at
// y = log(x/shape). This form does not cancel at large shapes.
func (c *GammaCache) GammaLogDensity(logShape, y jet.Jet) jet.Jet {
	a, stirling := fast.Exp(logShape.V), c.StirlingError(logShape.V)
	x := fast.Exp(logShape.V + y.V)
	excess, slope := x-a-a*y.V, x-a
	if math.Abs(y.V) < NearNormalRatio {
		excess = a * y.V * y.V / 2 * jet.Poly(y.V, excessSeries).V
		slope = excess + a*y.V
	}
	return jet.Chain2(logShape, y, jet.Smooth2{
		V: logShape.V/2 - LogRoot2Pi - stirling.V - excess,
		X: 0.5 - stirling.D1 - excess, Y: -slope,
		XX: -stirling.D2 - excess, XY: -slope, YY: -x,
	})
}

// GammaOverflow is the log x past which the cumulative hazard is x itself.
const GammaOverflow = 200

// GammaTail is a tail of the gamma law at y = log(x/shape), given
// GammaLogDensity there, for log x up to GammaOverflow.
func GammaTail(logShape, y, logDensity jet.Jet) Tail {
	a := fast.Exp(logShape.V)
	if a > 1/(NearNormalQ*NearNormalQ) && math.Abs(y.V) < NearNormalRatio {
		q := logShape.Times(-0.5).Exp()
		return NearNormalTail(q, y.Mul(logShape.Times(0.5).Exp()))
	}
	logX := logShape.Add(y)
	x := fast.Exp(logX.V)
	if a < tinyShape && x < 2 {
		return Tail{Log: jet.Chain2(logShape, logX, logLowerAtTinyShape(a, x, logX.V))}
	}
	if x < a+1+min(4, 40*a) {
		return Tail{Log: logDensity.Add(jet.Chain2(logShape, logX, logSeries(a, x)))}
	}
	return Tail{Log: logDensity.Sub(jet.Chain2(logShape, logX, logFraction(a, x))), Upper: true}
}

const (
	gammaTerms     = 400
	gammaTolerance = 1e-15
	// Below this shape the lower tail is so near 1 that the usual series cannot tell it from 1.
	tinyShape = 1e-4
)

// logLowerAtTinyShape is log P(a, x) = a·log x − log Γ(1 + a) + log(1 + a·Σ (−x)ⁿ/(n!(a + n))),
// as a function of log a and log x. Every term is of order a, so none cancels.
func logLowerAtTinyShape(a, x, logX float64) jet.Smooth2 {
	var sum jet.Smooth2 // a times the sum
	for n, power := 1.0, -x; math.Abs(power) > gammaTolerance/10; n, power = n+1, -power*x/(n+1) {
		share := a / (a + n)
		term, byA := power*share, power*share*(1-share)
		sum.V, sum.X, sum.Y = sum.V+term, sum.X+byA, sum.Y+n*term
		sum.XX, sum.XY, sum.YY = sum.XX+byA*(1-2*share), sum.XY+n*byA, sum.YY+n*n*term
	}
	const euler, halfZeta2, thirdZeta3 = 0.5772156649015329, 0.8224670334241132, 0.4006856343865314
	first, second, third := a*(logX+euler), -halfZeta2*a*a, thirdZeta3*a*a*a
	r := 1 / (1 + sum.V)
	byA, byX := r*sum.X, r*sum.Y
	return jet.Smooth2{
		V: first + second + third + math.Log1p(sum.V), X: first + 2*second + 3*third + byA, Y: a + byX,
		XX: first + 4*second + 9*third + r*sum.XX - byA*byA, XY: a + r*sum.XY - byA*byX, YY: r*sum.YY - byX*byX,
	}
}

// logSeries is log Σ xⁿ/(a(a+1)…(a+n)), as a function of log a and log x.
func logSeries(a, x float64) jet.Smooth2 {
	var byA, byX, byAA, byAX, byXX, harmonic, squares float64
	sum, term := 1.0, 1.0
	for n := 1.0; n < gammaTerms && term > gammaTolerance*sum; n++ {
		r := 1 / (a + n)
		term *= x * r
		harmonic += r
		squares += r * r
		weighted := term * n
		sum, byA, byX = sum+term, byA-term*harmonic, byX+weighted
		byAA, byAX, byXX = byAA+term*(harmonic*harmonic+squares), byAX-weighted*harmonic, byXX+weighted*n
	}
	f := logInLogShape(jet.Smooth2{V: sum, X: byA, Y: byX, XX: byAA, XY: byAX, YY: byXX}, a)
	f.V -= fast.Log(a)
	f.X--
	return f
}

// logFraction is the log of Legendre's continued fraction xᵃe⁻ˣ/Γ(a, x), as a
// function of log a and log x. Derivatives in a ride along the recurrence;
// those in x follow from the function's differential equation.
func logFraction(a, x float64) jet.Smooth2 {
	num, numBefore := jet.Smooth{V: x + 1 - a, D1: -1}, jet.Smooth{V: 1}
	den, denBefore := jet.Smooth{V: 1}, jet.Smooth{}
	k := num
	for n := 1.0; n < gammaTerms; n++ {
		b, c := x+2*n+1-a, n*(a-n)
		scale := 1 / (b*den.V + c*denBefore.V)
		advance := func(now, before jet.Smooth) (jet.Smooth, jet.Smooth) {
			return jet.Smooth{
				V:  scale * (b*now.V + c*before.V),
				D1: scale * (b*now.D1 - now.V + c*before.D1 + n*before.V),
				D2: scale * (b*now.D2 - 2*now.D1 + c*before.D2 + 2*n*before.D1),
			}, jet.Smooth{V: scale * now.V, D1: scale * now.D1, D2: scale * now.D2}
		}
		num, numBefore = advance(num, numBefore)
		den, denBefore = advance(den, denBefore)
		before := k
		k.V, k.D1 = num.V, num.D1-num.V*den.D1
		k.D2 = num.D2 - 2*k.D1*den.D1 - k.V*den.D2
		if !(math.Abs(k.V-before.V)+math.Abs(k.D1-before.D1) > 10*gammaTolerance*k.V) {
			break
		}
	}
	growth := a - x + k.V
	if x > 1e6*(a+1) {
		growth = 1 + (a-1)/x // the difference above is all rounding here
	}
	inX := k.V * growth
	return logInLogShape(jet.Smooth2{
		V: k.V, X: k.D1, Y: inX,
		XX: k.D2, XY: k.D1*growth + k.V*(1+k.D1), YY: inX*growth + k.V*(inX-x),
	}, a)
}

// logInLogShape turns f(a, y) into log f as a function of (log a, y).
func logInLogShape(f jet.Smooth2, a float64) jet.Smooth2 {
	x, y := a*f.X/f.V, f.Y/f.V
	return jet.Smooth2{
		V: fast.Log(f.V), X: x, Y: y,
		XX: a*a*f.XX/f.V + x - x*x, XY: a*f.XY/f.V - x*y, YY: f.YY/f.V - y*y,
	}
}
