package rebuild

import (
	"math"
	"sort"
)

// samples is the number of times, evenly spread, at which two curves are compared.
const samples = 1000

// interval runs from one time of the table to the next, or to the curve's end.
type interval struct {
	// Its patients' times lie from start to end, just clear of the table's own.
	start, end float64
	// leaving of the atRisk have the event or are censored in it.
	atRisk, leaving, mostEvents int
	// heights are the curve's, in the middle of equal parts of the interval.
	heights []float64
}

func (s *search) newInterval(from, to AtRisk) interval {
	pad := 1 / s.perUnit
	in := interval{start: from.Time + pad, end: to.Time - pad, atRisk: from.Patients, leaving: from.Patients - to.Patients}
	in.mostEvents = in.leaving
	if to.Patients == 0 {
		in.end = max(min(in.end, s.curve.end()), in.start)
		if s.curve.at(math.Inf(1)) > wobble { // A curve that ends above 0 ends with a censored patient.
			in.mostEvents--
		}
	}
	in.heights = make([]float64, 1+int(samples*(in.end-in.start)/s.curve.end()))
	for i := range in.heights {
		in.heights[i] = s.curve.at(in.sampleTime(i))
	}
	return in
}

func (in interval) sampleTime(i int) float64 {
	return in.start + (in.end-in.start)*(float64(i)+0.5)/float64(len(in.heights))
}

func (in interval) last() bool { return in.leaving == in.atRisk }

// censoredAt returns the time of the ith of n censored patients. They are spread evenly over
// the whole interval, or over a part at its start if tilt is negative and at its end if positive.
func (in interval) censoredAt(i, n int, tilt Censoring) float64 {
	if in.last() && i == n-1 {
		return in.end
	}
	share := (float64(i) + 0.5) / float64(n)
	return in.start + (in.end-in.start)*(max(float64(tilt), 0)+share*(1-math.Abs(float64(tilt))))
}

// walk places an interval's patients, starting from a height of survival. Each event comes when the
// published curve is halfway down the step that it makes; any left over join the curve's last fall.
// It returns the height at the end, and the integral of the squared gap between the curves.
func (s *search) walk(in interval, survival float64, events int, tilt Censoring, visit func(time float64, event bool)) (end, misfit float64) {
	floor, censored, sample := s.floor(in), 0, 0
	compareUpTo := func(t float64) {
		for ; sample < len(in.heights) && in.sampleTime(sample) < t; sample++ {
			misfit += (survival - in.heights[sample]) * (survival - in.heights[sample])
		}
	}
	toCensor := in.leaving - events
	for gone := range in.leaving {
		atRisk, eventTime, censorTime := float64(in.atRisk-gone), math.Inf(1), math.Inf(1)
		if gone-censored < events {
			eventTime = min(max(s.curve.reaches(max(survival*(1-0.5/atRisk), floor)), in.start), in.end)
		}
		if censored < toCensor {
			censorTime = in.censoredAt(censored, toCensor, tilt)
		}
		if visit != nil {
			visit(min(eventTime, censorTime), eventTime <= censorTime)
		}
		if eventTime <= censorTime {
			compareUpTo(eventTime)
			survival *= 1 - 1/atRisk
		} else {
			censored++
		}
	}
	compareUpTo(math.Inf(1))
	return survival, misfit * (in.end - in.start) / float64(len(in.heights))
}

// floor is the published curve's height at the end of an interval.
func (s *search) floor(in interval) float64 {
	if in.last() {
		return s.curve.at(math.Inf(1))
	}
	return s.curve.at(in.end)
}

// eventsFor returns the number of events that brings survival nearest the interval's floor.
func (s *search) eventsFor(in interval, survival float64, tilt Censoring) int {
	above := func(events int) float64 {
		end, _ := s.walk(in, survival, events, tilt, nil)
		return end - s.floor(in)
	}
	events := sort.Search(in.mostEvents, func(events int) bool { return above(events) <= 0 })
	if events > 0 && above(events-1) < -above(events) {
		events--
	}
	return events
}
