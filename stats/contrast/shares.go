package contrast

import (
	"context"
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// MeanCured returns the share cured over all the rows that were fitted, among those
// who were event-free at the first entry.
func MeanCured(ctx context.Context, r *cure.Result, data cure.Data) cure.Interval {
	switch given := data.FirstEntry(); {
	case given == 0:
		return r.CureFraction
	case len(r.Model.Columns()) == 0:
		return r.Estimate(dist.Logit, func(m *cure.Model) float64 { return m.At().CuredGivenAlive(given) })
	}
	return Cured(ctx, r, data, Comparison{})[0]
}

// Difference combines the limits of two independent estimates into those of to less from, by the
// method of variance estimates recovery (Zou and Donner, 2008). Unlike a symmetric
// interval, it holds where either estimate is near an end of its range.
func Difference(to, from cure.Interval) cure.Interval {
	d := to.Estimate - from.Estimate
	return cure.Interval{
		Estimate: d,
		Lower:    d - math.Hypot(to.Estimate-to.Lower, from.Upper-from.Estimate),
		Upper:    d + math.Hypot(to.Upper-to.Estimate, from.Estimate-from.Lower),
	}
}

// CureInterval returns the interval of the difference in the share cured, given the sides that Cured returns.
// It is symmetric while the delta method gives each side about those limits, and otherwise combines them.
func (e Effect) CureInterval(sides [2]cure.Interval, data cure.Data) cure.Interval {
	const tolerance = 0.02
	for side, arm := range []Arm{e.ArmTo, e.ArmFrom} {
		usual := arm.Cured.Share(data.Confidence)
		if !e.CureDifference.Sound() || !(math.Abs(usual.Lower-sides[side].Lower)+math.Abs(usual.Upper-sides[side].Upper) < tolerance) {
			return Difference(sides[0], sides[1])
		}
	}
	return e.CureDifference.Interval(data.Confidence)
}
