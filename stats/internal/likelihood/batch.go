package likelihood

import (
	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/design"
	"plateau/stats/internal/kernel"
)

type column = kernel.Column

// batch is the model for a run of rows: their covariates, their linear
// predictors, and all that follows from those but not from time. Each row is
// differentiated in its few predictors, and the covariates are applied last.
type batch struct {
	form   *Form
	design *design.Design
	rows   int

	x          []column // by term
	eta        []column // by block
	natural    []column // the baseline's parameters on their own scales
	causes     [kernel.RunLength]causes
	slope      []column // by block: the derivative of its inner variable
	bend       []column // and the second derivative
	part       *column
	slot       []int
	free       []int // blocks with coefficients
	varying    []int // blocks with covariates
	causesVary bool

	centre       []float64 // by block
	coefficients []float64
	barrier      float64
}

func newBatch(f *Form, d *design.Design) *batch {
	blocks := len(d.Blocks)
	b := &batch{
		form: f, design: d, part: new(column), x: make([]column, len(d.Terms)), natural: make([]column, d.BaselineSize()),
		eta: make([]column, blocks), slope: make([]column, blocks), bend: make([]column, blocks), slot: make([]int, blocks), centre: make([]float64, blocks),
	}
	for i := range d.Blocks {
		switch i {
		case f.Incidence, f.P:
			b.slot[i] = slotU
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
		if d.Blocks[i].Varies() {
			b.varying = append(b.varying, i)
			b.causesVary = b.causesVary || i >= d.BaselineSize()
		}
		fill(b.slope[i][:], 1)
	}
	return b
}

func fill[T any](values []T, value T) {
	for i := range values {
		values[i] = value
	}
}

// moveTo sets the working coefficients, and all that no covariate changes.
func (b *batch) moveTo(x []float64, a *design.Anchored) {
	b.coefficients = x
	for i := range b.centre {
		b.centre[i] = b.design.AtCentre(a, x, i)
		if fill(b.eta[i][:], b.centre[i]); i < len(b.natural) {
			fill(b.natural[i][:], b.design.Blocks[i].Link.Invert(b.centre[i]))
		}
	}
	fill(b.causes[:], b.form.Subject(b.centre).causes)
	b.setSlopes(kernel.RunLength)
}

// load sets the rest, for the rows from:to.
func (b *batch) load(from, to int) {
	b.rows = to - from
	for _, i := range b.varying {
		block, eta := &b.design.Blocks[i], b.eta[i][:b.rows]
		fill(eta, b.centre[i])
		for t := block.Slopes(); t < block.To; t++ {
			b.design.Fill(b.x[t][:b.rows], t, from)
			floats.AddScaled(eta, b.coefficients[t], b.x[t][:b.rows])
		}
		for r := 0; r < b.rows && i < len(b.natural); r++ {
			b.natural[i][r] = block.Link.Invert(eta[r])
		}
	}
	if !b.causesVary {
		return
	}
	b.form.setCauses(b.causes[:b.rows], func(block int) []float64 {
		if block != b.form.Incidence && !b.design.Blocks[block].Varies() {
			return nil
		}
		return b.eta[block][:b.rows]
	})
	b.setSlopes(b.rows)
}

func (b *batch) setSlopes(rows int) {
	if i := b.form.Incidence; i != absent {
		for r := range rows {
			b.slope[i][r], b.bend[i][r] = b.causes[r].byIncidence.D1, b.causes[r].byIncidence.D2
		}
	}
	if i := b.form.P; i != absent {
		for r := range rows {
			p := &b.causes[r].p
			b.slope[i][r], b.bend[i][r] = p.No, -p.Yes*p.No
		}
	}
}

// project adds the rows' values, weighted by each covariate of a block, to its
// entries of sums before the term end.
func (b *batch) project(sums, values []float64, block, end int) {
	terms := &b.design.Blocks[block]
	if terms.Intercept {
		sums[terms.From] += floats.Sum(values)
	}
	for t := terms.Slopes(); t < min(terms.To, end); t++ {
		sums[t] += floats.Dot(values, b.x[t][:len(values)])
	}
}

// addDerivatives adds the rows' terms to the gradient and to the Hessian's lower triangle.
func (b *batch) addDerivatives(rows *terms, gradient, hessian []float64) {
	n := len(gradient)
	for k, i := range b.free {
		block := &b.design.Blocks[i]
		b.project(gradient, rows.score(i), i, n)
		for _, j := range b.free[:k+1] {
			values := rows.curvature(i, j)
			if block.Intercept {
				b.project(hessian[block.From*n:], values, j, block.From+1)
			}
			for t := block.Slopes(); t < block.To; t++ {
				b.project(hessian[t*n:], floats.MulTo(b.part[:b.rows], values, b.x[t][:b.rows]), j, t+1)
			}
		}
	}
}
