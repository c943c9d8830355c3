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

// rival is the best smooth summit so far. A climb gives up once it is too slow
// to reach that height, or turns into an edge.
type rival float64

var noRival = rival(math.Inf(-1))

func (c *climber) climb(from start, settings newton.Settings, toBeat rival) *summit {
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
func (c *climber) boundaryInstead(spike *summit, x []float64, settings newton.Settings) *summit {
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

func (c *climber) ascendHolding(from start, settings newton.Settings) *summit {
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

func (c *climber) ascend(x []float64, settings newton.Settings, toBeat rival) *summit {
	const window = 8
	marked, markedAt := math.Inf(-1), 0
	growth, growing := 0.0, 0
	last, lastGain, joining := math.Inf(-1), math.Inf(1), false
	settings.Stop = func(p *newton.Point, steps int) bool {
		// A climb may pass through a spike's neighbourhood, but not keep going into it.
		if now := c.lastRiskGrowth(p.X); now > max(1, growth) {
			growth, growing = now, growing+1
		} else {
			growth, growing = now, 0
		}
		if growing >= 3 || c.ctx.Err() != nil {
			return true
		}
		// With gains halving, a climb this close below the best summit is joining it.
		gain, short := p.Value-last, float64(toBeat)-p.Value
		joining = settings.PeakGain == searching.PeakGain && short > -1e-4 && short < 0.03 && gain < lastGain/2 && gain < 0.2 && gain < 3*short+sameHeight
		if last, lastGain = p.Value, gain; joining {
			return true
		}
		if steps < markedAt+window {
			return false
		}
		hopeless := p.Value+12*(p.Value-marked) < float64(toBeat)
		marked, markedAt = p.Value, steps
		if hopeless || steps < 2*window {
			return hopeless
		}
		found := c.contourAt(p.X)
		return found == spiked && c.base.Exponents != nil || found != smooth && toBeat != noRival
	}
	end := c.newton.Climb(c.fenced, x, settings)
	s := &summit{Point: end.Clone(), ending: end.Ending, height: end.Value, steps: end.Steps, joined: joining}
	if s.ending != newton.Unusable && !joining {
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
func (c *climber) ascendWithinWall(x []float64, settings newton.Settings, toBeat rival) *summit {
	var inside *summit
	for _, weight := range []float64{1, 1e-2, 1e-4, 1e-6} {
		c.barrier = weight / float64(c.rows())
		inside = c.ascend(x, settings, toBeat-10) // the barrier lowers the heights
		x = inside.X
	}
	c.barrier = 0
	free := c.ascend(x, settings, toBeat)
	if free.ending == newton.Unfinished && inside.usable() {
		inside.height, inside.walled = free.height, true
		return inside
	}
	return free
}
