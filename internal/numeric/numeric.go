// Package numeric holds the small pieces of arithmetic that every layer needs.
package numeric

import "math"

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
