package competing

import (
	"slices"
	"sort"
)

// riskSet is a sample's weighted counts at one time, and its estimates just after it.
type riskSet struct {
	atRisk, staying float64 // before and after the events
	events          [free]float64
	chances         [outcomes]float64
}

// riskTable has a risk set for each of some times, in order.
type riskTable struct {
	Data
	times []float64
	sets  []riskSet
}

// eventTimes lists the distinct times of either event, in order.
func eventTimes(samples ...Data) (times []float64) {
	for _, d := range samples {
		for row, t := range d.Time {
			if d.outcome(row) != free && d.WeightOf(row) > 0 {
				times = append(times, t)
			}
		}
	}
	slices.Sort(times)
	return slices.Compact(times)
}

// newRiskTable needs times that include those of the sample's events. Its estimates
// are Aalen and Johansen's: Fₖ(t) = Σ S(u−)·dₖ/n, with S Kaplan and Meier's for either event.
func newRiskTable(d Data, times []float64) riskTable {
	t := riskTable{d, times, make([]riskSet, len(times))}
	// Rows are counted beside their weights, so that an empty set is exactly 0.
	weights, rows := make([]float64, len(times)+1), make([]int, len(times)+1)
	t.eachRow(func(row, from, to int) {
		w := d.WeightOf(row)
		if outcome := d.outcome(row); outcome != free {
			to--
			t.sets[to].events[outcome] += w
		}
		if from < to {
			weights[from], weights[to] = weights[from]+w, weights[to]-w
			rows[from], rows[to] = rows[from]+1, rows[to]-1
		}
	})
	staying, count := 0.0, 0
	for j := range t.sets {
		if staying, count = staying+weights[j], count+rows[j]; count == 0 {
			staying = 0
		}
		s := &t.sets[j]
		s.staying, s.atRisk, s.chances = staying, staying+s.events[event]+s.events[competing], t.before(j)
		if s.atRisk > 0 {
			s.chances[event] += s.chances[free] * s.events[event] / s.atRisk
			s.chances[competing] += s.chances[free] * s.events[competing] / s.atRisk
			s.chances[free] *= s.staying / s.atRisk
		}
	}
	return t
}

// before returns the estimates just before the time with this index.
func (t riskTable) before(j int) [outcomes]float64 {
	if j == 0 {
		return [outcomes]float64{free: 1}
	}
	return t.sets[j-1].chances
}

// eachRow visits the rows that are ever at risk, which they are at times[from:to]:
// after any entry, and up to and including their exit.
func (t riskTable) eachRow(visit func(row, from, to int)) {
	after := func(time float64) int {
		return sort.Search(len(t.times), func(j int) bool { return t.times[j] > time })
	}
	for row, exit := range t.Time {
		from, to := 0, after(exit)
		if t.Entry != nil && t.Entry[row] > 0 {
			from = after(t.Entry[row])
		}
		if from < to && t.WeightOf(row) > 0 {
			visit(row, from, to)
		}
	}
}

func (d Data) outcome(row int) int {
	switch {
	case d.Event[row]:
		return event
	case d.Competing[row]:
		return competing
	}
	return free
}

// varianceWeight multiplies the square of a row's influence: a frequency weight
// stands for independent patients, and a sampling weight magnifies one.
func (d Data) varianceWeight(row int) float64 {
	if d.SamplingWeights {
		return d.WeightOf(row) * d.WeightOf(row)
	}
	return d.WeightOf(row)
}
