package nonparam

import "math"

// Tail describes the end of a Kaplan-Meier curve, where any cure shows.
type Tail struct {
	LastEvent, LastTime float64
	// Plateau is the height of the curve from the last event on.
	Plateau Estimate
	// Beyond counts the rows followed for longer than the last event.
	Beyond int
	// MedianFollowUp is the median of the reverse Kaplan-Meier curve.
	MedianFollowUp Estimate
	MallerZhou     MallerZhouTest
}

// MallerZhouTest tests the hypothesis that follow-up is too short. It counts
// the events in a window that ends at the last event and is as long as the
// plateau. It rejects too readily: one long-followed row is enough.
type MallerZhouTest struct {
	Count int
	// P is (1 − Count/n)ⁿ. A small value suggests that follow-up is sufficient.
	P float64
}

// Tail describes the end of the curve.
func (c Curve) Tail() Tail {
	t := Tail{LastEvent: c.LastEvent(), LastTime: c.LastTime(), MedianFollowUp: c.medianFollowUp()}
	last := c.At(t.LastEvent)
	t.Plateau = Estimate{last.Survival, last.Lower, last.Upper}
	for _, s := range c.Steps[c.firstAfter(t.LastEvent):] {
		t.Beyond += s.Censored
	}
	// The window is open on the left, whatever rounding a change of unit brings.
	from := 2*t.LastEvent - t.LastTime + 1e-12*t.LastTime
	for _, s := range c.Steps[c.firstAfter(from):] {
		t.MallerZhou.Count += s.Events
	}
	n := float64(c.N)
	t.MallerZhou.P = math.Pow(1-float64(t.MallerZhou.Count)/n, n)
	return t
}
