package kernel

import "plateau/stats/internal/jet"

// RunLength is small enough for a run's columns to stay in the first-level cache.
const RunLength = 64

// Column has a number for each row of a run.
type Column = [RunLength]float64

// Columns is a jet.Taylor for each row of a run.
type Columns struct {
	V Column
	G []Column // by parameter
	H []Column // by jet.Index
}

// NewColumns returns zeros, for this many variables.
func NewColumns(variables int) Columns {
	return Columns{G: make([]Column, variables), H: make([]Column, variables*(variables+1)/2)}
}

// Set stores one row.
func (c *Columns) Set(row int, t *jet.Taylor) {
	c.V[row] = t.V
	for i := range c.G {
		c.G[i][row] = t.G[i]
	}
	for i := range c.H {
		c.H[i][row] = t.H[i]
	}
}

// ClearRow zeroes one row.
func (c *Columns) ClearRow(row int) {
	c.V[row] = 0
	for i := range c.G {
		c.G[i][row] = 0
	}
	for i := range c.H {
		c.H[i][row] = 0
	}
}

// Run is a baseline at up to RunLength times, as Point and Terms are at one.
type Run struct {
	T, LogT []float64
	// Eta and Value are the parameters of each row, on the link and natural scales.
	Eta, Value []Column
	// Varying lists the parameters that differ between rows.
	Varying []int
	Density bool

	CumHazard                Column
	LogCumHazard, LogDensity Columns

	point Point
	terms Terms
}

// NewRun returns a run for a baseline with this many parameters, whose values are the caller's to set.
func NewRun(eta, value []Column, varying []int) *Run {
	return &Run{Eta: eta, Value: value, Varying: varying, LogCumHazard: NewColumns(len(eta)), LogDensity: NewColumns(len(eta))}
}

// moveTo gives the point the parameters of a row, and reports whether it had others.
func (r *Run) moveTo(row int) (moved bool) {
	p := &r.point
	if row == 0 {
		for i := range r.Eta {
			p.Eta[i], p.Value[i] = r.Eta[i][0], r.Value[i][0]
		}
		return true
	}
	for _, i := range r.Varying {
		moved = moved || p.Eta[i] != r.Eta[i][row]
		p.Eta[i], p.Value[i] = r.Eta[i][row], r.Value[i][row]
	}
	return moved
}

// Along evaluates the baseline at the run's times.
func (b *Baseline) Along(r *Run) {
	if b.Sweep != nil {
		b.Sweep(r)
		return
	}
	p, out := &r.point, &r.terms
	p.Density = r.Density
	for row, t := range r.T {
		if r.moveTo(row) || t != p.T { // tied rows share their baseline
			p.T, p.LogT = t, r.LogT[row]
			b.At(p, out)
		}
		r.CumHazard[row] = out.CumHazard
		if r.LogCumHazard.Set(row, &out.LogCumHazard); r.Density {
			r.LogDensity.Set(row, &out.LogDensity)
		}
	}
}

// PlateauOf evaluates one row of the run at infinite time, and reports false where it has no plateau.
// Rows are taken in order, from the first.
func (b *Baseline) PlateauOf(r *Run, row int) bool {
	if r.moveTo(row); !b.AtInfinity(&r.point, &r.terms) {
		return false
	}
	r.CumHazard[row] = r.terms.CumHazard
	r.LogCumHazard.Set(row, &r.terms.LogCumHazard)
	return true
}
