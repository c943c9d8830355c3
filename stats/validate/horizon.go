package validate

import "iter"

// horizon weights each row whose state is known at time t by the inverse of its chance of not being
// censored until then: 1/G(its time−) after an event, and 1/G(t) if it is followed further.
type horizon struct {
	*Outcomes
	t       float64
	inverse []float64 // 0 for a row censored by t
	total   float64   // of the rows' weights
	events  float64   // by t
}

// runs yields the ranges of rows that have the same time and outcome.
func (o *Outcomes) runs() iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		for from, to := 0, 0; from < len(o.rows); from = to {
			for to < len(o.rows) && o.rows[to].time == o.rows[from].time && o.rows[to].outcome == o.rows[from].outcome {
				to++
			}
			if !yield(from, to) {
				return
			}
		}
	}
}

func weightOf(rows []row) (sum float64) {
	for _, r := range rows {
		sum += r.weight
	}
	return sum
}

func (o *Outcomes) horizon(t float64) *horizon {
	h := &horizon{Outcomes: o, t: t, inverse: make([]float64, len(o.rows)), total: weightOf(o.rows)}
	atRisk, uncensored := h.total, 1.0
	for i, r := range o.rows {
		if h.lost(r) {
			uncensored *= 1 - r.weight/atRisk
		} else {
			h.inverse[i] = 1 / uncensored
		}
		if atRisk -= r.weight; h.isCase(r) && o.sampled {
			h.events++
		} else if h.isCase(r) {
			h.events += r.weight
		}
	}
	return h
}

func (h *horizon) lost(r row) bool { return r.outcome == censored && r.time <= h.t }

func (h *horizon) isCase(r row) bool { return r.outcome == event && r.time <= h.t }

// sum is Σ weight·inverse·value over the rows. Its influence allows for the estimation of G.
func (h *horizon) sum(value func(i int) float64) statistic {
	s := statistic{influence: make([]float64, len(h.rows))}
	for i, r := range h.rows {
		s.influence[i] = h.inverse[i] * value(i)
		s.value += r.weight * s.influence[i]
	}
	atRisk, rest, survived := h.total, s.value, 0.0
	for from, to := range h.runs() {
		leaving, own := weightOf(h.rows[from:to]), 0.0
		lost := h.lost(h.rows[from]) && to < len(h.rows)
		if lost {
			own = rest / atRisk
		}
		for i := from; i < to; i++ {
			rest -= h.rows[i].weight * s.influence[i]
			s.influence[i] += own - survived
		}
		if atRisk -= leaving; lost {
			survived += own * leaving / atRisk
		}
	}
	return s
}

func (h *horizon) mean(value func(i int) float64) statistic {
	return ratio(h.sum(value), h.sum(func(int) float64 { return 1 }))
}

func (h *horizon) happened(i int) float64 {
	if h.isCase(h.rows[i]) {
		return 1
	}
	return 0
}

// observed equals the Kaplan-Meier risk, or with a competing event the Aalen-Johansen.
func (h *horizon) observed() statistic { return h.mean(h.happened) }

func (h *horizon) brier() statistic {
	return h.mean(func(i int) float64 {
		miss := h.happened(i) - h.rows[i].risk
		return miss * miss
	})
}
