package cure

import (
	"context"
	"math"
	"slices"

	"plateau/stats/internal/kernel"
	"plateau/stats/internal/newton"
)

// summit is where one climb ended.
type summit struct {
	*newton.Point
	ending newton.Ending
	// height is the log-likelihood, with what the last step promised.
	height float64
	step   []float64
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
	lastRow int
	lastGap float64
	probe   kernel.Terms
}

func newClimber(ctx context.Context, d *design, workers int) *climber {
	c := &climber{objective: newObjective(ctx, d, workers), newton: newton.NewClimber(len(d.terms))}
	if d.base.Exponents != nil {
		c.lastRow, c.lastGap = d.lastEvent()
	}
	return c
}

// climb gives up once it is too slow to reach the height toBeat.
func (c *climber) climb(from start, settings newton.Settings, toBeat float64) *summit {
	x, steps := from.x, 0
	if from.held != nil {
		nested := settings
		nested.Held = from.held
		s := c.ascend(x, nested, math.Inf(-1))
		x, steps = s.X, s.steps
	}
	var s *summit
	if c.knownPhi < 0 && !c.cureForm && !c.bounded {
		s = c.ascendWithinWall(x, settings)
	} else {
		s = c.ascend(x, settings, toBeat)
	}
	s.steps += steps
	return s
}

func (c *climber) ascend(x []float64, settings newton.Settings, toBeat float64) *summit {
	const window = 8
	spike, marked, markedAt := false, math.Inf(-1), 0
	settings.Stop = func(p *newton.Point, steps int) bool {
		if spike = c.atSpike(); spike || c.ctx.Err() != nil {
			return true
		}
		if steps < markedAt+window {
			return false
		}
		hopeless := p.Value+20*(p.Value-marked) < toBeat
		marked, markedAt = p.Value, steps
		return hopeless
	}
	end := c.newton.Climb(c.logLik, x, settings)
	s := &summit{Point: end.Clone(), ending: end.Ending, height: end.Value, step: slices.Clone(end.Step), steps: end.Steps, spike: spike}
	if end.Ending == newton.Peak {
		s.height += end.Promised
	}
	return s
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
// spread, or a hazard that grows e¹²-fold over the last three events.
const (
	logSpikeDensity = 7.6
	spikeGrowth     = 12
)

// atSpike judges the point that was evaluated last.
func (c *climber) atSpike() bool {
	if c.peak+math.Log(c.spread) > logSpikeDensity {
		return true
	}
	if c.base.Exponents == nil {
		return false
	}
	b := c.batches[0]
	b.predict(c.lastRow, c.lastRow+1)
	b.pointAt(0)
	point, steepest := &b.point, 0.0
	for _, i := range c.base.Exponents {
		if c.blocks[i].free() {
			steepest = max(steepest, point.Value[i])
		}
	}
	if steepest*c.lastGap < spikeGrowth {
		return false
	}
	logHazard := func(logTime float64) float64 {
		point.T, point.LogT, point.Density = math.Exp(logTime), logTime, true
		c.base.At(point, &c.probe)
		return c.probe.LogDensity.V + c.probe.CumHazard
	}
	last, step := c.logTime[c.lastRow], 0.01/steepest
	return (logHazard(last)-logHazard(last-step))/step*c.lastGap > spikeGrowth
}
