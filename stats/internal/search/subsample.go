package search

import (
	"context"
	"slices"

	"plateau/stats/internal/newton"
)

// maximise searches all the rows, or where they are many, ever larger samples of them.
func maximise(ctx context.Context, problem Problem, policy *Policy, hints []Start) outcome {
	traits, rule := problem.Traits(), &policy.Subsamples
	size := max(rule.LeastRows, rule.LeastEvents*traits.Rows/traits.EventRows, rule.PerCoefficient*traits.Coefficients)
	if traits.Multimodal {
		size *= rule.Multimodal
	}
	searched := problem
	if traits.Rows > max(rule.Rows, rule.Saving*size) {
		searched = problem.Subsample(size)
	}
	s := newSearch(ctx, searched, policy)
	s.explore(hints)
	for s.traits.Rows < traits.Rows && ctx.Err() == nil {
		// Each larger sample weeds out rivals, and starts close to its own optimum.
		larger := problem
		if size *= rule.Growth; rule.NearlyAll*size < traits.Rows {
			larger = problem.Subsample(size)
		}
		rivals := s.survivors()
		if larger.Traits().Rows > rule.ReopenRows && len(s.smooth) > 0 && s.atLimit(rivals[0]) {
			if end := s.climbAll([]Start{{X: rivals[0].Point.X}}, finishing, noRival)[0]; end.usable() && end.Regularity == Smooth {
				rivals[0] = end
			}
		}
		starts := s.restarts(rivals)
		s = newSearch(ctx, larger, policy)
		if len(starts) == 1 && larger == problem {
			if end := s.climbAll(starts, finishing, noRival)[0]; end.Regularity == Smooth && end.largestSE() < rule.Settled {
				return s.conclude(end)
			}
		}
		if s.round(starts); len(s.smooth) == 0 || len(rivals) > 1 && s.best().largestSE() > rule.Settled && s.traits.Rows <= rule.ReopenRows {
			s.explore(nil)
		}
	}
	return s.finish()
}

// survivors are the optima of a subsample that may be the best on more rows.
func (s *search) survivors() []*Optimum {
	rule := &s.policy.Subsamples
	rivals := slices.DeleteFunc(s.distinct(s.smooth, rule.Margin), func(o *Optimum) bool {
		return o != s.best() && (o.Ending == newton.Stopped || o.Ending == newton.Unfinished && s.atLimit(s.best()))
	})
	return append(rivals[:min(len(rivals), rule.Survivors)], s.distinct(s.edges, 0)...)
}

// restarts also brings optima back from their limits, which more rows may rule out.
func (s *search) restarts(optima []*Optimum) (starts []Start) {
	for _, o := range optima {
		starts = append(starts, Start{X: o.Point.X})
		if s.atLimit(o) {
			starts = append(starts, Start{X: clamped(o.Point.X, s.policy.Limits.Restart)})
		}
	}
	return starts
}
