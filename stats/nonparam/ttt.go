package nonparam

// TTT is the scaled total time on test transform, from (0, 0) to (1, 1). Its
// slope is inversely proportional to the hazard, so it is concave where the
// hazard rises and convex where it falls.
type TTT struct {
	// Share is the Kaplan-Meier share with an event by each event time, and
	// Total the area under the survival curve up to it, each over its value at
	// the last event.
	Share, Total []float64
}

// TTT returns the transform of the times after 0, which without censoring is
// the classical plot against r/n. It has no points if there is no such event,
// or for a curve that is not a Kaplan-Meier estimate.
func (c Curve) TTT() TTT {
	ttt := TTT{Share: []float64{0}, Total: []float64{0}}
	start := c.At(0).Survival
	survival, from, area := start, 0.0, 0.0
	for _, s := range c.positive() {
		if s.Events > 0 {
			area += survival * (s.Time - from)
			survival, from = s.Survival, s.Time
			ttt.Share, ttt.Total = append(ttt.Share, start-survival), append(ttt.Total, area)
		}
	}
	if area == 0 || c.Method != ProductLimit {
		return TTT{}
	}
	for i := range ttt.Share {
		ttt.Share[i] /= start - survival
		ttt.Total[i] /= area
	}
	return ttt
}
