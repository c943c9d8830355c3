package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/effects"
	"plateau/stats/followup"
)

// Rule states the verdict's rule in words that can be repeated.
const Rule = "Cure is claimed for a group if a cure model fits it better than any model without cure, its events have nearly stopped, " +
	"and those who seem cured are not still having them at a slow, steady rate."

// Checks sets out the evidence behind each verdict, with a column for each group.
func (a Answer) Checks() *document.Table {
	t := document.NewTable("The checks behind the conclusion", "Check")
	for i := range a.Compared() {
		if t.Columns = append(t.Columns, "Finding"); a.By != nil {
			t.Columns[i+1] = a.By.Label(i)
		}
	}
	add := func(check string, finding func(*followup.Check) string) {
		row := []document.Cell{document.Text(check)}
		for _, g := range a.Compared() {
			if row = append(row, document.Text(finding(g.Check))); g.Check.Doubt == followup.UnknownFollowUp {
				row[len(row)-1].Text = "No numbers at risk"
			}
		}
		t.AddRow(row...)
	}
	met := func(met bool, finding string) string {
		if strings.Contains(finding, document.Dash) {
			return "Too few to tell"
		}
		return strings.TrimSuffix(map[bool]string{true: "Yes: ", false: "No: "}[met]+finding, ": ")
	}
	percent := words.WholePercent
	add("Follow-up is well observed to", func(c *followup.Check) string { return a.about(c.Late.Horizon) })
	add("Late in follow-up there were", func(c *followup.Check) string {
		return words.LateEvents(a.Cohort, c.Late) + " after " + a.about(c.Late.From)
	})
	add("1. A cure model fits better than none", func(c *followup.Check) string {
		if c.Best == nil {
			return "Too few to tell"
		}
		return met(c.CureFitsBetter(), fmt.Sprintf("%s, gain in AIC %s", document.PEquals(c.Best.P), document.Fixed(c.Rival.Without.AIC()-c.Best.With.AIC(), 1)))
	})
	add(fmt.Sprintf("2a. The late rate is at most %s of the earlier rate", percent(followup.MostRateRatio)), func(c *followup.Check) string {
		return met(c.Late.Fallen(), percent(c.Late.RateRatio).Text)
	})
	add(fmt.Sprintf("2b. The late risk is at most %s (upper limit %s)", percent(followup.MostRisk), percent(followup.MostRiskLimit)), func(c *followup.Check) string {
		return met(c.Late.Quiet() && c.Late.Sure(), fmt.Sprintf("%s (%s)", percent(c.Late.Risk), percent(c.Late.RiskLimit)))
	})
	add("2c. Nearly all of the uncured have had the event", func(c *followup.Check) string {
		if c.CureFitsBetter() && c.SteadyRECeUS().Sufficient() && c.MeanRatio() < followup.MostMeanRatio && !c.UncuredAreGone() {
			return "Too few to tell"
		}
		return met(c.UncuredAreGone(), fmt.Sprintf("RECeUS ratio %s (%s over all models)", document.Fixed(c.SteadyRECeUS().Ratio, 3), document.Fixed(c.MeanRatio(), 2)))
	})
	add("3. Those who seem cured have no steady rate of "+a.events(), func(c *followup.Check) string {
		if !c.CureFitsBetter() {
			return "Not tested"
		}
		return met(!c.Leak.Found(), "likelihood ratio "+document.Fixed(c.Leak.Statistic, 1).Text)
	})
	last := "4. The curve does not clearly fall again later"
	if a.Cohort.Data.ExpectedHazard != nil {
		last = "4. Late deaths are not clearly over twice those expected"
	}
	add(last, func(c *followup.Check) string { return met(!c.Late.Contradicted(), "") })
	t.Note = Rule + " That needs checks 1, 3 and 4, and either 2a with 2b, or 2c. The late risk is the share of the event-free who would have the event " +
		"if the late rate went on for as long again as the follow-up. No check can rule out events after the study ends."
	return t
}

// CureByGroup shows each group's share cured, or says why there is none.
func (a Answer) CureByGroup() document.Section {
	section := document.Section{Title: a.plateau.Axis() + " by group"}
	if a.By == nil {
		section.Add(a.Headline(), document.Paragraph("Choose a column to group by, to see each group's share."))
		return section
	}
	section.Add(a.Table(), document.Paragraph(sentences(a.FollowUp(), a.Source())))
	words.AddNotices(&section, a.Notices())
	var rows []plotting.ForestRow
	for i, share := range a.Shares() {
		rows = append(rows, plotting.ForestRow{Label: a.By.Label(i), Estimate: share.Estimate, Lower: share.Lower, Upper: share.Upper, Text: a.rounding.Share(share).Text})
	}
	if rows != nil {
		figure := plotting.CureForestAt(a.Cohort.Confidence(), "cure-by-group", section.Title, rows)
		figure.X.Label = a.plateau.Axis()
		section.Add(document.Figure{Figure: figure})
	}
	return section
}

// Tests gives the test of each covariate, and draws the differences in cure. It is empty without covariates.
func (a Answer) Tests(columns []effects.Column) (section document.Section) {
	if len(columns) == 0 {
		return section
	}
	section.Title = "Tests of the covariates"
	t := document.NewTable("Each covariate as a whole", "Covariate", "Likelihood ratio", "df", "p", "Acting on")
	t.Note = "The model is fitted again without the covariate. A small p says that it matters, but not whether through cure or timing."
	for _, column := range columns {
		on := map[effects.Placement]string{effects.OnCure: "cure", effects.OnTiming: "timing", effects.OnBoth: "cure and timing", "": "time 0"}[column.On]
		t.AddRow(document.Text(a.Cohort.ColumnName(column.Name)), document.Fixed(column.Test.Statistic, 1), document.Count(column.Test.DF), document.PValue(column.Test.P), document.Text(on))
	}
	var rows []plotting.ForestRow
	for _, e := range a.Effects() {
		if d := e.CureDifference; e.Basis == effects.CureAndTiming {
			rows = append(rows, plotting.ForestRow{Label: words.ComparisonName(a.Cohort, e.Comparison), Estimate: 100 * d.Estimate, Lower: 100 * d.Lower, Upper: 100 * d.Upper, Text: a.CureCells(e)[2].Text})
		}
	}
	if section.Add(t); len(rows) > 1 {
		title := "Difference in " + a.plateau.Share
		section.Add(document.Figure{Figure: words.EffectForest(a.Cohort, "cure-differences", title, title, false, rows)})
	}
	return section
}

// Extrapolation warns where a model's own figures for cure go beyond what the follow-up shows.
func (a Answer) Extrapolation() []document.Notice {
	var names []string
	for i, g := range a.Groups {
		if !g.Supported() {
			names = append(names, a.By.Label(i))
		}
	}
	where := ""
	switch {
	case !a.Model.Usable() || !a.Model.Spec.HasCure() || names == nil && a.CureSupported():
		return nil
	case a.CureSupported():
		where = " in " + phrase.First(names, len(names), asGroup)
	}
	return []document.Notice{{Level: document.Caution, Text: "The follow-up does not show a plateau" + where +
		", so a model's own figure for one is an extrapolation. Do not report it as a finding."}}
}

// VerdictMethod states the rule of the verdict, for a manuscript. It is given the citation of RECeUS.
func (a Answer) VerdictMethod(citation string) string {
	subject := "Cure was claimed"
	if a.plateau.NoCure {
		subject = "A plateau was accepted"
	}
	if a.By != nil {
		subject += " for a group"
	}
	return fmt.Sprintf("%s only if a mixture cure model fitted better than any model without cure, %s had nearly stopped, "+
		"and a model in which the seemingly cured go on having them at a constant rate did not fit better. They were taken to have nearly stopped if "+
		"the late rate was low and at most a quarter of the earlier one, or if the RECeUS ratio %s was below 0.05.", subject, a.events(), citation)
}

// ModelMethod says how the plain model was chosen and how the shares and effects were found, for a manuscript.
func (a Answer) ModelMethod() string {
	var choice, shares, limits string
	if !a.ByUser {
		choice = "The model was chosen by a fixed rule: the Weibull, log-normal or log-logistic distribution with the lowest AIC, with only such terms as the events could support."
	}
	if a.Effects() != nil && a.Model.Usable() {
		shares = "Shares and effects from the model were standardised over all the patients."
	}
	if slices.ContainsFunc(a.Effects(), func(e analysis.Effect) bool { return !math.IsNaN(e.CureDifference.Estimate) || e.Observed }) {
		limits = "The interval of a difference is the delta method's; for observed shares, and near a boundary, it combines the limits of the two shares."
	}
	return sentences(choice, shares, limits)
}
