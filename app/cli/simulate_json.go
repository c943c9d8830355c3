package cli

import (
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/sim"
)

type studyJSON struct {
	Design   sim.Design   `json:"design"`
	Expected sim.Expected `json:"expected"`
	Finished int          `json:"replicates"`
	sim.Counts
	Rows []studyRowJSON  `json:"rows"`
	Fits []studyFitsJSON `json:"fits"`
}

type summariesJSON struct {
	Mean          nullable.Float `json:"mean"`
	Bias          nullable.Float `json:"bias"`
	MSE           nullable.Float `json:"mse"`
	RMSE          nullable.Float `json:"rmse"`
	Coverage      nullable.Float `json:"coverage"`
	Lower         nullable.Float `json:"lower"`
	Upper         nullable.Float `json:"upper"`
	CoverageOfAll nullable.Float `json:"coverage_of_all"`
}

type studyRowJSON struct {
	N         int            `json:"n"`
	Parameter string         `json:"parameter"`
	Truth     nullable.Float `json:"truth"`
	summariesJSON
	Estimates int           `json:"estimates"`
	Intervals int           `json:"intervals"`
	MCSE      summariesJSON `json:"mcse"`
}

type choicesJSON struct {
	AIC      nullable.Float `json:"chosen_by_aic"`
	BIC      nullable.Float `json:"chosen_by_bic"`
	CureBias nullable.Float `json:"cure_bias"`
}

type studyFitsJSON struct {
	N     int    `json:"n"`
	Model string `json:"model"`
	sim.Counts
	choicesJSON
	MCSE choicesJSON `json:"mcse"`
}

func newStudyJSON(r *sim.Result) studyJSON {
	value := func(m sim.Mean) nullable.Float { return nullable.Float(m.Value) }
	mcse := func(m sim.Mean) nullable.Float { return nullable.Float(m.Error) }
	out := studyJSON{Design: r.Design, Expected: r.Expected, Finished: r.Finished, Counts: r.Total(), Rows: []studyRowJSON{}}
	for _, row := range r.Rows {
		summaries := func(of func(sim.Mean) nullable.Float) summariesJSON {
			return summariesJSON{of(row.Mean), of(row.Bias), of(row.MSE), of(row.RMSE), of(row.Coverage), of(row.Lower), of(row.Upper), of(row.CoverageOfAll)}
		}
		out.Rows = append(out.Rows, studyRowJSON{row.N, row.Parameter, nullable.Float(row.Truth), summaries(value), row.Estimates, row.Intervals, summaries(mcse)})
	}
	names := report.StudyModels(r.Design)
	for _, f := range r.Fits {
		choices := func(of func(sim.Mean) nullable.Float) choicesJSON {
			return choicesJSON{of(f.AIC), of(f.BIC), of(f.CureBias)}
		}
		out.Fits = append(out.Fits, studyFitsJSON{f.N, names[f.Model], f.Counts, choices(value), choices(mcse)})
	}
	return out
}
