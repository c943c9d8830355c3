package diagnose

import (
	"math"

	"plateau/stats/cure"
)

// Patients returns the number of independent patients that the rows are worth:
// the sum of frequency weights, or the effective number under sampling weights.
func Patients(data cure.Data) int {
	var sum, squares float64
	for row := range data.Time {
		w := data.WeightOf(row)
		sum, squares = sum+w, squares+w*w
	}
	if data.SamplingWeights && squares > 0 {
		sum *= sum / squares
	}
	return int(math.Ceil(sum - 1e-6))
}

// StandIns returns rows that, each counted once, stand for the weighted rows.
// Whole frequency weights simply repeat their rows, up to MostRows in all.
func StandIns(data cure.Data) []int {
	if data.Weight == nil {
		return sampled(MostRows, nil, len(data.Time))
	}
	var total, passed float64
	for _, w := range data.Weight {
		total += w
	}
	rows := make([]int, 0, min(Patients(data), MostRows))
	for row, w := range data.Weight {
		passed += w
		for len(rows) < cap(rows) && (float64(len(rows))+0.5)*total < passed*float64(cap(rows)) {
			rows = append(rows, row)
		}
	}
	return rows
}

// lacksPopulation reports whether background mortality is known only at each
// row's own time, which does not give the distribution of that time.
func lacksPopulation(data cure.Data) bool {
	return data.ExpectedHazard != nil && data.Population == nil
}

// hazardRun returns the cumulative hazard, from any cause, that a row has run
// between its entry and t.
func hazardRun(law *cure.Law, data cure.Data, row int, t float64) float64 {
	upTo := func(t float64) float64 {
		if data.Population == nil {
			return law.CumHazard(t)
		}
		return law.CumHazard(t) + data.Population[row].CumHazard(t)
	}
	if data.Entry == nil || data.Entry[row] == 0 {
		return upTo(t)
	}
	return max(0, upTo(t)-upTo(data.Entry[row]))
}

func inInterval(data cure.Data, row int) bool {
	return data.Upper != nil && data.Event[row] && data.Upper[row] > data.Time[row]
}

// OverallSurvival returns the mean, over some rows or over all if rows is nil, of
// the model's relative survival times the population's survival. The data must
// have a Population. Many rows are represented by a sample.
func OverallSurvival(m *cure.Model, data cure.Data, rows []int, times []float64) []float64 {
	const mostRows = 2000
	mean, total, lawOf := make([]float64, len(times)), 0.0, lawOfRow(m, data)
	for _, row := range sampled(mostRows, rows, len(data.Time)) {
		law, w := lawOf(row), data.WeightOf(row)
		for k, t := range times {
			mean[k] += w * math.Exp(-law.CumHazard(t)-data.Population[row].CumHazard(t))
		}
		total += w
	}
	for k := range mean {
		mean[k] /= total
	}
	return mean
}
