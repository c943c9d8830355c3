package design

import (
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"plateau/stats/internal/vector"
)

// Thinned is the same design on about size rows, weighted to stand for them all on a smaller scale.
// It favours outlying times and covariates, on which a cured share or a shape can rest. Its seed is fixed: a fit never varies.
func (d *Design) Thinned(size int) *Design {
	s, random := d.Sample, rand.New(rand.NewPCG(1, uint64(size))) //nolint:gosec // repeatable on purpose
	thin, outlying := &Sample{WeightUnit: s.WeightUnit, Sampled: s.Sampled}, d.outlying()
	importance := func(row int) float64 { return float64(outlying[row]) * s.WeightOf(row) }
	var rows []uint64
	var weights []float64
	for k := range kinds {
		first, end := s.Span(k)
		keep := min(end-first, ((end-first)*size+s.Rows()-1)/s.Rows())
		// One row is drawn from each of keep stretches of equal importance.
		stretch, reached, drawn := 0.0, 0.0, 0
		for row := first; row < end; row++ {
			stretch += importance(row)
		}
		stretch /= float64(keep)
		mark, start := stretch*random.Float64(), len(rows)
		for row := first; row < end; row++ {
			draws := 0.0
			for reached += importance(row); mark < reached && drawn < keep; draws++ {
				drawn++
				mark = stretch * (float64(drawn) + random.Float64())
			}
			if draws > 0 {
				rows, weights = append(rows, uint64(row)), append(weights, draws/float64(outlying[row]))
			}
		}
		floats.Scale(s.sizes[k]*float64(size)/float64(s.Rows())/floats.Sum(weights[start:]), weights[start:])
		thin.ends[k] = len(rows)
	}
	thin.Observations = s.pick(rows)
	thin.Weight = weights
	other := *d
	other.Sample, other.outlying = thin.completed(), sync.OnceValue(other.distances)
	return &other
}

// distances grow, up to tenfold, with each row's distance from the centre of the times and covariates.
func (d *Design) distances() []uint8 {
	s := d.Sample
	all, slopes := make([]uint8, s.Rows()), 0.0
	for t := range d.Terms {
		if !d.Terms[t].IsIntercept() {
			slopes++
		}
	}
	mean, spread := stat.PopMeanStdDev(s.Time, nil)
	spread = max(spread, 1e-9*mean)
	var x, sum vector.Column
	for from := 0; from < len(all); from += stretch {
		n := vector.Rows(min(stretch, len(all)-from))
		n.Affine(&x, 1/spread, vector.View(s.Time[from:], &x), -mean/spread)
		n.Clamp(&x, &x, 0, math.Inf(1))
		n.AddMul(&sum, vector.Ones, &x, &x)
		n.Affine(&x, 1/d.Spread, vector.View(s.LogTime[from:], &x), -d.LogTypical/d.Spread)
		n.Clamp(&x, &x, -10, 0)
		n.Mul(&x, &x, &x)
		n.AddScaled(&sum, &sum, 0.5, &x)
		for t := range d.Terms {
			if !d.Terms[t].IsIntercept() {
				d.FillRun(&x, t, from, from+int(n))
				n.Mul(&x, &x, &x)
				n.AddScaled(&sum, &sum, 0.5/slopes, &x)
			}
		}
		n.Clamp(&sum, &sum, 1, 10)
		for row, distance := range sum[:n] {
			all[from+row] = max(25, uint8(25*distance))
		}
	}
	return all
}
