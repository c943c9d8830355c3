package search

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/newton"
)

// maximise searches all the rows, or where they are many, ever larger samples of them.
func maximise(ctx context.Context, problem Problem, policy *Policy, hints []Start) outcome {
	traits, rule := problem.Traits(), &policy.Subsamples
	size := rule.size(traits)
	if traits.Rows <= max(rule.Rows, rule.Saving*size) {
		s := newSearch(ctx, problem, policy)
		s.explore(hints)
		return s.finish()
	}
	s := exploreFor(ctx, problem, problem.Subsample(size), policy, hints)
	var earlier []*Optimum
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
		starts, left := s.restarts(rivals), s.leftBehind(earlier, rivals)
		s, earlier = newSearch(ctx, larger, policy), append(earlier, rivals[:min(1, len(rivals))]...)
		if len(starts)+len(left) == 1 && larger == problem {
			if end := s.climbAll(starts, finishing, noRival)[0]; end.Regularity == Smooth && end.largestSE() < rule.Settled {
				return s.conclude(end)
			}
		}
		reopens := (len(rivals) > 1 || traits.Contended) && traits.Rows <= rule.ReopenRows
		s.sift(starts)
		if s.round(left); len(s.smooth) == 0 || reopens && s.best().largestSE() > rule.Settled {
			s.explore(nil)
		}
	}
	return s.finish()
}

// exploreFor explores a subsample. On a difficult surface the luck of the draw would choose the maximum,
// so there it begins again, with the rows weighted to have the whole's slopes at a plain point and at the best.
func exploreFor(ctx context.Context, whole, few Problem, policy *Policy, hints []Start) *search {
	source := few.Starts()
	open := func() *search {
		s := newSearch(ctx, few, policy)
		s.standsIn = true
		s.open(source, hints)
		return s
	}
	s := open()
	if s.best() != nil && s.tried < s.wanted() {
		all := whole.Objective(ctx, parallel.Workers())
		slope := func(x []float64) *newton.Point {
			p := newton.NewPoint(len(x))
			copy(p.X, x)
			all.LogLik(p)
			floats.Scale(few.Traits().Size/whole.Traits().Size, p.Gradient)
			return p
		}
		at, part := []*newton.Point{slope(source.Opening()[0].X), slope(s.best().Point.X)}, few.Objective(ctx, 1)
		if part.Tilt(at) || part.Tilt(at[:1]) {
			s = open()
		}
	}
	s.widen(source)
	return s
}

// size is that of the smallest useful subsample.
func (rule *Subsampling) size(traits *Traits) int {
	size := max(rule.LeastRows, rule.LeastEvents*traits.Rows/traits.EventRows, rule.PerCoefficient*traits.Coefficients)
	if traits.Multimodal {
		size *= rule.Multimodal
	}
	return size
}

// leftBehind are the peaks of smaller samples that this one has moved far from, which may be its own luck.
func (s *search) leftBehind(earlier, rivals []*Optimum) (starts []Start) {
	for _, peak := range earlier {
		near := func(o *Optimum) bool {
			return floats.Distance(o.Point.X, peak.Point.X, math.Inf(1)) < s.policy.Subsamples.Moved*peak.largestSE()
		}
		if peak.largestSE() < s.policy.Subsamples.Settled && !slices.ContainsFunc(rivals, near) {
			starts = append(starts, Start{X: peak.Point.X})
		}
	}
	return starts
}

// sift climbs from the first start, and then from those of the rest that may lead higher.
func (s *search) sift(starts []Start) {
	if len(starts) == 0 {
		return
	}
	s.round(starts[:1])
	var rest [][]float64
	for _, start := range starts[1:] {
		rest = append(rest, start.X)
	}
	if len(s.smooth) > 0 {
		rest = s.climber(0, parallel.Workers()).Promising(s.smooth[0], nil, rest)
	}
	starts = nil
	for _, x := range rest {
		starts = append(starts, Start{X: x})
	}
	s.round(starts)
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
	}
	if len(optima) > 0 && s.atLimit(optima[0]) {
		starts = append(starts, Start{X: clamped(optima[0].Point.X, s.policy.Limits.Restart)})
	}
	if len(optima) > 1 && optima[0].largestSE() > s.policy.Subsamples.Settled {
		source := s.problem.Starts()
		starts = append(starts, source.Opening()[0], source.Mutated(optima[0].Point.X), source.Random())
	}
	return starts
}
