package diagnose

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/stats/cure"
)

// Goodness holds distances between a fitted distribution and uncensored data.
type Goodness struct {
	// AStar and WStar are Chen and Balakrishnan's forms of the Anderson-Darling
	// and Cramér-von Mises statistics. They are NaN if all the times are equal.
	AStar, WStar float64
	// KS is the Kolmogorov-Smirnov distance. Its p-value KSP takes the model as
	// given, not estimated, and so is too large. As in R, it is exact for fewer
	// than 100 times without ties.
	KS, KSP float64
}

// GoodnessOfFit measures the times after 0 against each row's distribution of
// such times. It reports false unless every time is exactly known, and for
// sampling weights or more frequency weight than MostRows.
func GoodnessOfFit(m *cure.Model, data cure.Data) (Goodness, bool) {
	if data.Weight != nil {
		if data.SamplingWeights || Patients(data) > MostRows {
			return Goodness{}, false
		}
		data = data.Rows(StandIns(data))
	}
	if slices.Contains(data.Event, false) || lacksPopulation(data) || data.Upper != nil && !slices.Equal(data.Upper, data.Time) {
		return Goodness{}, false
	}
	lawOf := lawOfRow(m, data)
	scores := make([]float64, 0, len(data.Time))
	for row, t := range data.Time {
		if t > 0 {
			law := lawOf(row)
			scores = append(scores, normalScore(hazardRun(law, data, row, t)-hazardRun(law, data, row, 0)))
		}
	}
	if len(scores) < 2 {
		return Goodness{}, false
	}
	slices.Sort(scores)

	var g Goodness
	n, cdf := float64(len(scores)), distuv.UnitNormal.CDF
	mean, sd := stat.MeanStdDev(scores, nil)
	a, w, tied := -n, 1/(12*n), false
	for i, score := range scores {
		rank, z, fitted := float64(2*i+1), (score-mean)/sd, cdf(score)
		below := cdf(z)
		a -= (rank*math.Log(below) + (2*n-rank)*math.Log(cdf(-z))) / n
		w += (below - rank/(2*n)) * (below - rank/(2*n))
		g.KS = max(g.KS, fitted-float64(i)/n, float64(i+1)/n-fitted)
		tied = tied || i > 0 && score == scores[i-1]
	}
	g.AStar, g.WStar = a*(1+0.75/n+2.25/(n*n)), w*(1+0.5/n)
	if len(scores) < 100 && !tied {
		g.KSP = exactKolmogorov(g.KS, len(scores))
	} else {
		g.KSP = limitingKolmogorov(math.Sqrt(n) * g.KS)
	}
	return g, true
}

// limitingKolmogorov returns P(√n·D > x) for large n.
func limitingKolmogorov(x float64) (p float64) {
	if x < 0.15 { // The series is slow here, and p is 1 to 22 places.
		return 1
	}
	for k, sign := 1.0, 2.0; k <= 40; k, sign = k+1, -sign {
		p += sign * math.Exp(-2*k*k*x*x)
	}
	return max(0, min(1, p))
}

// exactKolmogorov returns P(D ≥ d) by Durbin's matrix formula. Below n = 100 the
// power needs no rescaling.
func exactKolmogorov(d float64, n int) float64 {
	k := int(float64(n)*d) + 1
	size, h := 2*k-1, float64(k)-float64(n)*d
	steps := mat.NewDense(size, size, nil)
	for i := range size {
		for j := range min(size, i+2) {
			jump, weight := float64(i-j+1), 1.0
			if j == 0 {
				weight -= math.Pow(h, jump)
			}
			if i == size-1 {
				weight -= math.Pow(h, jump)
			}
			if j == 0 && i == size-1 {
				weight += math.Pow(max(0, 2*h-1), jump)
			}
			steps.Set(i, j, weight/math.Gamma(jump+1))
		}
	}
	var power mat.Dense
	power.Pow(steps, n)
	within := power.At(k-1, k-1)
	for i := 1; i <= n; i++ {
		within *= float64(i) / float64(n)
	}
	return max(0, min(1, 1-within))
}
