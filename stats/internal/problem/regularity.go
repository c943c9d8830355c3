package problem

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

const (
	// resolution is the narrowest feature that counts as smooth, in standard
	// deviations of the log event times.
	resolution = 0.01
	// Until some baseline parameter passes this working value, no feature is that narrow.
	moderate = 2.5
	// A risk that gains this much, in logs, on the hazard before it within
	// the last three events explains those alone, and is a spike too.
	spikeGrowth = 12
	// Past this a parameter's log cancels against other terms.
	largestLog = 1e5
)

// objective is a search.Objective.
type objective struct {
	likelihood *likelihood.Objective
	design     *design.Design

	// original are the rows' own weights, once Calibrate has changed them.
	original []float64

	// What SpikeGrowth needs. lastGap is 0 where it has nothing to measure.
	lastRow int
	lastGap float64
	anchors design.Anchored
	point   kernel.Point
	probe   kernel.Terms
}

// Objective implements search.Problem.
func (p *Problem) Objective(ctx context.Context, workers int) search.Objective {
	o := &objective{likelihood: p.Likelihood(ctx, workers), design: p.Design}
	if p.traits.Unbounded && p.Design.Sample.Count(design.Exact) > 0 {
		o.lastRow, o.lastGap = lastEvent(p.Design.Sample)
	}
	return o
}

func (o *objective) LogLik(p *newton.Point) { o.likelihood.LogLik(p) }

func (o *objective) SetBarrier(weight float64) { o.likelihood.Barrier = weight }

func (o *objective) Imprecise() bool {
	for i := range o.design.BaselineSize() {
		if o.design.Blocks[i].Link == dist.Log && math.Abs(o.likelihood.AtCentre(i)) > largestLog {
			return true
		}
	}
	return false
}

// Regularity compares each event's log density with that just before and after it.
// A spline is as smooth as its knots make it.
func (o *objective) Regularity(x []float64) (found search.Regularity) {
	d := o.design
	if d.Kernel.Wall != nil || !slices.ContainsFunc(d.Blocks[:d.BaselineSize()], func(b design.Block) bool { return floats.Norm(x[b.From:b.To], 1) > moderate }) {
		return search.Smooth
	}
	o.likelihood.AroundEvents(x, resolution*d.Spread, func(before, at, after float64) {
		if rise, fall := at-before, at-after; !(rise <= 0.5 || fall <= 0.5) {
			found = search.Spike
		} else if !(math.Abs(rise+fall) < 1) {
			found = max(found, search.Edge)
		}
	})
	return found
}

// SpikeGrowth is above 1 where a competing risk has become a spike at the last events.
func (o *objective) SpikeGrowth(x []float64) float64 {
	if o.lastGap == 0 {
		return 0
	}
	d, point, steepest := o.design, &o.point, 0.0
	d.Anchor(&o.anchors, x)
	for i, b := range d.Blocks[:d.BaselineSize()] {
		point.Eta[i] = d.AtCentre(&o.anchors, x, i)
		for t := b.Slopes(); t < b.To; t++ {
			var covariate [1]float64
			d.Fill(covariate[:], t, o.lastRow)
			point.Eta[i] += x[t] * covariate[0]
		}
		if point.Value[i] = b.Link.Invert(point.Eta[i]); b.Free() && slices.Contains(d.Kernel.Exponents, i) {
			steepest = max(steepest, point.Value[i])
		}
	}
	if steepest*o.lastGap < spikeGrowth {
		return 0
	}
	logHazard := func(logTime float64) float64 {
		point.T, point.LogT, point.Density = math.Exp(logTime), logTime, true
		d.Kernel.At(point, &o.probe)
		return o.probe.LogDensity.V + o.probe.CumHazard
	}
	last, step := d.Sample.LogTime[o.lastRow], 0.01/steepest
	slope := func(logTime float64) float64 { return (logHazard(logTime) - logHazard(logTime-step)) / step }
	return (slope(last) - slope(last-o.lastGap)) * o.lastGap / spikeGrowth
}

// lastEvent returns the row of the last event, and how far back in log time
// one must go from it to reach a different time with three events behind.
func lastEvent(s *design.Sample) (last int, gap float64) {
	last = s.Count(design.Exact) - 1
	for row, events := last, 0.0; row >= 0; row-- {
		if events += eventsIn(s, row); events >= 3 && s.Time[row] < s.Time[last] {
			return last, s.LogTime[last] - s.LogTime[row]
		}
	}
	return last, 0.1
}

// eventsIn is how many events an event's row saw.
func eventsIn(s *design.Sample, row int) float64 {
	if s.Sampled {
		return 1
	}
	return s.WeightOf(row)
}

// firstEventsTied reports whether over a fiftieth of the events are exact and share the first time.
func firstEventsTied(s *design.Sample) bool {
	tied := 0.0
	for row := 0; row < s.Count(design.Exact) && s.Time[row] == s.Time[0]; row++ {
		tied += eventsIn(s, row)
	}
	return tied > 1 && 50*tied > s.Events()
}
