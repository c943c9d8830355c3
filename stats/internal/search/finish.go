package search

import (
	"math"
	"slices"

	"plateau/stats/internal/newton"
)

// outcome is a Result with the search that gave it, which can be taken further.
type outcome struct {
	Result
	search *search
}

// finish takes the leading optima to full precision and chooses among them.
func (s *search) finish() outcome {
	var best *Optimum
	for i, leader := range s.distinct(s.smooth, math.Inf(1)) {
		// A climb that ended on a plateau just below a peak may yet pass it.
		if best != nil && leader.LogLik < best.LogLik &&
			(i >= s.policy.Subsamples.Survivors || best.Ending != newton.Peak || leader.Ending == newton.Peak || leader.LogLik < best.LogLik-s.policy.Hopeful) {
			continue
		}
		switch end := s.climbAll([]Start{{X: leader.Point.X}}, finishing, rival{height: leader.LogLik - s.policy.Margin})[0]; {
		case !end.usable():
		case end.Regularity == Edge:
			s.edges = append(s.edges, end)
		case best == nil || end.LogLik > best.LogLik+1e-7:
			best = end
		}
	}
	slices.SortStableFunc(s.edges, highestFirst)
	if best != nil && !s.belowNested(best, s.policy.Same) && s.highestEdge() < best.LogLik+s.policy.Margin {
		return s.conclude(best)
	}
	edges := s.distinct(s.edges, s.policy.Margin)
	for _, edge := range s.climbAll(startsAt(edges[:min(len(edges), s.policy.Subsamples.Survivors)]), finishing, noRival) {
		if edge.usable() && (best == nil || edge.LogLik > best.LogLik) {
			best = edge
		}
	}
	return s.conclude(best)
}

func startsAt(optima []*Optimum) (starts []Start) {
	for _, o := range optima {
		starts = append(starts, Start{X: o.Point.X})
	}
	return starts
}

// climbOn continues from the fits of submodels, and finishes again if anything is higher than best.
func (s *search) climbOn(best *Optimum, nested []*Optimum) outcome {
	var starts []Start
	for _, fit := range nested {
		s.recordNested(fit)
		starts = append(starts, Start{X: fit.Point.X})
		if free := s.released(fit); !slices.Equal(free, fit.Point.X) {
			starts = append(starts, Start{X: free})
		}
	}
	s.round(starts)
	above := func(optima []*Optimum) bool {
		return len(optima) > 0 && optima[0].LogLik > best.LogLik+s.policy.Same/20
	}
	if best == nil || above(s.smooth) || above(s.edges) {
		return s.finish()
	}
	return s.conclude(best)
}

// released brings what a nested fit holds at a limit back to where the likelihood feels it.
func (s *search) released(nested *Optimum) []float64 {
	x, near := slices.Clone(nested.Point.X), clamped(nested.Point.X, s.policy.Near)
	for _, t := range nested.Held {
		x[t] = near[t]
	}
	return x
}

func (s *search) conclude(best *Optimum) outcome {
	f := outcome{Result{Best: best}, s}
	if best == nil {
		return f
	}
	if f.OnlyNested = s.belowNested(best, s.policy.Distinct); f.OnlyNested {
		best, f.Best = s.bestNested, s.bestNested
	}
	f.HigherEdge = best.Regularity == Smooth && s.highestEdge() > best.LogLik+s.policy.Distinct
	for _, other := range s.smooth {
		if drop := best.LogLik - other.LogLik; other.Ending == newton.Peak && drop > s.policy.Distinct && drop < s.policy.Plausible {
			f.RunnerUp = other
			break
		}
	}
	return f
}
