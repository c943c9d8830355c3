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
	height  float64
	steps   int
	contour contour
	// nested is the smooth fit of the nested model that the climb began with, if any.
	nested *summit
	// held lists the coordinates that were not free to move.
	held []int
	// joined marks a climb that stopped just short of the best summit so far.
	joined bool
	// walled marks a summit pressed against 1 + φu = 0.
	walled bool
}

func (s *summit) usable() bool { return s != nil && s.ending != newton.Unusable && s.contour != spiked }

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
	for i, b := range d.blocks[:d.baselineSize()] {
		unitless := !slices.ContainsFunc(d.base.Anchors, func(a kernel.Anchor) bool { return a.Parameter == i })
		if b.intercept && b.Link == dist.Log && (b.Delays == 0 || b.Delays > 0 && unitless) {
			c.shapes = append(c.shapes, b.from)
		}
	}
	if d.base.Exponents != nil {
		c.lastRow, c.lastGap = d.lastEvent()
	}
	return c
}

func (c *climber) climb(from start, settings effort, toBeat rival) *summit {
	var nested *summit
	x, steps := from.x, 0
	if from.held != nil {
		nested = c.ascendHolding(from, settings)
		if x, steps = nested.X, nested.steps; !nested.usable() || nested.contour != smooth {
			nested = nil
		}
	}
	var s *summit
	if c.hasWall() {
		s = c.ascendWithinWall(x, settings, toBeat)
	} else {
		s = c.ascend(x, settings, toBeat)
	}
	steps += s.steps
	s.steps, s.nested = steps, nested
	if s.contour == spiked {
		return c.boundaryInstead(s, x, settings)
	}
	return s
}

// boundaryInstead returns the limit that x is near, if any, in place of the
// spike that x led to: when every way off a boundary is a spike, the boundary is the answer.
func (c *climber) boundaryInstead(spike *summit, x []float64, settings effort) *summit {
	limit := c.atLimits(x)
	if limit.held == nil {
		return spike
	}
	held := c.ascendHolding(limit, settings)
	spike.steps += held.steps
	if !held.usable() || !c.indifferent(held, limit.held) {
		return spike
	}
	held.steps, held.nested = spike.steps, spike.nested
	return held
}

func (c *climber) ascendHolding(from start, settings effort) *summit {
	settings.Held = from.held
	s := c.ascend(from.x, settings, noRival)
	if s.held = from.held; s.ending == newton.Peak {
		s.ending = newton.Level
	}
	return s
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

func (c *climber) ascend(x []float64, settings effort, toBeat rival) *summit {
	watch := c.newLookout(settings, toBeat)
	settings.Stop = watch.stop
	end := c.newton.Climb(c.fenced, x, settings.Settings)
	s := &summit{Point: end.Clone(), ending: end.Ending, height: end.Value, steps: end.Steps, joined: watch.joined}
	if s.ending != newton.Unusable && !s.joined {
		s.contour = c.contourAt(s.X)
	}
	if s.ending == newton.Peak && slices.ContainsFunc(c.shapes, func(t int) bool { return math.Abs(s.X[t]) > fence }) {
		s.ending = newton.Level
	}
	if s.ending == newton.Peak {
		s.height += end.Promised
		s.contour = min(s.contour, edged) // a true maximum, however narrow, is not unbounded
	}
	if s.ending != newton.Unusable && c.lastRiskGrowth(s.X) > 1 {
		s.contour = spiked
	}
	return s
}

// A shape beyond e^fence multiplies rounding error up to the size of real
// differences, while the limit that it stands for has long been reached.
const fence = 17

// Past this a parameter's log cancels against other terms, and a climb would
// follow rounding error instead of the likelihood.
const largestLog = 1e5

// fenced is the log-likelihood, bent down smoothly where a shape passes the fence.
func (c *climber) fenced(p *newton.Point) {
	c.logLik(p)
	for i := range c.baselineSize() {
		if c.blocks[i].Link == dist.Log && math.Abs(c.anchors.eta[i].V) > largestLog {
			p.Value = math.NaN()
		}
	}
	for _, t := range c.shapes {
		if over := math.Abs(p.X[t]) - fence; over > 0 {
			p.Value -= over * over * over
			p.Gradient[t] -= math.Copysign(3*over*over, p.X[t])
			p.Hessian[t*len(p.X)+t] -= 6 * over
		}
	}
}

// ascendWithinWall follows a shrinking barrier, since Newton's method would stall at the wall.
func (c *climber) ascendWithinWall(x []float64, settings effort, toBeat rival) *summit {
	var inside *summit
	steps := 0
	for _, weight := range []float64{1, 1e-2, 1e-4, 1e-6} {
		c.barrier = weight / float64(c.rows())
		inside = c.ascend(x, settings, rival{height: toBeat.height - 10}) // the barrier lowers the heights
		x, steps = inside.X, steps+inside.steps
	}
	c.barrier = 0
	free := c.ascend(x, settings, toBeat)
	if free.steps += steps; free.ending == newton.Unfinished && inside.usable() {
		inside.height, inside.steps, inside.walled = free.height, free.steps, true
		return inside
	}
	return free
}
