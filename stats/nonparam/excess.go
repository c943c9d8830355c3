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

// Excess gathers the times after from, up to and including to.
func (s Survival) Excess(from, to float64) Excess {
	const classesPerLog = 20 // Background rates within 5% of each other are pooled.
	e, r := Excess{From: from, To: to}, s.rows
	for i := range r.Time {
		events, exposure := r.within(i, from, to)
		e.Exposure += r.weight(i) * exposure
		if events*r.weight(i) == 0 {
			continue
		}
		var background float64
		if r.ExpectedHazard != nil {
			background = math.Exp(math.Round(classesPerLog*math.Log(r.ExpectedHazard[i])) / classesPerLog)
		}
		k, found := slices.BinarySearchFunc(e.events, background, func(a eventsAt, b float64) int { return cmp.Compare(a.background, b) })
		if !found {
			e.events = slices.Insert(e.events, k, eventsAt{background: background})
		}
		e.events[k].count += r.weight(i) * events
	}
	return e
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
