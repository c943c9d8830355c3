// Package lifetime carries a fit to a horizon far beyond follow-up.
//
// The overall survival of a group is the mean of its rows' S*(t)·R(t), where R is
// the model's survival and S* that of the general population, or 1 without a life
// table. Intervals are by the delta method, on the logit of the ratio to expected
// survival, with the rows and the life table taken as fixed.
package lifetime

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Projection is the lifetime of one group.
type Projection struct {
	// Mean is the area under overall survival up to the horizon, and ExpectedMean
	// that under S*. Lost is their difference.
	Mean, Lost   cure.Interval
	ExpectedMean float64
	// Discounted is Mean with each time weighted by the request's discount.
	Discounted float64
	// Overall and Expected have an entry for each time asked for.
	Overall  []cure.Interval
	Expected []float64
	// FollowUp is the longest time in the group, and MeanInFollowUp the part of Mean before it.
	FollowUp, MeanInFollowUp float64
}

// Request says what to project.
type Request struct {
	// Rows are those of the group; nil for all.
	Rows    []int
	Horizon float64
	Times   []float64
	// Quick leaves out the intervals.
	Quick bool
	// CuredAfter, if above 0, is the time from which the model's survival is held
	// level, so that only the background mortality remains.
	CuredAfter float64
	// Discount is a rate for each unit of time: time t has the weight (1 + Discount)^−t.
	Discount float64
}

func (q Request) check(r *cure.Result, data cure.Data) error {
	switch {
	case !(q.Horizon > 0) || math.IsInf(q.Horizon, 1):
		return errors.New("the horizon must be a time above 0")
	case !(q.CuredAfter >= 0):
		return errors.New("the time after which patients count as cured must be above 0")
	case !(q.Discount >= 0):
		return errors.New("the discount rate cannot be negative")
	}
	return Check(r, data)
}

// A standard error needs fewer digits than its estimate, and costs a pass over the
// patterns twice for each coefficient.
const mostForValues, mostForErrors = 4000, 200

// Check says why a fit cannot be projected, if it cannot.
func Check(r *cure.Result, data cure.Data) error {
	switch {
	case r.Model == nil:
		return errors.New("a failed fit has no curve to project; choose another model")
	case !r.Spec.Ranked():
		return errors.New("a Cox model has no curve beyond the last event, so it cannot be projected; choose a parametric or spline baseline")
	case data.ExpectedHazard != nil && data.Population == nil:
		return errors.New("a column of expected rates says nothing of the years after follow-up; use a life table instead")
	}
	return data.Only(cure.DelayedEntry|cure.Intervals|cure.FrequencyWeights|cure.SamplingWeights|cure.BackgroundMortality, "the lifetime view")
}

// Project averages a fit over some rows of the data that it was fitted to.
func Project(ctx context.Context, r *cure.Result, data cure.Data, q Request) (*Projection, error) {
	if err := q.check(r, data); err != nil {
		return nil, err
	}
	g := NewGroup(r.Model, data, q.Rows)
	rule := newRule(data, g.FollowUp, q)
	times := slices.Concat(q.Times, rule.nodes)
	full, err := g.Condense(ctx, mostForValues, times)
	if err != nil {
		return nil, err
	}
	full = full.CuredAfter(q.CuredAfter)
	n, expected := len(q.Times), full.Expected()
	p := &Projection{FollowUp: g.FollowUp, Expected: expected[:n:n], ExpectedMean: floats.Dot(rule.weights, expected[n:])}
	// Each time's share of what was expected, and last the mean's.
	shares := func(overall []float64) []float64 {
		out := make([]float64, n+1)
		for k := range n {
			if expected[k] > 0 {
				out[k] = min(1, overall[k]/expected[k])
			}
		}
		out[n] = min(1, floats.Dot(rule.weights, overall[n:])/p.ExpectedMean)
		return out
	}
	overall := full.Overall(r.Model)
	p.MeanInFollowUp, p.Discounted = rule.areaTo(g.FollowUp, overall[n:]), floats.Dot(rule.discounted, overall[n:])

	var limits []cure.Interval
	if !q.Quick && !r.Edge {
		few := full.merged(mostForErrors)
		limits = r.Estimates(dist.Logit, func(m *cure.Model) []float64 {
			if ctx.Err() != nil {
				return make([]float64, n+1)
			}
			return shares(few.Overall(m))
		})
	}
	for k, share := range shares(overall) {
		i := cure.Interval{Estimate: share, Lower: math.NaN(), Upper: math.NaN()}
		if limits != nil {
			i = recentred(limits[k], share)
		}
		if k < n {
			p.Overall = append(p.Overall, i.Scaled(expected[k]))
		} else {
			p.Mean = i.Scaled(p.ExpectedMean)
		}
	}
	p.Lost = cure.Interval{Estimate: p.ExpectedMean - p.Mean.Estimate, Lower: p.ExpectedMean - p.Mean.Upper, Upper: p.ExpectedMean - p.Mean.Lower}
	return p, ctx.Err()
}

// CuredAfter returns the mix with the model's survival held level from a time on,
// while expected survival goes on falling. A time of 0 holds nothing.
func (m *Mix) CuredAfter(time float64) *Mix {
	held := *m
	held.Times = slices.Clone(m.Times)
	for k, t := range held.Times {
		if time > 0 && t > time {
			held.Times[k] = time
		}
	}
	return &held
}

// recentred moves the interval of a share, on the logit scale, to a more exact estimate.
func recentred(i cure.Interval, share float64) cure.Interval {
	if math.IsNaN(i.Estimate) {
		return i
	}
	shift := dist.Logit.Apply(share) - dist.Logit.Apply(i.Estimate)
	if !numeric.Finite(shift) || i.Lower == i.Upper {
		offset := share - i.Estimate
		return cure.Interval{Estimate: share, Lower: max(0, i.Lower+offset), Upper: min(1, i.Upper+offset)}
	}
	move := func(limit float64) float64 { return dist.Logit.Invert(dist.Logit.Apply(limit) + shift) }
	return cure.Interval{Estimate: share, Lower: move(i.Lower), Upper: move(i.Upper)}
}
