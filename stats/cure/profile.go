package cure

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/infer"
	"plateau/stats/internal/newton"
)

// ProfilePoint is the best log-likelihood with one coefficient held at Value.
type ProfilePoint struct {
	Value  float64 `json:"value"`
	LogLik float64 `json:"loglik"`
}

// Profile is the profile likelihood of one coefficient, on its link scale.
type Profile struct {
	Term Term
	// Interval is at the result's level of confidence. A limit is infinite where the likelihood
	// never falls far enough, and NaN where it could not be followed.
	Interval Interval
	Points   []ProfilePoint // in order of Value
}

// Profile follows the likelihood of the coefficient with this index, on the
// data that were fitted; it refuses any others. Under sampling weights each
// fall in the likelihood is divided by the coefficient's design effect.
func (r *Result) Profile(ctx context.Context, data Data, coefficient int) (*Profile, error) {
	if coefficient < 0 || coefficient >= r.NPar {
		return nil, errNoFit
	}
	if !r.Spec.Ranked() {
		return nil, errNoCoxProfile
	}
	fitted, x, err := r.refitting(ctx, data)
	if err != nil {
		return nil, err
	}
	d, estimate := fitted.Design, r.Model.coefficients[coefficient]
	p := infer.Profile{X: x, LogLik: r.scaledLogLik(), Unit: r.uncertainty.Of(coefficient).SE(), DesignEffect: 1, Z: r.Confidence.Z()}
	p.Quantity = func(x []float64) *newton.Point {
		user, jacobian := d.ToUser(x)
		return &newton.Point{X: x, Value: user[coefficient], Gradient: jacobian.RawRowView(coefficient), Hessian: make([]float64, len(x)*len(x))}
	}
	if slope := floats.Norm(p.Quantity(x).Gradient, 2); !(p.Unit > 0 && p.Unit < slope) {
		p.Unit = slope
	}
	p.Reach = 2*math.Abs(estimate) + 40*max(p.Unit, d.Scale[coefficient])
	if r.sampled() {
		p.DesignEffect, _ = r.uncertainty.RaoScott([]int{coefficient})
	}
	lower, upper := p.Limits(ctx, fitted, estimate)
	profile := &Profile{Term: r.Model.term(coefficient), Interval: Interval{r.Coefficients()[coefficient].Estimate, lower, upper}}
	for _, point := range p.Points {
		profile.Points = append(profile.Points, ProfilePoint{point.Value, r.LogLik - point.Drop})
	}
	return profile, ctx.Err()
}
