package predict

import (
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

func unknown() cure.Interval {
	return cure.Interval{Estimate: math.NaN(), Lower: math.NaN(), Upper: math.NaN()}
}

// Quantile is the time by which the chance of the event reaches p. Its limits are
// where the confidence band reaches p. A time that is never reached is +Inf.
func (s Subject) Quantile(p float64) cure.Interval {
	return s.crossing((*cure.Law).CDF, p, s.Fit.Model.At(s.Values...).Quantile(p))
}

// TimeToCure is when CuredGivenAlive reaches p, with limits as for Quantile.
func (s Subject) TimeToCure(p float64) cure.Interval {
	return s.crossing((*cure.Law).CuredGivenAlive, p, s.Fit.Model.At(s.Values...).TimeToCure(p))
}

// crossing finds where the band of a rising curve meets a level that the curve
// meets at the given time. Unlike the delta method on the time itself, this
// knows that the level may never be reached.
func (s Subject) crossing(curve func(*cure.Law, float64) float64, level, time float64) cure.Interval {
	band := func(t float64) cure.Interval {
		return s.estimate(dist.Logit, func(law *cure.Law) float64 { return curve(law, t) })
	}
	from := time
	if time == 0 || math.IsInf(time, 1) {
		from = s.Fit.Model.At(s.Values...).Baseline().InverseCumHazard(0.01)
	}
	if math.IsInf(from, 1) {
		from = 1
	}
	switch at := band(from); {
	case math.IsNaN(at.Estimate):
		return unknown()
	case math.IsNaN(at.Lower):
		return cure.Interval{Estimate: time, Lower: math.NaN(), Upper: math.NaN()}
	}
	reaches := func(limit func(cure.Interval) float64) float64 {
		return firstTime(from, func(t float64) bool {
			at := band(t)
			if math.IsNaN(at.Lower) { // The curve is at 0 or 1 to the last digit.
				return at.Estimate >= level
			}
			return limit(at) >= level
		})
	}
	return cure.Interval{
		Estimate: time,
		Lower:    min(time, reaches(func(i cure.Interval) float64 { return i.Upper })),
		Upper:    max(time, reaches(func(i cure.Interval) float64 { return i.Lower })),
	}
}

// firstTime returns the nearest time to from at which reached turns true: 0 if
// it always was, and +Inf if it never is.
func firstTime(from float64, reached func(t float64) bool) float64 {
	const stride, strides = 1.5, 70 // which span 12 powers of ten
	before, after := from, from
	for i := 0; reached(before); i++ {
		if i == strides {
			return 0
		}
		before, after = before/stride, before
	}
	for i := 0; !reached(after); i++ {
		if i == strides {
			return math.Inf(1)
		}
		before, after = after, after*stride
	}
	for range 30 {
		if middle := (before + after) / 2; reached(middle) {
			after = middle
		} else {
			before = middle
		}
	}
	return after
}
