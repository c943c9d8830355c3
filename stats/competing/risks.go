package competing

import (
	"slices"

	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// Risks returns a function that gives one patient's chance of the event by each time, as Predict does but without
// intervals, and quickly enough for every row of a file. The patients that it is given have one value for each of the
// event model's Columns, and a few typical ones place the nodes of the integral. It is safe for concurrent use.
func (f Fits) Risks(typical [][]float64, times []float64) (func(values []float64) []float64, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	patients := make([]lifetime.Member, len(typical))
	for i, values := range typical {
		patients[i].Values = values
	}
	const coarseness = 4 // Smaller falls give that many times fewer nodes, which still hold four decimals.
	g := newGrid(times, func(t float64) (mean [free]float64) {
		for kind, model := range [free]*cure.Model{f.Event.Model, f.Competing.Model} {
			for _, curve := range f.survival(model, patients, []float64{t}) {
				mean[kind] += curve[0] / float64(len(patients)) / coarseness
			}
		}
		return mean
	})
	return func(values []float64) []float64 {
		one := []lifetime.Member{{Values: values}}
		first, second := f.survival(f.Event.Model, one, g.nodes)[0], f.survival(f.Competing.Model, one, g.nodes)[0]
		events, before1, before2 := 0.0, 1.0, 1.0
		for j := range first {
			events += (before1 - first[j]) * (before2 + second[j]) / 2
			before1, before2, first[j] = first[j], second[j], events
		}
		risks := make([]float64, len(times))
		for k, t := range times {
			j, _ := slices.BinarySearch(g.nodes, t)
			risks[k] = max(0, min(1, first[j]))
		}
		return risks
	}, nil
}
