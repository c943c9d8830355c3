// Package property derives the properties of a lifetime distribution by
// numerical integration and search: moments, shapes and stochastic orders.
//
// A quantity that does not exist is +Inf. One that exists but lies beyond the
// range of a float64 is NaN.
package property

import (
	"math"
	"slices"

	"plateau/stats/dist"
)

// Lifetime is a distribution of time that may have masses at 0 and at
// infinity. Both dist.Distribution and *cure.Law are one.
type Lifetime interface {
	LogDensity(t float64) float64
	CumHazard(t float64) float64
	Hazard(t float64) float64
	CDF(t float64) float64
	Quantile(p float64) float64
}

// reach bounds log time, within the range of a float64.
const reach = 700

// EventQuantile returns the time by which a share p of the events after time 0 has happened.
func EventQuantile(l Lifetime, p float64) float64 {
	first, last := l.CDF(0), l.CDF(math.Inf(1))
	return l.Quantile(first + p*(last-first))
}

// Resolvable reports whether the middle half of the events falls where a float64
// can tell times apart. If not, nothing that this package derives can be trusted.
func Resolvable(l Lifetime) bool {
	early, late := math.Log(EventQuantile(l, 0.25)), math.Log(EventQuantile(l, 0.75))
	return early > -0.9*reach && late < 0.9*reach && late-early > 1e-8
}

// landmarks returns log times, in order, between which the distribution is
// smooth at any scale. They run between two cumulative hazards of the events after time 0.
func landmarks(l Lifetime, from, to float64) (logTimes []float64) {
	at := func(h float64) float64 { return EventQuantile(l, -math.Expm1(-h)) }
	if d, ok := l.(dist.Distribution); ok && math.IsInf(d.CumHazard(math.Inf(1)), 1) {
		at = d.InverseCumHazard
	} else {
		// Beside a mass at either end, a probability holds only so many digits.
		from, to = max(from, 1e-9), min(to, 20)
	}
	for h := from; h < to; h = nextLandmark(h) {
		logTimes = append(logTimes, math.Log(at(h)))
	}
	logTimes = append(logTimes, math.Log(at(to)))
	for i, x := range logTimes {
		logTimes[i] = max(-reach, min(x, reach))
	}
	logTimes = slices.DeleteFunc(logTimes, math.IsNaN)
	slices.Sort(logTimes)
	return slices.Compact(logTimes)
}

func nextLandmark(h float64) float64 {
	switch {
	case h < 1e-20:
		return h * 1e10
	case h < 1e-3:
		return h * 10
	}
	return h * 1.5
}

// grid returns log times close enough to follow the curves of the lifetimes,
// from where 1 in 10¹² has had the event until the cumulative hazard is 200.
func grid(lifetimes ...Lifetime) (logTimes []float64) {
	var marks []float64
	for _, l := range lifetimes {
		marks = append(marks, landmarks(l, 1e-12, 200)...)
	}
	slices.Sort(marks)
	marks = slices.Compact(marks)
	for i := 1; i < len(marks); i++ {
		width := marks[i] - marks[i-1]
		steps := max(24, min(200, int(width/0.01)))
		for step := range steps {
			logTimes = append(logTimes, marks[i-1]+width*float64(step)/float64(steps))
		}
	}
	return logTimes
}
