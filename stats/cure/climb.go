package cure

import (
	"context"
	"math"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/newton"
)

// summit is where one climb ended.
type summit struct {
	*newton.Point
	ending newton.Ending
	// height is the log-likelihood, with what the last step promised.
	height float64
	steps  int
	// spike marks a climb towards infinite likelihood, which is no estimate.
	spike bool
	// walled marks a summit pressed against 1 + φu = 0.
	walled bool
}

func (s *summit) usable() bool { return s != nil && s.ending != newton.Unusable && !s.spike }

var (
	// A search needs only to rank summits; the best is then finished.
	searching = newton.Settings{StepTolerance: 0.05, PeakGain: 1e-3, LevelGain: 2e-5, MaxSteps: 120}
	finishing = newton.Settings{StepTolerance: 1e-5, PeakGain: 1e-9, LevelGain: 1e-9, MaxSteps: 600}
)

// climber runs climbs on one goroutine.
type climber struct {
	*objective
	newton  *newton.Climber
	shapes  []int // the intercepts of the baseline's shapes
	lastRow int
	lastGap float64
	probe   kernel.Terms
}

func newClimber(ctx context.Context, d *design, workers int) *climber {
	c := &climber{objective: newObjective(ctx, d, workers), newton: newton.NewClimber(len(d.terms))}
	for _, b := range d.blocks[:d.baselineSize()] {
		if b.intercept && b.Link == dist.Log && b.Delays == 0 {
			c.shapes = append(c.shapes, b.from)
		}
	}
	if d.base.Exponents != nil {
		c.lastRow, c.lastGap = d.lastEvent()
	}
	return c
}

// climb gives up once it is too slow to reach the height toBeat.
func (c *climber) climb(from start, settings newton.Settings, toBeat float64) *summit {
	var nested *summit
	x := from.x
	if from.held != nil {
		nested = c.ascendHolding(from, settings)
		x = nested.X
	}
	var s *summit
	if c.hasWall() {
		s = c.ascendWithinWall(x, settings)
	} else {
		s = c.ascend(x, settings, toBeat)
	}
	if nested != nil {
		s.steps += nested.steps
	}
	if !s.spike {
		return s
	}
	// If every way off a boundary leads to a spike, the boundary is the answer.
	if limit := c.atLimits(x); limit.held != nil {
		if nested = c.ascendHolding(limit, settings); nested.usable() && c.indifferent(nested, limit.held) {
			nested.ending, nested.steps = newton.Level, nested.steps+s.steps
			return nested
		}
	}
	return s
}

func (c *climber) ascendHolding(from start, settings newton.Settings) *summit {
	settings.Held = from.held
	return c.ascend(from.x, settings, math.Inf(-1))
}

// indifferent reports whether the likelihood no longer feels the held coordinates, as at a true limit.
func (c *climber) indifferent(s *summit, held []int) bool {
	c.logLik(s.Point)
	return !slices.ContainsFunc(held, func(t int) bool { return !(math.Abs(s.Gradient[t]) < 1e-4) })
}

// atLimits holds at their limits the parameters that are near one at x, shapes apart.
func (c *climber) atLimits(x []float64) start {
	limit := start{x: slices.Clone(x)}
	for _, b := range c.blocks {
		if b.intercept && math.Abs(x[b.from]) > 8 && !slices.Contains(c.shapes, b.from) {
			limit.x[b.from] = math.Copysign(max(math.Abs(x[b.from]), 22), x[b.from])
			for t := b.from; t < b.to; t++ {
				limit.held = append(limit.held, t)
			}
		}
	}
	return limit
}

func (c *climber) ascend(x []float64, settings newton.Settings, toBeat float64) *summit {
	const window = 8
	marked, markedAt := math.Inf(-1), 0
	sharpness, sharpening := 0.0, 0
	settings.Stop = func(p *newton.Point, steps int) bool {
		// A climb may pass through a spike's neighbourhood, but not keep going into it.
		if now := c.sharpness(p); now > max(1, sharpness) {
			sharpness, sharpening = now, sharpening+1
		} else {
			sharpness, sharpening = now, 0
		}
		if sharpening >= 3 || c.ctx.Err() != nil {
			return true
		}
		if steps < markedAt+window {
			return false
		}
		hopeless := p.Value+12*(p.Value-marked) < toBeat
		marked, markedAt = p.Value, steps
		return hopeless
	}
	end := c.newton.Climb(c.fenced, x, settings)
	s := &summit{Point: end.Clone(), ending: end.Ending, height: end.Value, steps: end.Steps}
	s.spike = end.Ending != newton.Unusable && c.sharpness(s.Point) > 1
	if s.ending == newton.Peak && slices.ContainsFunc(c.shapes, func(t int) bool { return math.Abs(s.X[t]) > fence }) {
		s.ending = newton.Level
	}
	if s.ending == newton.Peak {
		s.height += end.Promised
	}
	return s
}

// A shape beyond e^fence multiplies rounding error up to the size of real
// differences, while the limit that it stands for has long been reached.
const fence = 17

// fenced is the log-likelihood, bent down smoothly where a shape passes the fence.
func (c *climber) fenced(p *newton.Point) {
	c.logLik(p)
	for _, t := range c.shapes {
		if over := math.Abs(p.X[t]) - fence; over > 0 {
			p.Value -= over * over * over
			p.Gradient[t] -= math.Copysign(3*over*over, p.X[t])
			p.Hessian[t*len(p.X)+t] -= 6 * over
		}
	}
}

// ascendWithinWall follows a shrinking barrier, since Newton's method would stall at the wall.
func (c *climber) ascendWithinWall(x []float64, settings newton.Settings) *summit {
	var inside *summit
	for _, weight := range []float64{1, 1e-2, 1e-4, 1e-6} {
		c.barrier = weight / float64(c.rows())
		inside = c.ascend(x, settings, math.Inf(-1))
		x = inside.X
	}
	c.barrier = 0
	free := c.ascend(x, settings, math.Inf(-1))
	if free.ending == newton.Unfinished && inside.usable() {
		inside.height, inside.walled = free.height, true
		return inside
	}
	return free
}

// The signs of a spike: a density 2,000 times that of the event times' own
// spread, or a steep risk that takes over within the last three events,
// gaining e¹²-fold on the hazard before it.
const (
	logSpikeDensity = 7.6
	spikeGrowth     = 12
)

// sharpness is above 1 at a spike.
func (c *climber) sharpness(p *newton.Point) float64 {
	density := (p.Mark + math.Log(c.spread)) / logSpikeDensity
	if c.base.Exponents == nil {
		return density
	}
	b := c.batches[0]
	c.anchor(&c.anchors, p.X, c.logTypical)
	b.setCentre(p.X, &c.anchors)
	b.predict(c.lastRow, c.lastRow+1)
	b.pointAt(0)
	point, steepest := &b.point, 0.0
	for _, i := range c.base.Exponents {
		if c.blocks[i].free() {
			steepest = max(steepest, point.Value[i])
		}
	}
	if steepest*c.lastGap < spikeGrowth {
		return density
	}
	logHazard := func(logTime float64) float64 {
		point.T, point.LogT, point.Density = math.Exp(logTime), logTime, true
		c.base.At(point, &c.probe)
		return c.probe.LogDensity.V + c.probe.CumHazard
	}
	last, step := c.logTime[c.lastRow], 0.01/steepest
	slope := func(logTime float64) float64 { return (logHazard(logTime) - logHazard(logTime-step)) / step }
	if growth := (slope(last) - slope(last-c.lastGap)) * c.lastGap / spikeGrowth; growth > density {
		return growth
	}
	return density
}
