package dist

import (
	"math"
	"slices"

	"plateau/stats/internal/kernel"
)

// Distribution is one member of a Family.
type Distribution struct {
	family      *Family
	eta, values kernel.Vector
}

// Family returns the family that d belongs to.
func (d Distribution) Family() *Family { return d.family }

// Values returns the parameters, in the family's order.
func (d Distribution) Values() []float64 { return slices.Clone(d.values[:len(d.family.Parameters)]) }

// evaluation keeps a kernel's input and output in one allocation.
type evaluation struct {
	kernel.Point
	kernel.Terms
}

func (d Distribution) evaluate(t float64, density bool) *evaluation {
	e := &evaluation{Point: kernel.Point{Eta: d.eta, Value: d.values, T: t, LogT: math.Log(t), Density: density}}
	d.family.baseline.Evaluate(&e.Point, &e.Terms)
	return e
}

// CumHazard returns −log S(t). At t = +Inf it is finite for a defective distribution.
func (d Distribution) CumHazard(t float64) float64 {
	switch {
	case t <= 0:
		return 0
	case !math.IsInf(t, 1):
		return d.evaluate(t, false).CumHazard
	case d.family.Defective:
		e := &evaluation{Point: kernel.Point{Eta: d.eta, Value: d.values}}
		if d.family.baseline.Plateau(&e.Point, &e.Terms) {
			return e.CumHazard
		}
	}
	return math.Inf(1)
}

// LogSurvival returns log P(T > t).
func (d Distribution) LogSurvival(t float64) float64 { return -d.CumHazard(t) }

// Survival returns P(T > t).
func (d Distribution) Survival(t float64) float64 { return math.Exp(-d.CumHazard(t)) }

// CDF returns P(T ≤ t).
func (d Distribution) CDF(t float64) float64 { return -math.Expm1(-d.CumHazard(t)) }

// LogDensity returns the log of the density, which is −Inf outside 0 < t < ∞.
func (d Distribution) LogDensity(t float64) float64 {
	if t <= 0 || math.IsInf(t, 1) {
		return math.Inf(-1)
	}
	e := d.evaluate(t, true)
	if math.IsInf(e.CumHazard, 1) {
		return math.Inf(-1)
	}
	return e.LogDensity.V
}

// Density returns the density.
func (d Distribution) Density(t float64) float64 { return math.Exp(d.LogDensity(t)) }

// Hazard returns the density over the survival function, for t > 0.
func (d Distribution) Hazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return d.hazard(d.evaluate(t, true))
}

func (d Distribution) hazard(e *evaluation) float64 {
	if e.CumHazard < 1e8 {
		return math.Exp(e.LogDensity.V + e.CumHazard)
	}
	// So far out, log f and log S agree to every digit.
	const step = 1e-6
	slope := (d.evaluate(e.T*math.Exp(step), false).LogCumHazard.V - d.evaluate(e.T*math.Exp(-step), false).LogCumHazard.V) / (2 * step)
	return slope * e.CumHazard / e.T
}

// Quantile returns the time by which a share p has had the event: +Inf where
// that share is never reached, and NaN outside [0, 1].
func (d Distribution) Quantile(p float64) float64 { return d.InverseCumHazard(-math.Log1p(-p)) }

// InverseCumHazard returns the time at which CumHazard reaches h. Unlike
// Quantile, it keeps its precision far into the upper tail.
func (d Distribution) InverseCumHazard(h float64) float64 {
	switch {
	case !(h >= 0):
		return math.NaN()
	case h == 0:
		return 0
	case h >= d.CumHazard(math.Inf(1)):
		return math.Inf(1)
	}
	// Newton's method on log H against log t, which is nearly straight,
	// within a bracket that every step narrows.
	const reach = 700
	target, low, high := math.Log(h), -reach-1.0, reach+1.0
	e := &evaluation{Point: kernel.Point{Eta: d.eta, Value: d.values, Density: true}}
	lastStep := math.Inf(1)
	for range 200 {
		e.T = math.Exp(e.LogT)
		d.family.baseline.Evaluate(&e.Point, &e.Terms)
		miss := e.LogCumHazard.V - target
		if miss < 0 {
			low = e.LogT
		} else {
			high = e.LogT
		}
		step := -miss / math.Exp(e.LogT+e.LogDensity.V+e.CumHazard-e.LogCumHazard.V)
		if math.Abs(miss) < 1e-13 || high-low < 1e-14*max(1, math.Abs(low)) {
			break
		}
		if next := e.LogT + step; !(next > low && next < high && math.Abs(step) < lastStep/2) {
			step = (low+high)/2 - e.LogT
		}
		e.LogT, lastStep = e.LogT+step, math.Abs(step)
	}
	switch {
	case e.LogT > reach:
		return math.Inf(1)
	case e.LogT < -reach:
		return 0
	}
	return e.T
}

// TailIndex returns the order at which moments stop existing: E[Tʳ] is finite
// exactly when r is below it. It is 0 for a distribution with a plateau.
func (d Distribution) TailIndex() float64 { return d.family.tail(d.values).index }

// MGFLimit returns the bound on the moment generating function: E[exp(sT)] is
// finite for s below it and infinite above it.
func (d Distribution) MGFLimit() float64 { return d.family.tail(d.values).mgfLimit }
