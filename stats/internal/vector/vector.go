// Package vector is arithmetic on short columns of numbers. It uses AVX2 where
// the processor has it, and plain loops elsewhere; the two agree to a few units
// in the last place, except that AVX2 takes numbers below 1e-307 for 0.
package vector

import (
	"math"
	"math/bits"
	"slices"

	"plateau/stats/internal/fast"
)

// Length is small enough for a calculation's columns to stay in the first-level cache.
const Length = 64

// Column has a number for each row.
type Column = [Length]float64

// These are never written to.
var (
	Zeros Column
	Ones  = Column(slices.Repeat([]float64{1}, Length))
)

// Rows is how many rows of the columns are in use, from 1 to Length. A method may
// write anything to the rest of its result, to, which may be one of its arguments.
type Rows int

// Add sets a + b.
func (n Rows) Add(to, a, b *Column) { n.AddScaled(to, a, 1, b) }

// Sub sets a − b.
func (n Rows) Sub(to, a, b *Column) { n.AddScaled(to, a, -1, b) }

// Fill sets every row to c.
func (n Rows) Fill(to *Column, c float64) { n.Affine(to, 0, &Zeros, c) }

// Scale sets c·a.
func (n Rows) Scale(to *Column, c float64, a *Column) { n.Affine(to, c, a, 0) }

// Affine sets c·a + d.
func (n Rows) Affine(to *Column, c float64, a *Column, d float64) {
	if accelerated {
		affine(to, a, n, c, d)
		return
	}
	for i := range to[:n] {
		to[i] = c*a[i] + d
	}
}

// AddScaled sets a + c·b.
func (n Rows) AddScaled(to, a *Column, c float64, b *Column) {
	if accelerated {
		addScaled(to, a, n, b, c)
		return
	}
	for i := range to[:n] {
		to[i] = a[i] + c*b[i]
	}
}

// Mul sets a·b.
func (n Rows) Mul(to, a, b *Column) {
	if accelerated {
		mul(to, a, n, b)
		return
	}
	for i := range to[:n] {
		to[i] = a[i] * b[i]
	}
}

// Div sets a/b.
func (n Rows) Div(to, a, b *Column) {
	if accelerated {
		div(to, a, n, b)
		return
	}
	for i := range to[:n] {
		to[i] = a[i] / b[i]
	}
}

// AddMul sets a + b·c.
func (n Rows) AddMul(to, a, b, c *Column) {
	if accelerated {
		addMul(to, a, n, b, c)
		return
	}
	for i := range to[:n] {
		to[i] = a[i] + b[i]*c[i]
	}
}

// Clamp brings a within low and high. NaN stays.
func (n Rows) Clamp(to, a *Column, low, high float64) {
	if accelerated {
		clamp(to, a, n, low, high)
		return
	}
	for i := range to[:n] {
		to[i] = min(max(a[i], low), high)
	}
}

// Select sets below where x < limit, and otherwise rest.
func (n Rows) Select(to, x *Column, limit float64, below, rest *Column) {
	if accelerated {
		choose(to, x, n, below, rest, limit)
		return
	}
	for i := range to[:n] {
		if x[i] < limit {
			to[i] = below[i]
		} else {
			to[i] = rest[i]
		}
	}
}

// Exp sets eᵃ.
func (n Rows) Exp(to, a *Column) {
	if accelerated {
		exp(to, a, n, 0)
		return
	}
	n.each(to, a, fast.Exp)
}

// Expm1 sets eᵃ − 1.
func (n Rows) Expm1(to, a *Column) {
	if accelerated {
		exp(to, a, n, 1)
		return
	}
	n.each(to, a, math.Expm1)
}

// Log sets log a.
func (n Rows) Log(to, a *Column) {
	if accelerated {
		log(to, a, n, 0)
		return
	}
	n.each(to, a, fast.Log)
}

// Log1p sets log(1 + a).
func (n Rows) Log1p(to, a *Column) {
	if accelerated {
		log(to, a, n, 1)
		return
	}
	n.each(to, a, fast.Log1p)
}

func (n Rows) each(to, a *Column, f func(float64) float64) {
	for i := range to[:n] {
		to[i] = f(a[i])
	}
}

// Poly sets the polynomial in x with these coefficients, constant first. to may not be x.
func (n Rows) Poly(to, x *Column, coefficients []float64) {
	if accelerated {
		poly(to, x, n, &coefficients[0], len(coefficients))
		return
	}
	clear(to[:n])
	for k := len(coefficients) - 1; k >= 0; k-- {
		for i := range to[:n] {
			to[i] = to[i]*x[i] + coefficients[k]
		}
	}
}

// Dot returns the sum of a·b.
func (n Rows) Dot(a, b *Column) (sum float64) {
	if accelerated {
		return dot(a, b, n)
	}
	for i := range a[:n] {
		sum += a[i] * b[i]
	}
	return sum
}

// Sum returns the sum of a.
func (n Rows) Sum(a *Column) float64 { return n.Dot(a, &Ones) }

// Set is some of the rows, one bit for each. It serves the rare cases that a formula leaves out.
type Set uint64

// Each yields the rows in order.
func (s Set) Each(yield func(row int) bool) {
	for s != 0 && yield(bits.TrailingZeros64(uint64(s))) {
		s &= s - 1
	}
}

// All returns every row.
func (n Rows) All() Set { return math.MaxUint64 >> (Length - n) }

// Outside returns the rows where a is below low or above high. NaN is neither.
func (n Rows) Outside(a *Column, low, high float64) (rows Set) {
	if accelerated {
		return outside(a, low, high) & n.All()
	}
	for i, x := range a[:n] {
		if x < low || x > high {
			rows |= 1 << i
		}
	}
	return rows
}

// Above returns the rows where a > limit.
func (n Rows) Above(a *Column, limit float64) Set { return n.Outside(a, math.Inf(-1), limit) }

// Below returns the rows where a < limit.
func (n Rows) Below(a *Column, limit float64) Set { return n.Outside(a, limit, math.Inf(1)) }
