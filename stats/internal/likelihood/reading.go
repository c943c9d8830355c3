package likelihood

import (
	"math"
	"slices"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/vector"
)

// reading is the log of one quantity for each row of a batch, with its
// derivatives in the linear predictors.
type reading struct {
	batch    *batch
	quantity Quantity
	base     *kernel.Run
	inner    *inner
	work     *column
}

func (b *batch) newReading() *reading {
	return &reading{batch: b, inner: new(inner), work: new(column)}
}

// newRun returns space for the baseline at one time for each row.
func (b *batch) newRun() *kernel.Run {
	size := len(b.natural)
	return kernel.NewRun(b.eta[:size], b.natural, slices.DeleteFunc(slices.Clone(b.varying), func(i int) bool { return i >= size }))
}

// setTimes evaluates the baseline at these times.
func (b *batch) setTimes(base *kernel.Run, t, logT []float64, density bool) {
	base.T, base.LogT, base.Density = t, logT, density
	if b.design.Kernel.Along(base); b.form.Incidence != absent {
		for row := range b.n.Above(base.CumHazard, exhausted).Each {
			base.LogCumHazard.ClearRow(row) // it no longer matters, and its derivatives may overflow
		}
	}
}

// setEnds evaluates the baseline for a quantity at time 0 or at infinity.
func (b *batch) setEnds(base *kernel.Run, q Quantity) {
	b.n.Fill(base.CumHazard, math.Inf(1))
	base.LogCumHazard.Clear(b.n)
	for row := 0; row < int(b.n) && q == CureFraction && b.design.Family.Defective; row++ {
		b.design.Kernel.PlateauOf(base, row)
	}
}

// read runs the rows through the model, from a baseline that has been evaluated.
func (e *reading) read(q Quantity, base *kernel.Run, barrier float64) {
	l := &e.batch.layers
	e.quantity, e.base = q, base
	if l.evaluate(e.inner, q, base); barrier > 0 {
		l.addBarrier(e.inner, barrier)
	}
	if l.form.jointCure() {
		l.substituteCure(e.inner, &l.causes.logU)
	}
}

// drop makes rows 0 with no derivatives, where they count for nothing and those may have overflowed.
// It leaves the cumulative hazard of a density alone, which the survival at that time shares.
func (e *reading) drop(rows vector.Set) {
	e.batch.layers.clearRows(e.inner, rows)
	baseline := &e.base.LogCumHazard
	if e.quantity == Density {
		baseline = &e.base.LogDensity
	}
	if e.quantity > Survival && !e.batch.design.Family.Defective {
		return // setEnds left nothing to clear
	}
	for row := range rows.Each {
		baseline.ClearRow(row)
	}
}

// values returns the logs. Like score and curvature, it overwrites what they returned before.
func (e *reading) values() *column {
	density := vector.Zeros
	if e.quantity == Density {
		density = e.base.LogDensity.V
	}
	e.batch.n.Add(e.work, &e.inner.v, density)
	return e.work
}

// slope is the derivative of a block's inner variable in its linear predictor.
func (e *reading) slope(block int) *column {
	switch {
	case block < len(e.base.Eta):
		return &e.base.LogCumHazard.G[block]
	case e.batch.slope[block] == nil:
		return vector.Ones
	}
	return e.batch.slope[block]
}

// score returns each row's derivative in one linear predictor.
func (e *reading) score(i int) *column {
	slot, density := e.batch.slot[i], vector.Zeros
	if slot == slotH && e.quantity == Density {
		density = &e.base.LogDensity.G[i]
	}
	e.batch.n.AddMul(e.work, density, &e.inner.g[slot], e.slope(i))
	return e.work
}

// curvature returns each row's second derivative in two linear predictors, of which j is not the later.
func (e *reading) curvature(i, j int) *column {
	b, work, slot := e.batch, e.work, e.batch.slot[i]
	n, density, bend := b.n, vector.Zeros, b.bend[i]
	switch {
	case slot == slotH:
		if bend = &e.base.LogCumHazard.H[jet.Index(i, j)]; e.quantity == Density {
			density = &e.base.LogDensity.H[jet.Index(i, j)]
		}
	case i != j:
		bend = nil
	}
	h := e.inner.h(slot, b.slot[j])
	if first := e.slope(i); first != vector.Ones {
		n.Mul(work, h, first)
		h = work
	}
	if n.AddMul(work, density, h, e.slope(j)); bend != nil {
		n.AddMul(work, work, &e.inner.g[slot], bend)
	}
	return work
}
