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

// Penalty takes Weight·(Quantity − Target)²/2 from the log-likelihood. Wherever the maximum
// then lies, it is a point of the quantity's profile, whose slope there is Weight·(Quantity − Target).
type Penalty struct {
	Quantity Quantity
	// Over, if set, gives the quantity on a Subsample. It is for one that takes a pass over the rows.
	Over           func(few Problem) Quantity
	Target, Weight float64
}

// Cost is what the penalty takes from the log-likelihood where the quantity has this value.
func (s *Penalty) Cost(value float64) float64 {
	return s.Weight * (value - s.Target) * (value - s.Target) / 2
}

func (s *Penalty) apply(p *newton.Point) {
	q, n := s.Quantity(p.X), len(p.X)
	slope, most := s.Weight*(s.Target-q.Value), 3*math.Sqrt(s.Weight)
	p.Value -= s.Cost(q.Value)
	floats.AddScaled(p.Gradient, slope, q.Gradient)
	// Far from the target, the slope says nothing of what it will be there.
	floats.AddScaled(p.Hessian, min(max(slope, -most), most), q.Hessian)
	for i := range n {
		floats.AddScaled(p.Hessian[i*n:(i+1)*n], -s.Weight*q.Gradient[i], q.Gradient)
	}
}

// over is the penalty on a subsample, as far from its target at x as on all the rows.
func (s Penalty) over(few Problem, x []float64) *Penalty {
	if s.Over != nil {
		whole := s.Quantity(x).Value
		s.Quantity = s.Over(few)
		s.Target += s.Quantity(x).Value - whole
	}
	return &s
}

// Penalised maximises the log-likelihood less the penalty, near from. That is
// the Optimum's LogLik. It is nil unless it is usable and above toBeat.
func (c *Climber) Penalised(from []float64, penalty *Penalty, toBeat float64) *Optimum {
	penalised := func(p *newton.Point) { c.evaluate(p); penalty.apply(p) }
	how := plan{settings: c.fitted(c.policy.Profiling), mayJoin: true, anyShape: true, toBeat: rival{height: toBeat}}
	watch := c.newMonitor(how)
	how.settings.Stop = func(at *newton.Point, steps int) bool {
		return c.objective.SpikeGrowth(at.X) > 1 || c.ctx.Err() != nil || watch.joins(at) || watch.failsReview(at, steps)
	}
	end := c.newton.Climb(penalised, from, c.leaping(how.settings, penalty))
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
	x := clamped(o.Point.X, c.policy.Release)
	if slices.Equal(x, o.Point.X) || c.ManyRows() && o.largestSE() < c.policy.Effort.Vague {
		return nil
	}
	return x
}

// alongConstraint takes on a penalised climb that has stalled against the constraint.
func (c *Climber) alongConstraint(stalled *newton.Point, penalised func(*newton.Point)) *newton.Point {
	at := stalled
	for _, weight := range c.policy.Barriers {
		c.objective.SetBarrier(weight)
		at = c.newton.Climb(penalised, at.X, c.fitted(c.policy.Profiling)).Clone()
	}
	c.objective.SetBarrier(0)
	if penalised(at); at.Value > stalled.Value {
		return at
	}
	return stalled
}
