package cox

import (
	"math"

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
