package coxcure

import (
	"encoding/json"
	"errors"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/interp"
)

// Curve is the shape of a fitted H₀: a step at each event time. Its level is set
// by shifts of its log at a few nodes, which carry its uncertainty.
type Curve struct {
	stored curveJSON
	// smooth passes through a few of the steps, and inverse back.
	smooth, inverse interp.FritschButland
}

type curveJSON struct {
	Times     []float64 `json:"times"`
	CumHazard []float64 `json:"cum_hazard"`
	// Nodes are indices of Times, and end with the last.
	Nodes []int `json:"nodes"`
}

// Curve returns the fit's H₀.
func (r *Result) Curve() *Curve {
	c := &Curve{stored: curveJSON{r.Times, r.CumHazard, r.Nodes()}}
	c.fitSmooth()
	return c
}

// fitSmooth keeps more steps as there are more, at the rate that suits a density.
func (c *Curve) fitSmooth() {
	times, cumHazard, count := []float64{0}, []float64{0}, len(c.stored.Times)
	pieces := min(count, 1+int(1.2*math.Cbrt(float64(count))))
	for i := 1; i <= pieces; i++ {
		j := i*count/pieces - 1
		times, cumHazard = append(times, c.stored.Times[j]), append(cumHazard, max(c.stored.CumHazard[j], math.Nextafter(cumHazard[i-1], math.Inf(1))))
	}
	_, _ = c.smooth.Fit(times, cumHazard), c.inverse.Fit(cumHazard, times) // both always return nil
}

// MarshalJSON writes the steps and the nodes.
func (c *Curve) MarshalJSON() ([]byte, error) { return json.Marshal(c.stored) }

// UnmarshalJSON reads what MarshalJSON writes, and checks that it is a curve.
func (c *Curve) UnmarshalJSON(text []byte) error {
	s := &c.stored
	if err := json.Unmarshal(text, s); err != nil {
		return err
	}
	count := len(s.Times)
	whole := count > 0 && len(s.CumHazard) == count && len(s.Nodes) > 0 && s.Nodes[0] >= 0 && s.Nodes[len(s.Nodes)-1] == count-1
	if !whole || !(s.Times[0] > 0 && s.CumHazard[0] > 0) || !slices.IsSorted(s.Nodes) || !slices.IsSorted(s.CumHazard) ||
		!slices.IsSorted(s.Times) || len(slices.Compact(slices.Clone(s.Times))) < count {
		return errors.New("the stored steps of a Cox model are not a rising curve")
	}
	c.fitSmooth()
	return nil
}

// Times are the event times. The caller must not change them.
func (c *Curve) Times() []float64 { return c.stored.Times }

// Nodes are the indices of the times that have a shift of their own.
func (c *Curve) Nodes() []int { return c.stored.Nodes }

// shift interpolates between the nodes, at an unshifted value of H₀.
func (c *Curve) shift(shifts []float64, cumHazard float64) float64 {
	at := func(node int) float64 { return c.stored.CumHazard[c.stored.Nodes[node]] }
	next := sort.Search(len(shifts)-1, func(node int) bool { return at(node) >= cumHazard })
	if next == 0 || cumHazard >= at(next) {
		return shifts[next]
	}
	part := (cumHazard - at(next-1)) / (at(next) - at(next-1)) * at(next) / cumHazard
	return shifts[next-1] + part*(shifts[next]-shifts[next-1])
}

// LogCumHazard returns log H₀(t): −∞ before the first event and +∞ after the last.
func (c *Curve) LogCumHazard(shifts []float64, t float64) float64 {
	j, found := slices.BinarySearch(c.stored.Times, t)
	switch {
	case found:
	case j == 0:
		return math.Inf(-1)
	case j == len(c.stored.Times):
		return math.Inf(1)
	default:
		j--
	}
	return math.Log(c.stored.CumHazard[j]) + c.shift(shifts, c.stored.CumHazard[j])
}

// LogHazard returns the log slope of the smoothed H₀, up to the last event.
func (c *Curve) LogHazard(shifts []float64, t float64) float64 {
	const window = 0.25 // of H₀, over which the shifts are smoothed as the curve is
	shifted := func(h float64) float64 { return h * math.Exp(c.shift(shifts, h)-shifts[0]) }
	h := c.smooth.Predict(t)
	if h <= 0 {
		return math.Inf(-1)
	}
	from, to := h*(1-window), min(h*(1+window), c.stored.CumHazard[len(c.stored.CumHazard)-1])
	return shifts[0] + math.Log(max(0, c.smooth.PredictDerivative(t)*(shifted(to)-shifted(from))/(to-from)))
}

// Reaches returns the first time at which log H₀ is at least target.
func (c *Curve) Reaches(shifts []float64, target float64) float64 {
	times := c.stored.Times
	return times[sort.Search(len(times)-1, func(j int) bool {
		return math.Log(c.stored.CumHazard[j])+c.shift(shifts, c.stored.CumHazard[j]) >= target-1e-10
	})]
}

// SmoothlyReaches is Reaches for the smoothed curve, which has a slope in the
// target and in shifts that are nearly equal.
func (c *Curve) SmoothlyReaches(shifts []float64, target float64) float64 {
	return c.inverse.Predict(math.Exp(target - c.shift(shifts, math.Exp(target-shifts[0]))))
}
