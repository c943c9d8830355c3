package validate

import (
	"math"
	"slices"
)

// ranks numbers the rows' distinct risks from 0. Risks that differ only by round-off are tied.
func (o *Outcomes) ranks() []int {
	rounded := func(r row) float64 { return math.Round(r.risk * 1e12) }
	distinct, ranks := make([]float64, len(o.rows)), make([]int, len(o.rows))
	for i, r := range o.rows {
		distinct[i] = rounded(r)
	}
	slices.Sort(distinct)
	distinct = slices.Compact(distinct)
	for i, r := range o.rows {
		ranks[i], _ = slices.BinarySearch(distinct, rounded(r))
	}
	return ranks
}

// tally holds weights by rank, in a Fenwick tree.
type tally struct {
	tree, at []float64
	total    float64
}

func newTally(ranks []int) *tally {
	size := slices.Max(ranks) + 1
	return &tally{tree: make([]float64, size+1), at: make([]float64, size)}
}

func (t *tally) add(rank int, weight float64) {
	t.at[rank] += weight
	t.total += weight
	for i := rank + 1; i < len(t.tree); i += i & -i {
		t.tree[i] += weight
	}
}

// below is the weight under a rank, and half of that at it.
func (t *tally) below(rank int) float64 {
	sum := t.at[rank] / 2
	for i := rank; i > 0; i -= i & -i {
		sum += t.tree[i]
	}
	return sum
}

// concordance compares each event with every row that outlasts it.
func (o *Outcomes) concordance(ranks []int) statistic {
	agreeing, pairs := statistic{influence: make([]float64, len(ranks))}, statistic{influence: make([]float64, len(ranks))}
	earlier, later := newTally(ranks), newTally(ranks)
	for i, r := range o.rows {
		later.add(ranks[i], r.weight)
	}
	for from, to := range o.runs() {
		for i := from; i < to; i++ {
			later.add(ranks[i], -o.rows[i].weight)
			agreeing.influence[i], pairs.influence[i] = earlier.total-earlier.below(ranks[i]), earlier.total
		}
		for i := from; i < to && o.rows[i].outcome == event; i++ {
			weight, lower := o.rows[i].weight, later.below(ranks[i])
			earlier.add(ranks[i], weight)
			agreeing.value, pairs.value = agreeing.value+weight*lower, pairs.value+weight*later.total
			agreeing.influence[i] += lower
			pairs.influence[i] += later.total
		}
	}
	return ratio(agreeing, pairs)
}

func (h *horizon) auc(ranks []int) statistic {
	cases, controls := newTally(ranks), newTally(ranks)
	for i, r := range h.rows {
		if h.isCase(r) {
			cases.add(ranks[i], r.weight*h.inverse[i])
		} else {
			controls.add(ranks[i], r.weight*h.inverse[i])
		}
	}
	// Each pair counts once from each side, so these sums are twice the true ones, with the true influence.
	agreeing := h.sum(func(i int) float64 {
		if h.isCase(h.rows[i]) {
			return controls.below(ranks[i])
		}
		return cases.total - cases.below(ranks[i])
	})
	pairs := h.sum(func(i int) float64 {
		if h.isCase(h.rows[i]) {
			return controls.total
		}
		return cases.total
	})
	agreeing.value, pairs.value = agreeing.value/2, pairs.value/2
	return ratio(agreeing, pairs)
}
