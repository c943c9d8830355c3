package nonparam

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
)

// mostKnots bounds the size of the information matrix. With more jumps than
// that, neighbouring ones are taken to rise and fall together.
const mostKnots = 300

// position says that the cumulative hazard lies a share of the way from one
// knot to the next. Knot 0 is time 0, where it is known.
type position struct {
	knot  int
	share float64
}

// knots gives the position of the cumulative hazard after each number of places.
func (p *intervalProblem) knots() (positions []position, knots int) {
	var ends []int
	for j, jump := range p.hazard {
		if jump > 0 {
			ends = append(ends, j+1)
		}
	}
	knots = min(len(ends), mostKnots)
	cumulative := cumulate(p.hazard)
	positions = slices.Repeat([]position{{knots, 0}}, len(cumulative))
	from := 0
	for k := range knots {
		to := ends[(k+1)*len(ends)/knots-1]
		for j := from; j < to; j++ {
			positions[j] = position{k, (cumulative[j] - cumulative[from]) / (cumulative[to] - cumulative[from])}
		}
		from = to
	}
	return positions, knots
}

// gradient is the few non-zero slopes of a quantity with respect to the knots.
type gradient []struct {
	knot  int
	slope float64
}

// with adds a multiple of the hazard in a span.
func (g gradient) with(positions []position, s span, factor float64) gradient {
	from, to := positions[s.first], positions[s.last]
	return append(g, gradient{
		{to.knot, factor * (1 - to.share)}, {to.knot + 1, factor * to.share},
		{from.knot, -factor * (1 - from.share)}, {from.knot + 1, -factor * from.share},
	}...)
}

func (g gradient) addSquare(to *mat.SymDense, weight float64) {
	for _, a := range g {
		for _, b := range g {
			if a.knot > 0 && a.knot <= b.knot && a.slope != 0 && b.slope != 0 {
				to.SetSym(a.knot-1, b.knot-1, to.At(a.knot-1, b.knot-1)+weight*a.slope*b.slope)
			}
		}
	}
}

// variances returns the variance of the cumulative hazard after each number of
// places, from the observed information (Turnbull, 1976), as a sandwich under
// sampling weights. With exact times it is Greenwood's.
func (p *intervalProblem) variances(r rows) []float64 {
	positions, knots := p.knots()
	variances := make([]float64, len(positions))
	if knots == 0 {
		return variances
	}
	cumulative, information := cumulate(p.hazard), mat.NewSymDense(knots, nil)
	for _, b := range p.open {
		odds := 1 / math.Expm1(b.sum(cumulative))
		gradient{}.with(positions, b.span, 1).addSquare(information, b.weight*odds*(1+odds))
	}
	var factor mat.Cholesky
	var inverse mat.SymDense
	if !factor.Factorize(information) || factor.InverseTo(&inverse) != nil {
		return slices.Repeat([]float64{math.NaN()}, len(positions))
	}
	var covariance mat.Matrix = &inverse
	if r.sampled() {
		var sandwich mat.Dense
		sandwich.Product(&inverse, p.squaredScores(r, positions, knots), &inverse)
		covariance = &sandwich
	}
	atKnot := make([]float64, knots+2)
	for k := range knots {
		atKnot[k+1] = covariance.At(k, k)
	}
	for j, at := range positions {
		variances[j] = (1-at.share)*atKnot[at.knot] + at.share*atKnot[at.knot+1]
	}
	return variances
}

func (p *intervalProblem) squaredScores(r rows, positions []position, knots int) *mat.SymDense {
	cumulative, squares := cumulate(p.hazard), mat.NewSymDense(knots, nil)
	open := map[span]bool{}
	for _, b := range p.open {
		open[b.span] = true
	}
	for i := range r.Time {
		if r.weight(i) == 0 {
			continue
		}
		survived, event := p.spans(r, i)
		score := gradient{}.with(positions, survived, -1)
		if open[event] {
			score = score.with(positions, event, 1/math.Expm1(event.sum(cumulative)))
		}
		score.addSquare(squares, r.varianceWeight(i))
	}
	return squares
}
