package plan

import (
	"math"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/lifetime"
)

// Like returns the arm that resembles the patients that a model was fitted to, with any column of this name
// at one value. The shape is that of the Weibull whose quartiles are in the same ratio as those of the uncured.
func Like(m *cure.Model, data cure.Data, column string, value float64) (arm Arm, shape float64) {
	patients := diagnose.NewPopulation(m, lifetime.Standardised(data, column, value), nil)
	cured := patients.Cure()
	logQuantile := func(share float64) float64 {
		return numeric.Bisect(-30, 30, 32, func(logTime float64) bool { return patients.CDF(math.Exp(logTime)) >= share*(1-cured) })
	}
	return Arm{cured, math.Exp(logQuantile(0.5))}, math.Log(math.Log(0.25)/math.Log(0.75)) / (logQuantile(0.75) - logQuantile(0.25))
}
