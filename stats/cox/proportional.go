package cox

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Test is a chi-square test. Its figures are NaN where the data cannot give it.
type Test struct {
	ChiSquare float64
	DF        int
	P         float64
}

// Proportionality tests whether the hazard ratios of these terms, or with none
// of all terms, stay the same over time. It is the score test of Grambsch and
// Therneau (1994) for a trend in one minus the Kaplan-Meier curve. Sampling
// weights are scaled to Kish's effective sample size. Fine and Gray's model has no such test here.
func (r *Result) Proportionality(terms ...int) Test {
	s, p := r.sample, r.sample.terms
	if len(terms) == 0 {
		for j := range p {
			terms = append(terms, j)
		}
	}
	if s.competing != nil {
		return Test{math.NaN(), len(terms), math.NaN()}
	}
	// The model is widened by the products of the tested terms with the trend.
	trend, size := s.trend(), p+len(terms)
	score, information := mat.NewVecDense(size, nil), mat.NewSymDense(size, nil)
	slopes := score.RawVector().Data[p:]
	for i, m := range s.moments {
		for _, event := range s.rows(m.from, m.to) {
			for k, j := range terms {
				slopes[k] += event.weight * trend[i] * event.x[j]
			}
		}
	}
	var powers [3]*mat.SymDense
	for i := range powers {
		powers[i] = mat.NewSymDense(p, nil)
	}
	s.walk(r.working, func(set *riskSet) {
		g := trend[set.moment]
		for k, j := range terms {
			slopes[k] -= set.weight * g * set.mean[j]
		}
		for i, power := range [...]float64{1, g, g * g} {
			floats.AddScaled(powers[i].RawSymmetric().Data, set.weight*power, set.variance)
		}
	})
	source := func(i int) (term, power int) {
		if i < p {
			return i, 0
		}
		return terms[i-p], 1
	}
	for a := range size {
		for b := a; b < size; b++ {
			j, first := source(a)
			k, second := source(b)
			information.SetSym(a, b, powers[first+second].At(j, k))
		}
	}
	return quadraticTest(score, information, len(terms), s.effectiveShare())
}

// quadraticTest refers share·xᵀV⁻¹x to chi-square.
func quadraticTest(x *mat.VecDense, variance *mat.SymDense, df int, share float64) Test {
	test := Test{math.NaN(), df, math.NaN()}
	var (
		factor mat.Cholesky
		solved mat.VecDense
	)
	if factor.Factorize(variance) && factor.Cond() < 1e11 && factor.SolveVecTo(&solved, x) == nil {
		test.ChiSquare = max(0, mat.Dot(&solved, x)) * share
		test.P = distuv.ChiSquared{K: float64(test.DF)}.Survival(test.ChiSquare)
	}
	return test
}

// trend is one minus the Kaplan-Meier curve just before each moment, centred on the events.
func (s *sample) trend() []float64 {
	atRisk := make([]float64, len(s.moments))
	added, removed, total := 0, 0, 0.0
	for i, m := range s.moments {
		for ; added < m.to; added++ {
			total += s.row(added).weight
		}
		for ; removed < len(s.byEntry) && s.row(s.byEntry[removed]).entry >= m.time; removed++ {
			total -= s.row(s.byEntry[removed]).weight
		}
		atRisk[i] = total
	}
	trend, survival, mean := make([]float64, len(s.moments)), 1.0, 0.0
	for i := len(s.moments) - 1; i >= 0; i-- {
		trend[i] = 1 - survival
		mean += trend[i] * s.moments[i].weight / s.events
		survival *= 1 - s.moments[i].weight/atRisk[i]
	}
	floats.AddConst(-mean, trend)
	return trend
}

func (s *sample) effectiveShare() float64 {
	if !s.sampled {
		return 1
	}
	sum, squares := 0.0, 0.0
	for _, r := range s.rows(0, len(s.order)) {
		sum, squares = sum+r.weight, squares+r.weight*r.weight
	}
	return sum / squares
}
