package sim

import "plateau/stats/cure"

// Result is a study, whole or cut short. It survives JSON unchanged.
type Result struct {
	Design   Design   `json:"design"`
	Expected Expected `json:"expected"`
	// Finished counts the replicates of each size. It is below the design's if
	// the study was cancelled, and the result is then that of the smaller study.
	Finished int `json:"finished"`
	// Rows summarise the fits of the true model, by size and then by parameter.
	Rows []Row `json:"rows,omitempty"`
	// Fits has an entry for each size and, within it, each of Design.Fitted.
	Fits []Fits `json:"fits"`
	// Refusal is why a model could not be applied to a sample, the first time
	// that happened. Such a fit counts as failed.
	Refusal string `json:"refusal,omitempty"`
}

// The names of the rows for shares that vary with the covariates. The estimand
// is the mean over each sample's own rows, and Truth is the population's.
const (
	MeanCure = "mean_" + cure.CureFraction
	MeanZero = "mean_" + cure.ZeroFraction
)

// Row summarises the estimates of one quantity at one sample size.
type Row struct {
	N         int     `json:"n"`
	Parameter string  `json:"parameter"`
	Truth     float64 `json:"truth"`
	// Estimates counts the fits behind Mean, Bias, MSE and RMSE: those that fix
	// the quantity, or put it at a finite limit such as 0.
	Estimates int  `json:"estimates"`
	Mean      Mean `json:"mean"`
	Bias      Mean `json:"bias"`
	MSE       Mean `json:"mse"`
	RMSE      Mean `json:"rmse"`
	// Intervals counts the fits behind Coverage, Lower and Upper: those that
	// give the quantity an interval.
	Intervals int  `json:"intervals"`
	Coverage  Mean `json:"coverage"`
	Lower     Mean `json:"lower"`
	Upper     Mean `json:"upper"`
	// CoverageOfAll counts every replicate without an interval as a miss.
	CoverageOfAll Mean `json:"coverage_of_all"`
}

// Counts says how many fits ended with each status.
type Counts struct {
	Converged    int `json:"converged"`
	Boundary     int `json:"boundary"`
	Unidentified int `json:"unidentified"`
	Failed       int `json:"failed"`
}

// plus returns the sum of two sets of counts.
func (c Counts) plus(other Counts) Counts {
	return Counts{c.Converged + other.Converged, c.Boundary + other.Boundary, c.Unidentified + other.Unidentified, c.Failed + other.Failed}
}

func (c *Counts) add(status cure.Status) {
	switch status {
	case cure.Converged:
		c.Converged++
	case cure.Boundary:
		c.Boundary++
	case cure.Unidentified:
		c.Unidentified++
	default:
		c.Failed++
	}
}

// Fits summarises the fits of one model at one sample size.
type Fits struct {
	N int `json:"n"`
	// Model is an index into Design.Fitted.
	Model int `json:"model"`
	Counts
	// AIC and BIC are the shares of replicates in which each chose this model.
	// Tied models share a replicate, and a failed fit is never chosen.
	AIC Mean `json:"aic"`
	BIC Mean `json:"bic"`
	// CureBias is the mean error of the estimated cure fraction.
	CureBias Mean `json:"cure_bias"`
}

// Total counts the statuses of all the fits.
func (r *Result) Total() (total Counts) {
	for _, fits := range r.Fits {
		total = total.plus(fits.Counts)
	}
	return total
}
