// Package pattern makes an average over rows cheap. It groups the rows by their
// covariates, and lets a few of the patterns stand for many. The order of the rows does not matter.
package pattern

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Pattern is the rows that have one set of covariates.
type Pattern struct {
	Rows []int32
	// Share is of the total weight. Risk is any score that orders the patterns' curves.
	Share, Risk float64
}

// Row is a row that has the pattern.
func (p Pattern) Row() int { return int(p.Rows[0]) }

// Of groups some of n rows, or all if rows is nil, in the order of their values. Weights may be nil.
// It sorts, since a map of a million rows takes three times the memory.
func Of(columns [][]float64, weights []float64, rows []int, n int) iter.Seq[Pattern] {
	if rows != nil {
		n = len(rows)
	}
	weight := func(row int32) float64 {
		if weights == nil {
			return 1
		}
		return weights[row]
	}
	order := func(a, b int32) int {
		for _, column := range columns {
			if column[a] != column[b] {
				return cmp.Compare(column[a], column[b])
			}
		}
		return 0
	}
	sorted, total := make([]int32, n), 0.0
	for i := range sorted {
		if sorted[i] = int32(i); rows != nil {
			sorted[i] = int32(rows[i])
		}
		total += weight(sorted[i])
	}
	slices.SortFunc(sorted, order)
	return func(yield func(Pattern) bool) {
		first, sum := 0, 0.0
		for i, row := range sorted {
			if sum += weight(row); i+1 < n && order(row, sorted[i+1]) == 0 {
				continue
			}
			if !yield(Pattern{Rows: sorted[first : i+1], Share: sum / total}) {
				return
			}
			first, sum = i+1, 0
		}
	}
}

// ByRisk sorts the patterns in place.
func ByRisk(all []Pattern) []Pattern {
	slices.SortFunc(all, func(a, b Pattern) int { return cmp.Compare(a.Risk, b.Risk) })
	return all
}

// Run is neighbours in a list, with their total share and the one at its middle.
type Run[T any] struct {
	Items  []T
	Middle T
	Share  float64
}

// Runs cuts items into at most so many runs of about equal share. If the items
// are no more than that, each is a run. Runs without any share are left out.
func Runs[T any](items []T, most int, shareOf func(T) float64) (runs []Run[T]) {
	var each, before float64
	for _, item := range items {
		each += shareOf(item) / float64(most)
	}
	start, share := 0, 0.0
	for i, item := range items {
		share += shareOf(item)
		full := math.Floor((before+share)/each) > math.Floor(before/each) && len(runs) < most-1
		if len(items) > most && !full && i < len(items)-1 {
			continue
		}
		r, left := Run[T]{Items: items[start : i+1], Share: share}, share/2
		for _, r.Middle = range r.Items {
			// An even run has two middles. Taking them by turns leaves no bias.
			if left -= shareOf(r.Middle); left < share*1e-9*float64(1-2*(len(runs)%2)) {
				break
			}
		}
		if share > 0 {
			runs = append(runs, r)
		}
		start, before, share = i+1, before+share, 0
	}
	return runs
}

// Thinned lets the middle pattern of each of the Runs stand for the whole run.
func Thinned(all []Pattern, most int) (kept []Pattern) {
	for _, r := range Runs(all, most, func(p Pattern) float64 { return p.Share }) {
		r.Middle.Share = r.Share
		kept = append(kept, r.Middle)
	}
	return kept
}
