package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/internal/newton"
)

// search climbs from starts in rounds. A round's starts depend only on the
// rounds before it, so the outcome is the same on any number of cores.
type search struct {
	ctx      context.Context //nolint:containedctx // a search lives within one call
	problem  Problem
	traits   *Traits
	policy   *Policy
	climbers []*Climber // by worker
	// The optima of each regularity, highest first.
	smooth, edges []*Optimum
	bestNested    *Optimum
	tried, steps  int
	spikes        int
	// target is the height below which the outcome is of no interest.
	target float64
	// pace has the greatest height that a smooth climb has had at each review.
	pace []float64
}

func newSearch(ctx context.Context, problem Problem, policy *Policy) *search {
	return &search{ctx: ctx, problem: problem, traits: problem.Traits(), policy: policy, climbers: make([]*Climber, parallel.Workers()), target: math.Inf(-1)}
}

func (s *search) best() *Optimum {
	switch {
	case len(s.smooth) > 0:
		return s.smooth[0]
	case len(s.edges) > 0:
		return s.edges[0]
	}
	return nil
}

func (s *search) highestEdge() float64 {
	if len(s.edges) == 0 {
		return math.Inf(-1)
	}
	return s.edges[0].LogLik
}

func (s *search) rival() rival {
	switch {
	case len(s.smooth) == 0:
		return noRival
	case s.smooth[0].Ending == newton.Peak || s.exhaustive():
		return rival{height: s.smooth[0].LogLik}
	}
	return rival{s.smooth[0].LogLik, s.pace}
}

// keepPace raises the pace to a climb's. One that has ended stays at its height.
func (s *search) keepPace(o *Optimum) {
	if s.pace == nil {
		s.pace = slices.Repeat([]float64{math.Inf(-1)}, s.policy.Searching.MaxSteps/s.policy.Stopping.Interval)
	}
	for i := range s.pace {
		if i < len(o.reviews) {
			s.pace[i] = max(s.pace[i], o.reviews[i])
		} else if o.Ending != newton.Peak {
			s.pace[i] = max(s.pace[i], o.LogLik)
		}
	}
}

func (s *search) atLimit(o *Optimum) bool { return o.largestSE() > s.policy.Effort.Vague }

func (s *search) belowNested(o *Optimum, by float64) bool {
	return s.bestNested != nil && o.LogLik < s.bestNested.LogLik-by
}

func (s *search) recordNested(nested *Optimum) {
	if nested.usable() && !s.belowNested(nested, 0) {
		s.bestNested = nested
	}
}

func (s *search) work() int { return s.steps * s.traits.Rows }

func (s *search) climber(worker, cores int) *Climber {
	if s.climbers[worker] == nil {
		s.climbers[worker] = NewClimber(s.ctx, s.problem, s.policy, cores)
	}
	return s.climbers[worker]
}

func highestFirst(a, b *Optimum) int { return cmp.Compare(b.LogLik, a.LogLik) }

// round climbs from every start and records the optima.
func (s *search) round(starts []Start) {
	for _, o := range s.climbAll(starts, searching, s.rival()) {
		s.tried++
		s.recordNested(o.nested)
		switch {
		case !o.usable() || o.duplicate:
		case o.Regularity == Edge:
			s.edges = append(s.edges, o)
		default:
			s.smooth = append(s.smooth, o)
			s.keepPace(o)
		}
	}
	slices.SortStableFunc(s.smooth, highestFirst)
	slices.SortStableFunc(s.edges, highestFirst)
}

// purpose is why a climb is made.
type purpose int

const (
	searching purpose = iota
	finishing
)

func (s *search) climbAll(starts []Start, why purpose, toBeat rival) []*Optimum {
	how := plan{settings: s.policy.Searching, mayJoin: true, toBeat: toBeat}
	if why == finishing {
		how = plan{settings: s.policy.Finishing, toBeat: toBeat}
	} else if !s.exhaustive() {
		how.settings.MaxSteps /= 2
	}
	// Cores go to the starts on a small sample, and to the rows on a large one.
	const sharedRows = 4096
	byStart, byRow := len(s.climbers), 1
	if s.traits.Rows > sharedRows {
		byStart, byRow = byRow, byStart
	}
	reached := make([]*Optimum, len(starts))
	parallel.For(len(starts), byStart, func(worker, i int) { reached[i] = s.climber(worker, byRow).climb(starts[i], how) })
	for _, o := range reached {
		if s.steps += o.steps; o.Regularity == Spike {
			s.spikes++
		}
	}
	return reached
}

// distinct returns one of the sorted optima for each height within margin of
// the best. A peak is preferred to a climb that was still on its way there.
func (s *search) distinct(sorted []*Optimum, margin float64) (optima []*Optimum) {
	for _, o := range sorted {
		last := len(optima) - 1
		switch {
		case o.LogLik < sorted[0].LogLik-margin:
			return optima
		case last < 0 || o.LogLik < optima[last].LogLik-s.policy.Same:
			optima = append(optima, o)
		case o.Ending == newton.Peak && optima[last].Ending != newton.Peak && o.LogLik > optima[last].LogLik-s.policy.Same/20:
			optima[last] = o
		}
	}
	return optima
}

// explore tries the opening starts, and more for as long as the surface looks difficult.
func (s *search) explore(hints []Start) {
	source := s.problem.Starts()
	s.round(append(slices.Clip(hints), source.Opening()...))
	s.widen(source)
}

func (s *search) widen(source Starts) {
	const round = 4
	for first := true; s.tried < s.wanted() && s.work() < s.policy.Effort.Work && s.ctx.Err() == nil && !s.hopeless(); first = false {
		var next []Start
		if first {
			next = source.Further()
		}
		for len(next) < round || len(next)%2 == 1 {
			if best := s.best(); best != nil && len(next)%2 == 1 {
				next = append(next, source.Mutated(best.Point.X))
			} else {
				next = append(next, source.Random())
			}
		}
		s.round(next)
	}
}
