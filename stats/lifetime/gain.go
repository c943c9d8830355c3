package lifetime

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/cure"
)

// Standardised returns the data with a column at one value in every row. Each row keeps
// its other covariates and its own background mortality.
func Standardised(data cure.Data, column string, value float64) cure.Data {
	data.Covariates = slices.Clone(data.Covariates)
	for i, x := range data.Covariates {
		if x.Name == column {
			data.Covariates[i].Values = slices.Repeat([]float64{value}, len(x.Values))
		}
	}
	return data
}

// Gain is a difference in mean survival up to the horizon. Its intervals are symmetric.
type Gain struct{ Plain, Discounted cure.Interval }

// Gained returns the mean survival of an arm less that of the reference. Each is the
// fitted data, [Standardised] to one treatment. The request's Times are not used.
func Gained(ctx context.Context, r *cure.Result, arm, reference cure.Data, q Request) (Gain, error) {
	if err := q.check(r, arm); err != nil {
		return Gain{}, err
	}
	groups := [2]*Group{NewGroup(r.Model, arm, q.Rows), NewGroup(r.Model, reference, q.Rows)}
	rule := newRule(arm, groups[0].FollowUp, q)
	var full, few [2]*Mix
	for side, g := range groups {
		mix, err := g.Condense(ctx, mostForValues, rule.nodes)
		if err != nil {
			return Gain{}, err
		}
		full[side] = mix.CuredAfter(q.CuredAfter)
		few[side] = full[side].merged(mostForErrors)
	}
	areas := func(m *cure.Model, sides [2]*Mix) []float64 {
		if ctx.Err() != nil {
			return make([]float64, 2)
		}
		gap := sides[0].Overall(m)
		floats.Sub(gap, sides[1].Overall(m))
		return []float64{floats.Dot(rule.weights, gap), floats.Dot(rule.discounted, gap)}
	}
	values, errors := areas(r.Model, full), []float64{math.NaN(), math.NaN()}
	if !q.Quick && !r.Edge {
		_, errors = r.StandardErrors(func(m *cure.Model) []float64 { return areas(m, few) })
	}
	interval := func(k int) cure.Interval {
		if !q.Quick && r.Status == cure.Unidentified && math.IsNaN(errors[k]) {
			values[k] = math.NaN()
		}
		reach := r.Confidence.Z() * errors[k]
		return cure.Interval{Estimate: values[k], Lower: values[k] - reach, Upper: values[k] + reach}
	}
	return Gain{interval(0), interval(1)}, ctx.Err()
}
