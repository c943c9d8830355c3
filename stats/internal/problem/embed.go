package problem

import (
	"plateau/stats/internal/design"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/search"
)

// Embedding writes the points of a submodel, whose design this is, in the problem's coordinates.
func (p *Problem) Embedding(sub Submodel, simpler *design.Design) (e search.Embedding) {
	for t := range p.Design.Terms {
		e.Source = append(e.Source, p.Design.Source(t, sub.Reduction, simpler.Layout))
	}
	e.Place = func(fit []float64, far float64) []float64 {
		x := p.sharedWith(simpler, fit, sub.Reduction)
		switch {
		case sub.Reduction != nil:
			p.liftBaseline(x, sub.Reduction, simpler, fit, far)
		case sub.Lacks == absent:
		case sub.Lacks == p.Form.Incidence && p.Form.Constrained():
			x[p.intercept(sub.Lacks)] = -1e-12 // the one cause is certain at theta = 1
		default:
			x[p.intercept(sub.Lacks)] = sub.Towards * far
		}
		return x
	}
	return e
}

// sharedWith copies from another design's point the terms that both have, whose
// working coordinates are the same. The rest are 0.
func (p *Problem) sharedWith(other *design.Design, point []float64, r *kernel.Reduction) []float64 {
	x := make([]float64, len(p.Design.Terms))
	for t := range x {
		if from := p.Design.Source(t, r, other.Layout); from != absent {
			x[t] = point[from]
		}
	}
	return x
}

// liftBaseline sets the baseline's coordinates in x from those of a simpler baseline's fit.
func (p *Problem) liftBaseline(x []float64, r *kernel.Reduction, simpler *design.Design, fit []float64, far float64) {
	d, g := p.Design, p.newGuesser()
	simple, unlifted := simpler.Baseline(fit, 0), d.Baseline(g.at(g.plain), 0)
	if r.AtLimit {
		unlifted[d.Find(r.Parameter)] -= far
	}
	lift := func(simple kernel.Vector) kernel.Vector {
		general := unlifted
		r.Lift(simple, &general)
		return general
	}
	centre := lift(simple)
	for i := range d.BaselineSize() {
		for t := d.Blocks[i].Slopes(); t < d.Blocks[i].To; t++ {
			if from := d.Source(t, r, simpler.Layout); from != absent {
				moved := simple // a lift is linear in any parameter whose covariates carry over
				moved[simpler.Terms[from].Block]++
				x[t] = (lift(moved)[i] - centre[i]) * fit[from] * simpler.Scale[from] / d.Scale[t]
			}
		}
	}
	d.SetBaseline(x, centre)
}
