package nonparam

import (
	"cmp"
	"math"
	"slices"
)

// amount is some rows, as the estimates weigh them and as a risk table counts them.
type amount struct{ weight, patients float64 }

func (a amount) plus(b amount) amount   { return amount{a.weight + b.weight, a.patients + b.patients} }
func (a amount) times(f float64) amount { return amount{f * a.weight, f * a.patients} }

// mark is what happens at one time.
type mark struct {
	time                      float64
	entered, events, censored amount
}

// sums are a step's counts as the estimates weigh them.
type sums struct{ atRisk, events, censored float64 }

func (c Curve) sumsAt(i int) sums {
	if c.sums != nil {
		return c.sums[i]
	}
	s := &c.Steps[i]
	return sums{float64(s.AtRisk), float64(s.Events), float64(s.Censored)}
}

func (r rows) observed() Curve {
	switch {
	case r.hasIntervals():
		return r.turnbull()
	case r.Entry == nil && r.Weight == nil:
		return Curve{Steps: countSteps(r.Time, r.Event), Confidence: r.Confidence}.estimated()
	}
	marks := r.entriesAndCensorings()
	for i, t := range r.Time {
		if r.Event[i] && r.weight(i) > 0 {
			marks = append(marks, mark{time: t, events: r.amount(i)})
		}
	}
	c := r.fromMarks(marks)
	if r.sampled() {
		c.setLimits(r.robustVariances(c))
	}
	return c
}

func (r rows) entriesAndCensorings() (marks []mark) {
	for i, t := range r.Time {
		if r.weight(i) == 0 {
			continue
		}
		if r.entry(i) > 0 {
			marks = append(marks, mark{time: r.entry(i), entered: r.amount(i)})
		}
		if !r.Event[i] {
			marks = append(marks, mark{time: t, censored: r.amount(i)})
		}
	}
	return marks
}

// fromMarks makes a step at each time, entries included, so that the number at
// risk is constant from one step to the next. A row is at risk after its entry.
func (r rows) fromMarks(marks []mark) Curve {
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(b.time, a.time) })
	var steps []Step
	var weighted []sums
	var atRisk amount
	// Counts that are not whole are rounded as running totals, so that they add up.
	var events, censored float64
	more := func(total *float64, by amount) int {
		before := math.Round(*total)
		*total += by.patients
		return int(math.Round(*total) - before)
	}
	for len(marks) > 0 {
		at := mark{time: marks[0].time}
		for ; len(marks) > 0 && marks[0].time == at.time; marks = marks[1:] {
			m := &marks[0]
			at.entered, at.events, at.censored = at.entered.plus(m.entered), at.events.plus(m.events), at.censored.plus(m.censored)
		}
		if atRisk = atRisk.plus(at.entered.times(-1)); atRisk.patients < 1e-6*at.entered.patients {
			atRisk = amount{} // what is left is rounding error
		}
		atRisk = atRisk.plus(at.events).plus(at.censored)
		steps = append(steps, Step{
			Time: at.time, AtRisk: int(math.Round(atRisk.patients)), Events: more(&events, at.events), Censored: more(&censored, at.censored),
		})
		weighted = append(weighted, sums{atRisk.weight, at.events.weight, at.censored.weight})
	}
	slices.Reverse(steps)
	slices.Reverse(weighted)
	return Curve{Steps: steps, sums: weighted, Confidence: r.Confidence}.estimated()
}

// setLimits replaces Greenwood's variances of log survival with others.
func (c *Curve) setLimits(variances []float64) {
	c.robust = true
	z := c.Confidence.Z()
	for i := range c.Steps {
		if s := &c.Steps[i]; s.Survival < 1 {
			s.Lower, s.Upper = logLogLimits(s.Survival, variances[i], z)
		}
	}
}

// robustVariances sums, at each step, the squares of the rows' influences on
// log survival: the infinitesimal jackknife. A row at risk has the influence
// w·(A now − A at its entry), where A adds up d/(n·(n − d)); it keeps its
// influence when it leaves, less w/(n − d) for an event.
func (r rows) robustVariances(c Curve) []float64 {
	variances, atEntry := make([]float64, len(c.Steps)), make([]float64, len(r.Time))
	// Over the rows at risk, these sum w², w²·A at entry and w²·(A at entry)².
	var plain, once, twice float64
	include := func(row int, sign float64) {
		w2 := sign * r.varianceWeight(row)
		plain, once, twice = plain+w2, once+w2*atEntry[row], twice+w2*atEntry[row]*atEntry[row]
	}
	for row := range r.Time {
		if r.entry(row) == 0 {
			include(row, 1)
		}
	}
	entries, exits := r.sweep(r.Entry), r.sweep(r.Time)
	entries.upTo(0)
	var a, left float64
	for i, step := range c.Steps {
		if step.Survival == 0 {
			break
		}
		s := c.sumsAt(i)
		if s.events > 0 {
			a += s.events / (s.atRisk * (s.atRisk - s.events))
		}
		for _, row := range exits.upTo(step.Time) {
			influence := a - atEntry[row]
			if r.Event[row] {
				influence -= 1 / (s.atRisk - s.events)
			}
			left += r.varianceWeight(row) * influence * influence
			include(row, -1)
		}
		for _, row := range entries.upTo(step.Time) {
			atEntry[row] = a
			include(row, 1)
		}
		variances[i] = left + max(0, plain*a*a-2*once*a+twice)
	}
	return variances
}
