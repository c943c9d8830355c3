package rebuild

import (
	"context"
	"math"
	"slices"
)

// The search minimises ∫gap²dt / (T·gapScale²) + Σtilt², where T is the curve's end.
// So censoring moves from even only to mend a gap that tracing would not explain.
const gapScale = 0.001

// search chooses each interval's number of events and the tilt of its censoring.
type search struct {
	curve     curve
	intervals []interval
	assumed   Censoring
	// perUnit is the power of ten to which times are rounded, which gives the end six digits.
	perUnit float64
}

// choice is an interval's part of a plan, with the survival and the cost so far at its end.
type choice struct {
	events         int
	tilt           Censoring
	survival, cost float64
}

type plan []choice

func (p plan) before(i int) float64 {
	if i == 0 {
		return 1
	}
	return p[i-1].survival
}

func (p plan) totals() (events int, cost float64) {
	for _, c := range p {
		events, cost = events+c.events, cost+c.cost
	}
	return events, cost
}

func (p plan) betterThan(other plan) bool {
	_, cost := p.totals()
	_, otherCost := other.totals()
	return p != nil && (other == nil || cost < otherCost-1e-9)
}

func newSearch(c curve, table []AtRisk, assumed Censoring) *search {
	s := &search{curve: c, assumed: assumed, perUnit: math.Pow(10, 5-math.Floor(math.Log10(c.end())))}
	table = append(slices.Clip(table), AtRisk{Time: math.Inf(1)})
	for i := 0; table[i].Patients > 0; i++ {
		s.intervals = append(s.intervals, s.newInterval(table[i], table[i+1]))
	}
	return s
}

// run follows the curve interval by interval, then adds or removes events where that costs
// least until they reach their total, and then moves single events between neighbours.
func (s *search) run(ctx context.Context, total *int) (plan, error) {
	best := make(plan, len(s.intervals))
	for i, in := range s.intervals {
		best[i] = s.tilted(in, best.before(i), s.eventsFor(in, best.before(i), s.assumed))
	}
	for events, _ := best.totals(); total != nil && events != *total && ctx.Err() == nil; events, _ = best.totals() {
		var next plan
		lacking := *total - events
		for step := lacking - lacking*3/4; next == nil; step /= 2 {
			for i := range s.intervals {
				if trial := s.changed(best, i, step); trial.betterThan(next) {
					next = trial
				}
			}
		}
		best = next
	}
	moves := [][]int{{0}, {1, -1}, {-1, 1}}
	if total == nil {
		moves = append(moves, []int{1}, []int{-1})
	}
	const mostRounds = 10
	for round, improved := 0, true; improved && round < mostRounds; round++ {
		improved = false
		for i := 0; i < len(best) && ctx.Err() == nil; i++ {
			for _, move := range moves {
				if trial := s.changed(best, i, move...); trial.betterThan(best) {
					best, improved = trial, true
				}
			}
		}
	}
	return best, ctx.Err()
}

// changed adds events to the intervals from the first on. It returns nil if they have no room.
func (s *search) changed(p plan, first int, more ...int) plan {
	if first+len(more) > len(p) {
		return nil
	}
	p = slices.Clone(p)
	for i := first; i < len(p); i++ {
		in := s.intervals[i]
		if i-first >= len(more) {
			p[i] = s.try(in, p.before(i), p[i].events, p[i].tilt)
		} else if events := p[i].events + more[i-first]; events >= 0 && events <= in.mostEvents {
			p[i] = s.tilted(in, p.before(i), events)
		} else {
			return nil
		}
	}
	return p
}

// tilted finds the best tilt for a number of events, by ever smaller steps from even. Any other assumption is kept to.
func (s *search) tilted(in interval, survival float64, events int) choice {
	best := s.try(in, survival, events, s.assumed)
	for step := Censoring(1); s.assumed == Even && step > 0.02 && events > 0 && events < in.leaving; step /= 2 {
		for _, tilt := range []Censoring{max(best.tilt-step, -1), min(best.tilt+step, 1)} {
			if trial := s.try(in, survival, events, tilt); trial.cost < best.cost {
				best = trial
			}
		}
	}
	return best
}

func (s *search) try(in interval, survival float64, events int, tilt Censoring) choice {
	end, misfit := s.walk(in, survival, events, tilt, nil)
	// A gap at the end counts for a while longer, since the next interval inherits it.
	gap := end - s.floor(in)
	return choice{events, tilt, end, (misfit/s.curve.end()+wobble*gap*gap)/(gapScale*gapScale) + float64(tilt*tilt)}
}
