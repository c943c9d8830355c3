// Package cox fits Cox's proportional hazards model in n log n time, and tests
// its assumption. Its figures are those of R's coxph and cox.zph. It also fits
// Fine and Gray's model for competing events, as cmprsk's crr does.
package cox

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Data are right-censored times with covariates. Nothing here changes them.
type Data struct {
	Time  []float64
	Event []bool
	// X has one slice for each term, with a value for each row.
	X [][]float64
	// Entry, Weight and Offset may be nil. A row is at risk after its entry.
	Entry, Weight, Offset []float64
	// SamplingWeights gives the sandwich variance. Otherwise a weight counts repeated rows.
	SamplingWeights bool
}

// Ties is a way to treat events at the same time.
type Ties int

// The treatments of ties.
const (
	Efron Ties = iota
	Breslow
)

// Result is a fitted model. Its coefficients are log hazard ratios.
type Result struct {
	Coefficients       []float64
	Covariance         *mat.SymDense
	LogLik, NullLogLik float64
	// Infinite marks the coefficients that the likelihood drives without end,
	// as when a group has no events. Their values and variances mean nothing.
	Infinite []bool

	sample  *sample
	working []float64
}

// SE returns the standard error of coefficient j.
func (r *Result) SE(j int) float64 { return math.Sqrt(r.Covariance.At(j, j)) }

// Wald tests whether the coefficients of these terms are all 0.
func (r *Result) Wald(terms ...int) Test {
	values, covariance := mat.NewVecDense(len(terms), nil), mat.NewSymDense(len(terms), nil)
	for a, j := range terms {
		if r.Infinite[j] {
			return Test{math.NaN(), len(terms), math.NaN()}
		}
		// In units of standard errors, so that the terms' scales do not spoil the condition number.
		values.SetVec(a, r.Coefficients[j]/r.SE(j))
		for b, k := range terms {
			covariance.SetSym(a, b, r.Covariance.At(j, k)/r.SE(j)/r.SE(k))
		}
	}
	return quadraticTest(values, covariance, len(terms), 1)
}

var (
	errNoEvents  = errors.New("a Cox model needs events, and these rows have none")
	errNoTerms   = errors.New("a Cox model needs a covariate; choose one")
	errCollinear = errors.New("a covariate of the Cox model does not vary among those at risk, or repeats others; take it out")
)

// Fit maximises the partial likelihood.
func Fit(data Data, ties Ties) (*Result, error) { return newSample(data, ties).fit() }

func (s *sample) fit() (*Result, error) {
	if s.terms == 0 {
		return nil, errNoTerms
	}
	if len(s.moments) == 0 {
		return nil, errNoEvents
	}
	at := s.evaluate(make([]float64, s.terms))
	r := &Result{NullLogLik: at.logLik, sample: s, Infinite: make([]bool, s.terms)}
	var factor mat.Cholesky
	if !factor.Factorize(at.information) || factor.Cond() > 1e12 || mat.Trace(at.information) < 1e-10*s.events {
		return nil, errCollinear
	}
	at, lastStep := s.climb(at)
	r.LogLik, r.working = at.logLik, at.beta
	r.Coefficients = floats.MulTo(make([]float64, s.terms), at.beta, s.scale)
	r.Covariance = inverse(at.information)
	if s.sampled || s.competing != nil {
		r.Covariance = s.sandwich(at.beta, r.Covariance)
	}
	for j := range s.terms {
		r.Infinite[j] = math.Abs(lastStep[j]) > 1e-3
		for k := range j + 1 {
			r.Covariance.SetSym(j, k, r.Covariance.At(j, k)*s.scale[j]*s.scale[k])
		}
	}
	return r, nil
}

// climb is Newton's method with step halving. At a finite maximum the step
// that would come next is tiny; towards an infinite one it never shrinks.
func (s *sample) climb(at point) (top point, nextStep []float64) {
	const longestStep = 5
	for range 100 {
		var step mat.VecDense
		step.MulVec(inverse(at.information), mat.NewVecDense(s.terms, at.score))
		nextStep = step.RawVector().Data
		if floats.Dot(nextStep, at.score) < 1e-12*s.events {
			break
		}
		length, improved := min(1, longestStep/floats.Norm(nextStep, math.Inf(1))), false
		for ; length > 1e-6 && !improved; length /= 2 {
			next := s.evaluate(floats.AddScaledTo(make([]float64, s.terms), at.beta, length, nextStep))
			if improved = next.logLik >= at.logLik; improved {
				at = next
			}
		}
		if !improved {
			break
		}
	}
	return at, nextStep
}

// inverse gives a direction without information a huge variance instead of failing.
func inverse(information *mat.SymDense) *mat.SymDense {
	n := information.SymmetricDim()
	result := mat.NewSymDense(n, nil)
	var eigen mat.EigenSym
	if !eigen.Factorize(information, true) {
		return result
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	for i, value := range values {
		result.SymRankOne(result, 1/max(value, 1e-15*values[n-1], 1e-100), vectors.ColView(i))
	}
	return result
}
