// Package nonparam describes survival times without a model. [Of] and [Compare]
// take rows of any kind; [KaplanMeier] and [ByGroup] are for plain right-censored
// times. Times must be finite and not negative. Intervals are at the data's level
// of confidence, by default 95%, and a value that cannot be estimated is NaN.
package nonparam

import (
	"math"
	"slices"
	"sort"

	"plateau/internal/lists"
	"plateau/stats/confidence"
)

// Estimate is a value with its confidence limits.
type Estimate struct {
	Value, Lower, Upper float64
}

// Step is the state of a sample just after one of its distinct times.
type Step struct {
	Time float64
	// AtRisk counts the rows whose time is Time or later, so those censored at
	// Time are at risk of its events; those that enter at Time are not. A row
	// counts as often as its frequency weight, and once under sampling weights.
	AtRisk, Events, Censored int
	// Lower and Upper are log-log limits from Greenwood's variance. They are 1
	// before the first event and NaN once Survival is 0.
	Survival, Lower, Upper float64
	// CumHazard is the Nelson-Aalen estimate.
	CumHazard float64
}

// Curve is an estimate of survival, with a step for every distinct time in
// increasing order. Survival is 1 before the first step, and events at time 0
// make a step at 0.
type Curve struct {
	N, Events  int
	Steps      []Step
	Method     Method
	Confidence confidence.Level

	sums []sums // one for each step, or nil where the counts serve
	// robust is set where the counts and sums do not give the variance.
	robust bool
}

// KaplanMeier estimates the survival curve of a sample.
func KaplanMeier(time []float64, event []bool) Curve {
	return Curve{Steps: countSteps(time, event)}.estimated()
}

func countSteps(time []float64, event []bool) []Step {
	// The bits of non-negative floats sort as the floats do. Shifting out the
	// sign makes room for the event, so one fast integer sort orders both.
	keys := make([]uint64, len(time))
	for i, t := range time {
		keys[i] = math.Float64bits(t) << 1
		if event[i] {
			keys[i] |= 1
		}
	}
	slices.Sort(keys)
	distinct := 0
	for i, key := range keys {
		if i == 0 || key>>1 != keys[i-1]>>1 {
			distinct++
		}
	}
	steps := make([]Step, 0, distinct)
	for i, key := range keys {
		if i == 0 || key>>1 != keys[i-1]>>1 {
			steps = append(steps, Step{Time: math.Float64frombits(key >> 1), AtRisk: len(keys) - i})
		}
		if last := &steps[len(steps)-1]; key&1 == 1 {
			last.Events++
		} else {
			last.Censored++
		}
	}
	return steps
}

// ByGroup estimates one curve for each of the given number of groups. group
// holds each row's group, counted from 0, or -1 to leave the row out.
func ByGroup(time []float64, event []bool, group []int, groups int) []Curve {
	return lists.Map(lists.Members(group, groups), func(rows []int) Curve { return KaplanMeier(lists.Pick(time, rows), lists.Pick(event, rows)) })
}

// estimated fills in the estimates of steps that have their counts.
func (c Curve) estimated() Curve {
	estimate := newProductLimit(c.Confidence)
	for i := range c.Steps {
		s := &c.Steps[i]
		c.N += s.Events + s.Censored
		c.Events += s.Events
		sums := c.sumsAt(i)
		estimate.add(sums.atRisk, sums.events)
		s.Survival, s.Lower, s.Upper, s.CumHazard = estimate.Value, estimate.Lower, estimate.Upper, estimate.cumHazard
	}
	return c
}

// productLimit is the estimate of survival so far.
type productLimit struct {
	Estimate
	greenwood, cumHazard, z float64
}

func newProductLimit(level confidence.Level) productLimit {
	return productLimit{Estimate: Estimate{1, 1, 1}, z: level.Z()}
}

// add takes in d events among n at risk.
func (p *productLimit) add(n, d float64) {
	if d > 0 {
		p.Value *= (n - d) / n
		p.greenwood += d / (n * (n - d))
		p.cumHazard += d / n
		p.Lower, p.Upper = logLogLimits(p.Value, p.greenwood, p.z)
	}
}

func logLogLimits(survival, greenwood, z float64) (lower, upper float64) {
	if survival == 0 {
		return math.NaN(), math.NaN()
	}
	logS := math.Log(survival)
	factor := math.Exp(-z * math.Sqrt(greenwood) / logS)
	return math.Exp(logS * factor), math.Exp(logS / factor)
}

// medianFollowUp is the median of the curve with events and censoring exchanged,
// which it follows without storing.
func (c Curve) medianFollowUp() Estimate {
	estimate := newProductLimit(c.Confidence)
	return c.reaches(0.5, func(i int) Estimate {
		sums := c.sumsAt(i)
		estimate.add(sums.atRisk, sums.censored)
		return estimate.Estimate
	})
}

// At returns the estimates at time t, with the number at risk at t and the
// events and censorings at exactly t. Past LastTime the estimates stay at
// their last values and nobody is at risk.
func (c Curve) At(t float64) Step {
	next := c.firstAfter(t)
	at := Step{Survival: 1, Lower: 1, Upper: 1}
	if next > 0 {
		if at = c.Steps[next-1]; at.Time == t {
			return at
		}
	}
	at.Time, at.AtRisk, at.Events, at.Censored = t, 0, 0, 0
	if next < len(c.Steps) {
		at.AtRisk = c.Steps[next].AtRisk
	}
	return at
}

// Counts returns a column of a risk table: the number at risk at t, and the
// numbers censored and with an event before t. The three add up to N, less
// those yet to enter.
func (c Curve) Counts(t float64) (atRisk, censored, events int) {
	for i := range c.Steps {
		s := &c.Steps[i]
		if s.Time >= t {
			break
		}
		censored += s.Censored
		events += s.Events
	}
	return c.At(t).AtRisk, censored, events
}

// LastTime returns the longest time in the sample, or 0 if it is empty.
func (c Curve) LastTime() float64 {
	if len(c.Steps) == 0 {
		return 0
	}
	return c.Steps[len(c.Steps)-1].Time
}

// LastEvent returns the time of the last event, or 0 if there is none.
func (c Curve) LastEvent() float64 {
	for i := len(c.Steps) - 1; i >= 0; i-- {
		if c.sumsAt(i).events > 0 {
			return c.Steps[i].Time
		}
	}
	return 0
}

// Quantile returns the time by which the share p has had the event. Its limits
// are the times at which the confidence band reaches 1 − p. A time that is not
// reached is NaN.
func (c Curve) Quantile(p float64) Estimate {
	return c.reaches(1-p, func(i int) Estimate { return Estimate{c.Steps[i].Survival, c.Steps[i].Lower, c.Steps[i].Upper} })
}

// reaches finds where a curve and its limits, which it asks for step by step, first fall to level.
func (c Curve) reaches(level float64, heights func(step int) Estimate) Estimate {
	value := crossing{level: level, time: math.NaN()}
	lower, upper := value, value
	for i := 0; i < len(c.Steps) && (!value.passed || !lower.passed || !upper.passed); i++ {
		t, h := c.Steps[i].Time, heights(i)
		value.see(t, h.Value)
		lower.see(t, h.Lower)
		upper.see(t, h.Upper)
	}
	return Estimate{value.time, lower.time, upper.time}
}

// crossing is where a curve first falls to a level. If it rests on exactly that
// level, it is the middle of the stretch, as a sample median is.
type crossing struct {
	level, time float64
	passed      bool
}

func (c *crossing) see(t, height float64) {
	const tolerance = 1e-9
	if height < c.level+tolerance && math.IsNaN(c.time) {
		c.time = t
	}
	if height < c.level-tolerance && !c.passed {
		c.time, c.passed = (c.time+t)/2, true
	}
}

func (c Curve) firstAfter(t float64) int {
	return sort.Search(len(c.Steps), func(i int) bool { return c.Steps[i].Time > t })
}

// positive returns the steps after time 0.
func (c Curve) positive() []Step { return c.Steps[c.firstAfter(0):] }
