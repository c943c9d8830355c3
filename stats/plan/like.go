package plan

import (
	"math"

	"plateau/internal/numeric"
	"plateau/stats/cure"
)

// Like returns the arm that resembles a model's patients, with any column of this name at
// one value. The shape is that of the Weibull whose quartiles are in the same ratio as those of the uncured.
func Like(m *cure.Model, data cure.Data, column string, value float64) (arm Arm, shape float64) {
	const mostRows = 1000
	var laws []*cure.Law
	var weights []float64
	var total, uncured float64
	covariates := data.CovariatesOf(m)
	for row := 0; row < len(data.Time); row += 1 + len(data.Time)/mostRows {
		values := make([]float64, len(covariates))
		for k, x := range covariates {
			if values[k] = x.Values[row]; x.Name == column {
				values[k] = value
			}
		}
		law, weight := m.At(values...), data.WeightOf(row)
		laws, weights, total, uncured = append(laws, law), append(weights, weight), total+weight, uncured+weight*(1-law.Cure())
	}
	logQuantile := func(share float64) float64 {
		return numeric.Bisect(-30, 30, 32, func(logTime float64) bool {
			failed := 0.0
			for i, law := range laws {
				failed += weights[i] * law.CDF(math.Exp(logTime))
			}
			return failed >= share*uncured
		})
	}
	return Arm{1 - uncured/total, math.Exp(logQuantile(0.5))}, math.Log(math.Log(0.25)/math.Log(0.75)) / (logQuantile(0.75) - logQuantile(0.25))
}
