package property

import (
	"math"

	"gonum.org/v1/gonum/stat/combin"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

// Moments integrates against one distribution.
type Moments struct {
	d     dist.Distribution
	marks []float64
	mean  float64
}

// MomentsOf prepares the integrals of a distribution.
func MomentsOf(d dist.Distribution) Moments {
	m := Moments{d: d, marks: landmarks(d, 1e-100, 1e7)}
	m.mean = m.Raw(1)
	return m
}

// expect returns E[exp(logWeight(T)); from < T ≤ to], over finite T.
func (m Moments) expect(from, to float64, logWeight func(t float64) float64) float64 {
	return integrand{m.d, logWeight}.between(m.marks, from, to)
}

// distance returns E[|T − centre|ʳ] over the times on one side of the centre.
func (m Moments) distance(centre float64, r int, from, to float64) float64 {
	return m.expect(from, to, func(t float64) float64 { return float64(r) * math.Log(math.Abs(t-centre)) })
}

// Exists reports whether E[Tʳ] is finite.
func (m Moments) Exists(r int) bool {
	// The index is a product of parameters, so one typed as exactly r may round above it.
	return float64(r)*(1+1e-12) < m.d.TailIndex()
}

// Mean returns E[T].
func (m Moments) Mean() float64 { return m.mean }

// Raw returns E[Tʳ], for r of 1 or more.
func (m Moments) Raw(r int) float64 { return m.Incomplete(r, math.Inf(1)) }

// Incomplete returns E[Tʳ; T ≤ t], which exists for any finite t.
func (m Moments) Incomplete(r int, t float64) float64 {
	if math.IsInf(t, 1) && !m.Exists(r) {
		return math.Inf(1)
	}
	return m.distance(0, r, 0, t)
}

// Central returns E[(T − mean)ʳ]. It is integrated as it stands, since taking
// it from raw moments would cancel every digit of a narrow distribution.
func (m Moments) Central(r int) float64 {
	switch {
	case !m.Exists(r):
		return math.Inf(1)
	case math.IsNaN(m.mean):
		return math.NaN()
	case r == 1:
		return 0
	}
	above, below := m.distance(m.mean, r, m.mean, math.Inf(1)), m.distance(m.mean, r, 0, m.mean)
	if r%2 == 1 {
		return above - below
	}
	return above + below
}

// Cumulant returns the rth cumulant.
func (m Moments) Cumulant(r int) float64 {
	if r == 1 || !m.Exists(r) {
		return m.Raw(r)
	}
	central, cumulants := make([]float64, r+1), make([]float64, r+1)
	for n := 2; n <= r; n++ {
		central[n] = m.Central(n)
		cumulants[n] = central[n]
		for k := 2; k <= n-2; k++ {
			cumulants[n] -= float64(combin.Binomial(n-1, k-1)) * cumulants[k] * central[n-k]
		}
	}
	return cumulants[r]
}

// Standardised returns the rth central moment over the rth power of the standard
// deviation: the skewness for 3, and for 4 the kurtosis, which is 3 for a normal law.
func (m Moments) Standardised(r int) float64 {
	if !m.Exists(r) {
		return math.Inf(1)
	}
	if ratio := m.Central(r) / math.Pow(m.Central(2), float64(r)/2); numeric.Finite(ratio) {
		return ratio
	}
	return math.NaN()
}

// MeanDeviation returns E|T − centre|.
func (m Moments) MeanDeviation(centre float64) float64 {
	switch {
	case !m.Exists(1):
		return math.Inf(1)
	case !numeric.Finite(centre):
		return math.NaN()
	}
	return m.distance(centre, 1, 0, centre) + m.distance(centre, 1, centre, math.Inf(1))
}

// MGF returns E[exp(sT)].
func (m Moments) MGF(s float64) float64 {
	tilted := integrand{m.d, func(t float64) float64 { return s * t }}
	limit := m.d.MGFLimit()
	switch atLimit := s > 0 && math.Abs(s/limit-1) < 1e-12; {
	case s == 0:
		return 1
	case atLimit:
		// The exponential parts cancel, and the power of time that is left decides.
		near, far := math.Log(m.d.InverseCumHazard(1e4)), math.Log(m.d.InverseCumHazard(1e6))
		if !(tilted.log(far) < tilted.log(near)-0.01) {
			return math.Inf(1)
		}
	case s > limit:
		return math.Inf(1)
	}
	return tilted.between(m.marks, 0, math.Inf(1))
}

// Lorenz returns, for shares p in increasing order, the share of all the time
// lived that belongs to the p with the shortest times. Divided by p, it is the
// Bonferroni curve. Without a mean neither exists.
func (m Moments) Lorenz(shares ...float64) []float64 {
	curve := make([]float64, len(shares))
	var from, sum float64
	for i, p := range shares {
		if !m.Exists(1) {
			curve[i] = math.Inf(1)
			continue
		}
		to := m.d.Quantile(p)
		if to > from {
			sum, from = sum+m.distance(0, 1, from, to), to
		}
		curve[i] = min(1, sum/m.mean)
	}
	return curve
}
