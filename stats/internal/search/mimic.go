package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// mimic stands in for many rows on the long, bent ridge that leads to a limit. It is a
// subsample, weighted to have their slope at the point where it takes over. Being a
// likelihood of the same model, it has the same ridges, and so leads far along them.
type mimic struct {
	*Climber
	// scale is how many rows each stands for.
	scale  float64
	spring *Spring
}

func (c *Climber) mimicRows() int {
	rule, usual := &c.policy.Mimic, c.policy.Subsamples.size(c.traits)
	return min(max(c.traits.Rows/rule.Part, int(rule.LeastShare*float64(usual))), usual)
}

func (c *Climber) canMimic() bool {
	return c.traits.Rows > c.policy.Mimic.Saving*c.mimicRows() && !c.traits.Constrained
}

// leaping lets a climb leap, where a subsample is cheap enough. The spring may be nil.
func (c *Climber) leaping(s newton.Settings, spring *Spring) newton.Settings {
	if inner := s; c.canMimic() && s.Held == nil {
		s.Leap = func(from *newton.Point) newton.Proposal {
			if !c.calibrate(from, spring) {
				return newton.Proposal{}
			}
			return c.mimic.lead(from.X, inner)
		}
	}
	return s
}

// calibrate makes the mimic agree in slope with a point of a climb, to which a spring may have added.
func (c *Climber) calibrate(at *newton.Point, spring *Spring) bool {
	if c.mimic == nil {
		few := c.problem.Subsample(c.mimicRows())
		c.mimic = &mimic{Climber: NewClimber(c.ctx, few, c.policy, 1), scale: c.traits.Size / few.Traits().Size}
	}
	m, own := c.mimic, newton.NewPoint(len(at.X))
	copy(own.X, at.X)
	if c.bend(own); spring != nil {
		spring.pull(own)
	}
	floats.Sub(own.Gradient, at.Gradient)
	floats.Scale(-1/m.scale, own.Gradient)
	if m.spring = nil; !m.objective.Tilt([]*newton.Point{own}) {
		return false
	}
	if spring != nil {
		m.spring = spring.over(m.problem, at.X)
	}
	return true
}

func (m *mimic) evaluate(p *newton.Point) {
	m.likelihood(p)
	p.Value *= m.scale
	floats.Scale(m.scale, p.Gradient)
	floats.Scale(m.scale, p.Hessian)
	if m.bend(p); m.spring != nil {
		m.spring.pull(p)
	}
}

// lead climbs for as far as the mimic can be trusted.
func (m *mimic) lead(from []float64, settings newton.Settings) newton.Proposal {
	rule := &m.policy.Mimic
	start, reviewed, reviewedAt := math.NaN(), math.NaN(), 0
	settings.MaxSteps = rule.Steps
	settings.Stop = func(p *newton.Point, steps int) bool {
		if steps < reviewedAt+rule.Interval {
			return false
		}
		spent := p.Value-reviewed < rule.Trust*(p.Value-start)
		reviewed, reviewedAt = p.Value, steps
		return spent || m.objective.SpikeGrowth(p.X) > 1
	}
	end := m.newton.Climb(func(p *newton.Point) {
		if m.evaluate(p); math.IsNaN(start) {
			start = p.Value
		}
	}, from, settings)
	p := newton.Proposal{Work: int(float64(end.Steps) / m.scale), Peak: end.Ending == newton.Peak}
	if gain := end.Value - start; gain > 0 {
		p.X, p.Level = end.X, !p.Peak && gain < max(rule.Level, 5*settings.FlatGain)
	}
	return p
}

// Promising sifts the starts that are to challenge an optimum, which a spring may hold. On many rows
// it follows them on a mimic, and keeps the ends that are not that optimum again, nor far below it.
func (c *Climber) Promising(o *Optimum, spring *Spring, starts [][]float64) (kept [][]float64) {
	if len(starts) == 0 || !c.canMimic() || !c.calibrate(o.Point, spring) {
		return starts
	}
	m, settings := c.mimic, c.fitted(c.policy.Sketching)
	same := []float64{m.newton.Climb(m.evaluate, o.Point.X, settings).Value}
	for _, x := range starts {
		end := m.newton.Climb(m.evaluate, x, settings)
		met := slices.ContainsFunc(same, func(height float64) bool { return math.Abs(end.Value-height) < c.policy.Same.Profiled })
		if !met && end.Value > same[0]-c.policy.Mimic.Reach {
			kept, same = append(kept, slices.Clone(end.X)), append(same, end.Value)
		}
	}
	return kept
}
