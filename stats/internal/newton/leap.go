package newton

import "math"

// Proposal is what a Settings.Leap has found.
type Proposal struct {
	// X is nil where it sees no way up.
	X []float64
	// Work is what it cost, in steps.
	Work int
	// Peak says that X is near a maximum, and Level that it is on a ridge with next to nothing more to gain.
	Peak, Level bool
}

// leaper takes a climb's leaps, and pauses ever longer after those that are not worth their cost.
type leaper struct {
	*Climber
	evaluate    func(*Point) bool
	settings    *Settings
	next, pause int
	// last is the climb's last step, once its ridge is level.
	last int
}

// take follows proposals for as long as they are higher, unless full Newton steps are converging.
// It adds to the gain of the last step, and to the steps.
func (l *leaper) take(stepGain, lastGain float64, full bool, steps int) (gain float64, _ int) {
	s, converging := l.settings, full && stepGain < lastGain/10
	if s.Leap == nil || converging || steps < l.next || stepGain <= 3*s.Enough {
		return stepGain, steps
	}
	start, failed := l.here.Value, false
	var p Proposal
	for range 3 {
		from := l.here.Clone()
		warp(s.Logs).undo(from)
		p = s.Leap(from)
		if steps += p.Work; p.X == nil {
			break
		}
		copy(l.trial.X, p.X)
		steps++
		if failed = !l.evaluate(l.trial) || l.trial.Value <= l.here.Value; failed {
			break
		}
		rise := l.trial.Value - l.here.Value
		if l.here, l.trial = l.trial, l.here; p.Level || p.Peak && rise < 1 {
			break
		}
	}
	switch gain = l.here.Value - start; {
	case p.Level:
		l.next, l.last = math.MaxInt, steps+s.Grace
	case failed || gain < stepGain:
		l.next, l.pause = steps+l.pause, 2*l.pause
	}
	return stepGain + gain, steps
}
