// Package kernel is the contract between a baseline and the fitter, with the
// special functions that baselines share. Everything is on the log scale and
// has exact derivatives.
package kernel

import (
	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// MaxParameters is the most that a baseline may have. Beyond jet.Variables it needs a Sweep, and can have no anchors.
const MaxParameters = 10

// Vector has one entry per parameter of a baseline.
type Vector = [MaxParameters]float64

// Point is where a baseline is evaluated.
type Point struct {
	Eta     Vector // parameters on the link scale, the variables of every Jet
	Value   Vector // the same on the natural scale
	T, LogT float64
	Density bool // whether LogDensity is needed
	Gamma   GammaCache
	Pad     jet.Pad
}

// Var returns parameter i on the link scale.
func (p *Point) Var(i int) jet.Jet { return p.Pad.Var(i, p.Eta[i]) }

// Positive returns the log-linked parameter i on the natural scale.
func (p *Point) Positive(i int) jet.Jet { return p.Pad.ExpVar(i, p.Value[i]) }

// Terms is a baseline at a Point. The log of the cumulative hazard keeps full
// precision in both tails, which neither F nor S does.
type Terms struct {
	CumHazard    float64
	LogCumHazard jet.Taylor
	LogDensity   jet.Taylor
}

// SetCumHazard stores the cumulative hazard from its log.
func (t *Terms) SetCumHazard(log jet.Jet) {
	t.LogCumHazard, t.CumHazard = *log.Taylor, fast.Exp(log.V)
}

// SetHazard stores the density from the log hazard. It follows SetCumHazard.
func (t *Terms) SetHazard(log jet.Jet) {
	logCumHazard := jet.Jet{Taylor: &t.LogCumHazard, Pad: log.Pad}
	t.SetDensity(log.Sub(logCumHazard.Chain(jet.Smooth{V: t.CumHazard, D1: t.CumHazard, D2: t.CumHazard})))
}

// SetDensity stores the density from its log.
func (t *Terms) SetDensity(log jet.Jet) { t.LogDensity = *log.Taylor }

// Tail is the log of the lower tail F, or of the upper tail S.
type Tail struct {
	Log   jet.Jet
	Upper bool
}

// SetTail stores the cumulative hazard from either tail.
func (t *Terms) SetTail(tail Tail) {
	if tail.Upper {
		t.LogCumHazard, t.CumHazard = *tail.Log.Log().Taylor, -tail.Log.V
		return
	}
	t.SetCumHazard(tail.Log.Chain(FromLogCDF(tail.Log.V)))
}

// FromLogCDF is the log cumulative hazard as a function of log F.
func FromLogCDF(logF float64) jet.Smooth {
	if logF < -37 {
		return jet.Smooth{V: logF, D1: 1}
	}
	logS := jet.Log1mExp(min(logF, -1e-300))
	slope := logS.D1 / logS.V
	return jet.Smooth{V: fast.Log(-logS.V), D1: slope, D2: logS.D2/logS.V - slope*slope}
}

// Anchor ties a parameter to the data's typical time. The fitter searches over
// the parameter less its anchor, which is free of the time unit and of most of
// its dependence on the other parameters, eta.
type Anchor struct {
	Parameter int
	At        func(eta *[jet.Variables]jet.Jet, logTime float64) jet.Jet
}

// Reduction is a simpler family within a family.
type Reduction struct {
	To string
	// Carries names, for each parameter of the simpler family, the one here
	// that takes over its covariates; "" where none does.
	Carries []string
	// Parameter is held at Value. It is "" where the reduction ties two parameters.
	Parameter string
	Value     float64
	// AtLimit is set where Value is an end of the range.
	AtLimit bool
	// Vanishes names a parameter that loses its meaning there, if any.
	Vanishes string
	// Lift rewrites the simpler family's link-scale parameters as this one's.
	// It leaves as they are those that vanish or go to a limit.
	Lift func(simple Vector, general *Vector)
}

// Baseline is what the fitter needs of a family.
type Baseline struct {
	Evaluate func(p *Point, out *Terms)
	// Sweep, if set, is how the fitter evaluates a run of finite times. Evaluate
	// then needs to give only values, and no derivatives.
	Sweep func(r *Run)
	// Wall, if set, is strength times a concave barrier on the parameters, and NaN
	// beyond it. It fills their gradient and square Hessian. No covariate may move those that it limits.
	Wall func(eta []float64, strength float64, gradient, hessian []float64) float64
	// Steps are the times at which a survival that is not smooth falls, and
	// Inverse is then the time at which it reaches a log cumulative hazard.
	Steps   []float64
	Inverse func(eta *Vector, logCumHazard float64) float64
	// Plateau is Evaluate at infinite time for a defective family. It reports
	// false where survival falls to 0.
	Plateau func(p *Point, out *Terms) bool
	// Anchors are applied in order, so one may use a parameter anchored before it.
	Anchors []Anchor
	// PerTime marks identity-linked parameters that are rates.
	PerTime [jet.Variables]bool
	// Starts are anchored link-scale values, the most plausible first, for
	// event times whose logs have this standard deviation.
	Starts func(spread float64) []Vector
	// Exponents are the shapes that can grow into a spike; their presence
	// means that the likelihood is unbounded.
	Exponents []int
	// Rugged families have several maxima as a rule, and get a wider search.
	Rugged     bool
	Reductions []Reduction
}

// At evaluates the baseline at p.
func (b *Baseline) At(p *Point, out *Terms) {
	p.Pad.Reset()
	b.Evaluate(p, out)
}

// AtInfinity evaluates the plateau, and reports false where there is none.
func (b *Baseline) AtInfinity(p *Point, out *Terms) bool {
	p.Pad.Reset()
	return b.Plateau != nil && b.Plateau(p, out)
}
