package nonparam

import (
	"math"
	"slices"
	"sort"
)

// Expected is the mean survival of people in the general population who were
// like the rows at time 0 in age, sex and year (Ederer I).
type Expected struct {
	Time, Survival []float64
}

// At returns expected survival at a time within follow-up.
func (e *Expected) At(t float64) float64 {
	k := sort.SearchFloat64s(e.Time, t)
	if k == 0 || k == len(e.Time) {
		return e.Survival[max(0, k-1)]
	}
	return between(e.Survival[k-1], e.Survival[k], (t-e.Time[k-1])/(e.Time[k]-e.Time[k-1]))
}

func between(from, to, share float64) float64 { return from + share*(to-from) }

// knotTimes returns the times at which every row is looked up in the life table.
// In a small study they are all its times. Between them, the inverse of expected
// survival is taken to be straight, which it very nearly is.
func knotTimes(c Curve, rows int) []float64 {
	const lookUps, fewest, most = 300_000, 50, 300
	knots := max(fewest, min(most, lookUps/rows))
	gap := c.LastTime() / float64(knots)
	times := []float64{0}
	for _, s := range c.positive() {
		for s.Time > times[len(times)-1]+gap {
			times = append(times, times[len(times)-1]+gap)
		}
		if len(c.Steps) <= knots || s.Time == c.LastTime() {
			times = append(times, s.Time)
		}
	}
	return times
}

// net returns net and expected survival.
func (r rows) net(observed Curve) (*Curve, *Expected) {
	net := observed
	net.Steps, net.Method = slices.Clone(observed.Steps), PoharPerme
	expected := &Expected{Time: knotTimes(observed, len(r.Time))}
	var estimator *poharPerme
	if observed.Method == ProductLimit {
		estimator = r.newPoharPerme(net.Steps)
	}
	for _, t := range expected.Time {
		inverses, mean := r.expectedAt(t)
		expected.Survival = append(expected.Survival, mean)
		if estimator != nil {
			estimator.advance(t, inverses)
		}
	}
	if estimator == nil {
		net.Method = Relative
		for i := range net.Steps {
			s := &net.Steps[i]
			by := expected.At(s.Time)
			s.Survival, s.Lower, s.Upper, s.CumHazard = s.Survival/by, s.Lower/by, s.Upper/by, s.CumHazard+math.Log(by)
		}
	}
	return &net, expected
}

// expectedAt returns the inverse of each row's expected survival, and the mean survival.
func (r rows) expectedAt(t float64) (inverses []float64, mean float64) {
	const greatestHazard = 20 // beyond any life, and safe to add and subtract
	inverses = make([]float64, len(r.Time))
	total := 0.0
	for i, person := range r.Population {
		inverses[i] = math.Exp(min(person.CumHazard(t), greatestHazard))
		mean, total = mean+r.weight(i)/inverses[i], total+r.weight(i)
	}
	return inverses, mean / total
}

// poharPerme weights each row at risk by the inverse of its expected survival
// (Pohar Perme, Stare and Estève, 2012). In this product-limit form the curve
// falls by the weight that dies, and rises as the weights at risk grow.
type poharPerme struct {
	rows
	steps          []Step // those still to be filled in
	entries, exits sweep
	atRisk         []bool
	// The last knot, with the inverses there.
	knot     float64
	inverses []float64

	survival, cumHazard, variance float64
}

func (r rows) newPoharPerme(steps []Step) *poharPerme {
	p := &poharPerme{rows: r, steps: steps, entries: r.sweep(r.Entry), exits: r.sweep(r.Time), survival: 1}
	p.entries.upTo(0)
	for i := range r.Time {
		p.atRisk = append(p.atRisk, r.entry(i) == 0 && r.weight(i) > 0)
	}
	return p
}

// advance fills in the steps up to the next knot.
func (p *poharPerme) advance(knot float64, inverses []float64) {
	if p.inverses == nil {
		p.inverses = inverses
	}
	// The weight at risk, as it would be at the last knot and at this one.
	var start, end float64
	count := 0
	include := func(row, sign int) {
		w := float64(sign) * p.weight(row)
		p.atRisk[row], count = sign > 0, count+sign
		start, end = start+w*p.inverses[row], end+w*inverses[row]
	}
	for row, atRisk := range p.atRisk {
		if atRisk {
			include(row, 1)
		}
	}
	share := 0.0
	growTo := func(next float64) {
		if count > 0 {
			growth := between(start, end, next) / between(start, end, share)
			p.survival, p.cumHazard = p.survival*growth, p.cumHazard-math.Log(growth)
		}
		share = next
	}
	for ; len(p.steps) > 0 && p.steps[0].Time <= knot; p.steps = p.steps[1:] {
		s := &p.steps[0]
		if knot > p.knot {
			growTo((s.Time - p.knot) / (knot - p.knot))
		}
		atRisk := between(start, end, share)
		var died, squares float64
		for _, row := range p.exits.upTo(s.Time) {
			if inverse := between(p.inverses[row], inverses[row], share); p.Event[row] {
				died, squares = died+p.weight(row)*inverse, squares+p.varianceWeight(row)*inverse*inverse
			}
			include(row, -1)
		}
		p.fill(s, atRisk, died, squares)
		for _, row := range p.entries.upTo(s.Time) {
			include(row, 1)
		}
	}
	growTo(1)
	p.knot, p.inverses = knot, inverses
}

// fill takes in the deaths at a step, which still holds observed survival. The
// limits are on the log scale, because net survival can pass 1.
func (p *poharPerme) fill(s *Step, atRisk, died, squares float64) {
	switch {
	case s.Survival == 0:
		p.survival, p.variance = 0, math.NaN()
	case died > 0:
		p.survival *= 1 - died/atRisk
		p.cumHazard += died / atRisk
		p.variance += squares / (atRisk * (atRisk - died))
	}
	factor := math.Exp(p.Confidence.Z() * math.Sqrt(p.variance))
	s.Survival, s.Lower, s.Upper, s.CumHazard = p.survival, p.survival/factor, p.survival*factor, p.cumHazard
}
