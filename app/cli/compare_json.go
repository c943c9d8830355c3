package cli

import (
	"plateau/app/report"
	"plateau/stats/cure"
)

type compareJSON struct {
	Models  []rankedJSON  `json:"models"`
	Average cure.Interval `json:"average_cure_fraction"`
	Notes   []string      `json:"notes"`
	Tests   []testJSON    `json:"tests"`
}

type rankedJSON struct {
	fitJSON
	DeltaAIC jsonNumber `json:"delta_aic"`
	Weight   jsonNumber `json:"weight"`
	Support  string     `json:"support,omitempty"`
}

type testJSON struct {
	Simple     string     `json:"simple"`
	General    string     `json:"general"`
	Statistic  jsonNumber `json:"statistic"`
	DF         int        `json:"df"`
	P          jsonNumber `json:"p"`
	OnBoundary bool       `json:"on_boundary"`
	Note       string     `json:"note"`
}

func newCompareJSON(c *report.Comparison) compareJSON {
	out := compareJSON{Average: c.Average, Notes: noticeTexts(c.Disagreement()), Tests: []testJSON{}}
	for _, row := range c.Rows {
		out.Models = append(out.Models, rankedJSON{newFitJSON(c.Cohort, row.Fit), jsonNumber(row.DeltaAIC), jsonNumber(row.Weight), row.Support()})
	}
	for _, t := range c.NestedPairs() {
		out.Tests = append(out.Tests, testJSON{t.Simple.Name, t.General.Name, jsonNumber(t.Statistic), t.DF, jsonNumber(t.P), t.OnBoundary, t.Note})
	}
	return out
}
