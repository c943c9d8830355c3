package cure

import (
	"math"
	"slices"

	"plateau/stats/internal/newton"
)

// finding is the outcome of a search.
type finding struct {
	best *summit // nil where there is no usable maximum
	// runnerUp is a lower, separate maximum that fits nearly as well, if any.
	runnerUp *summit
	// higherEdge is set where best is smooth and an edged fit scores more.
	higherEdge bool
	// stranded is set where best is a nested fit, since every way up from it is degenerate.
	stranded bool
	search   *search
}

// An edge that leads the best smooth summit by more than this is the data's
// own feature, such as a true threshold, and no accident of one observation.
const edgeLead = 4

// finish takes the leading summits to full precision and chooses among them.
func (s *search) finish() finding {
	best := s.finishSmooth()
	slices.SortStableFunc(s.edges, highestFirst)
	if best != nil && !s.belowFloor(best, sameHeight) && s.highestEdge() < best.height+edgeLead {
		return s.found(best)
	}
	var starts []start
	for _, edge := range distinct(s.edges, edgeLead) {
		starts = append(starts, start{x: edge.X})
	}
	for _, edge := range s.climbAll(starts[:min(len(starts), 4)], finishing, noRival) {
		if edge.usable() && (best == nil || edge.height > best.height) {
			best = edge
		}
	}
	return s.found(best)
}

// climbOn continues from the fits of submodels, and finishes again if anything is higher than best.
func (s *search) climbOn(best *summit, floors []*summit) finding {
	var starts []start
	for _, floor := range floors {
		s.raiseFloor(floor)
		starts = append(starts, start{x: floor.X})
		if free := released(floor); !slices.Equal(free.x, floor.X) {
			starts = append(starts, free)
		}
	}
	s.round(starts)
	above := func(summits []*summit) bool { return len(summits) > 0 && summits[0].height > best.height+1e-4 }
	if best == nil || above(s.summits) || above(s.edges) {
		return s.finish()
	}
	return s.found(best)
}

func (s *search) finishSmooth() (best *summit) {
	hopefuls := 0
	for _, leader := range distinct(s.summits, math.Inf(1)) {
		toBeat := rival{height: leader.height - 1}
		if best != nil && leader.height < best.height {
			// A climb that was cut short may yet pass the best.
			if hopefuls >= 3 || leader.ending == newton.Peak || leader.height < best.height-0.3 {
				continue
			}
			hopefuls, toBeat = hopefuls+1, s.asRival(best)
		}
		switch end := s.climbAll([]start{{x: leader.X}}, finishing, toBeat)[0]; {
		case !end.usable():
		case end.contour == edged:
			s.edges = append(s.edges, end)
		case best == nil || end.height > best.height+1e-7:
			best = end
		}
	}
	return best
}

// A maximum within this of the best is at least a twentieth as likely.
const plausibleDrop = 3

func (s *search) found(best *summit) finding {
	f := finding{best: best, search: s}
	if best == nil {
		return f
	}
	if f.stranded = s.belowFloor(best, 0.005); f.stranded {
		best, f.best = s.floor, s.floor
	}
	f.higherEdge = best.contour == smooth && s.highestEdge() > best.height+0.01
	for _, other := range s.summits {
		if drop := best.height - other.height; other.ending == newton.Peak && drop > 0.01 && drop < plausibleDrop {
			f.runnerUp = other
			break
		}
	}
	return f
}
