package cox

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// point is the partial likelihood at beta, in working coordinates.
type point struct {
	beta, score []float64
	logLik      float64
	information *mat.SymDense
}

func (s *sample) evaluate(beta []float64) point {
	at := point{beta: beta, score: make([]float64, s.terms), information: mat.NewSymDense(s.terms, nil)}
	for _, r := range s.rows(0, len(s.order)) {
		if r.event {
			at.logLik += r.weight * (r.offset + floats.Dot(beta, r.x))
			floats.AddScaled(at.score, r.weight, r.x)
		}
	}
	s.walk(beta, func(set *riskSet) {
		at.logLik -= set.weight * math.Log(set.risk)
		floats.AddScaled(at.score, -set.weight, set.mean)
		floats.AddScaled(at.information.RawSymmetric().Data, set.weight, set.variance)
	})
	return at
}

// exposure is a hazard, and its product with the mean covariates at risk.
type exposure struct {
	hazard float64
	mean   []float64
}

func (e *exposure) add(hazard float64, mean []float64) {
	e.hazard += hazard
	floats.AddScaled(e.mean, hazard, mean)
}

// sandwich is the variance of Lin and Wei (1989), from the rows' score residuals.
func (s *sample) sandwich(beta []float64, bread *mat.SymDense) *mat.SymDense {
	exposures := func() []exposure {
		all := make([]exposure, len(s.moments)+1)
		for i := range all {
			all[i].mean = make([]float64, s.terms)
		}
		return all
	}
	// upTo[i] sums moment i and the earlier ones. Tied events escape a part of their own.
	upTo, escaped, average := exposures(), exposures(), exposures()
	s.walk(beta, func(set *riskSet) {
		upTo[set.moment].add(set.weight/set.risk, set.mean)
		escaped[set.moment].add(set.gone*set.weight/set.risk, set.mean)
		average[set.moment].add(1/float64(s.moments[set.moment].steps), set.mean)
	})
	for i := len(s.moments) - 1; i >= 0; i-- {
		upTo[i].hazard += upTo[i+1].hazard
		floats.Add(upTo[i].mean, upTo[i+1].mean)
	}
	latestBy := func(t float64) int {
		return sort.Search(len(s.moments), func(i int) bool { return s.moments[i].time <= t })
	}
	variance, residual := mat.NewSymDense(s.terms, nil), mat.NewVecDense(s.terms, nil)
	var influence mat.VecDense
	for _, r := range s.rows(0, len(s.order)) {
		last, before := latestBy(r.time), len(s.moments)
		if r.entry > 0 {
			before = latestBy(r.entry)
		}
		risk := math.Exp(r.offset + floats.Dot(beta, r.x))
		for j, x := range r.x {
			gap := func(e exposure) float64 { return x*e.hazard - e.mean[j] }
			value := -risk * (gap(upTo[last]) - gap(upTo[before]))
			if r.event {
				value += gap(average[last]) + risk*gap(escaped[last])
			}
			residual.SetVec(j, r.weight*value)
		}
		influence.MulVec(bread, residual)
		variance.SymRankOne(variance, 1, &influence)
	}
	return variance
}
