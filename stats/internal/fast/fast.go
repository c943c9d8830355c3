// Package fast has table-driven Exp and Log for the likelihood's inner loops,
// where the math package's take over half of the time. They are accurate to a
// few units in the last place, and leave unusual arguments to that package.
package fast

import "math"

const (
	tableBits = 8
	tableSize = 1 << tableBits
	// ln 2 in two parts, the first with trailing zeros so that multiples of it are exact.
	ln2High = 6.93147180369123816490e-01
	ln2Low  = 1.90821492927058770002e-10
	// Adding this rounds to a whole number, which lands in the low bits.
	rounder = 1.5 * (1 << 52)
	// The bits of 0.75: Log reduces its argument to [0.75, 1.5).
	reducedFrom = 0x3fe8 << 48
	cellShift   = 52 - tableBits
)

var (
	powers [tableSize]uint64 // the bits of 2^(i/tableSize)
	cells  [tableSize]struct{ inverse, log float64 }
)

func init() {
	for i := range uint64(tableSize) {
		powers[i] = math.Float64bits(math.Exp2(float64(i) / tableSize))
		centre := math.Float64frombits(reducedFrom + i<<cellShift)
		cells[i].inverse, cells[i].log = 1/centre, math.Log(centre)
	}
}

// Exp returns eˣ.
func Exp(x float64) float64 {
	if !(x > -700 && x < 700) {
		if x < -746 { // common near a limit
			return 0
		}
		return math.Exp(x)
	}
	k := float64(x*(tableSize/math.Ln2)) + rounder
	bits := math.Float64bits(k)
	k -= rounder
	r := x - k*(ln2High/tableSize) - k*(ln2Low/tableSize)
	scale := math.Float64frombits(powers[bits%tableSize] + bits>>tableBits<<52)
	square := r * r
	return scale + scale*(r+square*(0.5+r*(1./6)+square*(1./24)))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	if !(x > 1e-300 && x < 1e300) {
		if x > 0 && x < 1 {
			return math.Log(x*(1<<100)) - 100*math.Ln2 // math.Log is wrong for subnormal numbers on amd64
		}
		return math.Log(x)
	}
	bits := math.Float64bits(x)
	offset := bits - reducedFrom + 1<<(cellShift-1)
	exponent, cell := float64(int64(offset)>>52), offset>>cellShift%tableSize //nolint:gosec // the wrap-around gives the sign
	reduced := math.Float64frombits(bits - offset>>52<<52)
	r := (reduced - math.Float64frombits(reducedFrom+cell<<cellShift)) * cells[cell].inverse
	return exponent*math.Ln2 + cells[cell].log + smallLog1p(r)
}

func smallLog1p(r float64) float64 {
	square := r * r
	return r + square*(-0.5+r*(1./3)+square*(-0.25+r*0.2-square*(1./6)))
}

// Log1p returns log(1 + x), to 13 digits or better.
func Log1p(x float64) float64 {
	if math.Abs(x) < 0.003 {
		return smallLog1p(x)
	}
	return Log(1 + x)
}
