package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// Quantity is a function of the coordinates, with its derivatives.
// Its Hessian may be left at 0, which only slows a climb.
type Quantity func(x []float64) *newton.Point

// Spring pulls a quantity towards Target.
type Spring struct {
	Quantity Quantity
	// Over, if set, gives the quantity on a Subsample. It is for one that takes a pass over the rows.
	Over              func(few Problem) Quantity
	Target, Stiffness float64
}

// Energy is what the spring takes from the log-likelihood where the quantity has this value.
func (s *Spring) Energy(value float64) float64 {
	return s.Stiffness * (value - s.Target) * (value - s.Target) / 2
}

func (s *Spring) pull(p *newton.Point) {
	q, n := s.Quantity(p.X), len(p.X)
	force, most := s.Stiffness*(s.Target-q.Value), 3*math.Sqrt(s.Stiffness)
	p.Value -= s.Energy(q.Value)
	floats.AddScaled(p.Gradient, force, q.Gradient)
	// Far from the target, the force says nothing of that which will hold it there.
	floats.AddScaled(p.Hessian, min(max(force, -most), most), q.Hessian)
	for i := range n {
		floats.AddScaled(p.Hessian[i*n:(i+1)*n], -s.Stiffness*q.Gradient[i], q.Gradient)
	}
}

// over is the spring on a subsample, stretched at x as it is on all the rows.
func (s Spring) over(few Problem, x []float64) *Spring {
	if s.Over != nil {
		whole := s.Quantity(x).Value
		s.Quantity = s.Over(few)
		s.Target += s.Quantity(x).Value - whole
	}
	return &s
}

// Pulled maximises the log-likelihood less the spring's energy, near from. That is
// the Optimum's LogLik. It is nil unless it is usable and above toBeat.
func (c *Climber) Pulled(from []float64, spring *Spring, toBeat float64) *Optimum {
	penalised := func(p *newton.Point) { c.evaluate(p); spring.pull(p) }
	how := plan{c.fitted(c.policy.Profiling), true, rival{height: toBeat}}
	watch := c.newMonitor(how)
	how.settings.Stop = func(at *newton.Point, steps int) bool {
		return c.objective.SpikeGrowth(at.X) > 1 || c.ctx.Err() != nil || watch.joins(at) || watch.tooSlow(at, steps)
	}
	end := c.newton.Climb(penalised, from, c.leaping(how.settings, spring))
	if end.Ending == newton.Unusable || end.Ending == newton.Stopped {
		return nil
	}
	o := &Optimum{Point: end.Clone(), Ending: end.Ending}
	if c.traits.Clear != nil && !c.traits.Clear(o.Point.X) {
		o.Point = c.alongConstraint(o.Point, penalised)
	}
	if o.LogLik = o.Point.Value; o.LogLik <= toBeat {
		return nil
	}
	return o
}

// Freed returns a start that brings back what sits at a limit in o, in case
// it should now leave it. It returns nil where nothing does.
func (c *Climber) Freed(o *Optimum) []float64 {
	x := clamped(o.Point.X, c.policy.Limits.Profile)
	if slices.Equal(x, o.Point.X) || c.Dear() && o.largestSE() < c.policy.Doubt.Great {
		return nil
	}
	return x
}

// alongConstraint takes on a penalised climb that has stalled against the constraint.
func (c *Climber) alongConstraint(stalled *newton.Point, penalised func(*newton.Point)) *newton.Point {
	at := stalled
	for _, weight := range c.policy.Limits.Barriers {
		c.objective.SetBarrier(weight)
		at = c.newton.Climb(penalised, at.X, c.fitted(c.policy.Profiling)).Clone()
	}
	c.objective.SetBarrier(0)
	if penalised(at); at.Value > stalled.Value {
		return at
	}
	return stalled
}
