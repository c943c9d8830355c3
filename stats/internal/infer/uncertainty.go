// Package infer says what may be concluded from a maximum: the coefficients'
// uncertainty, the status, typed findings and profiles. It words nothing.
package infer

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Uncertainty is the covariance of the coefficients, as directions in their
// space. The outer products of Spread sum to the covariance; along Flat the
// data say nothing.
type Uncertainty struct {
	Spread [][]float64 `json:"spread"`
	Flat   [][]float64 `json:"flat,omitempty"`
	// DesignEffects, under sampling weights, are how many times the variance along
	// each of Spread exceeds what the information alone would give.
	DesignEffects []float64 `json:"design_effects,omitempty"`
}

// Each visits Spread and then Flat.
func (u *Uncertainty) Each(visit func(direction []float64, flat bool)) {
	for _, direction := range u.Spread {
		visit(direction, false)
	}
	for _, direction := range u.Flat {
		visit(direction, true)
	}
}

// Of gathers the slopes of one coefficient.
func (u *Uncertainty) Of(coefficient int) (s Slopes) {
	u.Each(func(direction []float64, flat bool) { s.Add(direction[coefficient], flat) })
	return s
}

// Along gathers the slopes of a quantity with this gradient.
func (u *Uncertainty) Along(gradient []float64) (s Slopes) {
	u.Each(func(direction []float64, flat bool) { s.Add(floats.Dot(direction, gradient), flat) })
	return s
}

func (u *Uncertainty) transformed(jacobian *mat.Dense) Uncertainty {
	move := func(directions [][]float64) (moved [][]float64) {
		for _, direction := range directions {
			to := make([]float64, len(direction))
			for i := range to {
				to[i] = floats.Dot(jacobian.RawRowView(i), direction)
			}
			moved = append(moved, to)
		}
		return moved
	}
	return Uncertainty{move(u.Spread), move(u.Flat), u.DesignEffects}
}

// Slopes is the sum of a quantity's squared slopes along each kind of direction of an Uncertainty.
type Slopes struct{ Variance, Flat float64 }

// Add gathers the slope along one direction.
func (s *Slopes) Add(slope float64, flat bool) {
	if flat {
		s.Flat += slope * slope
	} else {
		s.Variance += slope * slope
	}
}

// SE is NaN for a quantity that moves along a flat direction.
func (s Slopes) SE() float64 {
	se := math.Sqrt(s.Variance)
	if !(math.Sqrt(s.Flat) <= 0.02*se+1e-9) {
		return math.NaN()
	}
	return se
}
