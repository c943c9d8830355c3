// Package likelihood is a cure model's log-likelihood with exact derivatives.
//
// It has two layers. The model gives log S and log f of the whole population
// (causes.go, layers.go, reading.go). What a row observed then decides how those
// make its term (terms.go).
package likelihood

import (
	"math"

	"plateau/stats/internal/design"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

const absent = design.Absent

// MaxBlocks counts a baseline's parameters, and theta or cure, p, pi, phi and zero.
const MaxBlocks = kernel.MaxParameters + 5

// Form says which layers a model has above its baseline.
type Form struct {
	// Blocks of the layout, or design.Absent. Incidence is theta or cure, and is
	// absent without latent causes. Phi is absent where it is known.
	Incidence, P, Pi, Phi, Zero int
	KnownPhi                    float64
	// CureForm says that Incidence is cure, and Bounded that theta acts through θ/(1 + θ).
	CureForm, Bounded bool
}

// Constrained reports whether some coefficients make 1 + φu negative, and so are no model.
func (f *Form) Constrained() bool { return f.KnownPhi < 0 && !f.CureForm && !f.Bounded }

// Quantity is a probability, or a density, that a model gives.
type Quantity int

// The quantities. The first two are at a time after 0.
const (
	Density Quantity = iota
	Survival
	MassAtZero
	SurvivalAtZero
	CureFraction
)

// Subject is the layers above the baseline, for one set of covariates.
type Subject struct {
	form   *Form
	causes causes
}

// Subject takes the linear predictor of every block.
func (f *Form) Subject(eta []float64) Subject {
	var row [1]causes
	f.resetCauses(row[:])
	f.setCauses(row[:], func(block int) []float64 { return eta[block : block+1] })
	return Subject{f, row[0]}
}

// Valid reports whether 1 + φu is positive, as a distribution needs.
func (s *Subject) Valid() bool { return !s.causes.invalid() }

// Causes returns the mean number of causes left, u, and their dispersion, φ.
func (s *Subject) Causes() (u, phi float64) { return s.causes.u, s.causes.phi }

// Log returns the log of a quantity, given the log of the baseline's cumulative
// hazard there. A Density lacks the baseline's own log density. This is the
// likelihood's own formula, so predictions cannot drift from the fit.
func (s *Subject) Log(q Quantity, logCumHazard float64) float64 {
	r := run{q, []float64{math.Exp(logCumHazard)}, []float64{logCumHazard}, []causes{s.causes}, []progress{{}}, []inner{{}}}
	s.form.evaluate(&r)
	return r.inner[0].v
}

// LogCumHazardAt peels the layers off in turn, and returns the log of the
// baseline's cumulative hazard where the survival is this.
func (s *Subject) LogCumHazardAt(survival float64) float64 {
	c := &s.causes
	if s.form.Incidence == absent {
		return math.Log(max(0, c.w.LogNo-math.Log(survival)))
	}
	cure := math.Exp(min(0, s.Log(CureFraction, 0)))
	if survival <= cure {
		return math.Inf(1)
	}
	g := (cure + (survival-cure)/c.w.No - c.pi.Yes) / c.pi.No
	if g >= 1 {
		return math.Inf(-1)
	}
	logF := LogCausesFor(-math.Log(g), c.phi) - c.logU
	if logF >= 0 {
		return math.Inf(1)
	}
	return kernel.FromLogCDF(logF).V
}

// LogCausesFor returns log x where G, with u·F = x, equals exp(−depth).
func LogCausesFor(depth, phi float64) float64 {
	return math.Log(depth) + jet.LogExprel(phi*depth).V
}
