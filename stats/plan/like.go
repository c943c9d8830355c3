package plan

import (
	"math"
	"slices"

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
	for row := 0; row < len(data.Time); row += 1 + len(data.Time)/mostRows {
		var values []float64
		for _, c := range m.Columns() {
			if values = append(values, value); c.Name != column {
				values[len(values)-1] = data.Covariates[slices.IndexFunc(data.Covariates, func(x cure.Covariate) bool { return x.Name == c.Name })].Values[row]
			}
		}
		law, weight := m.At(values...), 1.0
		if data.Weight != nil {
			weight = data.Weight[row]
		}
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
