package search

import (
	"math"

	"plateau/stats/internal/newton"
)

// rival is the best smooth optimum so far. A climb gives up once it is too slow
// to reach that height, or turns into an edge.
type rival struct {
	height float64
	// pace is set where the best is a limit, which most climbs only follow it to. It
	// has the greatest height that any earlier climb had at each review.
	pace []float64
}

var noRival = rival{height: math.Inf(-1)}

// monitor watches one climb for reasons to stop it early.
type monitor struct {
	climber *Climber
	plan
	repeats bool

	growth       float64 // of a spike, at the last step
	growingSteps int

	lastHeight, lastGain float64
	reviews              []float64 // the height after each Interval of steps
	reviewedAt           int
}

func (c *Climber) newMonitor(how plan) *monitor {
	return &monitor{climber: c, plan: how, lastHeight: math.Inf(-1), lastGain: math.Inf(1)}
}

func (m *monitor) stop(p *newton.Point, steps int) bool {
	return m.entersSpike(p) || m.climber.ctx.Err() != nil || m.joins(p) || m.failsReview(p, steps)
}

// entersSpike lets a climb pass through a spike's neighbourhood, but not go deeper for three steps in a row.
func (m *monitor) entersSpike(p *newton.Point) bool {
	now := m.climber.objective.SpikeGrowth(p.X)
	if m.growingSteps++; !(now > max(1, m.growth)) {
		m.growingSteps = 0
	}
	m.growth = now
	return m.growingSteps >= 3
}

// joins reports a climb just below the best optimum so far, whose gains are halving and unlikely to carry it past.
func (m *monitor) joins(p *newton.Point) bool {
	gain, gap, policy := p.Value-m.lastHeight, m.toBeat.height-p.Value, m.climber.policy
	m.repeats = m.mayJoin && gap > -policy.Same/20 && gap < policy.Stopping.Gap && gain < m.lastGain/2 && gain < 3*gap+policy.Same
	m.lastHeight, m.lastGain = p.Value, gain
	return m.repeats
}

// failsReview asks, every few steps, whether the climb is too slow to matter or no longer smooth.
func (m *monitor) failsReview(p *newton.Point, steps int) bool {
	rule, review := &m.climber.policy.Stopping, len(m.reviews)
	if steps < m.reviewedAt+rule.Interval {
		return false
	}
	for m.reviewedAt = steps; len(m.reviews) < steps/rule.Interval; {
		m.reviews = append(m.reviews, p.Value)
	}
	if review == 0 {
		return false
	}
	if p.Value+rule.Patience*(p.Value-m.reviews[review-1]) < m.toBeat.height {
		return true
	}
	if pace := m.toBeat.pace; steps >= rule.Race && pace != nil && p.Value < pace[min(len(m.reviews), len(pace))-1] {
		return true
	}
	if m.anyShape {
		return false
	}
	found := m.climber.objective.Regularity(p.X)
	return found == Spike && m.climber.traits.Unbounded || found != Smooth && !math.IsInf(m.toBeat.height, -1)
}
