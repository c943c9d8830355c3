package likelihood

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// reading is the log of one quantity for each row of a batch, with its
// derivatives in the linear predictors.
type reading struct {
	batch    *batch
	quantity Quantity
	base     *kernel.Run
	inner    [kernel.RunLength]inner
	at       [kernel.RunLength]progress
	work     *column // allocated apart, because floats.Sum rounds by how its numbers are aligned
}

func (b *batch) newReading() *reading { return &reading{batch: b, work: new(column)} }

// newRun returns space for the baseline at one time for each row.
func (b *batch) newRun() *kernel.Run {
	size := len(b.natural)
	return kernel.NewRun(b.eta[:size], b.natural, slices.DeleteFunc(slices.Clone(b.varying), func(i int) bool { return i >= size }))
}

// setTimes evaluates the baseline at these times.
func (b *batch) setTimes(base *kernel.Run, t, logT []float64, density bool) {
	base.T, base.LogT, base.Density = t, logT, density
	b.design.Kernel.Along(base)
	for r := 0; r < b.rows && b.form.Incidence != absent; r++ {
		if base.CumHazard[r] > exhausted {
			base.LogCumHazard.ClearRow(r) // it no longer matters, and its derivatives may overflow
		}
	}
}

// setEnds evaluates the baseline for a quantity at time 0 or at infinity.
func (b *batch) setEnds(base *kernel.Run, q Quantity) {
	for r := range b.rows {
		if q != CureFraction || !b.design.Kernel.PlateauOf(base, r) {
			base.CumHazard[r] = math.Inf(1)
			base.LogCumHazard.ClearRow(r)
		}
	}
}

// read runs the rows through the model, from a baseline that has been evaluated.
func (e *reading) read(q Quantity, base *kernel.Run, barrier float64) {
	b, n := e.batch, e.batch.rows
	e.quantity, e.base = q, base
	b.form.evaluate(&run{q, base.CumHazard[:n], base.LogCumHazard.V[:n], b.causes[:n], e.at[:n], e.inner[:n]})
	for r := 0; r < n && barrier > 0; r++ {
		e.inner[r].addBarrier(barrier, &b.causes[r])
	}
	for r := 0; r < n && b.form.jointCure(); r++ {
		e.inner[r].substituteCure(&b.causes[r].joint)
	}
}

// drop makes a row 0 with no derivatives, where it counts for nothing and they may have overflowed.
// It leaves the cumulative hazard of a density alone, which the survival at that time shares.
func (e *reading) drop(row int) {
	if e.inner[row] = (inner{}); e.quantity == Density {
		e.base.LogDensity.ClearRow(row)
	} else {
		e.base.LogCumHazard.ClearRow(row)
	}
}

// values returns the logs. Like score and curvature, it overwrites what they returned before.
func (e *reading) values() []float64 {
	work := e.work[:e.batch.rows]
	for r := range work {
		work[r] = e.inner[r].v
	}
	if e.quantity == Density {
		floats.Add(work, e.base.LogDensity.V[:len(work)])
	}
	return work
}

// slope is the derivative of a block's inner variable in its linear predictor.
func (e *reading) slope(block int) *column {
	if block < len(e.base.Eta) {
		return &e.base.LogCumHazard.G[block]
	}
	return &e.batch.slope[block]
}

// score returns each row's derivative in one linear predictor.
func (e *reading) score(i int) []float64 {
	work, slot, slope := e.work[:e.batch.rows], e.batch.slot[i], e.slope(i)
	for r := range work {
		work[r] = e.inner[r].g[slot] * slope[r]
	}
	if slot == slotH && e.quantity == Density {
		floats.Add(work, e.base.LogDensity.G[i][:len(work)])
	}
	return work
}

// curvature returns each row's second derivative in two linear predictors.
func (e *reading) curvature(i, j int) []float64 {
	b := e.batch
	work, entry := e.work[:b.rows], jet.Index(b.slot[i], b.slot[j])
	first, second := e.slope(i), e.slope(j)
	for r := range work {
		work[r] = e.inner[r].h[entry] * first[r] * second[r]
	}
	switch {
	case entry == hh:
		pair := jet.Index(i, j)
		bend := &e.base.LogCumHazard.H[pair]
		for r := range work {
			work[r] += e.inner[r].g[slotH] * bend[r]
		}
		if e.quantity == Density {
			floats.Add(work, e.base.LogDensity.H[pair][:len(work)])
		}
	case entry == uu && i == j:
		bend := &b.bend[i]
		for r := range work {
			work[r] += e.inner[r].g[slotU] * bend[r]
		}
	}
	return work
}
