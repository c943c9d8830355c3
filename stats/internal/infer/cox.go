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
func ConcludeCox(ctx context.Context, p *problem.Problem) (*CoxConclusion, error) {
	d, data := p.Design, coxData(p.Design)
	fit, err := coxcure.Fit(ctx, data)
	if err != nil || !fit.Converged {
		return nil, err
	}
	n := len(d.Terms)
	best := &search.Optimum{Point: newton.NewPoint(n), Ending: newton.Peak}
	copy(best.Point.X, fit.Coefficients)
	for i := range best.Point.Hessian {
		best.Point.Hessian[i] = -fit.Information.At(i/n, i%n)
	}
	c := &CoxConclusion{Conclusion: Conclusion{LogLik: fit.LogLik, Remarks: make([]Remark, n)}, Curve: fit.Curve()}
	working, nodes := directions(best), c.Curve.Nodes()
	if n > 0 {
		user, jacobian := d.ToUser(best.Point.X)
		c.Coefficients, c.Uncertainty = user, working.transformed(jacobian)
	}
	// The fit's H₀ is at the covariates' centre, and the user's where they are 0.
	toOrigin := func(user []float64) float64 { return -floats.Dot(user[:len(data.Hazard)], d.Centre[:len(data.Hazard)]) }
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
		c.Uncertainty.Spread = append(c.Uncertainty.Spread, append(make([]float64, n), shifts...))
	}
	cured, gradient := meanCure(d.Sample, data, fit.Coefficients)
	if c.Cure = (Share{cured, working.Along(gradient)}); working.Flat != nil {
		c.diagnose(p, best, working.Flat, nil)
	}
	return c, nil
}

func coxData(d *design.Design) coxcure.Data {
	s := d.Sample
	data := coxcure.Data{Time: s.Time, Event: make([]bool, s.Rows()), Weight: s.Weight, CureOffset: d.Blocks[1].Fixed}
	for row := range s.Count(design.Exact) {
		data.Event[row] = true
	}
	for t := range d.Terms {
		column := make([]float64, s.Rows())
		if d.Fill(column, t, 0); d.Terms[t].Block == 0 {
			data.Hazard = append(data.Hazard, column)
		} else {
			data.Cure = append(data.Cure, column)
		}
	}
	return data
}

func meanCure(s *design.Sample, data coxcure.Data, x []float64) (mean float64, gradient []float64) {
	gradient, first, size := make([]float64, len(x)), len(data.Hazard), s.Size()
	for row := range s.Rows() {
		odds := data.CureOffset
		for j, column := range data.Cure {
			odds += x[first+j] * column[row]
		}
		cured, share := likelihood.Logistic(odds), s.WeightOf(row)/size
		mean += share * cured.Yes
		for j, column := range data.Cure {
			gradient[first+j] += share * cured.Yes * cured.No * column[row]
		}
	}
	return min(1, mean), gradient
}
