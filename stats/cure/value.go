package cure

import (
	"math"

	"plateau/stats/dist"
	"plateau/stats/internal/infer"
	"plateau/stats/internal/likelihood"
)

// Quantities that follow from the parameters, for Law.Value.
const (
	CureFraction = "cure_fraction"
	ZeroFraction = "zero_fraction"
	// Gamma1 and Gamma2 write the Weibull as exp(−t^γ₁·e^γ₂).
	Gamma1 = "gamma1"
	Gamma2 = "gamma2"
	// ThetaPi0 and ThetaPi1 are the zero-adjusted paper's θπ₀ and θπ₁.
	ThetaPi0 = "theta_pi0"
	ThetaPi1 = "theta_pi1"
)

// Value returns a parameter on its own scale, or one of the quantities named
// above. It is NaN where the model has no such thing.
func (l *Law) Value(name string) float64 {
	if i := l.model.layout.Find(name); i != absent {
		return l.model.layout.Blocks[i].Link.Invert(l.eta[i])
	}
	for j := 0; l.model.curve != nil && j < l.model.curve.Terms(); j++ {
		if name == gammaName(j) {
			return l.model.curve.Gammas(l.eta[:])[j]
		}
	}
	weibull, latent := l.model.spec.Baseline == "weibull", l.latent()
	u, phi := l.subject.Causes()
	switch {
	case name == CureFraction:
		return l.Cure()
	case name == ZeroFraction:
		return l.ZeroShare()
	case name == Phi && latent:
		return phi
	case name == Gamma1 && weibull:
		return math.Exp(l.eta[0])
	case name == Gamma2 && weibull:
		return -math.Exp(l.eta[0]) * l.eta[1]
	case name == ThetaPi0 && latent:
		return u
	case name == ThetaPi1 && latent && l.model.spec.ZeroAdjusted:
		return math.Exp(likelihood.LogCausesFor(-l.log(likelihood.MassAtZero, 0), phi))
	}
	return math.NaN()
}

// Quantity is a parameter, or a function of parameters, on its own scale.
type Quantity struct {
	Name string // as Law.Value takes it
	Interval
	// AtReference is set where covariates change the quantity. It is then
	// given for numeric covariates of 0 and reference levels.
	AtReference bool
}

// Parameters returns the estimated parameters on their own scales, then the
// papers' alternative ones. Those with covariates are left to Coefficients.
func (r *Result) Parameters() (quantities []Quantity) {
	if r.Model == nil {
		return nil
	}
	l, f := r.Model.layout, &r.Model.form
	add := func(name string, link dist.Link, from ...int) {
		q := Quantity{Name: name, Interval: r.Estimate(link, func(m *Model) float64 { return m.At().Value(name) })}
		for _, i := range from {
			q.AtReference = q.AtReference || i != absent && l.Blocks[i].Varies()
		}
		if i := l.Find(name); i != absent && r.remarks[l.Blocks[i].From] != "" {
			q.Interval = limitOf(link, q.Estimate, r.remarks[l.Blocks[i].From])
		}
		quantities = append(quantities, q)
	}
	for _, b := range l.Blocks {
		if b.Free() && !b.Varies() && b.Name != Cure && b.Name != Zero {
			add(b.Name, b.Link)
		}
	}
	if l.Family.Name == "weibull" {
		add(Gamma1, dist.Log, 0)
		add(Gamma2, dist.Identity, 0, 1)
	}
	for j := 0; r.Model.curve != nil && j < r.Model.curve.Terms(); j++ {
		add(gammaName(j), dist.Identity, 0)
	}
	if f.Zero != absent && f.Incidence != absent {
		add(ThetaPi0, dist.Log, f.Incidence, f.P, f.Zero, f.Phi)
		add(ThetaPi1, dist.Log, f.Incidence, f.P, f.Pi, f.Zero, f.Phi)
	}
	return quantities
}

// negligible is how close to a limit a climb gets; what is left is no estimate.
const negligible = 1e-6

// limitOf replaces the value at which a climb happened to stop by the limit that it was approaching.
func limitOf(link dist.Link, value float64, remark infer.Remark) Interval {
	switch {
	case remark == infer.AtLimit && link == dist.Logit:
		return pointOnly(math.Round(value))
	case remark == infer.AtLimit && link == dist.Log && value < negligible:
		return pointOnly(0)
	}
	return NoEstimate()
}
