package nonparam

import (
	"math"
	"slices"
)

// Summary describes a sample of numbers, taking no account of censoring.
type Summary struct {
	N    int
	Mean float64
	// Variance has the divisor n − 1.
	Variance float64
	// Skewness and Kurtosis are the moment ratios m₃/m₂^1.5 and m₄/m₂², so a
	// normal law has kurtosis 3.
	Skewness, Kurtosis float64
	// The quartiles interpolate between order statistics, as R's default does.
	Min, LowerQuartile, Median, UpperQuartile, Max float64
}

// Summarise describes the sample x.
func Summarise(x []float64) Summary {
	sorted := slices.Clone(x)
	slices.Sort(sorted)
	n := float64(len(x))
	s := Summary{
		N:   len(x),
		Min: interpolate(sorted, 0), LowerQuartile: interpolate(sorted, 0.25),
		Median:        interpolate(sorted, 0.5),
		UpperQuartile: interpolate(sorted, 0.75), Max: interpolate(sorted, 1),
	}
	// Measuring from the median keeps the moments of equal values exactly 0.
	var shift, m2, m3, m4 float64
	for _, v := range sorted {
		shift += v - s.Median
	}
	s.Mean = s.Median + shift/n
	for _, v := range sorted {
		d := v - s.Mean
		m2, m3, m4 = m2+d*d, m3+d*d*d, m4+d*d*d*d
	}
	s.Variance = m2 / max(n-1, 0)
	s.Skewness = m3 / n / math.Pow(m2/n, 1.5)
	s.Kurtosis = n * m4 / (m2 * m2)
	return s
}

// Times returns, in order, the sample's times of events, of censoring, or both.
// Where frequency weights add up to millions, it returns an even selection.
func (c Curve) Times(events, censored bool) []float64 {
	every, seen := 1+c.N/max(2_000_000, 2*len(c.Steps)), 0
	if c.sums == nil {
		every = 1
	}
	times := make([]float64, 0, c.N/every)
	for _, s := range c.Steps {
		if events {
			seen += s.Events
		}
		if censored {
			seen += s.Censored
		}
		for len(times)*every < seen {
			times = append(times, s.Time)
		}
	}
	return times
}

func interpolate(sorted []float64, p float64) float64 {
	if len(sorted) == 0 {
		return math.NaN()
	}
	whole, part := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	if part == 0 {
		return sorted[i]
	}
	return sorted[i] + part*(sorted[i+1]-sorted[i])
}
