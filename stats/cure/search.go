package cure

import (
	"cmp"
	"context"
	"slices"

	"plateau/stats/internal/newton"
	"plateau/stats/internal/parallel"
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
}

func newSearch(ctx context.Context, d *design) *search {
	return &search{design: d, ctx: ctx, climbers: make([]*climber, parallel.Workers())}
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
	return rival(s.summits[0].height)
}

func (s *search) belowFloor(summit *summit, by float64) bool {
	return s.floor != nil && summit.height < s.floor.height-by
}

func highestFirst(a, b *summit) int { return cmp.Compare(b.height, a.height) }

// round climbs from every start and records the summits.
func (s *search) round(starts []start) {
	for _, summit := range s.climbAll(starts, searching, s.rival()) {
		s.tried++
		if summit.nested != nil && !s.belowFloor(summit.nested, 0) {
			s.floor = summit.nested
		}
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

func (s *search) climbAll(starts []start, settings newton.Settings, toBeat rival) []*summit {
	// A limit that is approached slowly is followed less far when steps are dear.
	settings.MaxSteps = min(settings.MaxSteps, max(60, 2*stepBudget/s.rows()))
	// Cores go to the starts on a small sample, and to the rows on a large one.
	byStart, byRow := len(s.climbers), 1
	if s.rows() > 2*chunkRows {
		byStart, byRow = byRow, byStart
	}
	reached := make([]*summit, len(starts))
	parallel.For(len(starts), byStart, func(worker, i int) {
		if s.climbers[worker] == nil {
			s.climbers[worker] = newClimber(s.ctx, s.design, byRow)
		}
		reached[i] = s.climbers[worker].climb(starts[i], settings, toBeat)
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

// rivals counts the other maxima found that are not far below the best.
func (s *search) rivals() (count int) {
	for i, other := range distinct(s.summits, 4) {
		if i > 0 && (other.ending == newton.Peak || other.ending == newton.Level) {
			count++
		}
	}
	return count
}

// wanted is how many starts the surface deserves, judging by what they have found.
func (s *search) wanted() int {
	if len(s.summits) == 0 {
		return 40
	}
	wanted, rivals, perParameter := 0, s.rivals(), float64(s.events())/float64(len(s.terms))
	switch doubt := looseness(s.best()); {
	case doubt > 3:
		wanted += 24
	case doubt > 1.2:
		wanted += 12
	case doubt > 0.4:
		wanted += 6
	}
	if rivals == 0 && perParameter >= 8 {
		wanted /= 2
	}
	wanted += 10 * rivals
	if s.base.Rugged {
		wanted += 30
	}
	// Few events for each parameter leave room for many accidental maxima.
	switch {
	case perParameter < 2.5:
		wanted += 60
	case perParameter < 6 && (s.base.Rugged || s.phi != absent || s.baselineSize() > 2):
		wanted += 30
	}
	return min(wanted, 150)
}

// stepBudget bounds a search in rows evaluated, a few seconds' work.
const stepBudget = 12_000_000

// explore tries the opening starts, and more for as long as the surface looks treacherous.
func (s *search) explore(hints []start) {
	g := newGuesser(s.design)
	s.round(append(hints, g.opening()...))
	for first := true; s.tried < s.wanted() && s.steps*s.rows() < stepBudget && s.ctx.Err() == nil; first = false {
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
