package jet

import (
	"math"

	"plateau/stats/internal/fast"
)

// Exp returns e^x.
func (x Jet) Exp() Jet {
	e := fast.Exp(x.V)
	return x.Chain(Smooth{e, e, e})
}

// Log returns log |x|.
func (x Jet) Log() Jet {
	// Dividing first keeps the squares in range when x is huge or tiny.
	r := x.Times(1 / x.V)
	return r.Chain(Smooth{fast.Log(math.Abs(x.V)), 1, -1})
}

// Poly returns the polynomial in x with these coefficients, constant first.
func (x Jet) Poly(coefficients []float64) Jet { return x.Chain(Poly(x.V, coefficients)) }

// LogAddExp returns log(e^x + e^y).
func LogAddExp(x, y Jet) Jet {
	larger, smaller := x, y
	if y.V > x.V {
		larger, smaller = smaller, larger
	}
	f := Softplus(smaller.V - larger.V)
	if f.D1 == 0 {
		return larger
	}
	r := x.next()
	r.combine(larger.V+f.V, 1-f.D1, larger.Taylor, f.D1, smaller.Taylor)
	gap := [Variables]float64{x.G[0] - y.G[0], x.G[1] - y.G[1], x.G[2] - y.G[2], x.G[3] - y.G[3]}
	r.addOuter(f.D2, &gap, &gap)
	return r
}

// Poly evaluates the polynomial with these coefficients, constant first.
func Poly(x float64, coefficients []float64) (f Smooth) {
	for i := len(coefficients) - 1; i >= 0; i-- {
		f = Smooth{f.V*x + coefficients[i], f.D1*x + f.V, f.D2*x + 2*f.D1}
	}
	return f
}

// Of returns f∘g, given f at g.V.
func (f Smooth) Of(g Smooth) Smooth {
	return Smooth{f.V, f.D1 * g.D1, f.D2*g.D1*g.D1 + f.D1*g.D2}
}

// Softplus is log(1 + e^x); its slope is the logistic function.
func Softplus(x float64) Smooth {
	e := fast.Exp(-math.Abs(x))
	r := 1 / (1 + e)
	if x > 0 {
		return Smooth{x + fast.Log1p(e), r, e * r * r}
	}
	return Smooth{fast.Log1p(e), e * r, e * r * r}
}

// LogSoftplus is log log(1 + e^x). It also returns log(1 + e^x).
func LogSoftplus(x float64) (log, plain Smooth) {
	s := Softplus(x)
	if x < -36 {
		return Smooth{x, 1, 0}, s
	}
	slope := s.D1 / s.V
	return Smooth{fast.Log(s.V), slope, s.D2/s.V - slope*slope}, s
}

// Log1mExp is log(1 − e^x), for x < 0.
func Log1mExp(x float64) Smooth {
	e := fast.Exp(x)
	rest, value := 1-e, fast.Log1p(-e)
	if x > -math.Ln2 {
		rest = -math.Expm1(x)
		value = fast.Log(rest)
	}
	odds := e / rest
	return Smooth{value, -odds, -odds / rest}
}

var logExprelSeries = []float64{0, 1. / 2, 1. / 24, 0, -1. / 2880, 0, 1. / 181440, 0, -1. / 9676800, 0, 1. / 479001600}

// LogExprel is log((e^x − 1)/x), which is smooth through 0.
func LogExprel(x float64) Smooth {
	size := math.Abs(x)
	if size < 0.2 {
		return Poly(x, logExprelSeries)
	}
	e := fast.Exp(-size)
	rest := 1 - e
	f := Smooth{fast.Log(rest / size), 1/size - e/rest, 1/(size*size) - e/(rest*rest)}
	if x > 0 {
		f.V, f.D1 = f.V+x, 1-f.D1
	}
	return f
}
