package search

import (
	"math"

	"plateau/stats/internal/newton"
)

// rival is the best smooth optimum so far. A climb gives up once it is too slow
// to reach that height, or turns into an edge.
type rival struct {
	height float64
	// slow is set where it took many dear steps towards a limit. Most climbs
	// that are slow to pass it are only following it there.
	slow bool
}

var noRival = rival{height: math.Inf(-1)}

// monitor watches one climb for reasons to stop it early.
type monitor struct {
	climber *Climber
	rule    *Monitoring
	toBeat  rival
	mayJoin bool
	joined  bool

	growth       float64 // of a spike, at the last step
	growingSteps int

	lastHeight, lastGain float64

	reviewedHeight float64
	reviewedAt     int
}

func (c *Climber) newMonitor(how plan) monitor {
	return monitor{
		climber: c, rule: &c.policy.Monitor, toBeat: how.toBeat, mayJoin: how.mayJoin,
		lastHeight: math.Inf(-1), lastGain: math.Inf(1), reviewedHeight: math.Inf(-1),
	}
}

func (m *monitor) stop(p *newton.Point, steps int) bool {
	return m.entersSpike(p) || m.climber.ctx.Err() != nil || m.joins(p) || m.failsReview(p, steps)
}

// entersSpike lets a climb pass through a spike's neighbourhood, but not keep going into it.
func (m *monitor) entersSpike(p *newton.Point) bool {
	now := m.climber.objective.SpikeGrowth(p.X)
	if m.growingSteps++; !(now > max(1, m.growth)) {
		m.growingSteps = 0
	}
	m.growth = now
	return m.growingSteps >= m.rule.SpikeSteps
}

// joins reports a climb that is slowing down just below the best optimum so far.
func (m *monitor) joins(p *newton.Point) bool {
	gain, gap, same := p.Value-m.lastHeight, m.toBeat.height-p.Value, &m.climber.policy.Same
	m.joined = m.mayJoin && gap > -same.Gain && gap < m.rule.JoinGap &&
		gain < m.rule.JoinSlowing*m.lastGain && gain < m.rule.JoinGain && gain < m.rule.JoinReach*gap+same.Climbs
	m.lastHeight, m.lastGain = p.Value, gain
	return m.joined
}

// tooSlow asks, every few steps, whether the climb is too slow to matter.
func (m *monitor) tooSlow(p *newton.Point, steps int) bool {
	if steps < m.reviewedAt+m.rule.Interval {
		return false
	}
	hopeless := p.Value+m.rule.Patience*(p.Value-m.reviewedHeight) < m.toBeat.height
	m.reviewedHeight, m.reviewedAt = p.Value, steps
	return hopeless
}

// failsReview also asks whether it only follows the best, or is no longer smooth.
func (m *monitor) failsReview(p *newton.Point, steps int) bool {
	if slow := m.tooSlow(p, steps); slow || m.reviewedAt != steps || steps < m.rule.RegularFrom {
		return slow
	}
	if m.toBeat.slow && steps >= m.rule.FollowFrom && p.Value < m.toBeat.height {
		return true
	}
	found := m.climber.objective.Regularity(p.X)
	return found == Spike && m.climber.traits.Unbounded || found != Smooth && !math.IsInf(m.toBeat.height, -1)
}
