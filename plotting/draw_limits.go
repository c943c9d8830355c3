package plotting

import (
	"slices"

	"plateau/plotting/internal/scale"
)

// How far, in lengths of the estimates' range, an axis grows for their intervals.
const (
	bandReach    = 2
	whiskerReach = 8
	bandMargin   = 0.06
)

// scales chooses the limits of both axes.
func (s *scene) scales() (x, y scale.Scale) {
	x = s.xExtent()
	x.Include(s.x.Ticks...)
	y = s.yExtent(x.Settle(s.x.Min, s.x.Max))
	y.Include(s.y.Ticks...)
	if s.square && x.Log == y.Log && !y.IsEmpty() {
		x.Include(y.Min, y.Max)
		y = x
	}
	return x.Settle(s.x.Min, s.x.Max), y.Settle(s.y.Min, s.y.Max)
}

func (s *scene) xExtent() scale.Scale {
	extent, intervals := scale.Empty(s.x.Log), scale.Empty(s.x.Log)
	for _, t := range s.traces {
		extent.Include(t.x...)
	}
	// A forest always shows its narrowest interval whole, however close together
	// the estimates are.
	narrowest := scale.Empty(s.x.Log)
	length := func(s scale.Scale) float64 { return s.Straighten(s.Max) - s.Straighten(s.Min) }
	for _, row := range s.forest.Rows {
		extent.Include(row.Estimate)
		intervals.Include(row.Lower, row.Upper)
		own := scale.Empty(s.x.Log)
		own.Include(row.Lower, row.Upper)
		if own.Min < own.Max && (narrowest.IsEmpty() || length(own) < length(narrowest)) {
			narrowest = own
		}
	}
	extent.Include(narrowest.Min, narrowest.Max)
	extent.Reach(intervals, whiskerReach)
	return extent
}

// yExtent covers what is seen within the limits of x.
func (s *scene) yExtent(x scale.Scale) scale.Scale {
	extent := scale.Empty(s.y.Log)
	bands, whiskers := extent, extent
	for _, t := range s.traces {
		intervals := &bands
		switch t.kind {
		case horizontalTrace:
			extent.Include(t.y...)
		case barsTrace:
			extent.Include(0)
		case bandTrace:
			intervals = &extent
		case errorBarsTrace:
			intervals = &whiskers
		default:
		}
		start := 0
		for i := range len(t.x) + 1 {
			// A step or bar that starts before the axis may reach into it.
			if at := t.x.at(i); at <= x.Max && (at >= x.Min || t.kind != pointsTrace && t.x.at(i+1) > x.Min) {
				continue
			}
			extent.Include(t.y.between(start, i)...)
			if middle := (start + i) / 2; t.hasBand() && start < i {
				// Only a flare is cut off, and not a band that is wide all along.
				extent.Include(t.lower.at(middle), t.upper.at(middle))
			}
			intervals.Include(t.lower.between(start, i)...)
			intervals.Include(t.upper.between(start, i)...)
			start = i + 1
		}
	}
	if s.y.Min != nil {
		extent.Include(*s.y.Min)
	}
	extent.Reach(bands, bandReach)
	extent.Reach(whiskers, whiskerReach)
	if slices.ContainsFunc(s.traces, trace.hasBand) && !extent.IsEmpty() && !s.square {
		// A band that levels off at the very end of the axis would look as if it were cut there.
		extent.Include(extent.At(-bandMargin), extent.At(1+bandMargin))
	}
	return extent
}
