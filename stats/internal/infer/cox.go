package infer

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/coxcure"
	"plateau/stats/internal/design"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// CoxConclusion has a baseline too. In its Uncertainty, Shifts follow the coefficients.
type CoxConclusion struct {
	Conclusion
	Curve  *coxcure.Curve
	Shifts []float64
}

// ConcludeCox fits a Cox mixture, whose blocks are hazard and cure. It is nil if the climb does not converge.
// A fit from a start is a resample's, and has no baseline.
func ConcludeCox(ctx context.Context, p *problem.Problem, from *coxcure.Start) (*CoxConclusion, error) {
	fit, err := coxcure.Fit(ctx, p.Design, from)
	if err != nil || !fit.Converged {
		return nil, err
	}
	d, x := p.Design, fit.Coefficients
	best := &search.Optimum{Point: newton.NewPoint(len(x)), Ending: newton.Peak}
	copy(best.Point.X, x)
	for i := range best.Point.Hessian {
		best.Point.Hessian[i] = -fit.Information.At(i/len(x), i%len(x))
	}
	c := &CoxConclusion{Conclusion: Conclusion{LogLik: fit.LogLik, Remarks: make([]Remark, len(x))}}
	o := p.Likelihood(ctx, 1)
	o.FirstOrder = true
	working, cured := directions(best), o.Mean(x, likelihood.CureFraction)
	c.setCoefficients(d, x, working)
	if c.Cure = (Share{cured.Value, working.Along(cured.Gradient)}); working.Flat != nil {
		c.diagnose(p, best, working.Flat, nil)
	}
	if from == nil {
		c.addBaseline(d, fit, working)
	}
	return c, ctx.Err()
}

func (c *CoxConclusion) addBaseline(d *design.Design, fit *coxcure.Result, working Uncertainty) {
	c.Curve = fit.Curve()
	nodes := c.Curve.Nodes()
	// The fit's H₀ is at the covariates' centre, and the user's where they are 0.
	toOrigin := func(user []float64) float64 { return -floats.Dot(user[:d.Blocks[0].To], d.Centre[:d.Blocks[0].To]) }
	c.Shifts = slices.Repeat([]float64{toOrigin(c.Coefficients)}, len(nodes))
	extend := func(user, working [][]float64) {
		for i := range user {
			shifts := fit.Follow(nodes, working[i])
			floats.AddConst(toOrigin(user[i]), shifts)
			user[i] = append(user[i], shifts...)
		}
	}
	extend(c.Uncertainty.Spread, working.Spread)
	extend(c.Uncertainty.Flat, working.Flat)
	for _, shifts := range fit.Spread(nodes) {
		c.Uncertainty.Spread = append(c.Uncertainty.Spread, append(make([]float64, len(d.Terms)), shifts...))
	}
}
