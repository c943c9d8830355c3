// Package spline has the two cubic splines of the models: a natural one for a
// covariate's curved effect, and the baseline of Andersson et al. (2011).
package spline

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// NaturalTerms is how many terms a covariate's spline has.
const NaturalTerms = 3

// NaturalKnots are the 5th, 35th, 65th and 95th centiles. It reports false if two coincide.
func NaturalKnots(values, weights []float64) ([]float64, bool) {
	knots := Centiles(values, weights, 5, 35, 65, 95)
	return knots, Increasing(knots)
}

// Natural is term 0, 1 or 2 of the cubic spline that is straight beyond its
// outer knots, in Harrell's form: x itself, and then two bends in x's own unit.
func Natural(knots []float64, term int, x float64) float64 {
	if term == 0 {
		return x
	}
	own, before, last := knots[term-1], knots[2], knots[3]
	width := last - knots[0]
	if x > last { // where the cubes would cancel
		return (before - own) / width * (last - own) / width * (3*x - own - before - last)
	}
	return width * (cube((x-own)/width) - cube((x-before)/width)*(last-own)/(last-before))
}

// cube is x³ above 0, and 0 below.
func cube(x float64) float64 {
	x = max(x, 0)
	return x * x * x
}

// Increasing reports whether knots are finite, and each is clearly above the one before.
func Increasing(knots []float64) bool {
	span := knots[len(knots)-1] - knots[0]
	for i := 1; i < len(knots); i++ {
		if !(knots[i]-knots[i-1] > 1e-6*span) {
			return false
		}
	}
	return !math.IsInf(span, 0)
}

// Centiles follows R's default rule, on the values repeated as often as their
// weights say. The weights may be nil.
func Centiles(values, weights []float64, percents ...float64) []float64 {
	sorted, reached := slices.Clone(values), slices.Repeat([]float64{1}, len(values))
	copy(reached, weights)
	stat.SortWeighted(sorted, reached)
	floats.CumSum(reached, reached)
	at := func(rank float64) float64 {
		i, _ := slices.BinarySearch(reached, rank+0.5)
		return sorted[min(i, len(sorted)-1)]
	}
	centiles := make([]float64, len(percents))
	for i, percent := range percents {
		rank, part := math.Modf(max(0, reached[len(reached)-1]-1) * percent / 100)
		centiles[i] = at(rank) + part*(at(rank+1)-at(rank))
	}
	return centiles
}
