package nonparam

import (
	"math"
	"slices"
	"sort"

	"plateau/internal/numeric"
)

// Hazard is a smoothed estimate of the hazard, with pointwise limits.
type Hazard struct {
	Time, Rate, Lower, Upper []float64
}

// stretch is a span of time with its events and its total time at risk.
type stretch struct{ middle, events, exposure float64 }

// SmoothHazard estimates the hazard after time 0 by local likelihood: at each
// time it fits a log-linear hazard to the events and the time at risk nearby,
// with Gaussian weights. Unlike a smoothed Nelson-Aalen estimate, it does not
// sag at the ends of the range. It stops when ten rows remain at risk (a
// quarter of a small sample). It has no points unless there are five distinct
// event times, or for a curve that is not a Kaplan-Meier estimate.
func (c Curve) SmoothHazard() Hazard {
	const points, stretches, fewestTimes = 101, 1000, 5
	masses := c.masses()
	if len(masses) < fewestTimes {
		return Hazard{}
	}
	steps := c.positive()
	mostAtRisk := slices.MaxFunc(steps, func(a, b Step) int { return a.AtRisk - b.AtRisk }).AtRisk
	start, end := wellFollowed(steps, min(10, max(1, mostAtRisk/4)))
	times := c.eventTimes()
	// Rows beyond the end still inform the estimate up to it.
	span := min(c.LastTime(), 2*end)
	table := c.tabulate(span, stretches)
	narrowest := max(1.5*silverman(Summarise(times)), resolution(masses), 2*span/stretches)
	neighbours := min(len(times), 10)

	var h Hazard
	for i := range points {
		t := start + (end-start)*float64(i)/(points-1)
		// The window widens as the rows at risk dwindle, at the rate that keeps
		// bias and variance in balance, and always takes in a few events.
		dwindled := float64(mostAtRisk) / float64(max(1, c.At(t).AtRisk))
		rate, se := localRate(table, t, math.Hypot(narrowest*math.Pow(dwindled, 0.2), reachOf(times, t, neighbours)/2))
		if factor := math.Exp(c.Confidence.Z() * se); rate > 0 && numeric.Finite(rate*factor) {
			h.Time, h.Rate = append(h.Time, t), append(h.Rate, rate)
			h.Lower, h.Upper = append(h.Lower, rate/factor), append(h.Upper, rate*factor)
		}
	}
	return h
}

// wellFollowed returns the first and last times at which enough rows are at risk.
func wellFollowed(steps []Step, enough int) (start, end float64) {
	for _, s := range steps {
		if s.AtRisk >= enough {
			end = s.Time
		} else if end == 0 {
			start = s.Time
		}
	}
	return start, max(start, end)
}

// tabulate shares the events and time at risk up to span among n equal stretches.
func (c Curve) tabulate(span float64, n int) []stretch {
	width := span / float64(n)
	table := make([]stretch, n)
	for i := range table {
		table[i].middle = (float64(i) + 0.5) * width
	}
	i, from := 0, 0.0
	for k := c.firstAfter(0); k < len(c.Steps); k++ {
		s, sums := c.Steps[k], c.sumsAt(k)
		for ; i < n-1 && float64(i+1)*width < s.Time; i++ {
			edge := float64(i+1) * width
			table[i].exposure += sums.atRisk * (edge - from)
			from = edge
		}
		table[i].exposure += sums.atRisk * (min(s.Time, span) - from)
		if s.Time > span {
			break
		}
		table[i].events += sums.events
		from = s.Time
	}
	return table
}

// reachOf returns the distance from t to the k-th nearest of the sorted times.
func reachOf(times []float64, t float64, k int) float64 {
	first := sort.Search(len(times)-k, func(i int) bool { return t-times[i] <= times[i+k]-t })
	return max(t-times[first], times[first+k-1]-t)
}

// localRate fits the hazard exp(a + b·u), u = (time − t)/bandwidth, and returns
// exp(a) with the sandwich standard error of a. A light ridge on b keeps it
// finite when all the events lie to one side.
func localRate(table []stretch, t, bandwidth float64) (rate, se float64) {
	const ridge = 0.25
	type point struct{ u, weight, exposure float64 }
	var window []point
	var events, eventsU float64
	for _, s := range table {
		if u := (s.middle - t) / bandwidth; math.Abs(u) < 5 {
			w := math.Exp(-u * u / 2)
			window = append(window, point{u, w, w * s.exposure})
			events, eventsU = events+w*s.events, eventsU+w*s.events*u
		}
	}
	// Newton's method on b, with a profiled out.
	var b, total, mean, information float64
	for range 50 {
		var first, second float64
		total = 0
		for _, p := range window {
			e := p.exposure * math.Exp(b*p.u)
			total, first, second = total+e, first+e*p.u, second+e*p.u*p.u
		}
		mean = first / total
		information = events*(second/total-mean*mean) + ridge
		step := (eventsU - events*mean - ridge*b) / information
		if math.Abs(step) < 1e-9 {
			break
		}
		b += max(-1, min(1, step))
	}
	rate = events / total
	variance := 0.0
	for _, p := range window {
		influence := 1/events - mean*(p.u-mean)/information
		variance += p.weight * rate * p.exposure * math.Exp(b*p.u) * influence * influence
	}
	return rate, math.Sqrt(variance)
}
