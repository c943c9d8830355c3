package cure

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/internal/parallel"
	"plateau/stats/dist"
	"plateau/stats/internal/newton"
)

// looseness is the largest standard error in working coordinates; infinite off a peak.
func looseness(s *summit) float64 {
	if s.ending != newton.Peak {
		return math.Inf(1)
	}
	return math.Sqrt(newton.LargestVariance(s.Point))
}

// Information below this in working coordinates, a standard error above 300
// where the natural unit is 1, is none.
const leastInformation = 1e-5

// eigenpairs calls visit with the eigenvalues of a symmetric matrix, smallest
// first. It does not call it at all for a matrix that is not finite.
func eigenpairs(m *mat.SymDense, visit func(value, largest float64, vector []float64)) {
	var eigen mat.EigenSym
	if !finite(mat.Sum(m)) || !eigen.Factorize(m, true) {
		return
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	for i, value := range values {
		visit(value, values[len(values)-1], mat.Col(nil, i, &vectors))
	}
}

// directions splits the observed information at a summit, in working coordinates.
func directions(s *summit) (u uncertainty) {
	n := len(s.X)
	if n == 0 {
		return u
	}
	information := mat.NewSymDense(n, floats.ScaleTo(make([]float64, n*n), -1, s.Hessian))
	eigenpairs(information, func(value, largest float64, vector []float64) {
		// A climb that did not end on a peak is still travelling along its loosest direction.
		travelling := s.ending != newton.Peak && !s.walled && (len(u.Flat)+len(u.Spread) == 0 || value < 1e-2 && math.Abs(floats.Dot(vector, s.Gradient)) > 0.1*value)
		if travelling || value < max(leastInformation, 1e-14*largest) {
			u.Flat = append(u.Flat, vector)
			return
		}
		floats.Scale(1/math.Sqrt(value), vector)
		u.Spread = append(u.Spread, vector)
	})
	if len(u.Flat)+len(u.Spread) < n { // without an information matrix nothing is known
		for t := range n {
			u.Flat = append(u.Flat, make([]float64, n))
			u.Flat[t][t] = 1
		}
	}
	return u
}

// redundant returns the directions that no data of this design could
// determine: those that leave every row's likelihood unchanged at an arbitrary,
// unremarkable point. That tells a fault of the model from a limit of the data.
func (d *design) redundant(ctx context.Context) (flat [][]float64) {
	if d.hasWall() {
		return nil // the point may be outside the model
	}
	thin := d
	if d.rows() > 20*searchRows {
		thin = d.over(d.thinned(20 * searchRows))
	}
	g := newGuesser(thin)
	g.plain.cure, g.plain.delay = 0.4, 0.3
	x, n := g.at(g.plain), len(d.terms)
	for i := range x {
		x[i] += 0.25 + 0.2*g.random.Float64()
	}
	outer := mat.NewSymDense(n, nil)
	newObjective(ctx, thin, 1).rowScores(x, func(score []float64) {
		if size := floats.Dot(score, score); size > 0 && finite(size) {
			outer.SymRankOne(outer, 1/size, mat.NewVecDense(n, score))
		}
	})
	eigenpairs(outer, func(value, largest float64, vector []float64) {
		if value < 1e-13*largest {
			flat = append(flat, vector)
		}
	})
	return flat
}

// conclude fills the result from the best summit.
func (d *design) conclude(ctx context.Context, r *Result, found finding) {
	best := found.best
	r.LogLik, r.Status, r.remarks = best.height, Converged, make([]string, len(d.terms))
	r.Model = &Model{layout: d.layout}
	o := newObjective(ctx, d, parallel.Workers())
	if best.ending != newton.Peak && !best.walled {
		o.logLik(best.Point) // without the fence
		r.LogLik = best.Value
		for _, t := range best.held { // nothing is known of these
			for j, n := 0, len(best.X); j < n; j++ {
				best.Hessian[t*n+j], best.Hessian[j*n+t] = 0, 0
			}
		}
	}
	working := directions(best)
	if len(d.terms) > 0 {
		var jacobian *mat.Dense
		r.Model.coefficients, jacobian = d.toUser(best.X)
		r.uncertainty = uncertainty{transformed(jacobian, working.Spread), transformed(jacobian, working.Flat)}
	}
	if working.Flat != nil || best.walled {
		o.explain(r, best, working, d.redundant(ctx))
	}
	mean := func(applies bool, of outcome) Interval {
		if !applies {
			return Interval{}
		}
		p := o.meanProbability(best.X, of)
		var s slopes
		working.each(func(direction []float64, flat bool) { s.add(floats.Dot(direction, p.Gradient), flat) })
		share := r.interval(dist.Logit, p.Value, s)
		if of == neverEvent && r.Status != Converged && share.Estimate < 100*negligible && share.Lower < share.Upper {
			share = pointOnly(share.Estimate) // on its way to 0, where Wald's interval shrinks with it
		}
		if share.Estimate < negligible && !finite(share.Upper) {
			share.Estimate = 0
		}
		return share
	}
	r.CureFraction, r.ZeroFraction = mean(d.spec.HasCure(), neverEvent), mean(d.zero != absent, eventAtZero)
	if r.Edge = best.contour == edged && r.Status != Converged; r.Edge {
		r.Notes = append([]string{d.edgeNote()}, r.Notes...) // it is the cause of the limits that follow
	}
	r.Notes = append(r.Notes, found.notes(o, r)...)
}

func transformed(jacobian *mat.Dense, directions [][]float64) (moved [][]float64) {
	for _, direction := range directions {
		to := make([]float64, len(direction))
		for i := range to {
			to[i] = floats.Dot(jacobian.RawRowView(i), direction)
		}
		moved = append(moved, to)
	}
	return moved
}
