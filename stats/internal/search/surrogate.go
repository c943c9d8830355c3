package search

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// surrogate stands in for many rows on the long, bent ridge that leads to a limit. It is a subsample,
// calibrated to have their gradient at the point where it takes over. Being a likelihood of the
// same model it has the same ridges, and so leads far along them.
type surrogate struct {
	*Climber
	// scale is how many rows each stands for.
	scale   float64
	penalty *Penalty
}

func (c *Climber) hasSurrogate() bool {
	return c.policy.Subsamples.suits(c.traits) && !c.traits.Constrained
}

// leaping lets a climb leap, where a subsample is cheap enough. The penalty may be nil.
func (c *Climber) leaping(s newton.Settings, penalty *Penalty) newton.Settings {
	if inner := s; c.hasSurrogate() && s.Held == nil {
		s.Leap = func(from *newton.Point) newton.Proposal {
			if !c.calibrate(from, penalty) {
				return newton.Proposal{}
			}
			return c.surrogate.lead(from.X, inner)
		}
	}
	return s
}

// calibrate makes the surrogate agree in gradient with a point of a climb, which may be penalised.
func (c *Climber) calibrate(at *newton.Point, penalty *Penalty) bool {
	if c.surrogate == nil {
		few := c.problem.Subsample(c.policy.Subsamples.size(c.traits))
		c.surrogate = &surrogate{Climber: NewClimber(c.ctx, few, c.policy, 1), scale: c.traits.Size / few.Traits().Size}
	}
	m, own := c.surrogate, newton.NewPoint(len(at.X))
	copy(own.X, at.X)
	if c.bend(own); penalty != nil {
		penalty.apply(own)
	}
	floats.Sub(own.Gradient, at.Gradient)
	floats.Scale(-1/m.scale, own.Gradient)
	if m.penalty = nil; !m.objective.Calibrate([]*newton.Point{own}) {
		return false
	}
	if penalty != nil {
		m.penalty = penalty.over(m.problem, at.X)
	}
	return true
}

func (m *surrogate) evaluate(p *newton.Point) {
	m.likelihood(p)
	p.Value *= m.scale
	floats.Scale(m.scale, p.Gradient)
	floats.Scale(m.scale, p.Hessian)
	if m.bend(p); m.penalty != nil {
		m.penalty.apply(p)
	}
}

// lead climbs for as far as the surrogate can be trusted.
func (m *surrogate) lead(from []float64, settings newton.Settings) newton.Proposal {
	const trust = 0.02 // about its own error, as a share of its gain
	start, reviewed, reviewedAt := math.NaN(), math.NaN(), 0
	settings.MaxSteps = m.policy.Finishing.MaxSteps / 3
	settings.Stop = func(p *newton.Point, steps int) bool {
		if steps < reviewedAt+m.policy.Stopping.Interval {
			return false
		}
		spent := p.Value-reviewed < trust*(p.Value-start)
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
		p.X, p.Level = end.X, !p.Peak && gain < max(m.policy.Subsamples.Level, 5*settings.FlatGain)
	}
	return p
}

// Promising sifts the starts that are to challenge an optimum, which may be penalised. On many rows
// it follows them on a surrogate, and keeps the ends that are other peaks, or higher.
func (c *Climber) Promising(o *Optimum, penalty *Penalty, starts [][]float64) (kept [][]float64) {
	if len(starts) == 0 || !c.hasSurrogate() || !c.calibrate(o.Point, penalty) {
		return starts
	}
	m, settings := c.surrogate, c.fitted(c.policy.Sketching)
	same := []float64{m.newton.Climb(m.evaluate, o.Point.X, settings).Value}
	for _, x := range starts {
		end := m.newton.Climb(m.evaluate, x, settings)
		met := slices.ContainsFunc(same, func(height float64) bool { return math.Abs(end.Value-height) < c.policy.Higher })
		if !met && (end.Ending == newton.Peak || end.Value > same[0]) {
			kept, same = append(kept, slices.Clone(end.X)), append(same, end.Value)
		}
	}
	return kept
}
