// Package contrast states the effect of a column from a model's predictions.
//
// A standardised contrast sets the column to one value in every row, averages
// the rows' predictions by any weights, does the same for the other value, and takes the
// difference. Standard errors are by the delta method, with the rows'
// covariates taken as fixed. With delayed entry, predictions are of those who were event-free at the first entry.
package contrast

import (
	"context"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Estimate is a number with its standard error. SE is NaN where none is sound,
// and so is Value where the data do not identify it.
type Estimate struct{ Value, SE float64 }

// Sound reports whether the estimate has a standard error.
func (e Estimate) Sound() bool { return !math.IsNaN(e.Value + e.SE) }

// P returns the two-sided p-value against 0.
func (e Estimate) P() float64 { return math.Erfc(math.Abs(e.Value/e.SE) / math.Sqrt2) }

// Interval returns the symmetric interval.
func (e Estimate) Interval(level confidence.Level) cure.Interval {
	reach := level.Z() * e.SE
	return cure.Interval{Estimate: e.Value, Lower: e.Value - reach, Upper: e.Value + reach}
}

// Ratio returns the interval of a ratio or a time, given the estimate of its log.
func (e Estimate) Ratio(level confidence.Level) cure.Interval {
	i := e.Interval(level)
	return cure.Interval{Estimate: math.Exp(i.Estimate), Lower: math.Exp(i.Lower), Upper: math.Exp(i.Upper)}
}

// Share returns the interval of a proportion, built on the logit scale.
func (e Estimate) Share(level confidence.Level) cure.Interval {
	if e.SE == 0 {
		return e.Interval(level)
	}
	i := Estimate{dist.Logit.Apply(e.Value), e.SE / (e.Value * (1 - e.Value))}.Interval(level)
	return cure.Interval{Estimate: e.Value, Lower: dist.Logit.Invert(i.Lower), Upper: dist.Logit.Invert(i.Upper)}
}

// Arm is the mean prediction with the column at one value in every row.
type Arm struct {
	Cured Estimate
	// LogMedian is the mean of the rows' log median times among the uncured.
	LogMedian Estimate
	// Survival and RestrictedMean have an entry for each time.
	Survival, RestrictedMean []Estimate
}

// Doubt says why the difference in the share cured cannot be taken at face value.
type Doubt string

// The doubts. There is none when the value is empty.
const (
	// NoCure is a model that cures nobody: the difference is 0 by assumption.
	NoCure Doubt = "no_cure"
	// CureAtLimit is an arm whose share cured ran to 0 or 1. Its variance vanishes
	// there, so the difference has no standard error; the other contrasts keep theirs.
	CureAtLimit Doubt = "cure_at_limit"
	// NotIdentified is a difference that moves along a ridge of the likelihood.
	NotIdentified Doubt = "not_identified"
	// Edge is a fit that rests on one event time, so that nothing has a standard error.
	Edge Doubt = "edge"
	// Failed is a fit with no estimates at all.
	Failed Doubt = "failed"
)

// Effect is the standardised contrast of a Comparison: To less From.
type Effect struct {
	Comparison
	ArmTo, ArmFrom Arm
	CureDifference Estimate
	// LogMedianRatio is the mean of the rows' own log ratios of the median time
	// among the uncured. Unlike a ratio of pooled medians, it is 0 for a column
	// that changes who is cured but nobody's timing.
	LogMedianRatio Estimate
	// SurvivalDifference and RestrictedMeanDifference have an entry for each of Times.
	Times                                        []float64
	SurvivalDifference, RestrictedMeanDifference []Estimate
	Doubt                                        Doubt
}

// Of standardises a fit over the data that it was fitted to. Without times it
// is much quicker. A column that the model does not use has no effect, exactly.
func Of(r *cure.Result, data cure.Data, c Comparison, times []float64) Effect {
	return standardise(r, data, c, newCourse(data, times))
}

// Curve is Of without restricted means, which are NaN. It suits the many times of a figure.
func Curve(r *cure.Result, data cure.Data, c Comparison, times []float64) Effect {
	return standardise(r, data, c, course{times: times})
}

func standardise(r *cure.Result, data cure.Data, c Comparison, course course) Effect {
	size := course.size()
	all := make([]Estimate, 3*size)
	for i := range all {
		all[i] = Estimate{math.NaN(), math.NaN()}
	}
	if r.Model != nil {
		estimate(all, r, newPopulation(r.Model, data, c), course)
	}
	difference := course.arm(all[2*size:])
	e := Effect{
		Comparison: c, ArmTo: course.arm(all), ArmFrom: course.arm(all[size:]), CureDifference: difference.Cured, LogMedianRatio: difference.LogMedian,
		Times: course.times, SurvivalDifference: difference.Survival, RestrictedMeanDifference: difference.RestrictedMean,
	}
	e.doubt(r)
	return e
}

// A standard error needs fewer digits than its estimate, and costs a pass over
// the rows twice for each coefficient. A profile costs as much at every step.
const mostForValues, mostForErrors, mostForProfiles = 4000, 400, 200

func estimate(all []Estimate, r *cure.Result, p population, course course) {
	values, few := course.means(r.Model, p.thinned(mostForValues)), p.thinned(mostForErrors)
	if !r.Spec.Ranked() { // Its baseline adds up to 40 more directions.
		few = p.thinned(mostForErrors / 4)
	}
	size := course.size()
	values[cured], values[size+cured], values[2*size+cured] = p.cured[0], p.cured[1], p.cured[0]-p.cured[1]
	_, errors := r.StandardErrors(func(m *cure.Model) []float64 { return course.means(m, few) })
	for i, se := range errors {
		if math.IsInf(values[i], 0) || math.IsNaN(se) && r.Status == cure.Unidentified {
			continue
		}
		if all[i].Value = values[i]; !r.Edge {
			all[i].SE = se
		}
	}
}

// nearLimit is how close to 0 or 1 a share is when a climb has given up on it.
const nearLimit = 1e-4

// doubt finds the Doubt, and withdraws the standard errors that it undermines.
func (e *Effect) doubt(r *cure.Result) {
	switch {
	case r.Model == nil:
		e.Doubt = Failed
	case r.Edge:
		e.Doubt = Edge
	case !r.Spec.HasCure():
		e.Doubt = NoCure
	default:
		for _, share := range []*Estimate{&e.ArmTo.Cured, &e.ArmFrom.Cured} {
			if min(share.Value, 1-share.Value) < nearLimit {
				e.Doubt, share.SE, e.CureDifference.SE = CureAtLimit, math.NaN(), math.NaN()
			}
		}
		if e.CureDifference.Sound() && e.CureDifference.Value != 0 && slices.ContainsFunc(r.Coefficients(), func(c cure.Coefficient) bool {
			return c.Parameter == r.Spec.Form() && c.Column == e.Column && c.Remark != "" && (c.Level == "" || c.Level == e.Level || c.Level == e.Reference)
		}) {
			e.Doubt, e.CureDifference.SE = CureAtLimit, math.NaN() // on its way there, if not yet so near
		}
		if e.Doubt == "" && !e.CureDifference.Sound() {
			e.Doubt = NotIdentified
		}
	}
}

// Cured returns the share cured with the column at To and at From. Unlike those
// of an Arm, their intervals hold near a boundary, where they are the profile's.
func Cured(ctx context.Context, r *cure.Result, data cure.Data, c Comparison) (sides [2]cure.Interval) {
	all := newPopulation(r.Model, data, c)
	few := all.thinned(mostForProfiles)
	for side := range sides {
		share := r.Cured(ctx, data, func(m *cure.Model) (mean float64) {
			for _, each := range few.members {
				mean += each.Share * few.law(m, each, side).Cure()
			}
			return mean
		})
		if share.Estimate > 0 { // It moves, with its limits, to the mean over every row.
			shift := dist.Logit.Apply(all.cured[side]) - dist.Logit.Apply(share.Estimate)
			for _, x := range []*float64{&share.Estimate, &share.Lower, &share.Upper} {
				if numeric.Finite(shift) {
					*x = dist.Logit.Invert(dist.Logit.Apply(*x) + shift)
				}
			}
		}
		sides[side] = share
	}
	return sides
}
