package predict

import (
	"math"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Quantile is the time by which the chance of the event reaches p. With cure, its
// limits are where the confidence band reaches p, and a time that is never reached
// is +Inf. Without, every share is reached, and they are Wald's on log time.
func (s Subject) Quantile(p float64) cure.Interval {
	onLogTime := func() cure.Interval {
		return s.estimate(dist.Log, func(law *cure.Law) float64 { return law.Quantile(p) })
	}
	spec, time := s.Fit.Spec, s.Fit.Model.At(s.Values...).Quantile(p)
	reached := !spec.HasCure() && time > 0 && p < 1
	if reached && !spec.ZeroAdjusted {
		return onLogTime()
	}
	limits := s.crossing(func(t float64) cure.Interval { return complement(s.Survival([]float64{t})[0]) }, p, time)
	if reached && math.IsInf(limits.Upper, 1) { // The lower limit may lie among the events at time 0.
		limits.Upper = onLogTime().Upper
	}
	return limits
}

// TimeToCure is when CuredGivenAlive reaches p, with limits as for Quantile.
func (s Subject) TimeToCure(p float64) cure.Interval {
	// A fit that stops just short of a boundary leaves a trace of cure that is not there.
	if share := s.Cure(); share.Estimate < 1e-4 && !(share.Lower < share.Upper) {
		return cure.Interval{Estimate: math.Inf(1), Lower: math.NaN(), Upper: math.NaN()}
	}
	band := func(t float64) cure.Interval { return s.CuredGivenAlive([]float64{t})[0] }
	time := s.crossing(band, p, s.Fit.Model.At(s.Values...).TimeToCure(p))
	if s.Fit.Spec.AssumesPlateau() { // everybody left at its cure time is cured
		time.Upper = min(time.Upper, s.Fit.Model.CureTime())
	}
	return time
}

// crossing finds where the band of a rising curve meets a level that the curve
// meets at the given time. Unlike the delta method on the time itself, this
// knows that the level may never be reached.
func (s Subject) crossing(band func(t float64) cure.Interval, level, time float64) cure.Interval {
	from := time
	if time == 0 || math.IsInf(time, 1) {
		from = s.Fit.Model.At(s.Values...).Baseline().InverseCumHazard(0.01)
	}
	if math.IsInf(from, 1) {
		from = 1
	}
	switch at := band(from); {
	case math.IsNaN(at.Estimate):
		return cure.NoEstimate()
	case math.IsNaN(at.Lower):
		return cure.Interval{Estimate: time, Lower: math.NaN(), Upper: math.NaN()}
	}
	// Far out, where the curve is 0 or 1 and has no band, nothing is crossed.
	earliest := firstTime(from, func(t float64) bool { return band(t).Upper >= level })
	latest := firstTime(from, func(t float64) bool { return band(t).Lower >= level })
	return cure.Interval{Estimate: time, Lower: min(time, earliest), Upper: max(time, latest)}
}

// firstTime returns the nearest time to from at which reached turns true: 0 if
// it always was, and +Inf if it never is.
func firstTime(from float64, reached func(t float64) bool) float64 {
	const stride, strides = 1.15, 200 // which span 12 powers of ten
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
	return numeric.Bisect(before, after, 30, reached)
}
