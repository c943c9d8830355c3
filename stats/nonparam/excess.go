package nonparam

import (
	"cmp"
	"math"
	"slices"

	"plateau/internal/numeric"
)

// Excess holds what a span of time says of a constant rate of the event, over
// and above any background mortality. It needs the background rate only at each
// death, so a column of rates serves as well as a life table.
type Excess struct {
	From, To float64
	// Exposure is the total time at risk.
	Exposure float64

	events []eventsAt // in order of background rate
}

// eventsAt counts the events of rows with about the same background rate.
type eventsAt struct{ background, count float64 }

// Excess gathers, in one pass, the times in each span between increasing cuts. A span includes its end, but not its start.
func (s Survival) Excess(cuts ...float64) []Excess {
	spans, r := make([]Excess, len(cuts)-1), &s.rows
	for k := range spans {
		spans[k].From, spans[k].To = cuts[k], cuts[k+1]
	}
	spanOf := func(t float64) int {
		k, _ := slices.BinarySearch(cuts[1:], t)
		return k
	}
	// Between its first span and its last, a row is at risk throughout. This holds the changes in the weight of such rows.
	throughout := make([]float64, len(cuts)+1)
	for i, time := range r.Time {
		w, first, last := r.weight(i), spanOf(r.entry(i)), spanOf(time)
		end := last
		if r.inInterval(i) {
			end = spanOf(r.Upper[i])
		}
		if first < last {
			spans[first].add(r, i)
			throughout[first+1] += w
			throughout[last] -= w
		}
		for k := last; k <= end && k < len(spans); k++ {
			spans[k].add(r, i)
		}
	}
	atRisk := 0.0
	for k := range spans {
		if atRisk += throughout[k]; atRisk > 1e-9 && !math.IsInf(spans[k].To, 1) { // Less is round-off.
			spans[k].Exposure += atRisk * (spans[k].To - spans[k].From)
		}
	}
	return spans
}

func (e *Excess) add(r *rows, i int) {
	const classesPerLog = 20 // Background rates within 5% of each other are pooled.
	events, exposure := r.within(i, e.From, e.To)
	w := r.weight(i)
	if e.Exposure += w * exposure; w*events == 0 {
		return
	}
	var background float64
	if r.ExpectedHazard != nil {
		background = math.Exp(math.Round(classesPerLog*math.Log(r.ExpectedHazard[i])) / classesPerLog)
	}
	k, found := slices.BinarySearchFunc(e.events, background, func(a eventsAt, b float64) int { return cmp.Compare(a.background, b) })
	if !found {
		e.events = slices.Insert(e.events, k, eventsAt{background: background})
	}
	e.events[k].count += w * events
}

// LogLik returns Σ log(background + rate) − rate·Exposure, the sum being over the
// events, with its first and second derivatives in the logarithm of the rate.
func (e Excess) LogLik(rate float64) (value, slope, curvature float64) {
	value, slope, curvature = -rate*e.Exposure, -rate*e.Exposure, -rate*e.Exposure
	for _, at := range e.events {
		part := rate / (at.background + rate)
		value += at.count * math.Log(at.background+rate)
		slope += at.count * part
		curvature += at.count * part * (1 - part)
	}
	return value, slope, curvature
}

// Rate returns the most likely rate. Without background mortality it is the
// events over the time at risk. It is 0 where nobody was at risk.
func (e Excess) Rate() float64 {
	if e.Exposure == 0 {
		return 0
	}
	var events float64
	for _, at := range e.events {
		events += at.count
	}
	falling := func(rate float64) bool {
		_, slope, _ := e.LogLik(rate)
		return slope <= 0
	}
	const negligible = 1e-9
	most := events / e.Exposure
	if events == 0 || falling(negligible*most) {
		return 0
	}
	return numeric.Bisect(0, most, 50, falling)
}
