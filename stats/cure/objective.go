package cure

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/fast"
	"plateau/stats/internal/newton"
)

// Rows are summed within chunks and then chunk by chunk, so that the order of
// addition does not depend on the number of cores.
const chunkRows = 32 * blockRows

// objective is a design's log-likelihood. It serves one goroutine.
type objective struct {
	*design
	ctx     context.Context //nolint:containedctx // an objective lives within one call
	batches []*batch        // by worker
	chunks  []newton.Point
	anchors anchored
	// barrier is the weight per row of the term that keeps 1 + φu above 0.
	barrier float64
}

func newObjective(ctx context.Context, d *design, workers int) *objective {
	o := &objective{design: d, ctx: ctx, chunks: make([]newton.Point, (d.rows()+chunkRows-1)/chunkRows)}
	for i := range o.chunks {
		o.chunks[i] = *newton.NewPoint(len(d.terms))
	}
	for range min(workers, len(o.chunks)) {
		o.batches = append(o.batches, newBatch(d))
	}
	return o
}

func (o *objective) moveTo(x []float64) {
	o.anchor(&o.anchors, x, o.logTypical)
	for _, b := range o.batches {
		b.moveTo(x, &o.anchors)
		b.barrier = o.barrier
	}
}

// runs cuts the rows from:to into batches that each have one outcome.
func (s *sample) runs(from, to int, visit func(from, to int, o outcome)) {
	for o := range outcomes {
		for end := min(to, s.ends[o]); from < end; from = min(end, from+blockRows) {
			visit(from, min(end, from+blockRows), o)
		}
	}
}

// sum adds up what add makes of every batch, in working coordinates.
func (o *objective) sum(p *newton.Point, add func(b *batch, sum *newton.Point, from, to int, observed outcome)) {
	o.moveTo(p.X)
	parallel.For(len(o.chunks), len(o.batches), func(worker, i int) {
		sum := &o.chunks[i]
		sum.Clear()
		if o.ctx.Err() != nil {
			sum.Value = math.NaN()
			return
		}
		o.runs(i*chunkRows, (i+1)*chunkRows, func(from, to int, observed outcome) { add(o.batches[worker], sum, from, to, observed) })
	})
	p.Clear()
	for i := range o.chunks {
		sum := &o.chunks[i]
		p.Value += sum.Value
		floats.Add(p.Gradient, sum.Gradient)
		floats.Add(p.Hessian, sum.Hessian)
	}
	n := len(p.X)
	for i := range n {
		for j := range i {
			p.Hessian[j*n+i] = p.Hessian[i*n+j]
		}
	}
	o.chain(p, &o.anchors)
}

// logLik sets the log-likelihood and its derivatives at p.X.
func (o *objective) logLik(p *newton.Point) {
	o.sum(p, func(b *batch, sum *newton.Point, from, to int, observed outcome) {
		b.evaluate(from, to, observed)
		sum.Value += floats.Sum(b.logLiks())
		b.addDerivatives(sum.Gradient, sum.Hessian)
	})
}

// meanProbability returns the mean over the rows of an outcome's probability, with its gradient.
func (o *objective) meanProbability(x []float64, of outcome) *newton.Point {
	p := newton.NewPoint(len(x))
	copy(p.X, x)
	o.sum(p, func(b *batch, sum *newton.Point, from, to int, _ outcome) {
		weight := 1 / float64(o.rows())
		if !b.causesVary && !o.family.Defective { // one row stands for all
			weight, to = weight*float64(to-from), from+1
		}
		b.evaluate(from, to, of)
		weights := b.part[:b.rows]
		for r := range weights {
			if weights[r] = weight * fast.Exp(b.inner[r].v); weights[r] == 0 {
				b.inner[r] = inner{}
			}
		}
		sum.Value += floats.Sum(weights)
		for _, i := range b.free {
			score := b.score(i)
			floats.Mul(score, weights)
			b.project(sum.Gradient, score, &b.blocks[i], len(x))
		}
	})
	p.Value = min(1, p.Value)
	return p
}

// rowScores calls visit with the gradient of each row at x.
func (o *objective) rowScores(x []float64, visit func(score []float64)) {
	o.moveTo(x)
	b, row := o.batches[0], &newton.Point{X: x, Gradient: make([]float64, len(x))}
	o.runs(0, o.rows(), func(from, to int, observed outcome) {
		for ; from < to; from++ {
			b.evaluate(from, from+1, observed)
			row.Clear()
			for _, i := range b.free {
				b.project(row.Gradient, b.score(i), &b.blocks[i], len(x))
			}
			o.chain(row, &o.anchors)
			visit(row.Gradient)
		}
	})
}
