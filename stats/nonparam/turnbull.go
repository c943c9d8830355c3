package nonparam

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// turnbull finds the curve of highest likelihood when events are known only to
// lie in intervals. It can fall only in the innermost of them, and is drawn
// falling at their middles, as R draws it. Its counts of events and of rows at
// risk share each event among the falls in its interval.
func (r rows) turnbull() Curve {
	p := r.newIntervalProblem()
	p.maximise()
	marks := r.entriesAndCensorings()
	for j, events := range p.sharedEvents() {
		if p.hazard[j] > 0 || p.certain[j] {
			marks = append(marks, mark{time: p.places[j], events: events})
		}
	}
	c := r.fromMarks(marks)
	c.Method = Turnbull
	afterPlaces := p.variances(r)
	variances := make([]float64, len(c.Steps))
	for i, s := range c.Steps {
		variances[i] = afterPlaces[p.placesUpTo(s.Time)]
	}
	c.setLimits(variances)
	return c
}

// places returns the middles of the innermost intervals: those between a time
// that some row is known to have survived and the very next time by which some
// row had its event, or entered (Frydman, 1994).
func (r rows) places() (places []float64) {
	// At a tie, an exact event starts just before the time, and an interval just after.
	const justBefore, by, after = 0, 1, 2
	type end struct {
		time float64
		kind int
	}
	var ends []end
	for i, t := range r.Time {
		if r.weight(i) == 0 {
			continue
		}
		if r.entry(i) > 0 {
			ends = append(ends, end{r.entry(i), by})
		}
		if r.Event[i] {
			ends = append(ends, end{r.upper(i), by})
		}
		if r.upper(i) == t {
			ends = append(ends, end{t, justBefore})
		} else {
			ends = append(ends, end{t, after})
		}
	}
	slices.SortFunc(ends, func(a, b end) int { return cmp.Or(cmp.Compare(a.time, b.time), a.kind-b.kind) })
	for k := 1; k < len(ends); k++ {
		if from, to := ends[k-1], ends[k]; from.kind != by && to.kind == by {
			middle := (from.time + to.time) / 2
			if middle == from.time { // no number lies between them
				middle = to.time
			}
			places = append(places, middle)
		}
	}
	return places
}

// span is the places from first up to, but not including, last.
type span struct{ first, last int }

// bracket is the events that lie within one span.
type bracket struct {
	span
	amount
}

// intervalProblem is the likelihood as a function of the cumulative hazard's
// jumps: Σ w·log(1 − exp(−Σ jumps in a bracket)) − Σ survivors·jump. It is concave.
type intervalProblem struct {
	places []float64
	// survivors weighs the rows known to have come through each place.
	survivors []float64
	// certain marks the places with events and no survivors. Their jumps are
	// infinite, and the brackets that hold them, the closed ones, say no more.
	certain      []bool
	open, closed []bracket
	hazard       []float64
}

func (p *intervalProblem) placesUpTo(t float64) int {
	return sort.Search(len(p.places), func(j int) bool { return p.places[j] > t })
}

// spans returns the places that a row came through, and those where its event may lie.
func (p *intervalProblem) spans(r rows, i int) (survived, event span) {
	survived.last = p.placesUpTo(r.Time[i])
	if r.entry(i) > 0 {
		survived.first = p.placesUpTo(r.entry(i))
	}
	if !r.Event[i] {
		return survived, span{}
	}
	if !r.inInterval(i) {
		survived.last--
	}
	return survived, span{survived.last, p.placesUpTo(r.upper(i))}
}

func (r rows) newIntervalProblem() *intervalProblem {
	p := &intervalProblem{places: r.places()}
	m := len(p.places)
	survivors, rowsThrough, rowsAcross := newSpanSums(m), newSpanSums(m), newSpanSums(m)
	var brackets []bracket
	index := map[span]int{}
	for i := range r.Time {
		if r.weight(i) == 0 {
			continue
		}
		survived, event := p.spans(r, i)
		survivors.add(survived, r.weight(i))
		rowsThrough.add(survived, 1)
		if !r.Event[i] {
			continue
		}
		rowsAcross.add(event, 1)
		if _, seen := index[event]; !seen {
			index[event], brackets = len(brackets), append(brackets, bracket{span: event})
		}
		b := &brackets[index[event]]
		b.amount = b.plus(r.amount(i))
	}
	p.survivors, p.certain, p.hazard = survivors.totals(), make([]bool, m), make([]float64, m)
	through, across := rowsThrough.totals(), rowsAcross.totals()
	certainBefore := make([]int, m+1)
	for j := range m {
		certainBefore[j+1] = certainBefore[j]
		if across[j] > 0 && through[j] == 0 {
			p.certain[j] = true
			certainBefore[j+1]++
		} else if across[j] > 0 {
			p.hazard[j] = 1 / float64(m)
		}
	}
	for _, b := range brackets {
		if certainBefore[b.last] > certainBefore[b.first] {
			p.closed = append(p.closed, b)
		} else {
			p.open = append(p.open, b)
		}
	}
	return p
}

// spanSums adds values to whole spans of places at constant cost.
type spanSums []float64

func newSpanSums(places int) spanSums { return make(spanSums, places+1) }

func (s spanSums) add(to span, value float64) {
	s[to.first] += value
	s[to.last] -= value
}

func (s spanSums) totals() []float64 { return cumulate(s[:len(s)-1])[1:] }

// cumulate returns the sums of none, one, two and so on of the values.
func cumulate(values []float64) []float64 {
	sums := make([]float64, len(values)+1)
	for i, v := range values {
		sums[i+1] = sums[i] + v
	}
	return sums
}

func (s span) sum(cumulative []float64) float64 { return cumulative[s.last] - cumulative[s.first] }

// sharedEvents gives each place its expected share of the events.
func (p *intervalProblem) sharedEvents() []amount {
	cumulative := cumulate(p.hazard)
	// A bracket's rows come in magnified by 1/P(event in it), and those of them
	// who would outlive it are taken out again at its end.
	changes := make([]amount, len(p.places)+1)
	for _, b := range p.open {
		surplus := b.times(1 / math.Expm1(b.sum(cumulative)))
		changes[b.first] = changes[b.first].plus(b.amount).plus(surplus)
		changes[b.last] = changes[b.last].plus(surplus.times(-1))
	}
	for _, b := range p.closed {
		changes[b.first] = changes[b.first].plus(b.amount)
	}
	events := make([]amount, len(p.places))
	var waiting amount
	for j := range events {
		chance := -math.Expm1(-p.hazard[j])
		if p.certain[j] {
			chance = 1
		}
		waiting = waiting.plus(changes[j])
		events[j], waiting = waiting.times(chance), waiting.times(1-chance)
	}
	return events
}
