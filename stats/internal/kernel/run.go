package kernel

import (
	"plateau/stats/internal/jet"
	"plateau/stats/internal/vector"
)

// RunLength is the most rows that a run has.
const RunLength = vector.Length

// Column has a number for each row of a run.
type Column = vector.Column

// Columns is a jet.Taylor for each row of a run.
type Columns struct {
	V *Column
	G []Column // by parameter
	H []Column // by jet.Index
}

// NewColumns returns zeros, for this many variables.
func NewColumns(variables int) Columns {
	return Columns{V: new(Column), G: make([]Column, variables), H: make([]Column, variables*(variables+1)/2)}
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

// Clear zeroes the rows in use.
func (c *Columns) Clear(n vector.Rows) {
	n.Fill(c.V, 0)
	for i := range c.G {
		n.Fill(&c.G[i], 0)
	}
	for i := range c.H {
		n.Fill(&c.H[i], 0)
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

	CumHazard                *Column
	LogCumHazard, LogDensity Columns

	scratch  *scratch
	series   gammaSeries
	baseline *Baseline
	point    Point
	terms    Terms
}

// NewRun returns a run for a baseline with this many parameters, whose values are the caller's to set.
func NewRun(eta, value []Column, varying []int) *Run {
	return &Run{
		Eta: eta, Value: value, Varying: varying,
		CumHazard: new(Column), LogCumHazard: NewColumns(len(eta)), LogDensity: NewColumns(len(eta)), scratch: new(scratch),
	}
}

// moveTo gives the point the parameters of a row, and reports whether it had others.
func (r *Run) moveTo(row int) (moved bool) {
	p := &r.point
	for i := range r.Eta {
		moved = moved || p.Eta[i] != r.Eta[i][row]
		p.Eta[i], p.Value[i] = r.Eta[i][row], r.Value[i][row]
	}
	return moved
}

func (r *Run) rows() vector.Rows { return vector.Rows(len(r.T)) }

func (r *Run) logT() *Column { return vector.View(r.LogT, &r.scratch.logT) }

// Along evaluates the baseline at the run's times.
func (b *Baseline) Along(r *Run) {
	if r.baseline = b; b.Sweep != nil {
		b.Sweep(r)
	} else {
		r.oneByOne(r.rows().All())
	}
}

// oneByOne evaluates some rows by the baseline's Evaluate.
func (r *Run) oneByOne(rows vector.Set) {
	p, out := &r.point, &r.terms
	p.T, p.Density = -1, r.Density
	for row := range rows.Each {
		if r.moveTo(row) || r.T[row] != p.T { // tied rows share their baseline
			p.T, p.LogT = r.T[row], r.LogT[row]
			r.baseline.At(p, out)
		}
		r.CumHazard[row] = out.CumHazard
		if r.LogCumHazard.Set(row, &out.LogCumHazard); r.Density {
			r.LogDensity.Set(row, &out.LogDensity)
		}
	}
}

// PlateauOf evaluates one row of the run at infinite time, if it has a plateau.
func (b *Baseline) PlateauOf(r *Run, row int) {
	if r.moveTo(row); b.AtInfinity(&r.point, &r.terms) {
		r.CumHazard[row] = r.terms.CumHazard
		r.LogCumHazard.Set(row, &r.terms.LogCumHazard)
	}
}
