// Package vector is arithmetic on short columns of numbers. It uses AVX-512 or AVX2 where
// the processor has them, and those give the same bits. Plain loops serve elsewhere, and agree
// to a few units in the last place, except that only they keep numbers below 1e-307 from 0.
package vector

import (
	"math"
	"math/bits"
	"slices"
)

// Length is small enough for a calculation's columns to stay in the first-level cache.
const Length = 64

// Column has a number for each row. Work on it is fastest where it starts a cache
// line, as it does on the heap, alone or in a slice or struct that holds only columns.
type Column = [Length]float64

// These are never written to.
var (
	zerosAndOnes = append(make([]Column, 1), Column(slices.Repeat([]float64{1}, Length)))
	Zeros        = &zerosAndOnes[0]
	Ones         = &zerosAndOnes[1]

	// masks has every bit set in its first Length numbers, and none in the rest.
	masks = append(slices.Repeat([]float64{math.Float64frombits(math.MaxUint64)}, Length), Zeros[:]...)
)

// View returns up to Length values as a column to read. If they are fewer, it pads them with 0 in spare.
func View(values []float64, spare *Column) *Column {
	if len(values) >= Length {
		return (*Column)(values)
	}
	clear(spare[copy(spare[:], values):])
	return spare
}

// Rows is how many rows of the columns are in use, from 1 to Length. A method may
// write anything to the rest of its result, to, which may be one of its arguments.
type Rows int

// Add sets a + b.
func (n Rows) Add(to, a, b *Column) { addScaled(to, a, n, b, 1) }

// Sub sets a − b.
func (n Rows) Sub(to, a, b *Column) { addScaled(to, a, n, b, -1) }

// Fill sets every row to c.
func (n Rows) Fill(to *Column, c float64) { affine(to, Zeros, n, 0, c) }

// Copy sets a. An assignment would write in smaller pieces, for which the next method must wait.
func (n Rows) Copy(to, a *Column) { affine(to, a, n, 1, 0) }

// Scale sets c·a.
func (n Rows) Scale(to *Column, c float64, a *Column) { affine(to, a, n, c, 0) }

// Affine sets c·a + d.
func (n Rows) Affine(to *Column, c float64, a *Column, d float64) { affine(to, a, n, c, d) }

// AddScaled sets a + c·b.
func (n Rows) AddScaled(to, a *Column, c float64, b *Column) { addScaled(to, a, n, b, c) }

// Mul sets a·b.
func (n Rows) Mul(to, a, b *Column) { mul(to, a, n, b) }

// Div sets a/b.
func (n Rows) Div(to, a, b *Column) { div(to, a, n, b) }

// AddMul sets a + b·c.
func (n Rows) AddMul(to, a, b, c *Column) { addMul(to, a, n, b, c) }

// Clamp brings a within low and high. NaN stays.
func (n Rows) Clamp(to, a *Column, low, high float64) { clamp(to, a, n, low, high) }

// Select sets below where x < limit, and otherwise rest.
func (n Rows) Select(to, x *Column, limit float64, below, rest *Column) {
	choose(to, x, n, below, rest, limit)
}

// Exp sets eᵃ.
func (n Rows) Exp(to, a *Column) { exp(to, a, n, nil) }

// Expm1 sets eᵃ − 1.
func (n Rows) Expm1(to, a *Column) { exp(to, a, n, to) }

// ExpAndExpm1 sets both for the cost of one.
func (n Rows) ExpAndExpm1(to, lessOne, a *Column) { exp(to, a, n, lessOne) }

// Log sets log a.
func (n Rows) Log(to, a *Column) { log(to, a, n, 0) }

// Log1p sets log(1 + a).
func (n Rows) Log1p(to, a *Column) { log(to, a, n, 1) }

// Poly sets the polynomial in x with these coefficients, constant first. to may not be x.
func (n Rows) Poly(to, x *Column, coefficients []float64) { poly(to, x, n, coefficients) }

// Project adds to each of sums the sum of a·b·c, for c the matching one of
// columns. Those must be finite even in the rows that are not in use.
func (n Rows) Project(sums []float64, a, b *Column, columns []Column) {
	project(sums[:len(columns)], a, b, (*Column)(masks[Length-n:]), n, columns)
}

// Dot returns the sum of a·b.
func (n Rows) Dot(a, b *Column) float64 {
	var sum [1]float64
	n.Project(sum[:], a, b, zerosAndOnes[1:])
	return sum[0]
}

// Sum returns the sum of a.
func (n Rows) Sum(a *Column) float64 { return n.Dot(a, Ones) }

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
func (n Rows) Outside(a *Column, low, high float64) Set { return outside(a, low, high) & n.All() }

// Above returns the rows where a > limit.
func (n Rows) Above(a *Column, limit float64) Set { return n.Outside(a, math.Inf(-1), limit) }

// Below returns the rows where a < limit.
func (n Rows) Below(a *Column, limit float64) Set { return n.Outside(a, limit, math.Inf(1)) }
