package likelihood

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/design"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/vector"
)

// Rows are summed within chunks and then chunk by chunk, so that the order of
// addition does not depend on the number of cores.
const chunkRows = 2048

// Objective is a design's log-likelihood in working coordinates. It serves one goroutine.
type Objective struct {
	form    *Form
	design  *design.Design
	ctx     context.Context //nolint:containedctx // an objective lives within one call
	workers []*terms
	chunks  []newton.Point
	anchors design.Anchored
	// Barrier is the weight, over all rows, of the terms that keep 1 + φu above 0 and the baseline within its Wall.
	Barrier float64
	// FirstOrder saves the work of the Hessian, which then means nothing.
	FirstOrder bool
}

// New returns an objective that spreads its rows over this many workers.
func New(ctx context.Context, f *Form, d *design.Design, workers int) *Objective {
	o := &Objective{form: f, design: d, ctx: ctx, chunks: make([]newton.Point, (d.Sample.Rows()+chunkRows-1)/chunkRows)}
	for i := range o.chunks {
		o.chunks[i] = *newton.NewPoint(len(d.Terms))
	}
	for range min(workers, len(o.chunks)) {
		o.workers = append(o.workers, newTerms(newBatch(f, d)))
	}
	return o
}

func (o *Objective) moveTo(x []float64) {
	o.design.Anchor(&o.anchors, x)
	for _, w := range o.workers {
		w.batch.moveTo(x, &o.anchors)
		if w.batch.firstOrder = o.FirstOrder; o.form.Constrained() {
			w.batch.barrier = o.Barrier / o.design.Sample.Size()
		}
	}
}

// runs visits the rows before end, cut as sum cuts them.
func (o *Objective) runs(end int, visit func(from, to int, kind design.Kind)) {
	for from := 0; from < end; from += chunkRows {
		o.design.Sample.Runs(from, min(end, from+chunkRows), vector.Length, visit)
	}
}

// AtCentre returns a block's linear predictor at the covariates' centre, at the last point evaluated.
func (o *Objective) AtCentre(block int) float64 { return o.workers[0].batch.centre[block] }

// sum adds up what add makes of every run of rows.
func (o *Objective) sum(p *newton.Point, add func(rows *terms, sum *newton.Point, from, to int, kind design.Kind)) {
	o.moveTo(p.X)
	parallel.For(len(o.chunks), len(o.workers), func(worker, i int) {
		sum := &o.chunks[i]
		sum.Clear()
		if o.ctx.Err() != nil {
			sum.Value = math.NaN()
			return
		}
		o.design.Sample.Runs(i*chunkRows, (i+1)*chunkRows, vector.Length, func(from, to int, kind design.Kind) {
			add(o.workers[worker], sum, from, to, kind)
		})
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
			p.Hessian[i*n+j] += p.Hessian[j*n+i]
			p.Hessian[j*n+i] = p.Hessian[i*n+j]
		}
	}
	o.design.Chain(p, &o.anchors)
}

// LogLik sets the log-likelihood and its derivatives at p.X.
func (o *Objective) LogLik(p *newton.Point) {
	o.sum(p, func(rows *terms, sum *newton.Point, from, to int, kind design.Kind) {
		rows.observe(from, to, kind, 0)
		sum.Value += rows.batch.n.Sum(rows.weighted(rows.unweighted()))
		rows.batch.addDerivatives(rows, rows.batch.free, sum.Gradient, sum.Hessian)
	})
	if o.design.Kernel.Wall != nil {
		o.addWall(p)
	}
}

// addWall adds the baseline's own barrier. It has no anchors, so its intercepts are the working ones.
func (o *Objective) addWall(p *newton.Point) {
	blocks := o.design.Blocks[:o.design.BaselineSize()]
	wall := newton.NewPoint(len(blocks))
	p.Value += o.design.Kernel.Wall(o.workers[0].batch.centre, o.Barrier, wall.Gradient, wall.Hessian)
	for i := range blocks {
		for j := range blocks {
			if blocks[i].Intercept && blocks[j].Intercept {
				p.Hessian[blocks[i].From*len(p.X)+blocks[j].From] += wall.Hessian[i*len(blocks)+j]
			}
		}
		if blocks[i].Intercept {
			p.Gradient[blocks[i].From] += wall.Gradient[i]
		}
	}
}

// Mean returns the weighted mean over the rows of CureFraction or MassAtZero, with its derivatives.
func (o *Objective) Mean(x []float64, of Quantity) *newton.Point {
	p, s := newton.NewPoint(len(x)), o.design.Sample
	copy(p.X, x)
	alike := !o.workers[0].batch.causesVary && !o.design.Family.Defective
	o.sum(p, func(rows *terms, sum *newton.Point, from, to int, _ design.Kind) {
		b, e, shares, size := rows.batch, rows.first, &rows.link, s.Size()
		if alike && from > 0 {
			return // the first run stands for all
		}
		b.load(from, to)
		b.setEnds(rows.bases[0], of)
		e.read(of, rows.bases[0], 0)
		if rows.paired, rows.late = false, false; s.Weight != nil {
			copy(rows.weights[:], s.Weight[from:to])
		}
		if alike {
			b.n.Fill(shares, 1)
			size = b.n.Sum(rows.weighted(shares))
		}
		b.n.Exp(shares, e.values())
		e.drop(b.n.Below(shares, tiny))
		b.n.Scale(shares, 1/size, shares)
		b.layers.chain(e.inner, shares, shares)
		sum.Value += b.n.Sum(rows.weighted(shares))
		b.addDerivatives(rows, b.inMeans, sum.Gradient, sum.Hessian)
	})
	p.Value = min(1, p.Value)
	return p
}

// Scores calls visit with the gradient of each row's term at x, its weight included: a run
// of rows at a time, in a column for each coefficient. visit may change them.
func (o *Objective) Scores(x []float64, visit func(n vector.Rows, scores []vector.Column)) {
	o.moveTo(x)
	rows, d := o.workers[0], o.design
	b, byBlock, scores := rows.batch, make([]column, len(d.Blocks)), make([]column, len(x))
	// An intercept's score may draw on other blocks, through their anchors.
	shares := make([]*newton.Point, len(d.Blocks))
	for _, i := range b.free {
		if shares[i] = (&newton.Point{X: x, Gradient: make([]float64, len(x))}); d.Blocks[i].Intercept {
			shares[i].Gradient[d.Blocks[i].From] = 1
			d.Chain(shares[i], &o.anchors)
		}
	}
	o.runs(d.Sample.Rows(), func(from, to int, kind design.Kind) {
		rows.observe(from, to, kind, 0)
		for _, i := range b.free {
			b.n.Copy(&byBlock[i], rows.score(i))
		}
		for t := range scores {
			i := d.Terms[t].Block
			if t >= d.Blocks[i].Slopes() {
				b.n.Mul(&scores[t], &byBlock[i], &b.x[i][t-d.Blocks[i].From])
				continue
			}
			b.n.Fill(&scores[t], 0)
			for _, j := range b.free {
				if share := shares[j].Gradient[t]; share != 0 {
					b.n.AddScaled(&scores[t], &scores[t], share, &byBlock[j])
				}
			}
		}
		visit(b.n, scores)
	})
}

// AroundEvents calls visit with the term of each exact event at x, and with what
// it would be if the event came earlier or later by step, in logs.
func (o *Objective) AroundEvents(x []float64, step float64, visit func(before, at, after float64)) {
	o.moveTo(x)
	rows, s := o.workers[0], o.design.Sample
	var around [3]column
	o.runs(s.Count(design.Exact), func(from, to int, kind design.Kind) {
		for i := range around {
			rows.observe(from, to, kind, float64(i-1)*step)
			around[i] = *rows.unweighted()
		}
		for r := range to - from {
			visit(around[0][r], around[1][r], around[2][r])
		}
	})
}
