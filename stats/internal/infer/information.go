package infer

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/internal/numeric"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
	"plateau/stats/internal/vector"
)

// Information below this in working coordinates, a standard error above 300
// where the natural unit is 1, is none.
const leastInformation = 1e-5

// eigenpairs calls visit with the eigenvalues of a symmetric matrix, smallest
// first. It does not call it at all for a matrix that is not finite.
func eigenpairs(m *mat.SymDense, visit func(value, largest float64, direction []float64)) {
	var eigen mat.EigenSym
	if !numeric.Finite(mat.Sum(m)) || !eigen.Factorize(m, true) {
		return
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.RawValues()
	for i, value := range values {
		visit(value, values[len(values)-1], mat.Col(nil, i, &vectors))
	}
}

// directions splits the observed information at an optimum, in working coordinates.
func directions(o *search.Optimum) (u Uncertainty) {
	n := len(o.Point.X)
	if n == 0 {
		return u
	}
	information := mat.NewSymDense(n, floats.ScaleTo(make([]float64, n*n), -1, o.Point.Hessian))
	eigenpairs(information, func(value, largest float64, direction []float64) {
		// A climb that did not end on a peak is still travelling along its least informed direction.
		travelling := o.Ending != newton.Peak && !o.OnConstraint &&
			(len(u.Flat)+len(u.Spread) == 0 || value < 1e-2 && math.Abs(floats.Dot(direction, o.Point.Gradient)) > 0.1*value)
		if travelling || value < max(leastInformation, 1e-14*largest) {
			u.Flat = append(u.Flat, direction)
			return
		}
		floats.Scale(1/math.Sqrt(value), direction)
		u.Spread = append(u.Spread, direction)
	})
	if len(u.Flat)+len(u.Spread) < n { // without an information matrix nothing is known
		for t := range n {
			u.Flat = append(u.Flat, make([]float64, n))
			u.Flat[t][t] = 1
		}
	}
	return u
}

// So many rows show any redundancy that more would.
const redundancyRows = 100_000

// redundant returns the directions that no data of this design could
// determine: those that leave every row's likelihood unchanged at an arbitrary,
// unremarkable point. That tells a fault of the model from a limit of the data.
func redundant(ctx context.Context, p *problem.Problem) (flat [][]float64) {
	if p.Form.Constrained() {
		return nil // the point may be outside the model
	}
	if p.Design.Sample.Rows() > redundancyRows {
		p = p.Thinned(redundancyRows)
	}
	outer := mat.NewSymDense(len(p.Design.Terms), nil)
	weights := new(vector.Column)
	p.Likelihood(ctx, 1).Scores(p.Unremarkable(), func(n vector.Rows, scores []vector.Column) {
		n.Fill(weights, 0)
		for t := range scores {
			n.AddMul(weights, weights, &scores[t], &scores[t])
		}
		n.Div(weights, vector.Ones, weights)
		for row := range (n.All() &^ (n.Above(weights, 0) & n.Below(weights, math.Inf(1)))).Each {
			weights[row] = 0
			for t := range scores {
				scores[t][row] = 0
			}
		}
		addOuter(outer, n, weights, scores)
	})
	eigenpairs(outer, func(value, largest float64, direction []float64) {
		if value < 1e-13*largest {
			flat = append(flat, direction)
		}
	})
	return flat
}

// addOuter adds each row's outer product with itself, times its weight.
func addOuter(m *mat.SymDense, n vector.Rows, weights *vector.Column, columns []vector.Column) {
	upper, size := m.RawSymmetric().Data, len(columns)
	for i := range columns {
		clear(columns[i][n:])
	}
	for i := range columns {
		n.Project(upper[i*size+i:], weights, &columns[i], columns[i:])
	}
}
