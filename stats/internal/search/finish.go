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
	best, margin := s.finishSmooth(), &s.policy.Margin
	slices.SortStableFunc(s.edges, highestFirst)
	if best != nil && !s.belowNested(best, s.policy.Same.Climbs) && s.highestEdge() < best.LogLik+margin.Edge {
		return s.conclude(best)
	}
	var starts []Start
	for _, edge := range s.distinct(s.edges, margin.Edge) {
		starts = append(starts, Start{X: edge.Point.X})
	}
	for _, edge := range s.climbAll(starts[:min(len(starts), margin.Edges)], finishing, noRival) {
		if edge.usable() && (best == nil || edge.LogLik > best.LogLik) {
			best = edge
		}
	}
	return s.conclude(best)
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
		return len(optima) > 0 && optima[0].LogLik > best.LogLik+s.policy.Same.Gain
	}
	if best == nil || above(s.smooth) || above(s.edges) {
		return s.finish()
	}
	return s.conclude(best)
}

// released brings what a nested fit holds at a limit back to where the likelihood feels it.
func (s *search) released(nested *Optimum) []float64 {
	x, near := slices.Clone(nested.Point.X), clamped(nested.Point.X, s.policy.Limits.Release)
	for _, t := range nested.Held {
		x[t] = near[t]
	}
	return x
}

func (s *search) finishSmooth() (best *Optimum) {
	hopefuls, margin := 0, &s.policy.Margin
	for _, leader := range s.distinct(s.smooth, math.Inf(1)) {
		toBeat := rival{height: leader.LogLik - margin.Slip}
		if best != nil && leader.LogLik < best.LogLik {
			// A climb that was cut short may yet pass the best.
			if hopefuls >= margin.Hopefuls || leader.Ending == newton.Peak || leader.LogLik < best.LogLik-margin.Hopeful {
				continue
			}
			hopefuls, toBeat = hopefuls+1, s.asRival(best)
		}
		switch end := s.climbAll([]Start{{X: leader.Point.X}}, finishing, toBeat)[0]; {
		case !end.usable():
		case end.Regularity == Edge:
			s.edges = append(s.edges, end)
		case best == nil || end.LogLik > best.LogLik+s.policy.Same.Finished:
			best = end
		}
	}
	return best
}

func (s *search) conclude(best *Optimum) outcome {
	f, same := outcome{Result{Best: best}, s}, &s.policy.Same
	if best == nil {
		return f
	}
	if f.OnlyNested = s.belowNested(best, same.Nested); f.OnlyNested {
		best, f.Best = s.bestNested, s.bestNested
	}
	f.HigherEdge = best.Regularity == Smooth && s.highestEdge() > best.LogLik+same.Reported
	for _, other := range s.smooth {
		if drop := best.LogLik - other.LogLik; other.Ending == newton.Peak && drop > same.Reported && drop < s.policy.Margin.Plausible {
			f.RunnerUp = other
			break
		}
	}
	return f
}
