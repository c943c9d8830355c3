package problem

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
	"plateau/stats/internal/vector"
)

// Calibrate is the calibration of survey sampling (Deville and Särndal, 1992), on the rows' scores s:
// it multiplies the weights by the factors f > 0 nearest to 1 for which Σ f·s is the gradient wanted.
func (o *objective) Calibrate(at []*newton.Point) bool {
	s := o.design.Sample
	if o.original == nil {
		o.original = slices.Clone(s.Weight)
	}
	copy(s.Weight, o.original)
	var scores [][]float64
	var wanted []float64
	for _, p := range at {
		first := len(scores)
		for range p.X {
			scores = append(scores, make([]float64, 0, s.Rows()))
		}
		o.likelihood.Scores(p.X, func(n vector.Rows, run []vector.Column) {
			for t := range run {
				scores[first+t] = append(scores[first+t], run[t][:n]...)
			}
		})
		wanted = append(wanted, p.Gradient...)
	}
	orthonormalise(scores, wanted)
	const least = 0.05
	factors := slices.Repeat([]float64{1}, s.Rows())
	for range 10 { // each round makes up for the factors that the last one raised
		for i, score := range scores {
			floats.AddScaled(factors, wanted[i]-floats.Dot(score, factors), score)
		}
		if lowest := floats.Min(factors); lowest > 0 && !math.IsNaN(floats.Sum(factors)) {
			floats.Mul(s.Weight, factors)
			return true
		}
		for row, factor := range factors {
			factors[row] = max(factor, least-factor)
		}
	}
	return false
}

// orthonormalise does to wanted what it does to the columns, and zeroes any that the
// others determine. Near a limit, scores are too nearly collinear for normal equations.
func orthonormalise(columns [][]float64, wanted []float64) {
	for i, column := range columns {
		size := math.Sqrt(floats.Dot(column, column))
		for j, earlier := range columns[:i] {
			overlap := floats.Dot(column, earlier)
			floats.AddScaled(column, -overlap, earlier)
			wanted[i] -= overlap * wanted[j]
		}
		scale := 0.0
		if left := math.Sqrt(floats.Dot(column, column)); left > 1e-10*size {
			scale = 1 / left
		}
		floats.Scale(scale, column)
		wanted[i] *= scale
	}
}
