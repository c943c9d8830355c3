// Package scale chooses the limits, ticks and tick labels of an axis.
package scale

import "math"

// Values beyond this are treated as infinite, so that no difference overflows.
const largest = 1e300

// Scale is the range of an axis. The result of Empty grows by Include, and
// becomes fit for drawing by Settle.
type Scale struct {
	Min, Max float64
	Log      bool
}

// Empty is a scale that holds no value yet.
func Empty(log bool) Scale { return Scale{Min: math.Inf(1), Max: math.Inf(-1), Log: log} }

// IsEmpty reports whether no value has been included.
func (s Scale) IsEmpty() bool { return s.Min > s.Max }

// CanShow reports whether v has a place on this kind of scale.
func (s Scale) CanShow(v float64) bool {
	if s.Log {
		return v >= 1/largest && v <= largest
	}
	return v >= -largest && v <= largest
}

// Contains reports whether v is within the limits, give or take rounding.
func (s Scale) Contains(v float64) bool {
	const slack = 1e-9
	share := s.Share(v)
	return share >= -slack && share <= 1+slack
}

// Include widens the scale to hold those of values that it can show.
func (s *Scale) Include(values ...float64) {
	for _, v := range values {
		if (v < s.Min || v > s.Max) && s.CanShow(v) {
			s.Min, s.Max = min(s.Min, v), max(s.Max, v)
		}
	}
}

// Reach widens the scale towards other, but by no more than times its own length
// on each side, so that one wild interval does not flatten all else.
func (s *Scale) Reach(other Scale, times float64) {
	if other.IsEmpty() {
		return
	}
	if s.IsEmpty() || s.Min == s.Max {
		s.Include(other.Min, other.Max)
		return
	}
	s.Include(max(other.Min, s.At(-times)), min(other.Max, s.At(1+times)))
}

// Share is the position of v, from 0 at Min to 1 at Max. On a log scale it is −∞
// for 0 and below.
func (s Scale) Share(v float64) float64 {
	return (s.Straighten(v) - s.Straighten(s.Min)) / (s.Straighten(s.Max) - s.Straighten(s.Min))
}

// Straighten maps v to the line on which the scale is even.
func (s Scale) Straighten(v float64) float64 {
	if s.Log {
		return math.Log(max(v, 0))
	}
	return v
}

// At is the inverse of Share.
func (s Scale) At(share float64) float64 {
	low, high := s.Straighten(s.Min), s.Straighten(s.Max)
	if s.Log {
		return min(max(math.Exp(low+share*(high-low)), 1/largest), largest)
	}
	return min(max(low+share*(high-low), -largest), largest)
}

// Settle applies the limits that are given and usable, and moves the others out
// to round numbers where those are near. The result has Min < Max.
func (s Scale) Settle(low, high *float64) Scale {
	fixLow := low != nil && s.CanShow(*low)
	fixHigh := high != nil && s.CanShow(*high) && (!fixLow || *high > *low)
	if s.IsEmpty() {
		s.Include(0, 1)
	}
	if fixLow {
		s.Min, s.Max = *low, max(s.Max, *low)
	}
	if fixHigh {
		s.Min, s.Max = min(s.Min, *high), *high
	}
	if s.Max-s.Min <= 1e-12*math.Abs(s.Max)+1/largest {
		s = s.opened(fixLow, fixHigh && !fixLow)
	}
	if s.Log {
		return s
	}
	step := roundStep((s.Max - s.Min) / 6)
	const near = 0.4 // of a step
	if round := math.Floor(s.Min/step) * step; !fixLow && s.Min-round <= near*step {
		s.Min = min(s.Min, round)
	}
	if round := math.Ceil(s.Max/step) * step; !fixHigh && round-s.Max <= near*step {
		s.Max = max(s.Max, round)
	}
	return s
}

// opened gives length to a scale that holds a single value.
func (s Scale) opened(keepLow, keepHigh bool) Scale {
	low, high := s.Min/2, s.Max*2
	if !s.Log {
		half := math.Abs(s.Max) / 2
		if half < 1e10/largest {
			half = 1
		}
		low, high = s.Min-half, s.Max+half
	}
	if !keepLow {
		s.Min = low
	}
	if !keepHigh {
		s.Max = high
	}
	return s
}
