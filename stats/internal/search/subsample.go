package search

import (
	"context"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/newton"
)

// maximise searches all the rows, or where they are many, ever larger samples of them.
func maximise(ctx context.Context, problem Problem, policy *Policy, hints []Start) outcome {
	traits, rule := problem.Traits(), &policy.Subsamples
	if !rule.suits(traits) {
		s := newSearch(ctx, problem, policy)
		s.explore(hints)
		return s.finish()
	}
	size := rule.size(traits)
	s := exploreFor(ctx, problem, problem.Subsample(size), policy, hints)
	for s.problem != problem && ctx.Err() == nil {
		// Each larger sample weeds out rivals, and starts close to its own optimum.
		larger := problem
		if size *= rule.Growth; rule.Saving*size < traits.Rows {
			larger = problem.Subsample(size)
		}
		starts := s.survivors()
		s = newSearch(ctx, larger, policy)
		if len(starts) == 1 && larger == problem {
			if end := s.climbAll(starts, finishing, noRival)[0]; end.Regularity == Smooth && end.largestSE() < policy.Effort.Doubtful {
				return s.conclude(end)
			}
		}
		if s.sift(starts); len(s.smooth) == 0 || s.problem == problem && s.doubtfulPeak() {
			s.explore(nil)
		}
	}
	return s.finish()
}

// doubtfulPeak reports a best that would be called converged, although a maximum on a few
// outlying rows may be higher. A subsample can lack such a one, so all the rows are then searched.
func (s *search) doubtfulPeak() bool {
	best := s.best()
	return s.traits.Contended && s.traits.Rows <= s.policy.Subsamples.Affordable && best.Ending == newton.Peak && best.largestSE() > s.policy.Effort.Doubtful
}

// exploreFor explores a subsample. On a difficult surface the luck of the draw would choose the maximum, so
// there it climbs again, with the rows calibrated to have the whole's gradient at a plain point and at the best.
func exploreFor(ctx context.Context, whole, few Problem, policy *Policy, hints []Start) *search {
	s, source := newSearch(ctx, few, policy), few.Starts()
	opening := append(source.Opening(), hints...)
	if s.round(opening); s.best() != nil && s.tried < s.wanted() {
		all := whole.Objective(ctx, parallel.Workers())
		gradient := func(x []float64) *newton.Point {
			p := newton.NewPoint(len(x))
			copy(p.X, x)
			all.LogLik(p)
			floats.Scale(few.Traits().Size/whole.Traits().Size, p.Gradient)
			return p
		}
		at, part := []*newton.Point{gradient(opening[0].X), gradient(s.best().Point.X)}, few.Objective(ctx, 1)
		if part.Calibrate(at) || part.Calibrate(at[:1]) {
			s = newSearch(ctx, few, policy)
			s.round(opening)
		}
	}
	s.widen(source)
	return s
}

// size is that of the smallest useful subsample.
func (rule *Subsampling) size(traits *Traits) int {
	size := max(rule.Rows, rule.Events*traits.Rows/traits.EventRows)
	size = max(min(size, traits.Rows/(rule.Saving+2)), size/2, rule.PerCoefficient*traits.Coefficients)
	if traits.Multimodal || traits.ManyShapes {
		size *= 3
	}
	return size
}

// suits reports whether a subsample would save enough.
func (rule *Subsampling) suits(traits *Traits) bool {
	return traits.Rows > rule.Saving*rule.size(traits)
}

// sift climbs from the first start, and then from those of the rest that may lead higher, each of which learns from the last.
func (s *search) sift(starts []Start) {
	s.round(starts[:min(1, len(starts))])
	var rest [][]float64
	for _, start := range starts[s.tried:] {
		rest = append(rest, start.X)
	}
	if len(s.smooth) > 0 {
		rest = s.climber(0, parallel.Workers()).Promising(s.smooth[0], nil, rest)
	}
	for _, x := range rest {
		s.round([]Start{{X: x}})
	}
}

// survivors are starts at the optima of a subsample that may be the best on more rows.
func (s *search) survivors() []Start {
	rivals := slices.DeleteFunc(s.distinct(s.smooth, s.policy.Margin), func(o *Optimum) bool {
		return o != s.best() && (o.Ending == newton.Stopped || o.Ending == newton.Unfinished && s.atLimit(s.best()))
	})
	rivals = append(rivals[:min(len(rivals), s.policy.Subsamples.Survivors)], s.distinct(s.edges, 0)...)
	starts := startsAt(rivals)
	if len(rivals) > 0 && s.atLimit(rivals[0]) { // More rows may rule the limit out.
		starts = append(starts, Start{X: clamped(rivals[0].Point.X, s.policy.Release)})
	}
	if len(rivals) > 1 && rivals[0].largestSE() > s.policy.Effort.Doubtful {
		source := s.problem.Starts()
		starts = append(starts, source.Opening()[0], source.Mutated(rivals[0].Point.X), source.Random())
	}
	return starts
}
