package search

import (
	"context"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/internal/newton"
)

// Climber runs climbs on one goroutine.
type Climber struct {
	ctx       context.Context //nolint:containedctx // a climber lives within one call
	problem   Problem
	objective Objective
	traits    *Traits
	policy    *Policy
	newton    *newton.Climber
	surrogate *surrogate
}

// NewClimber returns a climber whose steps use this many workers.
func NewClimber(ctx context.Context, problem Problem, policy *Policy, workers int) *Climber {
	traits := problem.Traits()
	return &Climber{ctx, problem, problem.Objective(ctx, workers), traits, policy, newton.NewClimber(traits.Coefficients), nil}
}

// ManyRows reports whether steps are costly.
func (c *Climber) ManyRows() bool { return c.traits.Rows > c.policy.Effort.FewRows }

// fitted returns the settings for this problem. On many rows a limit is followed less far, and with steps across its ridge.
func (c *Climber) fitted(s newton.Settings) newton.Settings {
	s.MaxSteps = min(s.MaxSteps, max(c.policy.Sketching.MaxSteps, c.policy.Effort.Work/c.traits.Rows))
	if c.ManyRows() || c.traits.Subsample {
		s.Logs, s.Corrections, s.FlatGain = c.traits.Shapes, 3, max(s.FlatGain, c.policy.Profiling.FlatGain)
	}
	return s
}

// plan is how far a climb is taken.
type plan struct {
	settings newton.Settings
	// mayJoin lets a climb stop once it is plainly heading for the best optimum so far.
	mayJoin bool
	// anyShape lets it go on where the density is no longer smooth.
	anyShape bool
	toBeat   rival
}

func (c *Climber) climb(from Start, how plan) *Optimum {
	var nested *Optimum
	x, steps := from.X, 0
	if from.Held != nil {
		nested = c.ascendHolding(from, how)
		if x, steps = nested.Point.X, nested.steps; !nested.usable() || nested.Regularity != Smooth {
			nested = nil
		}
	}
	var o *Optimum
	if c.traits.Constrained {
		o = c.ascendWithinConstraint(x, how)
	} else {
		o = c.ascend(x, how)
	}
	if o.steps, o.nested = o.steps+steps, nested; o.Regularity == Spike {
		return c.boundaryInstead(o, x, how)
	}
	return o
}

// boundaryInstead returns the limit that x is near, if any, in place of the spike that x led to: when every way
// off a boundary is a spike, the boundary is the answer. At a true limit the likelihood has no slope left.
func (c *Climber) boundaryInstead(spike *Optimum, x []float64, how plan) *Optimum {
	const reached, noSlope = 22, 1e-4
	limit := Start{X: slices.Clone(x)}
	for _, group := range c.traits.Groups {
		if intercept := x[group[0]]; math.Abs(intercept) > c.policy.Near {
			limit.X[group[0]], limit.Held = math.Copysign(max(math.Abs(intercept), reached), intercept), append(limit.Held, group...)
		}
	}
	if limit.Held == nil {
		return spike
	}
	held := c.ascendHolding(limit, how)
	c.objective.LogLik(held.Point)
	if spike.steps += held.steps; !held.usable() || slices.ContainsFunc(limit.Held, func(t int) bool { return !(math.Abs(held.Point.Gradient[t]) < noSlope) }) {
		return spike
	}
	held.steps, held.nested = spike.steps, spike.nested
	return held
}

func (c *Climber) ascendHolding(from Start, how plan) *Optimum {
	how.settings.Held, how.toBeat = from.Held, noRival
	o := c.ascend(from.X, how)
	if o.Held = from.Held; o.Ending == newton.Peak {
		o.Ending = newton.Flat
	}
	return o
}

func (c *Climber) ascend(x []float64, how plan) *Optimum {
	watch := c.newMonitor(how)
	how.settings.Stop = watch.stop
	end := c.newton.Climb(c.evaluate, x, c.leaping(c.fitted(how.settings), nil))
	o := &Optimum{Point: end.Clone(), Ending: end.Ending, LogLik: end.Value, steps: end.Steps, duplicate: watch.repeats, reviews: watch.reviews}
	x = o.Point.X
	if o.Ending != newton.Unusable && !o.duplicate {
		o.Regularity = c.objective.Regularity(x)
	}
	if o.Ending == newton.Peak && slices.ContainsFunc(c.traits.Shapes, func(t int) bool { return math.Abs(x[t]) > c.policy.Shape }) {
		o.Ending = newton.Flat
	}
	if o.Ending == newton.Peak {
		if o.LogLik += end.Promised; !how.mayJoin {
			copy(x, end.Next) // The last step is too short to change the derivatives, and doubles the estimates' digits.
		}
		o.Regularity = min(o.Regularity, Edge) // a true maximum, however narrow, is not unbounded
	}
	if o.Ending != newton.Unusable && c.objective.SpikeGrowth(x) > 1 {
		o.Regularity = Spike
	}
	return o
}

func (c *Climber) evaluate(p *newton.Point) {
	c.likelihood(p)
	c.bend(p)
}

func (c *Climber) likelihood(p *newton.Point) {
	if c.objective.LogLik(p); c.objective.Imprecise() {
		p.Value = math.NaN()
	}
}

// bend lowers p smoothly where a shape passes its limit.
func (c *Climber) bend(p *newton.Point) {
	for _, t := range c.traits.Shapes {
		if over := math.Abs(p.X[t]) - c.policy.Shape; over > 0 {
			p.Value -= over * over * over
			p.Gradient[t] -= math.Copysign(3*over*over, p.X[t])
			p.Hessian[t*len(p.X)+t] -= 6 * over
		}
	}
}

// ascendWithinConstraint follows a shrinking barrier, since Newton's method would stall at the constraint.
func (c *Climber) ascendWithinConstraint(x []float64, how plan) *Optimum {
	var inside *Optimum
	steps := 0
	isClear := func(o *Optimum) bool { return c.traits.Clear != nil && c.traits.Clear(o.Point.X) }
	if c.traits.Clear != nil { // most climbs never come near it
		direct := c.ascend(x, how)
		if steps = direct.steps; isClear(direct) {
			return direct
		}
	}
	for _, weight := range c.policy.Barriers {
		c.objective.SetBarrier(weight)
		inside = c.ascend(x, plan{settings: how.settings, toBeat: noRival})
		x, steps = inside.Point.X, steps+inside.steps
	}
	c.objective.SetBarrier(0)
	free := c.ascend(x, how)
	if free.steps += steps; (free.Ending == newton.Unfinished || c.traits.Clear != nil) && inside.usable() && !isClear(inside) {
		inside.LogLik, inside.steps, inside.OnConstraint = free.LogLik, free.steps, true
		return inside
	}
	return free
}

// Embed writes a submodel's fit in this problem's coordinates, with the same
// likelihood. It holds those that the submodel did not estimate.
func (c *Climber) Embed(e Embedding, fit *Optimum) *Optimum {
	o := &Optimum{Point: newton.NewPoint(len(e.Source)), Ending: newton.Unusable, Regularity: fit.Regularity}
	for t, from := range e.Source {
		if from < 0 || slices.Contains(fit.Held, from) {
			o.Held = append(o.Held, t)
		}
	}
	// A vanishing part must be small beside the rest, however extreme that is: e⁻⁴² changes no digit of 1.
	for far := 42.0; far < 1e100 && !(math.Abs(o.LogLik-fit.LogLik) < c.policy.Same && o.usable()); far *= far {
		p := newton.NewPoint(len(e.Source))
		p.X = e.Place(fit.Point.X, far)
		if c.objective.LogLik(p); numeric.Finite(p.Value) && (!o.usable() || p.Value > o.LogLik) {
			o.Point, o.LogLik, o.Ending = p, p.Value, newton.Flat
		}
	}
	return o
}
