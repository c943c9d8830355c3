package cure

import (
	"cmp"
	"context"
	"math"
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
	summits  []*summit       // the usable ones, highest first
	tried    int
	spikes   int
	steps    int
}

func newSearch(ctx context.Context, d *design) *search {
	return &search{design: d, ctx: ctx, climbers: make([]*climber, parallel.Workers())}
}

func (s *search) best() *summit {
	if len(s.summits) == 0 {
		return nil
	}
	return s.summits[0]
}

func (s *search) round(starts []start, settings newton.Settings) {
	toBeat := math.Inf(-1)
	if best := s.best(); best != nil {
		toBeat = best.height
	}
	// Cores go to the starts when there are several, and otherwise to the rows.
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
		s.tried++
		s.steps += summit.steps
		if summit.spike {
			s.spikes++
		} else if summit.usable() {
			s.summits = append(s.summits, summit)
		}
	}
	slices.SortStableFunc(s.summits, func(a, b *summit) int { return cmp.Compare(b.height, a.height) })
}

// sameHeight is the difference in log-likelihood within which two climbs agree.
const sameHeight = 2e-3

// distinct returns one summit for each height within margin of the best. A
// peak is preferred to a climb that was still on its way there.
func (s *search) distinct(margin float64) (summits []*summit) {
	for _, summit := range s.summits {
		last := len(summits) - 1
		switch {
		case summit.height < s.best().height-margin:
			return summits
		case last < 0 || summit.height < summits[last].height-sameHeight:
			summits = append(summits, summit)
		case summit.ending == newton.Peak && summits[last].ending != newton.Peak && summit.height > summits[last].height-1e-4:
			summits[last] = summit
		}
	}
	return summits
}

// wanted is how many starts the surface deserves, judging by what they have found.
func (s *search) wanted() int {
	best := s.best()
	if best == nil {
		return 60
	}
	rivals := 0
	for _, other := range s.distinct(4)[1:] {
		if other.ending == newton.Peak || other.ending == newton.Level {
			rivals++
		}
	}
	wanted := 10 * rivals
	switch doubt := looseness(best); {
	case doubt > 3:
		wanted += 24
	case doubt > 1.2:
		wanted += 12
	case doubt > 0.4:
		wanted += 6
	}
	if s.base.Rugged {
		wanted += 30
	}
	return min(wanted, 100)
}

// stepBudget bounds a search in rows evaluated, about a second's work.
const stepBudget = 12_000_000

// explore tries the opening starts, and more for as long as the surface looks treacherous.
func (s *search) explore(hints []start) {
	g := newGuesser(s.design)
	s.round(append(hints, g.opening()...), searching)
	for next := g.nested(); s.tried < s.wanted() && s.steps*s.rows() < stepBudget && s.ctx.Err() == nil; next = nil {
		for len(next) < 4 || len(next)%2 == 1 {
			if best := s.best(); best != nil && len(next)%2 == 1 {
				next = append(next, g.mutated(best.X))
			} else {
				next = append(next, g.scattered())
			}
		}
		s.round(next, searching)
	}
}

// finish takes the leading summits to full precision and returns the highest.
func (s *search) finish() *summit {
	for leaders := s.distinct(math.Inf(1)); len(leaders) > 0; {
		// A climb that was cut short may yet pass the leader.
		starts, rest := []start{{x: leaders[0].X}}, leaders[:0:0]
		for _, other := range leaders[1:] {
			if other.ending != newton.Peak && other.height > leaders[0].height-0.3 && len(starts) < 4 {
				starts = append(starts, start{x: other.X})
			} else {
				rest = append(rest, other)
			}
		}
		s.summits = nil
		if s.round(starts, finishing); s.best() != nil {
			return s.distinct(sameHeight)[0]
		}
		leaders = rest // those were spikes after all
	}
	return nil
}

// Above this many rows, starts are tried on a subsample.
const (
	searchRows   = 5000
	searchEvents = 400
)

// maximise returns the best summit, or nil with the number of climbs that ended in spikes.
func maximise(ctx context.Context, d *design, hints []start) (best *summit, spikes int) {
	s := newSearch(ctx, d)
	size := max(1000, searchEvents*d.rows()/d.count(eventLater), 40*len(d.terms))
	if d.base.Rugged {
		size *= 3
	}
	if d.rows() <= max(searchRows, 2*size) {
		s.explore(hints)
		return s.finish(), s.spikes
	}
	s = newSearch(ctx, d.over(d.thinned(size)))
	s.explore(hints)
	for s.rows() < d.rows() && ctx.Err() == nil {
		// Each larger sample weeds out rivals, and starts close to its own summit.
		var starts []start
		rivals := s.distinct(6)
		for _, rival := range rivals[:min(len(rivals), 5)] {
			starts = append(starts, start{x: rival.X})
			if looseness(rival) > 3 {
				starts = append(starts, recalled(rival.X, 4))
			}
		}
		larger := d
		if size *= 10; 3*size < d.rows() {
			larger = d.over(d.thinned(size))
		}
		settled := len(starts) == 1
		s = newSearch(ctx, larger)
		switch {
		case settled && larger == d:
			if s.round(starts, finishing); s.best() != nil && looseness(s.best()) < 1 {
				return s.best(), 0
			}
			s.explore(nil)
		case settled:
			s.round(starts, searching)
		default:
			s.explore(starts)
		}
	}
	return s.finish(), s.spikes
}
