// Package numeric holds the small pieces of arithmetic that every layer needs.
package numeric

import (
	"math"
	"strconv"
)

// Finite reports whether x is neither NaN nor infinite.
func Finite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// Bisect returns the point between low and high at which reached turns from false to true,
// to within (high − low)/2^halvings. It is the upper end of the last bracket, and so high if reached is never true.
func Bisect(low, high float64, halvings int, reached func(x float64) bool) float64 {
	for range halvings {
		if middle := (low + high) / 2; reached(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// Rounded returns the number that x is when written to so many significant digits.
func Rounded(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64) // It reads its own output.
	return rounded
}

// SquareSpaced returns steps + 1 numbers from 0 to end, spaced as the squares are, and so closest together near 0.
func SquareSpaced(end float64, steps int) []float64 {
	numbers := make([]float64, steps+1)
	for i := range numbers {
		numbers[i] = end * float64(i*i) / float64(steps*steps)
	}
	return numbers
}
