package likelihood

import (
	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/vector"
)

// batch is the model for a run of rows: their covariates, their linear
// predictors, and all that follows from those but not from time. Each row is
// differentiated in its few predictors, and the covariates are applied last.
type batch struct {
	form   *Form
	design *design.Design
	layers layers
	n      vector.Rows

	x       []*column // by term; ones for an intercept
	eta     []column  // by block
	natural []column  // the baseline's parameters on their own scales
	part    *column
	// slope and bend, by block, are the derivatives of its inner variable, where those are not 1 and 0.
	slope, bend []*column
	slot        []int
	free        []int // blocks with coefficients
	varying     []int // blocks with covariates
	causesVary  bool
	// filled holds the covariates of each run by its first row, or of the last run alone where the rows are many.
	filled map[int][]column

	centre       []float64 // by block
	coefficients []float64
	barrier      float64
}

func newBatch(f *Form, d *design.Design) *batch {
	blocks, c := len(d.Blocks), newCauses(f)
	b := &batch{
		form: f, design: d, layers: layers{newCalculus(f), f, c, new(progress), nil},
		x: make([]*column, len(d.Terms)), eta: make([]column, blocks), natural: make([]column, d.BaselineSize()), part: new(column),
		slope: make([]*column, blocks), bend: make([]*column, blocks), slot: make([]int, blocks), centre: make([]float64, blocks), filled: map[int][]column{},
	}
	if f.Zero != absent {
		b.layers.other = new(inner)
	}
	for i := range d.Blocks {
		switch i {
		case f.Incidence:
			if b.slot[i] = slotU; f.Bounded && !f.CureForm || f.CureForm && !f.jointCure() {
				b.slope[i], b.bend[i] = &c.logU.g[slotU], c.logU.h(slotU, slotU)
			}
		case f.P:
			b.slot[i], b.slope[i], b.bend[i] = slotU, &c.p.No, &c.pBend
		case f.Pi:
			b.slot[i] = slotPi
		case f.Zero:
			b.slot[i] = slotZero
		case f.Phi:
			b.slot[i] = slotPhi
		}
		if d.Blocks[i].Free() {
			b.free = append(b.free, i)
		}
		if d.Blocks[i].Intercept {
			b.x[d.Blocks[i].From] = &vector.Ones
		}
		if d.Blocks[i].Varies() {
			b.varying = append(b.varying, i)
			b.causesVary = b.causesVary || i >= d.BaselineSize()
		}
	}
	return b
}

// moveTo sets the working coefficients, and all that no covariate changes.
func (b *batch) moveTo(x []float64, a *design.Anchored) {
	const n = vector.Rows(vector.Length)
	b.coefficients = x
	for i := range b.centre {
		if b.centre[i] = b.design.AtCentre(a, x, i); !b.design.Blocks[i].Varies() {
			n.Fill(&b.eta[i], b.centre[i])
			b.follow(n, i)
		}
	}
	if i := b.form.Incidence; i != absent && !b.causesVary {
		b.layers.causes.setIncidence(b.form, n, &b.eta[i])
	}
}

// follow sets what depends on one block's predictor alone.
func (b *batch) follow(n vector.Rows, i int) {
	switch {
	case i >= len(b.natural):
		b.layers.causes.setLayer(b.form, n, i, &b.eta[i])
	case b.design.Blocks[i].Link == dist.Log:
		n.Exp(&b.natural[i], &b.eta[i])
	default:
		for row, eta := range b.eta[i][:n] {
			b.natural[i][row] = b.design.Blocks[i].Link.Invert(eta)
		}
	}
}

// Up to this many numbers, covariates are kept from one evaluation to the next.
const keptCovariates = 200_000

// setCovariates points x at the covariates of the run that starts at from.
func (b *batch) setCovariates(from int) {
	key, d := from, b.design
	if d.Sample.Rows()*len(d.Terms) > keptCovariates {
		key = absent
	}
	columns, kept := b.filled[key]
	if !kept {
		slopes := 0
		for _, i := range b.varying {
			slopes += d.Blocks[i].To - d.Blocks[i].Slopes()
		}
		columns = make([]column, slopes)
		b.filled[key] = columns
	}
	for _, i := range b.varying {
		for t := d.Blocks[i].Slopes(); t < d.Blocks[i].To; t++ {
			if b.x[t], columns = &columns[0], columns[1:]; !kept || key == absent {
				d.Fill(b.x[t][:b.n], t, from)
			}
		}
	}
}

// load sets the rest, for one of the sample's runs.
func (b *batch) load(from, to int) {
	n := vector.Rows(to - from)
	if b.n, b.layers.n = n, n; b.varying == nil {
		return
	}
	b.setCovariates(from)
	for _, i := range b.varying {
		block, eta := &b.design.Blocks[i], &b.eta[i]
		n.Fill(eta, b.centre[i])
		for t := block.Slopes(); t < block.To; t++ {
			n.AddScaled(eta, eta, b.coefficients[t], b.x[t])
		}
		b.follow(n, i)
	}
	if i := b.form.Incidence; i != absent && b.causesVary {
		b.layers.causes.setIncidence(b.form, n, &b.eta[i])
	}
}

// project adds the rows' values, weighted by each term of a block before end, to its entry of sums.
func (b *batch) project(sums []float64, values *column, block, end int) {
	terms := &b.design.Blocks[block]
	for t := terms.From; t < min(terms.To, end); t++ {
		sums[t] += b.n.Dot(values, b.x[t])
	}
}

// addDerivatives adds the rows' terms to the gradient and to the Hessian's lower triangle.
func (b *batch) addDerivatives(rows *terms, gradient, hessian []float64) {
	size := len(gradient)
	for k, i := range b.free {
		block := &b.design.Blocks[i]
		b.project(gradient, rows.score(i), i, size)
		for _, j := range b.free[:k+1] {
			values := rows.curvature(i, j)
			if block.Intercept {
				b.project(hessian[block.From*size:], values, j, block.From+1)
			}
			for t := block.Slopes(); t < block.To; t++ {
				if other := &b.design.Blocks[j]; !other.Varies() {
					hessian[t*size+other.From] += b.n.Dot(values, b.x[t])
					continue
				}
				b.n.Mul(b.part, values, b.x[t])
				b.project(hessian[t*size:], b.part, j, t+1)
			}
		}
	}
}
