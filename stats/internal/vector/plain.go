package vector

import (
	"math"
	"slices"

	"plateau/stats/internal/fast"
)

// These are the portable forms of the routines.

func plainAffine(to, a *Column, n Rows, c, d float64) {
	for i := range to[:n] {
		to[i] = c*a[i] + d
	}
}

func plainAddScaled(to, a *Column, n Rows, b *Column, c float64) {
	for i := range to[:n] {
		to[i] = a[i] + c*b[i]
	}
}

func plainMul(to, a *Column, n Rows, b *Column) {
	for i := range to[:n] {
		to[i] = a[i] * b[i]
	}
}

func plainDiv(to, a *Column, n Rows, b *Column) {
	for i := range to[:n] {
		to[i] = a[i] / b[i]
	}
}

func plainAddMul(to, a *Column, n Rows, b, c *Column) {
	for i := range to[:n] {
		to[i] = a[i] + b[i]*c[i]
	}
}

func plainClamp(to, a *Column, n Rows, low, high float64) {
	for i := range to[:n] {
		to[i] = min(max(a[i], low), high)
	}
}

func plainChoose(to, a *Column, n Rows, b, c *Column, limit float64) {
	for i := range to[:n] {
		if a[i] < limit {
			to[i] = b[i]
		} else {
			to[i] = c[i]
		}
	}
}

func plainExp(to, a *Column, n Rows, lessOne *Column) {
	for i, x := range a[:n] {
		if to != lessOne {
			to[i] = fast.Exp(x)
		}
		if lessOne != nil {
			lessOne[i] = math.Expm1(x)
		}
	}
}

func plainLog(to, a *Column, n Rows, more float64) {
	f := fast.Log
	if more == 1 {
		f = fast.Log1p
	}
	for i := range to[:n] {
		to[i] = f(a[i])
	}
}

func plainPoly(to, a *Column, n Rows, coefficients []float64) {
	clear(to[:n])
	for _, c := range slices.Backward(coefficients) {
		for i := range to[:n] {
			to[i] = to[i]*a[i] + c
		}
	}
}

func plainProject(sums []float64, a, b, _ *Column, n Rows, columns []Column) {
	for k := range columns {
		sum := 0.0
		for i, x := range columns[k][:n] {
			sum += a[i] * b[i] * x
		}
		sums[k] += sum
	}
}

func plainOutside(a *Column, low, high float64) Set {
	var rows Set
	for i, x := range a {
		if x < low || x > high {
			rows |= 1 << i
		}
	}
	return rows
}
