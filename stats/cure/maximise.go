package cure

import "context"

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
		starts, larger := s.survivors(), d
		if size *= 10; 3*size < d.rows() {
			larger = d.over(d.thinned(size))
		}
		s = newSearch(ctx, larger)
		if len(starts) == 1 && larger == d {
			if end := s.climbAll(starts, finishing, noRival)[0]; end.contour == smooth && looseness(end) < 1 {
				return s.found(end)
			}
		}
		if s.round(starts); len(s.summits) == 0 || looseness(s.best()) > 1 {
			s.explore(nil)
		}
	}
	return s.finish()
}

// survivors are the summits of a subsample that may be the best on more rows.
func (s *search) survivors() (starts []start) {
	rivals := append(distinct(s.summits, 6), distinct(s.edges, 0)...)
	for _, rival := range rivals[:min(len(rivals), 5)] {
		starts = append(starts, start{x: rival.X})
		if looseness(rival) > 3 {
			starts = append(starts, recalled(rival.X, 4))
		}
	}
	return starts
}
