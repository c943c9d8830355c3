package infer

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/dist"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// ShareLimits is Limits for a Quantity that is a share cured, and needs no Reach.
// Its Unit is the standard error of the log odds, or NaN. The maximum may have the
// share at 0 or 1, where nothing has a slope to follow, so the profile is then
// entered from within. A limit that could not be found is NaN.
func (p *Profile) ShareLimits(ctx context.Context, fitted *problem.Problem) (lower, upper float64) {
	if p.Quantity == nil {
		p.Quantity = shareOverRows(ctx, fitted, parallel.Workers())
		p.over = func(few search.Problem) search.Quantity {
			return logOdds(shareOverRows(ctx, few.(*problem.Problem), 1))
		}
	}
	p.Quantity = logOdds(p.Quantity)
	top := waypoint{x: p.X, value: p.Quantity(p.X).Value}
	p.top = top.value
	stride := 1.0
	if p.Unit > 0 && p.Unit < 1/p.Z {
		stride = p.Z * p.Unit
	}
	policy := search.Default
	policy.Profiling = policy.Sketching
	p.climber = search.NewClimber(ctx, fitted, &policy, parallel.Workers())
	limit := func(side float64) float64 {
		p.Unit = slack * stride
		return (&shareWalk{p, fitted, side, stride, top, top, nil}).limit()
	}
	if lower = limit(-1); math.IsNaN(lower) && p.Doubting {
		return lower, lower
	}
	return lower, limit(1)
}

func shareOverRows(ctx context.Context, p *problem.Problem, workers int) search.Quantity {
	objective := p.Likelihood(ctx, workers)
	return func(x []float64) *newton.Point { return objective.Mean(x, likelihood.CureFraction) }
}

// logOdds remembers its last point, which a climb often asks for again.
func logOdds(share search.Quantity) search.Quantity {
	var p *newton.Point
	return func(x []float64) *newton.Point {
		if p != nil && slices.Equal(p.X, x) {
			return p
		}
		p = share(x)
		slope, n := 1/(p.Value*(1-p.Value)), len(x)
		floats.Scale(slope, p.Gradient)
		floats.Scale(slope, p.Hessian)
		for i := range n {
			floats.AddScaled(p.Hessian[i*n:(i+1)*n], (2*p.Value-1)*p.Gradient[i], p.Gradient)
		}
		p.Value = dist.Logit.Apply(p.Value)
		return p
	}
}
