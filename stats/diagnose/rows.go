// Package diagnose sets fitted cure models against their data and against each
// other: curves averaged over the rows, residuals, goodness of fit, Akaike
// weights and the model-averaged cure fraction.
//
// Every function gives the same answer each time. Where the rows are too many
// to be worth visiting, it takes a sample with a fixed seed.
package diagnose

import (
	"math/rand/v2"
	"slices"

	"plateau/stats/cure"
	"plateau/stats/internal/pattern"
)

// MostRows is the number of rows beyond which residuals and averages over
// covariates rest on a sample of that size.
const MostRows = 20_000

// sampled returns rows, or all n rows if that is nil, cut down at random to at most so many.
func sampled(most int, rows []int, n int) []int {
	if rows != nil {
		n = len(rows)
	}
	random := rand.New(rand.NewPCG(1, 1))
	kept := make([]int, 0, min(n, most))
	for i := range n {
		if random.IntN(n-i) >= cap(kept)-len(kept) {
			continue
		}
		if rows == nil {
			kept = append(kept, i)
		} else {
			kept = append(kept, rows[i])
		}
	}
	return kept
}

// patterns groups rows by the covariates that a model uses. They are exact if
// there are at most MostRows different ones.
func patterns(m *cure.Model, data cure.Data, rows []int) []pattern.Pattern {
	var columns [][]float64
	for _, covariate := range data.Covariates {
		if slices.Contains(m.Spec().Covariates(), covariate.Name) {
			columns = append(columns, covariate.Values)
		}
	}
	return pattern.Thinned(slices.Collect(pattern.Of(columns, data.Weight, rows, len(data.Time))), MostRows)
}

// lawOfRow saves making the same law again for a model without covariates.
func lawOfRow(m *cure.Model, data cure.Data) func(row int) *cure.Law {
	if len(m.Columns()) > 0 {
		return func(row int) *cure.Law { return m.AtRow(data, row) }
	}
	law := m.At()
	return func(int) *cure.Law { return law }
}
