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
	// impatient is set where steps are too dear to let every climb crawl to the same limit.
	impatient bool
	// standsIn is set on a subsample, whose steps are cheap beside those to come.
	standsIn bool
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
	if len(s.smooth) == 0 {
		return noRival
	}
	return s.asRival(s.smooth[0])
}

func (s *search) asRival(best *Optimum) rival {
	slow := s.impatient && best.Ending != newton.Peak && best.steps > s.policy.Monitor.SlowSteps
	return rival{best.LogLik, slow || s.traits.Rows > s.policy.Subsamples.Rows && s.atLimit(best)}
}

func (s *search) atLimit(o *Optimum) bool { return o.largestSE() > s.policy.Doubt.Great }

func (s *search) belowNested(o *Optimum, by float64) bool {
	return s.bestNested != nil && o.LogLik < s.bestNested.LogLik-by
}

func (s *search) recordNested(nested *Optimum) {
	if nested.usable() && !s.belowNested(nested, 0) {
		s.bestNested = nested
	}
}

// work is how many rows the search has evaluated, counting a step's own cost as a few more.
func (s *search) work() int {
	return s.steps * (s.traits.Rows + s.policy.Effort.StepCost*s.traits.Coefficients)
}

func (s *search) climber(worker, cores int) *Climber {
	if s.climbers[worker] == nil {
		s.climbers[worker] = NewClimber(s.ctx, s.problem, s.policy, cores)
	}
	return s.climbers[worker]
}

func highestFirst(a, b *Optimum) int { return cmp.Compare(b.LogLik, a.LogLik) }

// round climbs from every start and records the optima.
func (s *search) round(starts []Start) {
	if len(starts) > 1 && s.traits.Rows > s.policy.Subsamples.ReopenRows { // they run in turn, so each can learn from the last
		for i := range starts {
			s.round(starts[i : i+1])
		}
		return
	}
	for _, o := range s.climbAll(starts, searching, s.rival()) {
		s.tried++
		s.recordNested(o.nested)
		switch {
		case !o.usable() || o.duplicate:
		case o.Regularity == Edge:
			s.edges = append(s.edges, o)
		default:
			s.smooth = append(s.smooth, o)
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
	effort, how := &s.policy.Effort, plan{s.policy.Searching, true, toBeat}
	if why == finishing {
		how = plan{s.policy.Finishing, false, toBeat}
	}
	if why == searching && !s.small() {
		how.settings.MaxSteps = min(how.settings.MaxSteps, s.policy.Dear.SearchSteps)
	}
	// Cores go to the starts on a small sample, and to the rows on a large one.
	byStart, byRow := len(s.climbers), 1
	if s.traits.Rows > effort.SharedRows {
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
		case last < 0 || o.LogLik < optima[last].LogLik-s.policy.Same.Climbs:
			optima = append(optima, o)
		case o.Ending == newton.Peak && optima[last].Ending != newton.Peak && o.LogLik > optima[last].LogLik-s.policy.Same.Gain:
			optima[last] = o
		}
	}
	return optima
}

// explore tries the opening starts, and more for as long as the surface looks difficult.
func (s *search) explore(hints []Start) {
	source := s.problem.Starts()
	s.open(source, hints)
	s.widen(source)
}

func (s *search) open(source Starts, hints []Start) {
	s.impatient = !s.small()
	s.round(append(slices.Clip(hints), source.Opening()...))
}

func (s *search) widen(source Starts) {
	effort := &s.policy.Effort
	for first := true; s.tried < s.wanted() && s.steps*s.traits.Rows < effort.Work && s.ctx.Err() == nil && !s.hopeless(); first = false {
		var next []Start
		if first {
			next = source.Further()
		}
		for len(next) < effort.Round || len(next)%2 == 1 {
			if best := s.best(); best != nil && len(next)%2 == 1 {
				next = append(next, source.Mutated(best.Point.X))
			} else {
				next = append(next, source.Random())
			}
		}
		s.round(next)
	}
}
