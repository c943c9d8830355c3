package predict

import (
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// resolution is the share below which the differences behind an interval are rounding noise.
const resolution = 1e-9

// towardsZero moves a logit-scale interval to the log(−log) scale. In the tail of
// a curve that falls to 0 the logit is exponential in the parameters, and its
// interval opens up to the whole range; log(−log) stays nearly linear.
func towardsZero(i cure.Interval) cure.Interval {
	x := i.Estimate
	if !(i.Lower < i.Upper) && x > resolution {
		return i
	}
	if !(x > resolution) {
		return cure.Interval{Estimate: x, Lower: math.NaN(), Upper: math.NaN()}
	}
	// The limit towards the middle of the range has lost the fewest digits.
	reach := dist.Logit.Apply(i.Upper) - dist.Logit.Apply(x)
	if x > 0.5 || i.Upper > 1-resolution {
		reach = dist.Logit.Apply(x) - dist.Logit.Apply(i.Lower)
	}
	factor := math.Exp(reach * (1 - x) / -math.Log(x))
	return cure.Interval{Estimate: x, Lower: math.Pow(x, factor), Upper: math.Pow(x, 1/factor)}
}

// towardsOne is towardsZero for a curve that rises to 1.
func towardsOne(i cure.Interval) cure.Interval {
	if !(i.Lower < i.Upper) && i.Estimate < 0.5 {
		return i
	}
	moved := complement(towardsZero(complement(i)))
	moved.Estimate = i.Estimate
	return moved
}

func complement(i cure.Interval) cure.Interval {
	return cure.Interval{Estimate: 1 - i.Estimate, Lower: 1 - i.Upper, Upper: 1 - i.Lower}
}

// fallingScale keeps the logit for survival that levels off, so that its interval
// becomes that of the cure fraction.
func (s Subject) fallingScale() func(cure.Interval) cure.Interval {
	if s.Fit.Model.At(s.Values...).Cure() > 1e-3 {
		return func(i cure.Interval) cure.Interval { return i }
	}
	return towardsZero
}
