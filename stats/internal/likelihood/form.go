// Package likelihood is a cure model's log-likelihood with exact derivatives.
//
// It has two layers. The model gives log S and log f of the whole population
// (causes.go, layers.go, reading.go). What a row observed then decides how those
// make its term (terms.go). All of it works on columns of rows at a time.
package likelihood

import (
	"plateau/stats/internal/design"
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

const (
	// Below this log φ is 0 for every purpose, and still safe to divide by.
	leastLogPhi = -300
	// Beyond this log u, u itself may overflow.
	hugeLogU = 300
	// In an event's density log u cancels against (1 + φ)·log G. Past this, what is
	// left is rounding error, on which a climb could rise without limit.
	largestLogU = 1e9
)

// poisson reports causes whose φ is known to be 0.
func (f *Form) poisson() bool { return f.Phi == absent && f.KnownPhi == 0 }

// jointCure reports whether log u depends on zero or phi as well as on cure.
func (f *Form) jointCure() bool { return f.CureForm && (f.Zero != absent || f.Phi != absent) }
