package spline

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// MostTerms is the largest number of inner knots of a baseline.
const MostTerms = 9

// Baseline is the space of curves log F(t) = Σ γⱼ·vⱼ(log t) that are straight
// before the first knot and 0 from the last.
//
// It works in other coordinates than γ: the weights of the quadratic B-splines
// that make up the slope of log F in log t. They are of order 1 wherever the
// knots lie, and F rises if they are all positive, though not only then.
type Baseline struct {
	knots []float64 // log times
}

// NewBaseline takes 3 or more increasing times.
func NewBaseline(knots []float64) *Baseline {
	b := &Baseline{}
	for _, t := range knots {
		b.knots = append(b.knots, math.Log(t))
	}
	return b
}

// Terms is the number of weights, one for each inner knot.
func (b *Baseline) Terms() int { return len(b.knots) - 2 }

func (b *Baseline) width(piece int) float64 { return b.knots[piece+1] - b.knots[piece] }

// lean is the share of the slope at a knot that comes from the weight of the piece before it.
func (b *Baseline) lean(knot int) float64 {
	if knot == 0 {
		return 0
	}
	return b.width(knot) / (b.width(knot-1) + b.width(knot))
}

// addPiece adds to each weight's entry its part in a sum of the three Bernstein
// coefficients of the slope over a piece: at its start, middle and end.
func (b *Baseline) addPiece(entries []float64, piece int, start, middle, end float64) {
	add := func(i int, value float64) {
		if i >= 0 && i < b.Terms() {
			entries[i] += value
		}
	}
	add(piece-1, start*b.lean(piece))
	add(piece, start*(1-b.lean(piece))+middle)
	if piece < b.Terms() {
		add(piece, end*b.lean(piece+1))
		add(piece+1, end*(1-b.lean(piece+1)))
	}
}

// Basis sets what each weight adds to log F, and to its slope, at the log time x.
func (b *Baseline) Basis(x float64, level, slope []float64) {
	clear(level)
	clear(slope)
	for piece := b.Terms(); piece >= 0 && x < b.knots[piece+1]; piece-- {
		width := b.width(piece)
		left := min(1, (b.knots[piece+1]-x)/width)
		gone := 1 - left
		b.addPiece(level, piece, -width*left*left*left/3, -width*left*left*(1+2*gone)/3, -width*left*(1+gone+gone*gone)/3)
		if x >= b.knots[piece] || piece == 0 {
			b.addPiece(slope, piece, left*left, 2*left*gone, gone*gone)
		}
	}
	level[0] += min(0, x-b.knots[0])
}

// At returns log F and its slope at the log time x. Neither passes 0.
func (b *Baseline) At(weights []float64, x float64) (logF, slope float64) {
	var levels, slopes [MostTerms]float64
	n := b.Terms()
	b.Basis(x, levels[:n], slopes[:n])
	for i, weight := range weights {
		logF, slope = logF+weight*levels[i], slope+weight*slopes[i]
	}
	return min(0, logF), max(0, slope)
}

// FromGammas is the matrix that turns γ into weights.
func (b *Baseline) FromGammas() *mat.Dense {
	n, first, last := b.Terms(), b.knots[0], b.knots[len(b.knots)-1]
	matrix := mat.NewDense(n, n, nil)
	for piece := range n {
		// A weight is the blossom of the slope at the ends of its piece.
		blossom := func(knot float64) float64 { return -3 * max(0, knot-b.knots[piece]) * max(0, knot-b.knots[piece+1]) }
		for j, knot := range b.knots[1 : n+1] {
			matrix.Set(piece, j, blossom(knot)-(knot-first)/(last-first)*blossom(last))
		}
	}
	return matrix
}

// Barrier adds to a function, and to its gradient and square Hessian in the
// weights, strength times a concave term that falls to −∞ as the slope of log F
// anywhere nears 0. It is NaN for weights that let F fall.
//
// A quadratic with Bernstein coefficients p, q and r is positive over its piece
// exactly when p, r and q + √(pr) are.
func (b *Baseline) Barrier(weights []float64, strength float64, gradient, hessian []float64) (value float64) {
	n := b.Terms()
	outer := func(factor float64, v []float64) {
		for i := range n {
			floats.AddScaled(hessian[i*n:(i+1)*n], strength*factor*v[i], v)
		}
	}
	addLog := func(x float64, slopes []float64) {
		value += strength * math.Log(x)
		floats.AddScaled(gradient, strength/x, slopes)
		outer(-1/(x*x), slopes)
	}
	for piece := range n + 1 {
		byStart, byEnd := make([]float64, n), make([]float64, n)
		b.addPiece(byStart, piece, 1, 0, 0)
		b.addPiece(byEnd, piece, 0, 0, 1)
		start, end := floats.Dot(byStart, weights), floats.Dot(byEnd, weights)
		if addLog(start, byStart); piece == 0 || piece >= n-1 {
			continue // there the middle coefficient has the sign of an end
		}
		mean, bySum, byRatio := math.Sqrt(start*end), make([]float64, n), make([]float64, n)
		b.addPiece(bySum, piece, mean/start/2, 1, mean/end/2)
		b.addPiece(byRatio, piece, 1/start, 0, -1/end)
		addLog(weights[piece]+mean, bySum)
		outer(-mean/4/(weights[piece]+mean), byRatio)
	}
	return value
}

// Flattest returns the time, up to the last inner knot, at which log F rises least, and its slope there.
func (b *Baseline) Flattest(weights []float64) (time, least float64) {
	const points = 200
	least = math.Inf(1)
	for piece := range b.Terms() {
		for i := range points + 1 {
			x := b.knots[piece] + b.width(piece)*float64(i)/points
			if _, slope := b.At(weights, x); slope < least {
				time, least = math.Exp(x), slope
			}
		}
	}
	return time, least
}

// InnerCentiles are where a baseline with these degrees of freedom has its
// inner knots: evenly spread, and one more at the 95th centile.
func InnerCentiles(df int) (percents []float64) {
	for j := 1; j < df-1; j++ {
		percents = append(percents, math.Round(100*float64(j)/float64(df-1)))
	}
	return append(percents, 95)
}
