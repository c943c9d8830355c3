package nonparam

import (
	"math"
	"slices"
)

// Histogram is a histogram of event times on the density scale. Bar i covers
// the times above Edges[i] up to and including Edges[i+1].
type Histogram struct {
	Edges   []float64
	Heights []float64
}

// Density is a kernel estimate of the density of event times.
type Density struct {
	Bandwidth    float64
	Time, Height []float64
}

// mass is the drop of the Kaplan-Meier curve at an event time.
type mass struct{ time, weight float64 }

// Histogram weights each event by its drop in the curve, so it is valid with
// censoring. Its area is the share with an event after time 0: the plateau and
// the events at 0 have no density. With no such event it has no bars.
func (c Curve) Histogram() Histogram {
	s := Summarise(c.eventTimes())
	if s.N == 0 || c.Method != ProductLimit {
		return Histogram{}
	}
	// Freedman and Diaconis's width, with at least Sturges's number of bars.
	const mostBars = 60
	span := s.Max - s.Min
	if span == 0 {
		span = s.Max
	}
	width := span / (math.Log2(float64(s.N)) + 1)
	if spread := s.UpperQuartile - s.LowerQuartile; spread > 0 {
		width = min(width, 2*spread/math.Cbrt(float64(s.N)))
	}
	masses := c.masses()
	width = roundWidth(max(width, span/mostBars, s.Max*1e-6), resolution(masses))
	// The allowance keeps a time that is on an edge, up to rounding, in the bar below.
	bar := func(t float64) int { return max(0, int(math.Ceil(t/width-1e-7))-1) }
	first, bars := bar(s.Min), bar(s.Max)-bar(s.Min)+1
	h := Histogram{Edges: make([]float64, bars+1), Heights: make([]float64, bars)}
	for i := range h.Edges {
		h.Edges[i] = float64(first+i) * width
	}
	for _, m := range masses {
		h.Heights[bar(m.time)-first] += m.weight / width
	}
	return h
}

// roundWidth returns 1, 2 or 5 times a power of ten near width. Where times
// were recorded coarsely it returns a multiple of their resolution instead, as
// any other width would make some bars catch more recorded values than others.
func roundWidth(width, resolution float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(width)))
	round := 10 * power
	switch ratio := width / power; {
	case ratio < 1.5:
		round = power
	case ratio < 3:
		round = 2 * power
	case ratio < 7:
		round = 5 * power
	}
	if resolution > round/10 {
		return resolution * max(1, math.Round(round/resolution))
	}
	return round
}

// resolution returns the smallest gap between event times if it is the most
// usual one, as it is for whole days or months, and otherwise 0.
func resolution(masses []mass) float64 {
	smallest := math.Inf(1)
	for i := 1; i < len(masses); i++ {
		smallest = min(smallest, masses[i].time-masses[i-1].time)
	}
	equal := 0
	for i := 1; i < len(masses); i++ {
		if masses[i].time-masses[i-1].time < 1.001*smallest {
			equal++
		}
	}
	if equal < 3 || 2*equal < len(masses) {
		return 0
	}
	return smallest
}

// Density smooths the same weights as Histogram with a Gaussian kernel, using
// Silverman's bandwidth for the event times. It is reflected at 0, so no mass
// falls on negative times. With fewer than two distinct event times after 0 it
// has no points.
func (c Curve) Density() Density {
	const points, reach = 256, 6
	masses := c.masses()
	if len(masses) < 2 {
		return Density{}
	}
	h := silverman(Summarise(c.eventTimes()))
	start, end := max(0, masses[0].time-3*h), masses[len(masses)-1].time+3*h
	if c.At(c.LastTime()).Survival > 0 {
		end = min(end, c.LastTime()) // nothing is known of later events
	}
	masses = pool(masses, h/50)
	d := Density{Bandwidth: h, Time: make([]float64, points), Height: make([]float64, points)}
	for i := range d.Time {
		t := start + (end-start)*float64(i)/(points-1)
		sum := 0.0
		for _, m := range masses {
			if near, mirrored := (t-m.time)/h, (t+m.time)/h; math.Abs(near) < reach {
				sum += m.weight * (math.Exp(-near*near/2) + math.Exp(-mirrored*mirrored/2))
			}
		}
		d.Time[i], d.Height[i] = t, sum/(h*math.Sqrt(2*math.Pi))
	}
	return d
}

// silverman is the rule of thumb 0.9·min(sd, IQR/1.34)·n^(−1/5).
func silverman(s Summary) float64 {
	spread := math.Sqrt(s.Variance)
	if iqr := s.UpperQuartile - s.LowerQuartile; iqr > 0 {
		spread = min(spread, iqr/1.34)
	}
	return 0.9 * spread * math.Pow(float64(s.N), -0.2)
}

// pool replaces masses that lie within width of each other by one at their
// centre of gravity, which makes smoothing a million events cheap.
func pool(masses []mass, width float64) []mass {
	var pooled []mass
	start := math.Inf(-1)
	for _, m := range masses {
		if m.time-start > width {
			pooled, start = append(pooled, m), m.time
			continue
		}
		last := &pooled[len(pooled)-1]
		last.weight += m.weight
		last.time += (m.time - last.time) * m.weight / last.weight
	}
	return pooled
}

// masses returns the drops of a Kaplan-Meier curve after time 0. Those of other
// curves are not at the times of events, or are not all drops.
func (c Curve) masses() []mass {
	if c.Method != ProductLimit {
		return nil
	}
	var masses []mass
	before := c.At(0).Survival
	for _, s := range c.positive() {
		if s.Events > 0 {
			masses = append(masses, mass{s.Time, before - s.Survival})
			before = s.Survival
		}
	}
	return masses
}

// eventTimes returns the time of each event after time 0, in order.
func (c Curve) eventTimes() []float64 {
	return slices.DeleteFunc(c.Times(true, false), func(t float64) bool { return t == 0 })
}
