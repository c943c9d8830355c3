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

	x       [][]column // by block and term; ones for an intercept
	borrows []bool     // by block: its x is that of an earlier one
	eta     []column   // by block
	natural []column   // the baseline's parameters on their own scales
	// slope and bend, by block, are the derivatives of its inner variable, where those are not 1 and 0.
	slope, bend []*column
	slot        []int
	free        []int // blocks with coefficients
	inMeans     []int // those of them that the shares cured and at time 0 depend on
	varying     []int // blocks with covariates
	causesVary  bool

	centre       []float64 // by block
	coefficients []float64
	barrier      float64
	firstOrder   bool
}

func newBatch(f *Form, d *design.Design) *batch {
	blocks, c := len(d.Blocks), newCauses(f)
	b := &batch{
		form: f, design: d, layers: layers{newCalculus(f), f, c, new(progress), nil},
		x: make([][]column, blocks), borrows: make([]bool, blocks), eta: make([]column, blocks), natural: make([]column, d.BaselineSize()),
		slope: make([]*column, blocks), bend: make([]*column, blocks), slot: make([]int, blocks), centre: make([]float64, blocks),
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
			if i >= d.BaselineSize() || d.Family.Defective {
				b.inMeans = append(b.inMeans, i)
			}
		}
		b.makeCovariates(i)
		if d.Blocks[i].Varies() {
			b.varying = append(b.varying, i)
			b.causesVary = b.causesVary || i >= d.BaselineSize()
		}
	}
	return b
}

func (b *batch) makeCovariates(i int) {
	block := &b.design.Blocks[i]
	for j := range i {
		if b.borrows[i] = b.design.SameTerms(block, &b.design.Blocks[j]); b.borrows[i] {
			b.x[i] = b.x[j]
			return
		}
	}
	if b.x[i] = make([]column, block.To-block.From); block.Intercept {
		b.x[i][0] = *vector.Ones
	}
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
	case b.design.Blocks[i].Link == dist.Identity:
		n.Copy(&b.natural[i], &b.eta[i])
	default:
		for row, eta := range b.eta[i][:n] {
			b.natural[i][row] = b.design.Blocks[i].Link.Invert(eta)
		}
	}
}

// load sets the rest, for one of the sample's runs.
func (b *batch) load(from, to int) {
	n := vector.Rows(to - from)
	if b.n, b.layers.n = n, n; b.varying == nil {
		return
	}
	for _, i := range b.varying {
		block, eta := &b.design.Blocks[i], &b.eta[i]
		n.Fill(eta, b.centre[i])
		for t := block.Slopes(); t < block.To; t++ {
			x := &b.x[i][t-block.From]
			if !b.borrows[i] {
				b.design.FillRun(x, t, from, to)
			}
			n.AddScaled(eta, eta, b.coefficients[t], x)
		}
		b.follow(n, i)
	}
	if i := b.form.Incidence; i != absent && b.causesVary {
		b.layers.causes.setIncidence(b.form, n, &b.eta[i])
	}
}

// project adds the rows' values, weighted by each term of a block, to its entry of sums.
func (b *batch) project(sums []float64, values *column, block int) {
	b.n.Project(sums[b.design.Blocks[block].From:], values, vector.Ones, b.x[block])
}

// addDerivatives adds the rows' terms to the gradient, and each pair's to the Hessian on one side of its diagonal.
func (b *batch) addDerivatives(rows *terms, blocks []int, gradient, hessian []float64) {
	size := len(gradient)
	for k, i := range blocks {
		b.project(gradient, rows.score(i), i)
		for _, j := range blocks[:k+1] {
			if b.firstOrder {
				break
			}
			values, short, long := rows.curvature(i, j), i, j
			if len(b.x[i]) > len(b.x[j]) { // a call costs more than a column
				short, long = j, i
			}
			corner, columns := hessian[b.design.Blocks[short].From*size+b.design.Blocks[long].From:], b.x[long]
			for t := range b.x[short] {
				if i == j {
					columns = b.x[i][:t+1]
				}
				b.n.Project(corner[t*size:], values, &b.x[short][t], columns)
			}
		}
	}
}
