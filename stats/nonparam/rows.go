package nonparam

import (
	"cmp"
	"math"
	"slices"

	"plateau/stats/cure"
)

// rows reads data with the defaults of the fields that are not in use.
type rows struct {
	cure.Data
	// scale makes sampling weights add up to their effective number, (Σw)²/Σw².
	scale float64
}

func newRows(data cure.Data) rows {
	r := rows{data, 1}
	var sum, squares float64
	for _, w := range data.Weight {
		sum, squares = sum+w, squares+w*w
	}
	if r.sampled() && squares > 0 {
		r.scale = sum / squares
	}
	return r
}

func (r rows) sampled() bool { return r.SamplingWeights && r.Weight != nil }

func (r rows) entry(i int) float64 {
	if r.Entry == nil {
		return 0
	}
	return r.Entry[i]
}

func (r rows) weight(i int) float64 {
	if r.Weight == nil {
		return 1
	}
	return r.scale * r.Weight[i]
}

// varianceWeight multiplies the square of a row's influence: a frequency weight
// stands for independent patients, and a sampling weight magnifies one.
func (r rows) varianceWeight(i int) float64 {
	if r.sampled() {
		return r.weight(i) * r.weight(i)
	}
	return r.weight(i)
}

func (r rows) amount(i int) amount {
	w := r.weight(i)
	if r.sampled() && w > 0 {
		return amount{w, 1}
	}
	return amount{w, w}
}

// upper returns the time by which a row's event had happened.
func (r rows) upper(i int) float64 {
	switch {
	case !r.Event[i]:
		return math.Inf(1)
	case r.Upper == nil:
		return r.Time[i]
	}
	return r.Upper[i]
}

func (r rows) inInterval(i int) bool { return r.Event[i] && r.upper(i) > r.Time[i] }

func (r rows) hasIntervals() bool {
	for i := range r.Upper {
		if r.inInterval(i) {
			return true
		}
	}
	return false
}

// inOrder lists the rows that have any weight by their values in a column.
func (r rows) inOrder(column []float64) []int {
	order := make([]int, 0, len(column))
	for i := range column {
		if r.weight(i) > 0 {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(column[a], column[b]) })
	return order
}

// sweep hands out rows in the order of a column, as time passes their values.
type sweep struct {
	column []float64
	order  []int
}

func (r rows) sweep(column []float64) sweep { return sweep{column, r.inOrder(column)} }

// upTo returns the rows not yet handed out whose values are at most t.
func (s *sweep) upTo(t float64) []int {
	n := 0
	for n < len(s.order) && s.column[s.order[n]] <= t {
		n++
	}
	passed := s.order[:n]
	s.order = s.order[n:]
	return passed
}
