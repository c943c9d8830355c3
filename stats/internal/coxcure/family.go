package coxcure

import (
	"math"

	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
)

// Description is the baseline before it has a curve.
var Description = dist.Family{
	Name: "cox", Title: "Cox", Ends: true, Semiparametric: true,
	Help: "No distribution at all: proportional hazards among the uncured. It takes everybody followed beyond the last event to be cured.",
	Parameters: []dist.Parameter{{
		Name: "hazard", Link: dist.Log, Typical: 1, Delays: -1, Help: "Multiplies the risk among the uncured: larger means earlier events.",
	}},
}

// Family returns the distributions with cumulative hazard H₀(t) × hazard. Their
// density is that of the smoothed curve, and so, if smooth is set, are their quantiles.
func (c *Curve) Family(shifts []float64, smooth bool) *dist.Family {
	family, reaches := Description, c.Reaches
	if smooth {
		reaches = c.SmoothlyReaches
	}
	*family.Kernel() = kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			out.LogCumHazard.V = c.LogCumHazard(shifts, p.T) + p.Eta[0]
			if out.CumHazard = math.Exp(out.LogCumHazard.V); p.Density {
				out.LogDensity.V = c.LogHazard(shifts, p.T) + p.Eta[0] - out.CumHazard
			}
		},
		Inverse: func(eta *kernel.Vector, logCumHazard float64) float64 { return reaches(shifts, logCumHazard-eta[0]) },
		Steps:   c.stored.Times,
	}
	return &family
}
