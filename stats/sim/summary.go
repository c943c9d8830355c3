package sim

import (
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/cure"
)

// fitted is all that a study keeps of one fit.
type fitted struct {
	status    cure.Status
	aic, bic  float64 // +Inf for a failed fit
	edge      bool
	cureError float64
	refusal   string
	estimates []cure.Interval // for a usable fit of the true model
}

// sizeTally gathers the replicates of one sample size.
type sizeTally struct {
	estimands []estimandTally
	models    []modelTally
}

type modelTally struct {
	counts              Counts
	aic, bic, cureError tally
}

func newSizeTally(estimands []Value, models int) sizeTally {
	t := sizeTally{models: make([]modelTally, models)}
	for _, v := range estimands {
		t.estimands = append(t.estimands, estimandTally{Value: v})
	}
	return t
}

// add takes the fits to one sample.
func (t *sizeTally) add(fits []fitted) {
	for i := range t.estimands {
		interval := cure.NoEstimate()
		if fits[0].estimates != nil {
			interval = fits[0].estimates[i]
		}
		t.estimands[i].add(interval)
	}
	byAIC := votes(fits, func(f fitted) float64 { return f.aic })
	byBIC := votes(fits, func(f fitted) float64 { return f.bic })
	for i, fit := range fits {
		m := &t.models[i]
		m.counts.add(fit.status)
		m.aic.add(byAIC[i])
		m.bic.add(byBIC[i])
		if numeric.Finite(fit.cureError) {
			m.cureError.add(fit.cureError)
		}
	}
}

// votes shares one vote among the best fits. Otherwise rounding would decide
// between two forms of one model. As in a comparison, an edge wins only among edges.
func votes(fits []fitted, criterion func(fitted) float64) []float64 {
	const tie = 1e-5
	anySmooth := slices.ContainsFunc(fits, func(f fitted) bool { return f.status != cure.Failed && !f.edge })
	scores := make([]float64, len(fits))
	for i, fit := range fits {
		if scores[i] = criterion(fit); fit.edge && anySmooth {
			scores[i] = math.Inf(1)
		}
	}
	shares, winners, best := make([]float64, len(fits)), 0.0, slices.Min(scores)
	for i, score := range scores {
		if score-best < tie {
			shares[i] = 1
			winners++
		}
	}
	for i := range shares {
		shares[i] /= max(winners, 1)
	}
	return shares
}

func (t *sizeTally) appendTo(r *Result, n int) {
	for i := range t.estimands {
		r.Rows = append(r.Rows, t.estimands[i].row(n))
	}
	for i, m := range t.models {
		r.Fits = append(r.Fits, Fits{n, i, m.counts, m.aic.result(), m.bic.result(), m.cureError.result()})
	}
}
