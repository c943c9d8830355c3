package cli

import (
	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

type contrastsJSON struct {
	Conclusion    conclusionJSON `json:"conclusion"`
	Model         string         `json:"model"`
	Status        cure.Status    `json:"status"`
	Notes         []string       `json:"notes"`
	Column        string         `json:"column"`
	SeparatesCure bool           `json:"separates_cure"`
	Contrasts     []contrastJSON `json:"contrasts"`
	Cox           []coxJSON      `json:"cox"`
}

type sidesJSON struct {
	Level     string `json:"level"`
	Reference string `json:"reference"`
}

type contrastJSON struct {
	sidesJSON
	CureDifference cure.Interval    `json:"cure_difference"`
	MedianRatio    cure.Interval    `json:"uncured_median_ratio"`
	Times          []differenceJSON `json:"times"`
}

type differenceJSON struct {
	Time           float64       `json:"time"`
	Survival       cure.Interval `json:"survival_difference"`
	RestrictedMean cure.Interval `json:"rmst_difference"`
	// With a competing event: the three chances on each side, and their differences.
	Level      *chancesJSON `json:"level,omitempty"`
	Reference  *chancesJSON `json:"reference,omitempty"`
	Difference *chancesJSON `json:"difference,omitempty"`
}

type coxJSON struct {
	AdjustedFor     []string          `json:"adjusted_for"`
	HazardRatios    []hazardRatioJSON `json:"hazard_ratios"`
	Proportionality struct {
		Statistic nullable.Float `json:"statistic"`
		DF        int            `json:"df"`
		P         nullable.Float `json:"p"`
	} `json:"proportional_hazards"`
}

type hazardRatioJSON struct {
	sidesJSON
	estimateJSON
	P nullable.Float `json:"p"`
}

func newContrastsJSON(a *analysis.Analysis, fit report.Fit, k *report.Contrasts) contrastsJSON {
	c := a.Cohort
	level, column := c.Confidence(), k.Effects[0].Column
	out := contrastsJSON{
		Conclusion: newConclusionJSON(a), Model: fit.Name, Status: fit.Result.Status, Notes: noticeTexts(k.Notices(), report.CohortNotices(c)),
		Column: column, SeparatesCure: contrast.ReachOf(fit.Spec, column).Separates(), Cox: []coxJSON{},
	}
	for i, e := range k.Effects {
		var chances competing.Contrast
		if k.Chances != nil {
			chances = k.Chances[i]
		}
		row := contrastJSON{sidesJSON: sidesJSON{e.Level, e.Reference}, CureDifference: k.Cured(i), MedianRatio: e.LogMedianRatio.Ratio(level)}
		for i, time := range k.Times {
			row.Times = append(row.Times, differenceJSON{time, e.SurvivalDifference[i].Interval(level), e.RestrictedMeanDifference[i].Interval(level),
				chancesAt(chances.ArmTo, i), chancesAt(chances.ArmFrom, i), chancesAt(chances.Differences, i)})
		}
		out.Contrasts = append(out.Contrasts, row)
	}
	for _, model := range k.Cox {
		row := coxJSON{AdjustedFor: append([]string{}, model.AdjustedFor...)}
		for i, log := range model.Logs {
			row.HazardRatios = append(row.HazardRatios, hazardRatioJSON{out.Contrasts[i].sidesJSON, newEstimateJSON(log.Ratio(level)), nullable.Float(log.P())})
		}
		test := model.Proportionality
		row.Proportionality.Statistic, row.Proportionality.DF, row.Proportionality.P = nullable.Float(test.ChiSquare), test.DF, nullable.Float(test.P)
		out.Cox = append(out.Cox, row)
	}
	return out
}
