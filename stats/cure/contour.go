package cure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// contour is how a fitted density looks around the events.
type contour int

const (
	smooth contour = iota
	// edged densities jump at an event time, as when they start at the first
	// event or stop at the last. The likelihood is bounded, but such a fit
	// rests on one observation, and neither AIC nor Wald's theory applies.
	edged
	// spiked densities pile up on an event time. The likelihood is unbounded.
	spiked
)

const (
	// resolution is the narrowest feature that counts as smooth, in standard
	// deviations of the log event times.
	resolution = 0.01
	// Until some baseline parameter passes this working value, no feature is that narrow.
	tame = 2.5
	// A risk that gains this much, in logs, on the hazard before it within
	// the last three events explains those alone, and is a spike too.
	spikeGrowth = 12
)

// contourAt compares each event's log density with that just before and after it.
func (c *climber) contourAt(x []float64) contour {
	if !slices.ContainsFunc(c.blocks[:c.baselineSize()], func(b block) bool { return floats.Norm(x[b.from:b.to], 1) > tame }) {
		return smooth
	}
	c.moveTo(x)
	b, found := c.batches[0], smooth
	defer func() { b.delay = 0 }()
	var around [3]column
	c.runs(0, c.ends[eventLater], func(from, to int, o outcome) {
		for i := range around {
			b.delay = float64(i-1) * resolution * c.spread
			b.evaluate(from, to, o)
			copy(around[i][:], b.logLiks())
		}
		for r := range to - from {
			rise, fall := around[1][r]-around[0][r], around[1][r]-around[2][r]
			if !(rise <= 0.5 || fall <= 0.5) {
				found = spiked
			} else if !(math.Abs(rise+fall) < 1) {
				found = max(found, edged)
			}
		}
	})
	return found
}

// lastRiskGrowth is above 1 where a competing risk has become a spike at the last events.
func (c *climber) lastRiskGrowth(x []float64) float64 {
	if c.base.Exponents == nil {
		return 0
	}
	b := c.batches[0]
	c.anchor(&c.anchors, x, c.logTypical)
	b.setCentre(x, &c.anchors)
	b.predict(c.lastRow, c.lastRow+1)
	b.pointAt(0)
	point, steepest := &b.point, 0.0
	for _, i := range c.base.Exponents {
		if c.blocks[i].free() {
			steepest = max(steepest, point.Value[i])
		}
	}
	if steepest*c.lastGap < spikeGrowth {
		return 0
	}
	logHazard := func(logTime float64) float64 {
		point.T, point.LogT, point.Density = math.Exp(logTime), logTime, true
		c.base.At(point, &c.probe)
		return c.probe.LogDensity.V + c.probe.CumHazard
	}
	last, step := c.logTime[c.lastRow], 0.01/steepest
	slope := func(logTime float64) float64 { return (logHazard(logTime) - logHazard(logTime-step)) / step }
	return (slope(last) - slope(last-c.lastGap)) * c.lastGap / spikeGrowth
}
