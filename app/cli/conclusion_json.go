package cli

import (
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

type conclusionJSON struct {
	Verdict      followup.Verdict `json:"verdict"`
	CureFraction cure.Interval    `json:"cure_fraction"`
	Sentence     string           `json:"sentence"`
}

func newConclusionJSON(c *cohort.Cohort, check *followup.Check) conclusionJSON {
	headline := report.Conclusion(c, check)
	return conclusionJSON{check.Verdict, check.CureFraction, headline.Text + ". " + headline.Detail}
}

type effectJSON struct {
	Column         string         `json:"column"`
	Level          string         `json:"level"`
	Reference      string         `json:"reference"`
	Cure           string         `json:"cure"`
	Timing         string         `json:"timing"`
	CureDifference cure.Interval  `json:"cure_difference"`
	MedianRatio    cure.Interval  `json:"uncured_median_ratio"`
	ColumnP        nullable.Float `json:"column_p"`
	Sentence       string         `json:"sentence"`
}

func newEffectsJSON(all *report.Effects) []effectJSON {
	out := []effectJSON{}
	for _, column := range all.Columns {
		for _, e := range column.Effects {
			out = append(out, effectJSON{
				Column: e.Column, Level: e.Level, Reference: e.Reference,
				Cure: [...]string{"fewer", "unclear", "more"}[e.Cure+1], Timing: [...]string{"earlier", "unclear", "later"}[e.Timing+1],
				CureDifference: e.CureDifference, MedianRatio: e.MedianRatio, ColumnP: nullable.Float(column.Test.P), Sentence: all.Sentence(e),
			})
		}
	}
	return out
}
