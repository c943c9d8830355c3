package contrast

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"plateau/stats/cox"
	"plateau/stats/cure"
)

// HazardRatios is what an ordinary Cox model says of comparisons within one column.
type HazardRatios struct {
	// AdjustedFor lists the model's other columns.
	AdjustedFor []string
	// Logs has an entry for each comparison. It is NaN where the ratio is 0 or infinite.
	Logs []Estimate
	// Proportionality tests whether the column's ratios stay the same over time.
	Proportionality cox.Test
}

// Cox fits a Cox model with Efron's ties, in which each number is linear. It
// takes no account of background mortality, so its ratios are of all events. There
// must be at least one comparison.
func Cox(data cure.Data, comparisons []Comparison, adjustFor []string) (HazardRatios, error) {
	if err := data.Only(cure.DelayedEntry|cure.FrequencyWeights|cure.SamplingWeights|cure.BackgroundMortality, "an ordinary Cox model"); err != nil {
		return HazardRatios{}, err
	}
	x, _ := covariate(data, comparisons[0].Column)
	rows := cox.Data{Time: data.Time, Event: data.Event, X: coxTerms(x), Entry: data.Entry, Weight: data.Weight, SamplingWeights: data.SamplingWeights}
	own := make([]int, len(rows.X))
	for j := range own {
		own[j] = j
	}
	for _, name := range adjustFor {
		other, _ := covariate(data, name)
		rows.X = append(rows.X, coxTerms(other)...)
	}
	fit, err := cox.Fit(rows, cox.Efron)
	if err != nil {
		return HazardRatios{}, err
	}
	ratios := HazardRatios{AdjustedFor: adjustFor, Proportionality: fit.Proportionality(own...)}
	coefficients := mat.NewVecDense(len(rows.X), fit.Coefficients)
	for _, c := range comparisons {
		change, unbounded := mat.NewVecDense(len(rows.X), nil), false
		for j, term := range coxTerms(cure.Covariate{Column: x.Column, Values: []float64{c.To, c.From}}) {
			change.SetVec(j, term[0]-term[1])
			unbounded = unbounded || term[0] != term[1] && fit.Infinite[j]
		}
		log := Estimate{mat.Dot(change, coefficients), math.Sqrt(mat.Inner(change, fit.Covariance, change))}
		if unbounded {
			log = Estimate{math.NaN(), math.NaN()}
		}
		ratios.Logs = append(ratios.Logs, log)
	}
	return ratios, nil
}

// coxTerms gives a number as it is, or an indicator of each level but the first.
func coxTerms(x cure.Covariate) (terms [][]float64) {
	if x.Levels == nil {
		return [][]float64{x.Values}
	}
	for level := 1; level < len(x.Levels); level++ {
		term := make([]float64, len(x.Values))
		for row, value := range x.Values {
			if value == float64(level) {
				term[row] = 1
			}
		}
		terms = append(terms, term)
	}
	return terms
}
