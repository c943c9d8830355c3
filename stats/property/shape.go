package property

import (
	"math"

	"plateau/internal/numeric"
	"plateau/stats/nonparam"
)

// Turn is a local maximum or minimum of a curve.
type Turn struct {
	Time, Height float64
	Peak         bool
}

// Course is how a curve rises and falls after time 0.
type Course struct {
	// Start is +1 if the curve first rises, −1 if it first falls and 0 if it is flat.
	Start int
	Turns []Turn
}

// DensityCourse finds the modes and the troughs between them. A density that
// starts by falling has a mode at 0 as well.
func DensityCourse(l Lifetime) Course {
	return follow(grid(l), func(x float64) float64 { return l.LogDensity(math.Exp(x)) })
}

// HazardCourse finds the turning points of the hazard.
func HazardCourse(l Lifetime) Course {
	return follow(grid(l), func(x float64) float64 { return math.Log(l.Hazard(math.Exp(x))) })
}

// Shape names the course as a hazard's is named.
func (c Course) Shape() nonparam.Shape {
	rising := []nonparam.Shape{nonparam.Increasing, nonparam.UpsideDown, nonparam.UpDownUp}
	falling := []nonparam.Shape{nonparam.Decreasing, nonparam.Bathtub, nonparam.DownUpDown}
	switch turns := len(c.Turns); {
	case c.Start == 0:
		return nonparam.Constant
	case turns >= len(rising):
		return nonparam.Irregular
	case c.Start > 0:
		return rising[turns]
	default:
		return falling[turns]
	}
}

// noise is the change in a logarithm that rounding could account for.
const noise = 1e-8

// follow walks along the log of a curve. It counts a turn once the curve has
// come back from it by more than noise, so a flat stretch gives none.
func follow(xs []float64, logCurve func(x float64) float64) (c Course) {
	direction, extreme, at := 0, math.NaN(), 0
	for i, x := range xs {
		y := logCurve(x)
		change, tolerance := y-extreme, noise*max(1, math.Abs(y)/1e3)
		switch {
		case !numeric.Finite(y):
			continue
		case math.IsNaN(extreme), change*float64(direction) > 0:
		case !(math.Abs(change) > tolerance):
			continue
		case direction == 0:
			direction = int(math.Copysign(1, change))
			c.Start = direction
		default:
			top := summit(xs[max(at-1, 0)], xs[at+1], func(x float64) float64 { return float64(direction) * logCurve(x) })
			c.Turns = append(c.Turns, Turn{math.Exp(top), math.Exp(logCurve(top)), direction > 0})
			direction = -direction
		}
		extreme, at = y, i
	}
	return c
}

// summit finds the one maximum of f between low and high.
func summit(low, high float64, f func(float64) float64) float64 {
	for range 50 {
		if third := (high - low) / 3; f(low+third) < f(high-third) {
			low += third
		} else {
			high -= third
		}
	}
	return (low + high) / 2
}
