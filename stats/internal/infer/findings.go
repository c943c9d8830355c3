package infer

import (
	"math"
	"slices"

	"plateau/stats/internal/design"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Remark says why a coefficient has no estimate. Saved results hold these values.
type Remark string

// The remarks. A coefficient that is estimated has none.
const (
	AtLimit       Remark = "at a limit"
	Separated     Remark = "separated"
	NotIdentified Remark = "not identified"
)

// Kind is a kind of finding.
type Kind int

const (
	// Limit is a Block whose best value is at an end of its range.
	Limit Kind = iota
	// Separation is Terms of a Block whose effect grows without limit.
	Separation
	// Constraint is a fit pressed against 1 + φu = 0, or against a baseline's Wall.
	Constraint
	// Confounded Terms could not be told apart by any data of this design.
	Confounded
	// Undetermined Terms are not fixed by these data.
	Undetermined
	// LostAtLimit are Terms that a limit leaves without an estimate.
	LostAtLimit
	// NoExcess is a fit in which background mortality explains every death.
	NoExcess
	// Edge is a density that jumps at one event time.
	Edge
	// OnlyNested is a fit that is a submodel's, since every way up from it is degenerate.
	OnlyNested
	// HigherEdge is a smooth fit below an edge.
	HigherEdge
)

// Finding is something that the user must be told of a fit.
type Finding struct {
	Kind  Kind
	Block int
	Terms []int
	// Up says which end a Limit is. Compensated says that it does not mean what
	// it would alone, because phi or a shape has run off with it.
	Up, Compensated bool
	// Tied says that an Edge is invited by tied first events.
	Tied bool
}

// extreme is the working value beyond which an uncertain coefficient is on its way to a limit.
const extreme = 4.5

// involved reports whether a coefficient moves along any of the directions.
func involved(directions [][]float64, term int) bool {
	return slices.ContainsFunc(directions, func(v []float64) bool { return math.Abs(v[term]) > 0.01 })
}

// diagnose sets the status, findings and remarks of a fit with flat directions.
func (c *Conclusion) diagnose(p *problem.Problem, best *search.Optimum, flat, redundant [][]float64) {
	var limits []Finding
	var confounded, undetermined []int
	for i := range p.Design.Blocks {
		b := &p.Design.Blocks[i]
		var uncertain []int
		for t := b.From; t < b.To; t++ {
			if involved(redundant, t) {
				confounded = append(confounded, t)
			} else if involved(flat, t) {
				uncertain = append(uncertain, t)
			}
		}
		limit, remark := c.limitOf(p, best, i, uncertain)
		if remark == NotIdentified {
			undetermined = append(undetermined, uncertain...)
		} else {
			limits = append(limits, limit)
		}
		for t := b.From; t < b.To; t++ {
			if involved(redundant, t) { // even where the climb stopped at the ridge's end, and its partner looks fixed
				c.Remarks[t] = NotIdentified
			} else if c.lacksSE(t) || remark == AtLimit && t == b.From {
				c.Remarks[t] = remark
			}
		}
	}
	if best.OnConstraint {
		limits = append(limits, Finding{Kind: Constraint})
	}
	c.Status, c.Findings = Boundary, limits
	switch {
	case confounded != nil:
		c.Status, c.Findings = Unidentified, slices.Insert(limits, 0, Finding{Kind: Confounded, Terms: confounded})
	case limits == nil:
		c.Status, c.Findings = Unidentified, []Finding{{Kind: Undetermined, Terms: undetermined}}
	case undetermined != nil:
		c.Findings = append(c.Findings, Finding{Kind: LostAtLimit, Terms: undetermined})
	}
}

func (c *Conclusion) lacksSE(term int) bool { return math.IsNaN(c.Uncertainty.Of(term).SE()) }

// limitOf says whether a block's uncertain terms are on their way to a limit. If not, they are NotIdentified.
func (c *Conclusion) limitOf(p *problem.Problem, best *search.Optimum, block int, uncertain []int) (Finding, Remark) {
	if uncertain == nil {
		return Finding{}, NotIdentified
	}
	b, x := &p.Design.Blocks[block], best.Point.X
	steep := slices.DeleteFunc(slices.Clone(uncertain), func(t int) bool { return t < b.Slopes() || math.Abs(x[t]) <= 0.4 || !c.lacksSE(t) })
	switch low, high := p.Design.Range(b, x); {
	case low > extreme || high < -extreme:
		compensated := block < p.Design.BaselineSize() && best.Regularity == search.Edge
		if f := p.Form; block == f.Incidence {
			compensated = f.P == design.Absent && f.Pi == design.Absent && c.Cure.Value > 0.02
		}
		return Finding{Kind: Limit, Block: block, Up: low > 0, Compensated: compensated}, AtLimit
	case len(steep) > 0 && high-low > extreme:
		return Finding{Kind: Separation, Block: block, Terms: steep}, Separated
	}
	return Finding{}, NotIdentified
}
