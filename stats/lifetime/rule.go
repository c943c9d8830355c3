package lifetime

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"plateau/stats/cure"
)

// rule is a quadrature from 0 to a horizon.
type rule struct{ nodes, weights, discounted []float64 }

// newRule cuts the axis where the events are, so that no steep fall is missed, at
// the end of follow-up and any cure time, and into pieces that span a small ratio of time.
func newRule(data cure.Data, followUp float64, q Request) (r rule) {
	const nodesInPiece, quantiles = 3, 10
	var events []float64
	for i, t := range data.Time {
		if data.Upper != nil {
			t = data.Upper[i]
		}
		if data.Event[i] && t > 0 {
			events = append(events, t)
		}
	}
	slices.Sort(events)
	cuts := []float64{followUp, q.Horizon, q.CuredAfter}
	for k := 0; k <= quantiles && events != nil; k++ {
		cuts = append(cuts, events[k*(len(events)-1)/quantiles])
	}
	cuts = slices.DeleteFunc(cuts, func(t float64) bool { return t <= 0 || t > q.Horizon })
	slices.Sort(cuts)

	from, nodes, weights := 0.0, make([]float64, nodesInPiece), make([]float64, nodesInPiece)
	for i, cut := range cuts {
		ratio := 1.15
		if i <= 1 {
			ratio = 1.6 // Little area lies so early.
		}
		for from < cut {
			to := min(cut, max(cuts[0]/16, ratio*from))
			quad.Legendre{}.FixedLocations(nodes, weights, from, to)
			r.nodes, r.weights, from = append(r.nodes, nodes...), append(r.weights, weights...), to
		}
	}
	for k, t := range r.nodes {
		r.discounted = append(r.discounted, r.weights[k]*math.Pow(1+q.Discount, -t))
	}
	return r
}

// areaTo integrates values at the nodes up to one of the cuts.
func (r rule) areaTo(cut float64, values []float64) (area float64) {
	for k, t := range r.nodes {
		if t < cut {
			area += r.weights[k] * values[k]
		}
	}
	return area
}
