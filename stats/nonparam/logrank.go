package nonparam

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// LogRankTest compares the hazards of several groups.
type LogRankTest struct {
	// Statistic and P are NaN, and DF is 0, when no event happened while two
	// groups were at risk.
	Statistic float64
	DF        int
	P         float64
	// Expected is each group's number of events if all had the same hazard.
	Expected []float64
}

// LogRank tests whether the groups behind the curves have the same survival. It
// gives no test for net survival, intervals or sampling weights: see [Compare].
func LogRank(curves []Curve) LogRankTest {
	if len(curves) == 0 || slices.ContainsFunc(curves, func(c Curve) bool { return c.robust || c.Method != ProductLimit }) {
		return LogRankTest{Statistic: math.NaN(), P: math.NaN()}
	}
	expected, variance := logRankMoments(curves)
	scores := make([]float64, len(curves))
	for g, c := range curves {
		for i := range c.Steps {
			scores[g] += c.sumsAt(i).events
		}
		scores[g] -= expected[g]
	}
	test := scoreTest(scores, variance)
	test.Expected = expected
	return test
}

func scoreTest(scores []float64, variance *mat.SymDense) LogRankTest {
	test := LogRankTest{Statistic: math.NaN(), P: math.NaN()}
	// The variance is singular, and more so when a group is never at risk, so
	// the quadratic form is taken over the directions that do vary.
	var eigen mat.EigenSym
	if !eigen.Factorize(variance, true) {
		return test
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil)
	statistic := 0.0
	for j, value := range values {
		if value <= 1e-10*max(1, values[len(values)-1]) {
			continue
		}
		along := 0.0
		for g, score := range scores {
			along += vectors.At(g, j) * score
		}
		statistic += along * along / value
		test.DF++
	}
	if test.DF > 0 {
		test.Statistic = statistic
		test.P = distuv.ChiSquared{K: float64(test.DF)}.Survival(statistic)
	}
	return test
}

// logRankMoments sums the hypergeometric means and variances of the groups'
// events over the pooled event times.
func logRankMoments(curves []Curve) (expected []float64, variance *mat.SymDense) {
	k := len(curves)
	expected, upper := make([]float64, k), make([]float64, k*k)
	next, atRisk := make([]int, k), make([]float64, k)
	for {
		t := math.Inf(1)
		for g, c := range curves {
			if next[g] < len(c.Steps) {
				t = min(t, c.Steps[next[g]].Time)
			}
		}
		if math.IsInf(t, 1) {
			return expected, mat.NewSymDense(k, upper)
		}
		var n, d float64
		for g, c := range curves {
			if atRisk[g] = 0; next[g] == len(c.Steps) {
				continue
			}
			s := c.sumsAt(next[g])
			atRisk[g] = s.atRisk
			n += atRisk[g]
			if c.Steps[next[g]].Time == t {
				d += s.events
				next[g]++
			}
		}
		if d == 0 {
			continue
		}
		spread := d * (n - d) / (max(n-1, 1) * n * n)
		for g, ng := range atRisk {
			expected[g] += d * ng / n
			upper[g*k+g] += spread * ng * (n - ng)
			for h := g + 1; h < k; h++ {
				upper[g*k+h] -= spread * ng * atRisk[h]
			}
		}
	}
}
