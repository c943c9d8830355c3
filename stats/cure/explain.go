package cure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/stats/dist"
)

// What Coefficient.Remark can say.
const (
	remarkLimit     = "at a limit"
	remarkSeparated = "separated"
	remarkUnknown   = "not identified"
)

// extreme is the working value beyond which a loose coefficient is on its way to a limit.
const extreme = 4.5

// involved reports whether a coefficient moves along any of the directions.
func involved(directions [][]float64, term int) bool {
	return slices.ContainsFunc(directions, func(v []float64) bool { return math.Abs(v[term]) > 0.01 })
}

// explain sets the status, notes and remarks of a fit with flat directions.
func (o *objective) explain(r *Result, best *summit, working uncertainty, redundant [][]float64) {
	d := o.design
	var limits, confounded, adrift []string
	for i := range d.blocks {
		b := &d.blocks[i]
		remark := remarkUnknown
		var loose, steep []string
		for t := b.from; t < b.to; t++ {
			if involved(redundant, t) {
				confounded = append(confounded, d.termName(t))
			} else if involved(working.Flat, t) {
				loose = append(loose, d.termName(t))
				if t >= b.slopes() && math.Abs(best.X[t]) > 0.4 && math.IsNaN(r.uncertainty.of(t).se()) {
					steep = append(steep, d.terms[t].Name)
				}
			}
		}
		switch low, high := d.workingRange(b, best.X); {
		case loose == nil:
		case low > extreme || high < -extreme:
			limits, remark = append(limits, d.limitNote(b, low > 0, !o.offset(best, i))), remarkLimit
		case steep != nil && high-low > extreme:
			limits, remark = append(limits, separationNote(b.Name, steep)), remarkSeparated
		default:
			adrift = append(adrift, loose...)
		}
		for t := b.from; t < b.to; t++ {
			if involved(redundant, t) { // even where the climb stopped at the ridge's end, and its partner looks fixed
				r.remarks[t] = remarkUnknown
			} else if math.IsNaN(r.uncertainty.of(t).se()) || remark == remarkLimit && t == b.from {
				r.remarks[t] = remark
			}
		}
	}
	if best.walled {
		limits = append(limits, "For some rows the cure fraction is at its limit of 0, where 1 + phi·u = 0. The intervals take that limit as known; the cure form avoids it.")
	}
	r.Status, r.Notes = Boundary, limits
	switch {
	case confounded != nil:
		r.Status, r.Notes = Unidentified, append([]string{d.confoundedNote(confounded)}, limits...)
	case limits == nil:
		r.Status = Unidentified
		r.Notes = []string{fmt.Sprintf("These data do not determine %s: quite different values fit equally well. Choose a simpler model or fix a parameter.", listed(adrift))}
	case adrift != nil:
		r.Notes = append(r.Notes, fmt.Sprintf("At that limit %s cannot be estimated either.", listed(adrift)))
	}
}

func (d *design) termName(t int) string {
	if term := &d.terms[t]; term.column != absent {
		return fmt.Sprintf("the effect of %s on %s", term.Name, term.Parameter)
	}
	return d.terms[t].Parameter
}

// workingRange is the range of a parameter's working predictor over the rows.
func (d *design) workingRange(b *block, x []float64) (low, high float64) {
	intercept := 0.0
	if b.intercept {
		intercept = x[b.from]
	}
	if !b.varies() {
		return intercept, intercept
	}
	low, high = math.Inf(1), math.Inf(-1)
	for row := range d.rows() {
		eta := intercept
		for t := b.slopes(); t < b.to; t++ {
			eta += x[t] * (d.terms[t].of(d.values[d.terms[t].column][row]) - d.centre[t]) * d.scale[t]
		}
		low, high = min(low, eta), max(high, eta)
	}
	return low, high
}

func (d *design) limitNote(b *block, up, simplifies bool) string {
	limit := "grows without limit"
	switch {
	case b.Link == dist.Logit && up:
		limit = "is at its limit of 1"
	case b.Link == dist.Identity && !up:
		limit = "falls without limit"
	case !up:
		limit = "is at its limit of 0"
	}
	meaning := limitingCase
	if simplifies {
		meaning = d.limitMeaning(b.Name, up)
	}
	return fmt.Sprintf("The best value of %s %s, so it has no interval. %s", b.Name, limit, meaning)
}

// offset reports a parameter whose limit does not mean what it would alone,
// because phi or a shape has run off with it.
func (o *objective) offset(best *summit, block int) bool {
	if block == o.level {
		return o.p == absent && o.pi == absent && o.meanProbability(best.X, neverEvent).Value > 0.02
	}
	return block < o.baselineSize() && best.contour == edged
}

const amounts = "This amounts to the same model "

func (d *design) limitMeaning(parameter string, up bool) string {
	layered := d.p != absent || d.pi != absent
	switch {
	case parameter == P && up:
		return amounts + "without destruction."
	case parameter == Theta && up && layered && d.bounded:
		return "Every possible cause is then present, and the other parameters alone set the cure fraction."
	case parameter == Theta && up && layered:
		return "The data do not bound the number of causes; a simpler model fits as well."
	case parameter == Theta && up:
		return withoutCure
	case up:
		return limitingCase
	}
	return d.lowerLimitMeaning(parameter)
}

const (
	withoutCure  = "The cure fraction is then 0: this amounts to a model without cure."
	limitingCase = "The model is then a limiting case of itself; a simpler model or another baseline may fit as well."
)

func (d *design) lowerLimitMeaning(parameter string) string {
	switch parameter {
	case Pi:
		return amounts + "without zero inflation."
	case P:
		return "Only its product with theta matters there, which amounts to a model without destruction that has all the covariates on theta."
	case Phi:
		return amounts + "with Poisson causes."
	case Zero:
		return amounts + "without events at time 0."
	case Cure:
		return withoutCure
	}
	for _, r := range d.base.Reductions {
		if simpler, err := dist.Lookup(r.To); err == nil && r.AtLimit && r.Parameter == parameter {
			return amounts + "with the " + simpler.Title + " baseline."
		}
	}
	return limitingCase
}

func separationNote(parameter string, terms []string) string {
	return fmt.Sprintf("The effect of %s on %s grows without limit (separation): the best fit makes %s as extreme as it can be for some rows, as when a group has no events or only events. "+
		"That effect has no estimate or interval. Merge small groups, or take the covariate off %s.", listed(terms), parameter, parameter, parameter)
}

func (d *design) confoundedNote(names []string) string {
	remedy := "Fix one of them, or choose a simpler model."
	if slices.Contains(names, P) && slices.ContainsFunc(names, func(name string) bool { return strings.HasSuffix(name, Theta) }) {
		remedy = "Give p a numeric covariate that theta does not have, remove the intercept of theta, fix p, or turn off destruction."
	}
	if len(names) == 1 {
		return fmt.Sprintf("This model cannot estimate %s: other parameters can make up for any value of it. Fix it, or choose a simpler model. AIC and BIC still count it.", names[0])
	}
	return fmt.Sprintf("This model cannot tell %s apart: several combinations fit equally well. %s AIC and BIC still count them all.", listed(names), remedy)
}
