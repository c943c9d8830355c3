package property

import (
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

// Reliability returns the stress-strength reliability P(X₁ > X₂) of independent
// times. A pair in which neither has the event does not count.
func Reliability(first, second dist.Distribution) float64 {
	marks := slices.Concat(landmarks(first, 1e-20, 40), landmarks(second, 1e-20, 40))
	slices.Sort(marks)
	return min(1, integrand{second, first.LogSurvival}.between(marks, 0, math.Exp(reach)))
}

// Relation says how the first of two times stands to the second in some order.
type Relation int

// The relations.
const (
	Equal Relation = iota
	Smaller
	Larger
	Unordered
)

// Ordering is the outcome of checking one order.
type Ordering struct {
	Relation
	// Reversal is about the first time at which the comparison changes
	// direction. It is NaN if there is none in the range checked.
	Reversal float64
}

// Orders compares two distributions. X₁ is Smaller in the stochastic order if
// S₁ ≤ S₂, and in the other three if S₁/S₂, F₁/F₂ or f₁/f₂ never rises.
type Orders struct {
	Stochastic, HazardRate, ReversedHazardRate, LikelihoodRatio Ordering
}

// Compare checks the four orders on a fine grid that reaches far into both
// tails. It can refute an order, but it is no proof of one.
func Compare(first, second dist.Distribution) Orders {
	// Further out, a density and a survival function differ by less than their rounding.
	xs := slices.DeleteFunc(grid(first, second), func(x float64) bool {
		return max(first.CumHazard(math.Exp(x)), second.CumHazard(math.Exp(x))) > 1e5
	})
	gap := func(log func(d dist.Distribution, t float64) float64) func(float64) float64 {
		return func(x float64) float64 { return log(first, math.Exp(x)) - log(second, math.Exp(x)) }
	}
	o := Orders{
		Stochastic: bySign(xs, gap(func(d dist.Distribution, t float64) float64 { return math.Log(d.CumHazard(t)) })),
		HazardRate: bySign(xs, gap(func(d dist.Distribution, t float64) float64 { return math.Log(d.Hazard(t)) })),
		ReversedHazardRate: bySign(xs, gap(func(d dist.Distribution, t float64) float64 {
			return math.Log(d.CDF(t)) - d.LogDensity(t)
		})),
		LikelihoodRatio: byCourse(follow(xs, gap(dist.Distribution.LogDensity))),
	}
	// Masses at infinity, and what lies beyond the grid, show only in the weaker orders.
	o.HazardRate.require(o.Stochastic)
	o.ReversedHazardRate.require(o.Stochastic)
	o.LikelihoodRatio.require(o.HazardRate)
	o.LikelihoodRatio.require(o.ReversedHazardRate)
	return o
}

// require withdraws an order when one that it implies does not hold.
func (o *Ordering) require(implied Ordering) {
	if implied.Relation != Equal && implied.Relation != o.Relation {
		o.Relation = Unordered
	}
}

// bySign finds the first Smaller where gap is never negative.
func bySign(xs []float64, gap func(x float64) float64) Ordering {
	o, before := Ordering{Equal, math.NaN()}, 0.0
	for _, x := range xs {
		y := gap(x)
		if !numeric.Finite(y) || math.Abs(y) < noise {
			continue
		}
		relation := Smaller
		if y < 0 {
			relation = Larger
		}
		if o.Relation != Equal && o.Relation != relation {
			return Ordering{Unordered, math.Exp(summit(before, x, func(x float64) float64 { return -math.Abs(gap(x)) }))}
		}
		o.Relation, before = relation, x
	}
	return o
}

func byCourse(ratio Course) Ordering {
	switch {
	case len(ratio.Turns) > 0:
		return Ordering{Unordered, ratio.Turns[0].Time}
	case ratio.Start < 0:
		return Ordering{Smaller, math.NaN()}
	case ratio.Start > 0:
		return Ordering{Larger, math.NaN()}
	}
	return Ordering{Equal, math.NaN()}
}
