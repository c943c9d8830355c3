package coxcure

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Nodes picks the few event times, by index, at which the uncertainty of H₀ is
// kept. Between them it is interpolated, so they are placed wherever its
// variance has grown by a fixed factor, and more thinly among the first events.
func (r *Result) Nodes() (nodes []int) {
	const early, later, most = 4, 1.5, 40
	s := r.system
	events, seen, variance, atNode := floats.Sum(s.deaths), 0.0, 0.0, 0.0
	for j := range s.times {
		passed, growth := s.link[j]/s.pivot(j), float64(later)
		variance = passed*passed*variance + 1/s.pivot(j)
		if seen += s.deaths[j]; seen < events/10 {
			growth = early
		}
		if variance > growth*atNode && len(nodes) < most || j == len(s.times)-1 {
			nodes, atNode = append(nodes, j), variance
		}
	}
	return nodes
}

// Follow returns how log H₀ at the nodes moves with a change in the coefficients.
func (r *Result) Follow(nodes []int, change []float64) []float64 {
	s := r.system
	return r.propagate(nodes, func(j int) float64 { return -floats.Dot(s.side(j)[:s.terms], change) / s.pivot(j) })
}

// Spread returns directions whose outer products sum to the covariance of
// log H₀ at the nodes, were the coefficients known.
func (r *Result) Spread(nodes []int) (directions [][]float64) {
	s, from := r.system, 0
	for _, node := range nodes {
		fresh := 0.0 // the variance that has arisen since the node before
		for ; from <= node; from++ {
			passed := s.link[from] / s.pivot(from)
			fresh = passed*passed*fresh + 1/s.pivot(from)
		}
		direction := r.propagate(nodes, func(j int) float64 {
			if j == node {
				return math.Sqrt(fresh)
			}
			return 0
		})
		directions = append(directions, direction)
	}
	return directions
}

// propagate carries pushes on H₀ forward in time, and reads log H₀ at the nodes.
func (r *Result) propagate(nodes []int, push func(j int) float64) []float64 {
	s, moved, logs := r.system, 0.0, make([]float64, 0, len(nodes))
	for j := range s.times {
		if moved = s.link[j]/s.pivot(j)*moved + push(j); j == nodes[len(logs)] {
			logs = append(logs, moved/r.CumHazard[j])
		}
	}
	return logs
}
