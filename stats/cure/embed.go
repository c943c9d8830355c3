package cure

import (
	"math"
	"slices"

	"plateau/stats/internal/kernel"
	"plateau/stats/internal/newton"
)

// embed writes a submodel's fit in this model's coordinates, with the same
// likelihood. It holds those that the submodel did not estimate.
func (c *climber) embed(sub submodel, simpler *design, fit *summit) *summit {
	s := &summit{Point: newton.NewPoint(len(c.terms)), ending: newton.Unusable, contour: fit.contour}
	for t := range c.terms {
		if from := c.source(t, sub.reduction, simpler); from == absent || slices.Contains(fit.held, from) {
			s.held = append(s.held, t)
		}
	}
	// A vanishing part must be small beside the rest, however extreme that is.
	for far := 3.0 * farOut; far < 1e100 && !(math.Abs(s.height-fit.height) < sameHeight && s.usable()); far *= far {
		p := newton.NewPoint(len(c.terms))
		p.X = c.placed(sub, simpler, fit.X, far)
		if c.logLik(p); finite(p.Value) && (!s.usable() || p.Value > s.height) {
			s.Point, s.height, s.ending = p, p.Value, newton.Level
		}
	}
	return s
}

// placed is a submodel's point in this model, with what it lacks this far towards its limit.
func (d *design) placed(sub submodel, simpler *design, fit []float64, far float64) []float64 {
	x := d.sharedWith(simpler, fit, sub.reduction)
	switch block := d.find(sub.lacks); {
	case sub.reduction != nil:
		d.liftBaseline(x, sub.reduction, simpler, fit, far)
	case block == d.level && d.hasWall():
		x[d.blocks[block].from] = -1e-12 // the one cause is certain at theta = 1
	case block != absent:
		x[d.blocks[block].from] = sub.towards * far
	}
	return x
}

// sharedWith copies from another design's point the terms that both have, whose
// working coordinates are the same. The rest are 0.
func (d *design) sharedWith(other *design, point []float64, r *kernel.Reduction) []float64 {
	x := make([]float64, len(d.terms))
	for t := range d.terms {
		if from := d.source(t, r, other); from != absent {
			x[t] = point[from]
		}
	}
	return x
}

// source is the term of the simpler design that a term here stands for, or absent.
func (d *design) source(t int, r *kernel.Reduction, simpler *design) int {
	wanted := d.terms[t]
	if r != nil && wanted.block < d.baselineSize() {
		carried := slices.Index(r.Carries, wanted.Parameter)
		held := r.Parameter == "" || r.Parameter == wanted.Parameter || r.Vanishes == wanted.Parameter
		if carried < 0 && wanted.column == absent && !held {
			carried = slices.Index(r.Carries, "") // it takes no covariates over, but is still estimated
		}
		if carried < 0 {
			return absent
		}
		wanted.Parameter = simpler.blocks[carried].Name
	}
	return slices.IndexFunc(simpler.terms, func(other term) bool { return other.Parameter == wanted.Parameter && other.Name == wanted.Name })
}

// liftBaseline sets the baseline's coordinates in x from those of a simpler baseline's fit.
func (d *design) liftBaseline(x []float64, r *kernel.Reduction, simpler *design, fit []float64, far float64) {
	g := newGuesser(d)
	simple, unlifted := simpler.baselineAtCentre(fit), d.baselineAtCentre(g.at(g.plain))
	if r.AtLimit {
		unlifted[d.find(r.Parameter)] -= far
	}
	lift := func(simple kernel.Vector) kernel.Vector {
		general := unlifted
		r.Lift(simple, &general)
		return general
	}
	centre := lift(simple)
	var a anchored
	for i := range d.baselineSize() {
		a.eta[i] = a.pad.Const(centre[i])
		for t := d.blocks[i].slopes(); t < d.blocks[i].to; t++ {
			if from := d.source(t, r, simpler); from != absent {
				moved := simple // a lift is linear in any parameter whose covariates carry over
				moved[simpler.terms[from].block]++
				x[t] = (lift(moved)[i] - centre[i]) * fit[from] * simpler.scale[from] / d.scale[t]
			}
		}
	}
	d.unanchor(x, &a)
}

// baselineAtCentre returns the baseline's link-scale parameters at the covariates' centre.
func (d *design) baselineAtCentre(x []float64) (eta kernel.Vector) {
	var a anchored
	d.anchor(&a, x, d.logTypical)
	for i := range d.baselineSize() {
		eta[i] = a.eta[i].V
	}
	return eta
}
