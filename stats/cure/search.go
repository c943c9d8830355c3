package cure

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
	*design
	ctx      context.Context //nolint:containedctx // a search lives within one call
	climbers []*climber      // by worker
	// The smooth and the edged summits, each highest first.
	summits, edges []*summit
	floor          *summit // the highest nested fit
	tried, steps   int
	spikes         int
	// bar is the height below which the outcome is of no interest.
	bar float64
	// impatient is set where steps are too dear to let every climb crawl to the same limit.
	impatient bool
}

func newSearch(ctx context.Context, d *design) *search {
	return &search{design: d, ctx: ctx, climbers: make([]*climber, parallel.Workers()), bar: math.Inf(-1)}
}

func (s *search) best() *summit {
	switch {
	case len(s.summits) > 0:
		return s.summits[0]
	case len(s.edges) > 0:
		return s.edges[0]
	}
	return nil
}

func (s *search) rival() rival {
	if len(s.summits) == 0 {
		return noRival
	}
	return s.asRival(s.summits[0])
}

func (s *search) asRival(best *summit) rival {
	return rival{best.height, s.impatient && best.ending != newton.Peak && best.steps > 60}
}

func (s *search) belowFloor(summit *summit, by float64) bool {
	return s.floor != nil && summit.height < s.floor.height-by
}

func (s *search) raiseFloor(nested *summit) {
	if nested.usable() && !s.belowFloor(nested, 0) {
		s.floor = nested
	}
}

// work is how many rows the search has evaluated, counting a step's own cost as a few more.
func (s *search) work() int { return s.steps * (s.rows() + 3*len(s.terms)) }

func (s *search) climber(worker, cores int) *climber {
	if s.climbers[worker] == nil {
		s.climbers[worker] = newClimber(s.ctx, s.design, cores)
	}
	return s.climbers[worker]
}

func highestFirst(a, b *summit) int { return cmp.Compare(b.height, a.height) }

// round climbs from every start and records the summits.
func (s *search) round(starts []start) {
	for _, summit := range s.climbAll(starts, searching, s.rival()) {
		s.tried++
		s.raiseFloor(summit.nested)
		switch {
		case !summit.usable() || summit.joined:
		case summit.contour == edged:
			s.edges = append(s.edges, summit)
		default:
			s.summits = append(s.summits, summit)
		}
	}
	slices.SortStableFunc(s.summits, highestFirst)
	slices.SortStableFunc(s.edges, highestFirst)
}

func (s *search) climbAll(starts []start, settings effort, toBeat rival) []*summit {
	// A limit that is approached slowly is followed less far when steps are dear.
	settings.MaxSteps = min(settings.MaxSteps, max(60, 2*stepBudget/s.rows()))
	// Cores go to the starts on a small sample, and to the rows on a large one.
	byStart, byRow := len(s.climbers), 1
	if s.rows() > 2*chunkRows {
		byStart, byRow = byRow, byStart
	}
	reached := make([]*summit, len(starts))
	parallel.For(len(starts), byStart, func(worker, i int) {
		reached[i] = s.climber(worker, byRow).climb(starts[i], settings, toBeat)
	})
	for _, summit := range reached {
		if s.steps += summit.steps; summit.contour == spiked {
			s.spikes++
		}
	}
	return reached
}

// sameHeight is the difference in log-likelihood within which two climbs agree.
const sameHeight = 2e-3

// distinct returns one of the sorted summits for each height within margin of
// the best. A peak is preferred to a climb that was still on its way there.
func distinct(sorted []*summit, margin float64) (summits []*summit) {
	for _, summit := range sorted {
		last := len(summits) - 1
		switch {
		case summit.height < sorted[0].height-margin:
			return summits
		case last < 0 || summit.height < summits[last].height-sameHeight:
			summits = append(summits, summit)
		case summit.ending == newton.Peak && summits[last].ending != newton.Peak && summit.height > summits[last].height-1e-4:
			summits[last] = summit
		}
	}
	return summits
}

const (
	// stepBudget bounds a search in rows evaluated, a few seconds' work.
	stepBudget = 12_000_000
	// Up to this many rows steps are cheap, and accidental maxima common.
	fewRows = 600
)

// explore tries the opening starts, and more for as long as the surface looks treacherous.
func (s *search) explore(hints []start) {
	g := newGuesser(s.design)
	s.impatient = s.rows() > fewRows
	s.round(append(hints, g.opening()...))
	for first := true; s.tried < s.wanted() && s.steps*s.rows() < stepBudget && s.ctx.Err() == nil && !s.hopeless(); first = false {
		var next []start
		if first {
			next = append(g.nested(), g.stepped()...)
		}
		for len(next) < 4 || len(next)%2 == 1 {
			if best := s.best(); best != nil && len(next)%2 == 1 {
				next = append(next, g.mutated(best.X))
			} else {
				next = append(next, g.scattered())
			}
		}
		s.round(next)
	}
}
