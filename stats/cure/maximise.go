package cure

import (
	"context"
	"slices"

	"plateau/stats/internal/newton"
)

const (
	// Above this many rows, starts are tried on a subsample.
	searchRows = 5000
	// The subsample has at least these many rows and events.
	leastRows   = 1000
	leastEvents = 300
)

// maximise searches all the rows, or where they are many, ever larger samples of them.
func maximise(ctx context.Context, d *design, hints []start) finding {
	size := max(leastRows, leastEvents*d.rows()/d.count(eventLater), 40*len(d.terms))
	if d.base.Rugged {
		size *= 3
	}
	searched := d
	if d.rows() > max(searchRows, 2*size) {
		searched = d.over(d.thinned(size))
	}
	s := newSearch(ctx, searched)
	s.explore(hints)
	for s.rows() < d.rows() && ctx.Err() == nil {
		// Each larger sample weeds out rivals, and starts close to its own summit.
		rivals, larger := s.survivors(), d
		starts := restarts(rivals)
		if size *= 10; 3*size < d.rows() {
			larger = d.over(d.thinned(size))
		}
		s = newSearch(ctx, larger)
		if len(starts) == 1 && larger == d {
			if end := s.climbAll(starts, finishing, noRival)[0]; end.contour == smooth && looseness(end) < 1 {
				return s.found(end)
			}
		}
		if s.round(starts); len(s.summits) == 0 || len(rivals) > 1 && looseness(s.best()) > 1 && s.rows() <= 5*searchRows {
			s.explore(nil)
		}
	}
	return s.finish()
}

// maximiseAbove searches all the rows as maximise would, but gives up on a model that stays far below bar.
func maximiseAbove(ctx context.Context, d *design, bar float64) finding {
	s := newSearch(ctx, d)
	s.bar = bar
	if s.explore(nil); s.hopeless() {
		return s.found(s.best())
	}
	return s.finish()
}

// survivors are the summits of a subsample that may be the best on more rows.
func (s *search) survivors() []*summit {
	rivals := slices.DeleteFunc(distinct(s.summits, 5), func(r *summit) bool { return r.ending == newton.Stopped && r != s.best() })
	return append(rivals[:min(len(rivals), 4)], distinct(s.edges, 0)...)
}

// restarts also brings summits back from their limits, which more rows may rule out.
func restarts(summits []*summit) (starts []start) {
	for _, s := range summits {
		starts = append(starts, start{x: s.X})
		if looseness(s) > greatDoubt {
			starts = append(starts, recalled(s.X, 4))
		}
	}
	return starts
}
