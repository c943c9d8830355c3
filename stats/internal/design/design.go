package design

import (
	"fmt"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"plateau/stats/internal/vector"
)

// Design is a layout over a sample, in working coordinates: covariates are
// centred and scaled, and the baseline's intercepts are measured from their
// anchors. There every coefficient is of order 1, whatever the user's units.
type Design struct {
	*Layout
	Sample *Sample
	// By term: the working covariate is (x − Centre)·Scale.
	Centre, Scale []float64
	// The mean and standard deviation of the log event times.
	LogTypical, Spread float64

	outlying func() []uint8 // distances, worked out once
}

// AliasError is a term whose effect these rows cannot show.
type AliasError struct {
	Term int
	// Partners are the terms that determine it. There are none where it is the same in every row.
	Partners []int
}

func (e *AliasError) Error() string {
	return fmt.Sprintf("term %d follows from the terms %v", e.Term, e.Partners)
}

// New returns the design, or an *AliasError.
func New(l *Layout, s *Sample) (*Design, error) {
	d := &Design{Layout: l, Sample: s, Centre: make([]float64, len(l.Terms)), Scale: make([]float64, len(l.Terms))}
	d.outlying = sync.OnceValue(d.distances)
	d.LogTypical, d.Spread = stat.PopMeanStdDev(s.LogEventTimes())
	if !(d.Spread > 1e-9) {
		d.Spread = 1
	}
	for t := range l.Terms {
		if !d.standardise(t) {
			return nil, &AliasError{Term: t}
		}
	}
	for i := range l.Blocks {
		if err := d.checkCollinear(&l.Blocks[i]); err != nil {
			return nil, err
		}
	}
	for t := range l.Terms {
		if b := l.Terms[t].Block; b < d.anchored() && l.Kernel.PerTime[b] {
			d.Scale[t] *= math.Exp(-d.LogTypical)
		}
	}
	return d, nil
}

// stretch is how many rows of a term are expanded at a time.
const stretch = vector.Length

// standardise sets a term's centre and scale, and reports whether it has any.
func (d *Design) standardise(t int) bool {
	term, s := &d.Terms[t], d.Sample
	if d.Scale[t] = 1; term.IsIntercept() {
		return true
	}
	var x, weighted vector.Column
	each := func(centre, scale float64, visit func(n vector.Rows)) {
		for from := 0; from < s.Rows(); from += stretch {
			n := vector.Rows(min(stretch, s.Rows()-from))
			term.fillRun(&x, s.Values, from, from+int(n), centre, scale)
			if weighted = x; s.Weight != nil {
				floats.Mul(weighted[:n], s.Weight[from:from+int(n)])
			}
			visit(n)
		}
	}
	size, mean, largest, squares := s.Size(), 0.0, 0.0, 0.0
	each(0, 1, func(n vector.Rows) {
		n.Scale(&weighted, 1/size, &weighted)
		mean += n.Sum(&weighted)
		for row := range n.Outside(&x, -largest, largest).Each {
			largest = max(largest, math.Abs(x[row]))
		}
	})
	if b := &d.Blocks[term.Block]; b.Intercept || b.Absorbed {
		d.Centre[t] = mean
	}
	each(d.Centre[t], 1/largest, func(n vector.Rows) { squares += n.Dot(&x, &weighted) })
	d.Scale[t] = 1 / (largest * math.Sqrt(squares/size))
	return squares > size*1e-30 // any less is the mean's rounding error
}

// Fill writes a term's working covariate, for the rows that start at from.
func (d *Design) Fill(x []float64, term, from int) {
	var run vector.Column
	for done := 0; done < len(x); done += copy(x[done:], run[:]) {
		d.FillRun(&run, term, from+done, from+min(len(x), done+stretch))
	}
}

// FillRun is Fill for the rows from:to, which fit in a column. It sets the rest of that to 0.
func (d *Design) FillRun(x *vector.Column, term, from, to int) {
	d.Terms[term].fillRun(x, d.Sample.Values, from, to, d.Centre[term], d.Scale[term])
}

// SameTerms reports whether two blocks have the same working covariates, in the same order.
func (d *Design) SameTerms(a, b *Block) bool {
	return slices.EqualFunc(d.Terms[a.From:a.To], d.Terms[b.From:b.To], func(s, t Term) bool { return s.SameCovariate(&t) }) &&
		slices.Equal(d.Centre[a.From:a.To], d.Centre[b.From:b.To]) && slices.Equal(d.Scale[a.From:a.To], d.Scale[b.From:b.To])
}

// Range is that of a parameter's working predictor over the rows.
func (d *Design) Range(b *Block, x []float64) (low, high float64) {
	intercept := 0.0
	if b.Intercept {
		intercept = x[b.From]
	}
	if !b.Varies() {
		return intercept, intercept
	}
	low, high = math.Inf(1), math.Inf(-1)
	var sums, values [stretch]float64
	for from := 0; from < d.Sample.Rows(); from += stretch {
		rows := min(stretch, d.Sample.Rows()-from)
		clear(sums[:])
		for t := b.Slopes(); t < b.To; t++ {
			d.Fill(values[:rows], t, from)
			floats.AddScaled(sums[:rows], x[t], values[:rows])
		}
		low, high = min(low, floats.Min(sums[:rows])), max(high, floats.Max(sums[:rows]))
	}
	return intercept + low, intercept + high
}

// checkCollinear refuses a term that the ones before it, on the same parameter, determine.
func (d *Design) checkCollinear(b *Block) error {
	first, size, n := b.Slopes(), b.To-b.Slopes(), d.Sample.Rows()
	if size < 2 {
		return nil
	}
	gram := mat.NewSymDense(size, nil)
	chunk := mat.NewDense(size, stretch, nil)
	for from := 0; from < n; from += stretch {
		rows := min(stretch, n-from)
		for i := range size {
			d.Fill(chunk.RawRowView(i)[:rows], first+i, from)
		}
		for i := range size {
			for j := range i + 1 {
				gram.SetSym(i, j, gram.At(i, j)+floats.Dot(chunk.RawRowView(i)[:rows], chunk.RawRowView(j)[:rows])/float64(n))
			}
		}
	}
	var factor mat.Cholesky
	factor.Factorize(gram.SliceSym(0, 1))
	for i := 1; i < size; i++ {
		overlap := mat.NewVecDense(i+1, nil)
		for j := range i + 1 {
			overlap.SetVec(j, gram.At(i, j))
		}
		var weights mat.VecDense
		before := overlap.SliceVec(0, i)
		_ = factor.SolveVecTo(&weights, before) // only warns of a condition that is judged below
		if gram.At(i, i)-mat.Dot(&weights, before) > 1e-10 && factor.ExtendVecSym(&factor, overlap) {
			continue
		}
		alias := &AliasError{Term: first + i}
		for j := range i {
			if math.Abs(weights.AtVec(j)) > 1e-4 {
				alias.Partners = append(alias.Partners, first+j)
			}
		}
		return alias
	}
	return nil
}
