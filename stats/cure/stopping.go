package cure

import (
	"math"

	"plateau/stats/internal/newton"
)

// effort is how far a climb is taken.
type effort struct {
	newton.Settings
	// mayJoin lets a climb stop once it is plainly heading for the best summit so far.
	mayJoin bool
}

var (
	// A search needs only to rank summits; the best is then finished.
	searching = effort{newton.Settings{StepTolerance: 0.05, PeakGain: 1e-3, LevelGain: 2e-5, MaxSteps: 120}, true}
	finishing = effort{newton.Settings{StepTolerance: 1e-5, PeakGain: 1e-9, LevelGain: 1e-9, MaxSteps: 600}, false}
)

// rival is the best smooth summit so far. A climb gives up once it is too slow
// to reach that height, or turns into an edge.
type rival struct {
	height float64
	// crawled is set where it took many dear steps towards a limit. Most climbs
	// that are slow to pass it are only following it there.
	crawled bool
}

var noRival = rival{height: math.Inf(-1)}

// lookout watches one climb for reasons to stop it early.
type lookout struct {
	*climber
	toBeat  rival
	mayJoin bool
	joined  bool

	growth       float64 // of the last risk, at the last step
	growingSteps int

	lastHeight, lastGain float64

	reviewedHeight float64
	reviewedAt     int
}

func (c *climber) newLookout(e effort, toBeat rival) lookout {
	return lookout{climber: c, toBeat: toBeat, mayJoin: e.mayJoin, lastHeight: math.Inf(-1), lastGain: math.Inf(1), reviewedHeight: math.Inf(-1)}
}

func (l *lookout) stop(p *newton.Point, steps int) bool {
	return l.entersSpike(p) || l.ctx.Err() != nil || l.joins(p) || l.failsReview(p, steps)
}

// entersSpike lets a climb pass through a spike's neighbourhood, but not keep going into it.
func (l *lookout) entersSpike(p *newton.Point) bool {
	now := l.lastRiskGrowth(p.X)
	if l.growingSteps++; !(now > max(1, l.growth)) {
		l.growingSteps = 0
	}
	l.growth = now
	return l.growingSteps >= 3
}

// joins reports a climb that is just below the best summit, with its gains halving.
func (l *lookout) joins(p *newton.Point) bool {
	gain, short := p.Value-l.lastHeight, l.toBeat.height-p.Value
	l.joined = l.mayJoin && short > -1e-4 && short < 0.03 && gain < l.lastGain/2 && gain < 0.2 && gain < 3*short+sameHeight
	l.lastHeight, l.lastGain = p.Value, gain
	return l.joined
}

// failsReview asks, every few steps, whether the climb is too slow to matter or no longer smooth.
func (l *lookout) failsReview(p *newton.Point, steps int) bool {
	const interval, patience = 8, 12
	if steps < l.reviewedAt+interval {
		return false
	}
	hopeless := p.Value+patience*(p.Value-l.reviewedHeight) < l.toBeat.height
	l.reviewedHeight, l.reviewedAt = p.Value, steps
	if hopeless || steps < 2*interval {
		return hopeless
	}
	if l.toBeat.crawled && steps >= 3*interval && p.Value < l.toBeat.height {
		return true
	}
	found := l.contourAt(p.X)
	return found == spiked && l.base.Exponents != nil || found != smooth && finite(l.toBeat.height)
}
