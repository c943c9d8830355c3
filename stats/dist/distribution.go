package dist

import (
	"math"
	"slices"
	"sync"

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

// evaluation is a kernel's input, scratch space and output.
type evaluation struct {
	kernel.Point
	kernel.Terms
}

var evaluations = sync.Pool{New: func() any { return new(evaluation) }}

// reading is a distribution at one time.
type reading struct{ cumHazard, logCumHazard, logDensity float64 }

// read takes an infinite time for the plateau.
func (d Distribution) read(t, logT float64, density bool) reading {
	e, _ := evaluations.Get().(*evaluation)
	defer evaluations.Put(e)
	e.Eta, e.Value, e.T, e.LogT, e.Density = d.eta, d.values, t, logT, density
	if !math.IsInf(t, 1) {
		d.family.baseline.At(&e.Point, &e.Terms)
	} else if !d.family.baseline.AtInfinity(&e.Point, &e.Terms) {
		return reading{t, t, -t}
	}
	return reading{e.CumHazard, e.LogCumHazard.V, e.LogDensity.V}
}

// CumHazard returns −log S(t). At t = +Inf it is finite for a defective distribution.
func (d Distribution) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return d.read(t, math.Log(t), false).cumHazard
}

// LogCumHazard returns log CumHazard(t), which is finite long after CumHazard has rounded to 0.
func (d Distribution) LogCumHazard(t float64) float64 {
	if t <= 0 {
		return math.Inf(-1)
	}
	return d.read(t, math.Log(t), false).logCumHazard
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
	r := d.read(t, math.Log(t), true)
	if math.IsInf(r.cumHazard, 1) {
		return math.Inf(-1)
	}
	return r.logDensity
}

// Density returns the density.
func (d Distribution) Density(t float64) float64 { return math.Exp(d.LogDensity(t)) }

// Hazard returns the density over the survival function, for t > 0.
func (d Distribution) Hazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	r := d.read(t, math.Log(t), true)
	if r.cumHazard < 1e8 {
		return math.Exp(r.logDensity + r.cumHazard)
	}
	// So far out, log f and log S agree to every digit.
	const step = 1e-6
	moved := func(by float64) float64 { return d.read(t*math.Exp(by), math.Log(t)+by, false).logCumHazard }
	return (moved(step) - moved(-step)) / (2 * step) * r.cumHazard / t
}

// Quantile returns the time by which a share p has had the event: +Inf where
// that share is never reached, and NaN outside [0, 1].
func (d Distribution) Quantile(p float64) float64 { return d.InverseCumHazard(-math.Log1p(-p)) }

// InverseCumHazard returns the time at which CumHazard reaches h. Unlike
// Quantile, it keeps its precision far into the upper tail.
func (d Distribution) InverseCumHazard(h float64) float64 { return d.InverseLogCumHazard(math.Log(h)) }

// InverseLogCumHazard returns the time at which LogCumHazard reaches target.
func (d Distribution) InverseLogCumHazard(target float64) float64 {
	switch {
	case math.IsNaN(target):
		return target
	case math.IsInf(target, -1):
		return 0
	case target >= d.LogCumHazard(math.Inf(1)):
		return math.Inf(1)
	case d.family.baseline.Inverse != nil:
		return d.family.baseline.Inverse(new(d.eta), target)
	}
	// Newton's method on log H against log t, which is nearly straight,
	// within a bracket that every step narrows.
	const reach = 700
	low, high := -reach-1.0, reach+1.0
	logT, lastStep := 0.0, math.Inf(1)
	for range 200 {
		r := d.read(math.Exp(logT), logT, true)
		miss := r.logCumHazard - target
		if miss < 0 {
			low = logT
		} else {
			high = logT
		}
		step := -miss / math.Exp(logT+r.logDensity+r.cumHazard-r.logCumHazard)
		if math.Abs(miss) < 1e-13 || high-low < 1e-14*max(1, math.Abs(low)) {
			break
		}
		if next := logT + step; !(next > low && next < high && math.Abs(step) < lastStep/2) {
			step = (low+high)/2 - logT
		}
		logT, lastStep = logT+step, math.Abs(step)
	}
	switch {
	case logT > reach:
		return math.Inf(1)
	case logT < -reach:
		return 0
	}
	return math.Exp(logT)
}

// TailIndex returns the order at which moments stop existing: E[Tʳ] is finite
// exactly when r is below it. It is 0 for a distribution with a plateau.
func (d Distribution) TailIndex() float64 { return d.tail().index }

// MGFLimit returns the bound on the moment generating function: E[exp(sT)] is
// finite for s below it and infinite above it.
func (d Distribution) MGFLimit() float64 { return d.tail().mgfLimit }

func (d Distribution) tail() tail {
	if d.family.tail == nil { // a fitted curve, which ends at a finite time
		return tail{math.Inf(1), math.Inf(1)}
	}
	return d.family.tail(d.values)
}
