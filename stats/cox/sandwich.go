package cox

import (
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// exposure is a hazard, and its product with the mean covariates at risk.
type exposure struct {
	hazard float64
	mean   []float64
}

func (e *exposure) add(hazard float64, mean []float64) {
	e.hazard += hazard
	floats.AddScaled(e.mean, hazard, mean)
}

func (e *exposure) include(other exposure, share float64) {
	e.hazard += share * other.hazard
	floats.AddScaled(e.mean, share, other.mean)
}

// gap is the hazard's integral of x less the mean of term j.
func (e *exposure) gap(j int, x float64) float64 { return x*e.hazard - e.mean[j] }

// exposures has an empty one for each moment, and one more.
func (s *sample) exposures() []exposure {
	all, cells := make([]exposure, len(s.moments)+1), make([]float64, (len(s.moments)+1)*s.terms)
	for i := range all {
		all[i].mean = cells[i*s.terms:][:s.terms]
	}
	return all
}

// latestBy is the index of the last moment up to time t, or the number of moments if there is none.
func (s *sample) latestBy(t float64) int {
	return sort.Search(len(s.moments), func(i int) bool { return s.moments[i].time <= t })
}

// sandwich is the variance of Lin and Wei (1989), from the rows' score residuals.
func (s *sample) sandwich(beta []float64, bread *mat.SymDense) *mat.SymDense {
	// upTo[i] sums moment i and the earlier ones. Tied events escape a part of their own.
	upTo, escaped, average := s.exposures(), s.exposures(), s.exposures()
	s.walk(beta, func(set *riskSet) {
		upTo[set.moment].add(set.weight/set.risk, set.mean)
		escaped[set.moment].add(set.gone*set.weight/set.risk, set.mean)
		average[set.moment].add(1/float64(s.moments[set.moment].steps), set.mean)
	})
	residuals := make([]float64, len(s.cells))
	if s.competing != nil {
		s.addCompetingResiduals(residuals, beta, upTo)
	}
	for i := len(s.moments) - 1; i >= 0; i-- {
		upTo[i].include(upTo[i+1], 1)
	}
	meat := newSums(s.terms)
	for place, r := range s.rows(0, len(s.order)) {
		last, before := s.latestBy(r.time), len(s.moments)
		if r.entry > 0 {
			before = s.latestBy(r.entry)
		}
		risk, residual := r.risk(beta), residuals[place*s.terms:][:s.terms]
		for j, x := range r.x {
			residual[j] -= risk * (upTo[last].gap(j, x) - upTo[before].gap(j, x))
			if r.event {
				residual[j] += average[last].gap(j, x) + risk*escaped[last].gap(j, x)
			}
		}
		if s.sampled {
			r.weight *= r.weight
		}
		meat.add(residual, r.weight)
	}
	var product mat.Dense
	product.Product(bread, mat.NewSymDense(s.terms, meat.second), bread)
	return mat.NewSymDense(s.terms, product.RawMatrix().Data)
}
