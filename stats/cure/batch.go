package cure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// blockRows is small enough for a batch to stay in the first-level cache.
const blockRows = 64

type column = [blockRows]float64

// batch evaluates a run of rows with one outcome. It differentiates each row
// in its few linear predictors, and applies the covariates last.
type batch struct {
	*design
	rows    int
	outcome outcome
	inner   [blockRows]inner
	base    [blockRows]kernel.Terms
	causes  [blockRows]causes
	at      [blockRows]progress
	x       []column // by term
	eta     [maxPredictors]column
	// slope and bend are the derivatives of a predictor's inner variable.
	slope      [maxPredictors]column
	levelBend  column
	pBend      column
	work, part column

	slot         [maxPredictors]int
	free         []int // blocks with coefficients
	varying      []int // blocks with covariates
	causesVary   bool
	point        kernel.Point
	centre       predictors
	coefficients []float64
	barrier      float64
	// delay moves every time, in logs, to probe the density around the events.
	delay float64
}

func newBatch(d *design) *batch {
	b := &batch{design: d, x: make([]column, len(d.terms))}
	for i := range d.blocks {
		switch i {
		case d.level, d.p:
			b.slot[i] = slotU
		case d.pi:
			b.slot[i] = slotPi
		case d.zero:
			b.slot[i] = slotZero
		case d.phi:
			b.slot[i] = slotPhi
		}
		if d.blocks[i].free() {
			b.free = append(b.free, i)
		}
		if d.blocks[i].varies() {
			b.varying = append(b.varying, i)
			b.causesVary = b.causesVary || i >= d.baselineSize()
		}
		for r := range blockRows {
			b.slope[i][r] = 1
		}
	}
	return b
}

// setCentre sets the working coefficients, and the predictors at the covariates' centre.
func (b *batch) setCentre(x []float64, a *anchored) {
	b.coefficients = x
	for i := range b.blocks {
		switch block := &b.blocks[i]; {
		case i < b.baselineSize():
			b.centre[i] = a.eta[i].V
			b.point.Eta[i], b.point.Value[i] = b.centre[i], block.Link.Invert(b.centre[i])
		case block.intercept:
			b.centre[i] = x[block.from]
		default:
			b.centre[i] = block.offset
		}
	}
}

// moveTo also sets all that no covariate changes.
func (b *batch) moveTo(x []float64, a *anchored) {
	b.setCentre(x, a)
	b.setCauses(b.causes[:1], func(block int) []float64 { return b.centre[block : block+1] }, true)
	for r := 1; r < blockRows; r++ {
		b.causes[r] = b.causes[0]
	}
	if b.level != absent {
		for r := range blockRows {
			b.eta[b.level][r] = b.centre[b.level]
		}
	}
}

// predict fills the covariates and the linear predictors that vary.
func (b *batch) predict(from, to int) {
	b.rows = to - from
	for _, i := range b.varying {
		eta := b.eta[i][:b.rows]
		for r := range eta {
			eta[r] = b.centre[i]
		}
		for t := b.blocks[i].slopes(); t < b.blocks[i].to; t++ {
			b.fill(b.x[t][:b.rows], t, from)
			floats.AddScaled(eta, b.coefficients[t], b.x[t][:b.rows])
		}
	}
}

// pointAt gives the baseline the parameters of a row.
func (b *batch) pointAt(row int) {
	for _, i := range b.varying {
		if i < b.baselineSize() {
			b.point.Eta[i], b.point.Value[i] = b.eta[i][row], b.blocks[i].Link.Invert(b.eta[i][row])
		}
	}
}

// isPointOf reports whether the baseline already has the parameters of a row.
func (b *batch) isPointOf(row int) bool {
	return !slices.ContainsFunc(b.varying, func(i int) bool { return i < b.baselineSize() && b.point.Eta[i] != b.eta[i][row] })
}

func (b *batch) setBaseline(from int) {
	kind, stretch := b.layout.base, math.Exp(b.delay)
	b.point.Density = b.outcome == eventLater
	for r := range b.rows {
		if r > 0 && b.time[from+r] == b.time[from+r-1] && b.isPointOf(r) {
			b.base[r] = b.base[r-1]
			continue
		}
		b.pointAt(r)
		switch base := &b.base[r]; {
		case b.outcome <= censoredLater:
			b.point.T, b.point.LogT = b.time[from+r]*stretch, b.logTime[from+r]+b.delay
			kind.At(&b.point, base)
			if base.CumHazard > 700 && b.level != absent {
				base.LogCumHazard = jet.Taylor{} // it no longer matters, and its derivatives may overflow
			}
		case b.outcome == neverEvent && kind.AtInfinity(&b.point, base):
		default:
			*base = kernel.Terms{CumHazard: math.Inf(1)}
		}
	}
	for i := range b.baselineSize() {
		for r := range b.rows {
			b.slope[i][r] = b.base[r].LogCumHazard.G[i]
		}
	}
}

// evaluate runs the rows from:to through the model as if they had this outcome.
func (b *batch) evaluate(from, to int, o outcome) {
	b.predict(from, to)
	b.outcome = o
	b.setBaseline(from)
	rows := run{o, b.base[:b.rows], b.causes[:b.rows], b.at[:b.rows], b.inner[:b.rows]}
	if b.causesVary {
		b.setCauses(rows.causes, func(block int) []float64 { return b.eta[block][:b.rows] }, false)
	}
	b.setRun(&rows)
	if b.level == absent {
		return
	}
	joint, level, p := b.jointCure(), b.level, b.p
	for r := range rows.inner {
		c := &rows.causes[r]
		if b.barrier > 0 {
			rows.inner[r].addBarrier(b.barrier, c)
		}
		if joint {
			rows.inner[r].substituteCure(&c.joint)
		}
		b.slope[level][r], b.levelBend[r] = c.byLevel.D1, c.byLevel.D2
		if p != absent {
			b.slope[p][r], b.pBend[r] = c.p.no, -c.p.yes*c.p.no
		}
	}
}

// addBarrier adds weight·log(1 + φu), which keeps a search off the wall at 1 + φu = 0.
func (r *inner) addBarrier(weight float64, c *causes) {
	slope := c.phi * c.u / c.floor
	r.v += weight * math.Log(c.floor)
	r.g[slotU] += weight * slope
	r.h[uu] += weight * slope / c.floor
}

// logLiks returns each row's log-likelihood.
func (b *batch) logLiks() []float64 {
	work := b.work[:b.rows]
	for r := range work {
		work[r] = b.inner[r].v
	}
	if b.outcome == eventLater {
		for r := range work {
			work[r] += b.base[r].LogDensity.V
		}
	}
	return work
}

// score returns each row's derivative in one linear predictor.
func (b *batch) score(i int) []float64 {
	work, slot := b.work[:b.rows], b.slot[i]
	for r := range work {
		work[r] = b.inner[r].g[slot] * b.slope[i][r]
	}
	if slot == slotH && b.outcome == eventLater {
		for r := range work {
			work[r] += b.base[r].LogDensity.G[i]
		}
	}
	return work
}

// curvature returns each row's second derivative in two linear predictors.
func (b *batch) curvature(i, j int) []float64 {
	work, entry := b.work[:b.rows], jet.Index(b.slot[i], b.slot[j])
	first, second := &b.slope[i], &b.slope[j]
	for r := range work {
		work[r] = b.inner[r].h[entry] * first[r] * second[r]
	}
	switch {
	case entry == hh:
		pair := jet.Index(i, j)
		for r := range work {
			work[r] += b.inner[r].g[slotH] * b.base[r].LogCumHazard.H[pair]
		}
		if b.outcome == eventLater {
			for r := range work {
				work[r] += b.base[r].LogDensity.H[pair]
			}
		}
	case entry == uu && i == j:
		bend := &b.levelBend
		if i == b.p {
			bend = &b.pBend
		}
		for r := range work {
			work[r] += b.inner[r].g[slotU] * bend[r]
		}
	}
	return work
}

// project adds the rows' values, weighted by each covariate of a block, to its
// entries of sums before the term end.
func (b *batch) project(sums, values []float64, block *block, end int) {
	if block.intercept {
		sums[block.from] += floats.Sum(values)
	}
	for t := block.slopes(); t < min(block.to, end); t++ {
		sums[t] += floats.Dot(values, b.x[t][:len(values)])
	}
}

// addDerivatives adds the rows to the gradient and to the Hessian's lower triangle.
func (b *batch) addDerivatives(gradient, hessian []float64) {
	n := len(gradient)
	for k, i := range b.free {
		block := &b.blocks[i]
		b.project(gradient, b.score(i), block, n)
		for _, j := range b.free[:k+1] {
			values := b.curvature(i, j)
			if block.intercept {
				b.project(hessian[block.from*n:], values, &b.blocks[j], block.from+1)
			}
			for t := block.slopes(); t < block.to; t++ {
				b.project(hessian[t*n:], floats.MulTo(b.part[:b.rows], values, b.x[t][:b.rows]), &b.blocks[j], t+1)
			}
		}
	}
}
