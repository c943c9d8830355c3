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
		growth := float64(later)
		variance = s.carried[j]*s.carried[j]*variance + s.inverse[j]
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
func (r *Result) Follow(nodes []int, change []float64) (logs []float64) {
	moved := r.system.follow(make([]float64, len(r.Times)), change)
	floats.CumSum(moved, moved)
	for _, node := range nodes {
		logs = append(logs, moved[node]/r.CumHazard[node])
	}
	return logs
}

// Spread returns directions whose outer products sum to the covariance of log H₀ at the
// nodes, were the coefficients known. Each is what arises up to one node, carried on to the later ones.
func (r *Result) Spread(nodes []int) (directions [][]float64) {
	s, j := r.system, 0
	var moved []float64 // H₀, along each direction so far
	for k, node := range nodes {
		fresh, carried := 0.0, 1.0
		for ; j <= node; j++ {
			fresh, carried = s.carried[j]*s.carried[j]*fresh+s.inverse[j], carried*s.carried[j]
		}
		floats.Scale(carried, moved)
		moved, directions = append(moved, math.Sqrt(fresh)), append(directions, make([]float64, len(nodes)))
		for i, by := range moved {
			directions[i][k] = by / r.CumHazard[node]
		}
	}
	return directions
}
