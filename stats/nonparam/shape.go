package nonparam

import (
	"math"
	"slices"
)

// Shape names the course of a hazard.
type Shape string

// The shapes that HazardShape tells apart.
const (
	TooFewEvents Shape = "too few events to tell"
	Constant     Shape = "constant"
	Increasing   Shape = "increasing"
	Decreasing   Shape = "decreasing"
	Bathtub      Shape = "bathtub"
	UpsideDown   Shape = "upside-down bathtub"
	DownUpDown   Shape = "decreasing-increasing-decreasing"
	UpDownUp     Shape = "increasing-decreasing-increasing"
	Irregular    Shape = "irregular"
	// Unread is the shape of any curve but a Kaplan-Meier estimate.
	Unread Shape = "not estimated"
)

// HazardShape reads the TTT plot as an eye would, seeing its bends but not its
// noise. A straight piece of the plot is a constant hazard, so it fits straight
// pieces by Poisson likelihood, charging for each bend, and names the rises and
// falls between them. Like the plot, it covers time 0 to the last event.
func (c Curve) HazardShape() Shape {
	const fewestBlocks = 3
	if c.Method != ProductLimit {
		return Unread
	}
	blocks := c.eventBlocks()
	if len(blocks) < fewestBlocks {
		return TooFewEvents
	}
	firstRises, runs := monotoneRuns(piecewiseRates(blocks))
	shapes := []Shape{Constant, Decreasing, Bathtub, DownUpDown}
	if firstRises {
		shapes = []Shape{Constant, Increasing, UpsideDown, UpDownUp}
	}
	if runs >= len(shapes) {
		return Irregular
	}
	return shapes[runs]
}

// eventBlocks cuts the time up to the last event into at most twenty blocks of
// about equally many events, and at least five.
func (c Curve) eventBlocks() []stretch {
	const mostBlocks, fewestEvents = 20, 5
	total := float64(c.Events - c.At(0).Events)
	size := max(fewestEvents, total/mostBlocks)
	var blocks []stretch
	var open stretch
	var from, seen float64
	for i := c.firstAfter(0); i < len(c.Steps); i++ {
		s, sums := c.Steps[i], c.sumsAt(i)
		open.exposure += sums.atRisk * (s.Time - from)
		open.events += sums.events
		from, seen = s.Time, seen+float64(s.Events)
		if seen == total {
			return append(blocks, open)
		}
		if open.events >= math.Floor(size) && total-seen >= math.Floor(size) {
			blocks, open = append(blocks, open), stretch{}
		}
	}
	return nil
}

// piecewiseRates joins blocks into the pieces of constant hazard that have the
// highest likelihood after paying for their bends, and returns their rates.
func piecewiseRates(blocks []stretch) []float64 {
	// Schwarz's penalty for a place and a rate, among twenty blocks. A constant
	// hazard is then read as constant in about nine samples of ten.
	const bendCost = 3
	type choice struct {
		score, rate float64
		start       int
	}
	best := make([]choice, len(blocks)+1) // best[i] covers the first i blocks
	for end := 1; end <= len(blocks); end++ {
		best[end].score = math.Inf(-1)
		var events, exposure float64
		for start := end - 1; start >= 0; start-- {
			events, exposure = events+blocks[start].events, exposure+blocks[start].exposure
			rate := events / exposure
			if score := best[start].score + events*math.Log(rate) - bendCost; score > best[end].score {
				best[end] = choice{score, rate, start}
			}
		}
	}
	var rates []float64
	for end := len(blocks); end > 0; end = best[end].start {
		rates = append(rates, best[end].rate)
	}
	slices.Reverse(rates)
	return rates
}

// monotoneRuns counts the rises and falls of the rates. A change of less than a
// fifth from the last peak or trough is too slight to see in a TTT plot, however
// large the sample, and does not count.
func monotoneRuns(rates []float64) (firstRises bool, runs int) {
	const visible = 1.2
	rising := false
	peak, trough := rates[0], rates[0]
	for _, rate := range rates[1:] {
		peak, trough = max(peak, rate), min(trough, rate)
		rose := rate > visible*trough && (runs == 0 || !rising)
		fell := rate < peak/visible && (runs == 0 || rising)
		if rose || fell {
			firstRises = firstRises || (runs == 0 && rose)
			rising, runs, peak, trough = rose, runs+1, rate, rate
		}
	}
	return firstRises, runs
}
