package cure

import (
	"math"
	"testing"

	"plateau/stats/dist"
)

// The figures are those of Pescim et al., as recomputed in R.
func TestMelanomaComparison(t *testing.T) {
	data := melanoma(t)
	for name, want := range map[string]float64{
		"dzip": -201.1804, "dzinb": -198.9581, "dzig": -199.9397, "poisson": -207.8338, "negbin": -201.5223, "geometric": -205.4175,
	} {
		near(t, name, mustFit(t, preset(t, name, data), data).LogLik, want, 1e-4)
	}
}

func TestMelanomaDZIG(t *testing.T) {
	data := melanoma(t)
	r := mustFit(t, preset(t, "dzig", data), data)
	law := r.Model.At(1.94, 1)
	near(t, "gamma1", law.Value(Gamma1), 2.415, 0.005) // printed as 2.41: the paper truncates
	near(t, "gamma2", law.Value(Gamma2), -5.00, 0.005)
	near(t, "pi", law.Value(Pi), 0.3895, 0.0005)
	near(t, "p", coefficientOf(r, P, Intercept).Estimate, -4.42, 0.005)
	near(t, "theta", coefficientOf(r, Theta, Intercept).Estimate, 2.60, 0.005)
	near(t, "AIC", r.AIC(), 2*199.9397+14, 1e-3)
	near(t, "AICc", r.AICc(), 2*199.9397+14+112./197, 1e-3)
	near(t, "BIC", r.BIC(), 2*199.9397+7*math.Log(205), 1e-3)
	near(t, "cure", law.Cure(), 0.5583, 1e-4)
	near(t, "S(5)", law.Survival(5), 0.7422, 1e-4)
	near(t, "cured given alive", law.CuredGivenAlive(5), 0.7522, 1e-4)
	near(t, "restricted mean", law.RestrictedMean(5), 4.5059, 1e-4)

	// The fit's own interval comes from exact derivatives, and this one from differences.
	mean := r.Estimate(dist.Logit, func(m *Model) (sum float64) {
		for row := range data.Time {
			sum += m.AtRow(data, row).Cure() / 205
		}
		return sum
	})
	near(t, "mean cure", r.CureFraction.Estimate, 0.645, 0.0005)
	near(t, "lower", r.CureFraction.Lower, mean.Lower, 1e-7)
	near(t, "upper", r.CureFraction.Upper, mean.Upper, 1e-7)
}

// The parameters are those of Louzada et al.
func TestZeroAdjustedSurvival(t *testing.T) {
	const thetaPi0, thetaPi1 = 64.4428, 21.0093
	cure, zero := 1/(1+thetaPi0), 1/(1+thetaPi1)
	later := 1 - cure - zero
	law := mustModel(t, preset(t, "zac-geometric", Data{}), nil, 5.8163, math.Log(1.6848), math.Log(cure/later), math.Log(zero/later)).At()
	for hours, want := range map[float64]float64{0: 0.954565, 6: 0.618189, 12: 0.375239, 18: 0.261568} {
		near(t, "survival", law.Survival(hours), want, 1e-6)
	}
	near(t, "cure", law.Cure(), 0.01528, 1e-5)
	near(t, "zeros", law.ZeroShare(), 0.04544, 1e-5)
	near(t, "theta_pi0", law.Value(ThetaPi0), thetaPi0, 1e-9)
	near(t, "theta_pi1", law.Value(ThetaPi1), thetaPi1, 1e-9)
}

func TestMinWBEstimates(t *testing.T) {
	for file, want := range map[string][]float64{
		"drilling.csv": {14.413, 1.7004, 5.7682, 1374.9}, "guinea_pigs.csv": {0.17713, 1.4946, 27.562, 0.034987},
		"kevlar.csv": {0.7096, 0.70291, 5.4646, 0.26519}, "failure_times.csv": {0.00033917, 3.738, 1.1522, 0.66859},
	} {
		data := load(t, file, "time", "")
		for i, got := range mustFit(t, preset(t, "minwb", data), data).Parameters() {
			near(t, file+" "+got.Name, got.Estimate/want[i], 1, 1e-3)
		}
	}
}
