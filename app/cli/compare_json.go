package cli

import (
	"math"
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/cure"
)

type compareJSON struct {
	Conclusion conclusionJSON `json:"conclusion"`
	Chosen     string         `json:"chosen"`
	Effects    []effectJSON   `json:"effects"`
	Models     []rankedJSON   `json:"models"`
	Average    cure.Interval  `json:"average_cure_fraction"`
	Notes      []string       `json:"notes"`
	Tests      []testJSON     `json:"tests"`
	Check      *holdJSON      `json:"check,omitempty"`
}

type holdJSON struct {
	ShareAgrees  bool          `json:"share_agrees"`
	EffectsAgree bool          `json:"effects_agree"`
	Methods      []readingJSON `json:"methods"`
}

type readingJSON struct {
	Name         string              `json:"name"`
	CureFraction cure.Interval       `json:"cure_fraction"`
	Effects      []readingEffectJSON `json:"effects"`
}

type readingEffectJSON struct {
	Column         string        `json:"column"`
	Level          string        `json:"level"`
	Reference      string        `json:"reference"`
	CureDifference cure.Interval `json:"cure_difference"`
}

func (out compareJSON) withHold(hold *report.Hold) compareJSON {
	if hold == nil {
		return out
	}
	out.Check = &holdJSON{}
	out.Check.ShareAgrees, out.Check.EffectsAgree = hold.Agree()
	for _, r := range hold.Readings {
		reading := readingJSON{r.Method, r.Cured, []readingEffectJSON{}}
		for i, x := range hold.Comparisons {
			reading.Effects = append(reading.Effects, readingEffectJSON{x.Column, x.Level, x.Reference, r.Differences[i]})
		}
		out.Check.Methods = append(out.Check.Methods, reading)
	}
	return out
}

type rankedJSON struct {
	fitJSON
	DeltaAIC nullable.Float `json:"delta_aic"`
	Weight   nullable.Float `json:"weight"`
	Support  string         `json:"support,omitempty"`
}

type testJSON struct {
	Simple     string         `json:"simple"`
	General    string         `json:"general"`
	Statistic  nullable.Float `json:"statistic"`
	DF         int            `json:"df"`
	P          nullable.Float `json:"p"`
	OnBoundary bool           `json:"on_boundary"`
	Note       string         `json:"note"`
}

func newCompareJSON(c *report.Comparison, chosen report.Fit, a *analysis.Analysis, effects *report.Effects) compareJSON {
	out := compareJSON{
		Conclusion: newConclusionJSON(a), Chosen: chosen.Name, Effects: newEffectsJSON(effects), Average: c.Average,
		Notes: noticeTexts(c.Disagreement(), report.AnswerOf(a).Cautions()), Tests: []testJSON{},
	}
	for _, row := range c.Rows {
		out.Models = append(out.Models, rankedJSON{newFitJSON(c.Cohort, row.Fit), nullable.Float(row.DeltaAIC), nullable.Float(row.Weight), row.Support()})
	}
	if !slices.ContainsFunc(c.Rows, func(row report.Ranked) bool { return row.ID == chosen.ID }) && chosen.Usable() {
		out.Models = append(out.Models, rankedJSON{newFitJSON(c.Cohort, chosen), nullable.Float(math.NaN()), nullable.Float(math.NaN()), ""})
	}
	for _, t := range c.NestedPairs() {
		out.Tests = append(out.Tests, testJSON{t.Simple.Name, t.General.Name, nullable.Float(t.Statistic), t.DF, nullable.Float(t.P), t.OnBoundary, t.Note})
	}
	return out
}
