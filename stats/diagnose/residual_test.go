package diagnose

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/stats/cure"
)

// normalDistance is √n times the Kolmogorov distance from the standard normal.
// It passes 1.95 once in a thousand normal samples.
func normalDistance(residuals []Residual) (distance float64, values []float64) {
	for _, r := range residuals {
		values = append(values, r.Quantile)
	}
	slices.Sort(values)
	n := float64(len(values))
	for i, z := range values {
		distance = max(distance, math.Abs(distuv.UnitNormal.CDF(z)-(float64(i)+0.5)/n))
	}
	return math.Sqrt(n) * distance, values
}

func TestQuantileResidualsOfDataFromAFittedModelAreStandardNormal(t *testing.T) {
	truth := zeroAdjustedMixture(t)
	fit, err := cure.Fit(t.Context(), truth.Spec(), simulate(truth, 800, 99))
	if err != nil || fit.Status != cure.Converged {
		t.Fatal(fit, err)
	}
	for seed := range uint64(4) {
		const n = 10_000
		data := simulate(fit.Model, n, seed)
		if !slices.Contains(data.Time, 0) || !slices.Contains(data.Event, false) || fit.CureFraction.Estimate < 0.2 {
			t.Fatal("the data lack zeros, censoring or cure")
		}
		distance, values := normalDistance(Residuals(fit.Model, data, seed))
		near(t, "distance from normal", distance, 0, 1.95)
		near(t, "mean", stat.Mean(values, nil), 0, 3.5/math.Sqrt(n))
		near(t, "variance", stat.Variance(values, nil), 1, 3.5*math.Sqrt(2.0/n))
		near(t, "skewness", stat.Skew(values, nil), 0, 3.5*math.Sqrt(6.0/n))
	}
}

func TestQuantileResidualsExposeAWrongModel(t *testing.T) {
	data := simulate(zeroAdjustedMixture(t), 5000, 1)
	wrong, err := cure.Fit(t.Context(), cure.Spec{Baseline: "exponential", Causes: cure.None, ZeroAdjusted: true}, data)
	if err != nil {
		t.Fatal(err)
	}
	if distance, _ := normalDistance(Residuals(wrong.Model, data, 1)); distance < 3 {
		t.Errorf("distance from normal is only %g", distance)
	}
}

func TestCoxSnellResidualsFollowTheDiagonal(t *testing.T) {
	m := zeroAdjustedMixture(t)
	pairs := CoxSnell(Residuals(m, simulate(m, MostRows, 2), 1))
	for i, residual := range pairs.Expected {
		if residual < 1 {
			near(t, "cumulative hazard", pairs.Observed[i], residual, 0.04)
		}
	}
}

func TestResidualsFollowTheirSeedAndStayFinite(t *testing.T) {
	m, data := exponential(t, 2), cure.Data{Time: []float64{0.25, 3, 1e-320, 1e6}, Event: []bool{true, false, true, true}}
	first, again, other := Residuals(m, data, 1), Residuals(m, data, 1), Residuals(m, data, 2)
	if !slices.Equal(first, again) || first[0] != other[0] || first[1] == other[1] {
		t.Errorf("only the censored row should follow the seed: %v, %v, %v", first, again, other)
	}
	near(t, "Cox-Snell", first[1].CoxSnell, 6, 1e-12)
	near(t, "quantile", first[0].Quantile, distuv.UnitNormal.Quantile(1-math.Exp(-0.5)), 1e-12)
	near(t, "earliest", first[2].Quantile, -25, 15)
	near(t, "latest", first[3].Quantile, 25, 15)
}

func TestEnvelopeOfTheLargestValue(t *testing.T) {
	score, lower, upper := NormalEnvelope(50)
	last := len(score) - 1
	near(t, "lower", lower[last], distuv.UnitNormal.Quantile(math.Pow(0.025, 1.0/50)), 1e-8)
	near(t, "upper", upper[last], distuv.UnitNormal.Quantile(math.Pow(0.975, 1.0/50)), 1e-8)
}
