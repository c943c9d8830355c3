package infer

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/internal/numeric"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/vector"
)

// sandwiched turns the inverse information I⁻¹ into I⁻¹(Σ w²·s·sᵀ)I⁻¹, along
// directions in which both are diagonal.
func (u *Uncertainty) sandwiched(o *likelihood.Objective, x []float64) Uncertainty {
	robust, k := Uncertainty{Flat: u.Flat}, len(u.Spread)
	if k == 0 {
		return robust
	}
	meat, along := mat.NewSymDense(k, nil), make([]vector.Column, k)
	o.Scores(x, func(n vector.Rows, scores []vector.Column) {
		for i, direction := range u.Spread {
			n.Fill(&along[i], 0)
			for t, part := range direction {
				n.AddScaled(&along[i], &along[i], part, &scores[t])
			}
		}
		addOuter(meat, n, vector.Ones, along)
	})
	eigenpairs(meat, func(effect, _ float64, parts []float64) {
		effect, direction := max(effect, 1e-12), make([]float64, len(x))
		for i, part := range parts {
			floats.AddScaled(direction, part*math.Sqrt(effect), u.Spread[i])
		}
		robust.Spread, robust.DesignEffects = append(robust.Spread, direction), append(robust.DesignEffects, effect)
	})
	if robust.Spread == nil { // the scores are not finite
		robust.Flat = append(robust.Flat, u.Spread...)
	}
	return robust
}

// EffectiveParameters is the trace of the design effects, which takes the place of the number of
// parameters in a design-based AIC. A flat direction counts as the mean of the rest.
func (u *Uncertainty) EffectiveParameters() float64 {
	return u.meanEffect() * float64(len(u.Spread)+len(u.Flat))
}

func (u *Uncertainty) meanEffect() float64 {
	if len(u.DesignEffects) == 0 {
		return 1
	}
	return floats.Sum(u.DesignEffects) / float64(len(u.DesignEffects))
}

// RaoScott approximates the law of a likelihood-ratio statistic for these
// coefficients by scale times chi-square with df, as Satterthwaite does. It is
// exact, in large samples, for one coefficient.
func (u *Uncertainty) RaoScott(coefficients []int) (scale, df float64) {
	k := len(coefficients)
	robust, naive := mat.NewSymDense(k, nil), mat.NewSymDense(k, nil)
	part := make([]float64, k)
	for i, effect := range u.DesignEffects {
		for j, c := range coefficients {
			part[j] = u.Spread[i][c] / math.Sqrt(u.Of(c).Variance)
		}
		robust.SymRankOne(robust, 1, mat.NewVecDense(len(part), part))
		naive.SymRankOne(naive, 1/effect, mat.NewVecDense(len(part), part))
	}
	var effects, squared mat.Dense
	if !numeric.Finite(mat.Sum(naive)) || effects.Solve(naive, robust) != nil { // some have no variance, as at a limit
		return u.meanEffect(), float64(k)
	}
	squared.Mul(&effects, &effects)
	scale = squared.Trace() / effects.Trace()
	return scale, effects.Trace() / scale
}
