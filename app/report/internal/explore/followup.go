package explore

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// FollowUp gives the evidence behind the verdict, or with a nil check only the
// part that needs no model.
func (e *Exploration) FollowUp(c *followup.Check) document.Section {
	section := document.Section{Title: "Evidence on follow-up"}
	if c == nil {
		section.Add(e.plateaus())
		return section
	}
	if c.Verdict == followup.Uncensored {
		section.Add(document.Paragraph(fmt.Sprintf("No time is censored, so the curve falls to 0 at %s and there is nothing to check. "+
			"If some rows did not have the event, choose the column that says so.", words.TimeSpan(c.LastTime, e.Cohort.Unit))))
		return section
	}
	section.Add(e.checks(c))
	if e.Groups != nil {
		section.Add(e.lateByGroup())
	}
	section.Add(e.plateaus(), e.supportingTests(c))
	if c.Best != nil {
		section.Add(cureAgainstNone(c, words.For(e.Cohort).Label))
	}
	if c.CureFitsBetter() && !words.For(e.Cohort).NoCure {
		section.Add(document.Paragraph(fmt.Sprintf(
			"By the best of these cure models (%s), %s of those still event-free at %s will have the event later. "+
				"The larger that share, the more a cure fraction is an extrapolation.",
			words.BaselineTitle(c.Best.With), document.Percent(c.StillToCome()), words.TimeSpan(c.LastTime, e.Cohort.Unit))))
	}
	return section
}

func yesOrNo(met bool) document.Cell {
	if met {
		return document.Text("Yes")
	}
	return document.Text("No")
}

func (e *Exploration) checks(c *followup.Check) *document.Table {
	late, unit := c.Late, e.Cohort.Unit
	t := document.NewTable("The checks behind the conclusion", "Check", "Met", "Finding")
	t.Note = "No check can rule out events after the study ends."
	add := func(check string, met bool, finding string) {
		t.AddRow(document.Text(check), yesOrNo(met), document.Text(finding))
	}
	if math.IsNaN(late.Risk) {
		add(fmt.Sprintf("At least %d rows are followed", followup.FewestBeyond), false, "Too few to measure a late rate")
	} else {
		t.Note = fmt.Sprintf("Follow-up is well observed to %s, and events after %s are late. The late risk is the share of the event-free "+
			"who would have the event, at the late rate, in another %[1]s. %[3]s", words.TimeSpan(late.Horizon, unit), words.TimeSpan(late.From, unit), t.Note)
		add("The late rate is at most "+words.WholePercent(followup.MostRateRatio).Text+" of the earlier rate", late.Fallen(),
			fmt.Sprintf("%s, from %s", words.WholePercent(late.RateRatio).Or("Unknown"), words.LateEvents(e.Cohort, late)))
		add("The late risk is at most "+words.WholePercent(followup.MostRisk).Text, late.Quiet(), words.WholePercent(late.Risk).Text)
		add("Its one-sided 95% upper limit is at most "+words.WholePercent(followup.MostRiskLimit).Text, late.Sure(), words.WholePercent(late.RiskLimit).Text)
		if e.Cohort.Data.ExpectedHazard == nil {
			add("The curve does not clearly fall again later", !late.FallsLater, "It ends at "+words.WholePercent(c.End.Survival).Text)
		} else {
			add("Late deaths are not clearly over twice the expected", !late.AboveBackground(), words.LateEvents(e.Cohort, late))
		}
	}
	finding := "The models could not be fitted"
	if c.Best != nil {
		gain, direction := c.Rival.Without.AIC()-c.Best.With.AIC(), "lower"
		if gain < 0 {
			direction = "higher"
		}
		finding = fmt.Sprintf("%s; AIC %s %s than the best without cure", document.PEquals(c.Best.P), document.Fixed(math.Abs(gain), 1), direction)
	}
	add("A cure model fits better than none", c.CureFitsBetter(), finding)
	return t
}

// lateByGroup repeats the measures of the late rate in each group, to its own horizon.
func (e *Exploration) lateByGroup() *document.Table {
	t := document.NewTable("Does each group level off?", "Group", "Levels off", e.inUnit("Well observed to"), "Late events", "Late rate over earlier", "Late risk", "Upper limit")
	t.Note = "A difference in cure is stated only if the group that is ahead has levelled off. “Probably” means that the group is too small to rule out a higher late risk."
	for g, s := range e.Estimates[:len(e.Samples)] {
		late := followup.LateRate(s)
		answer := yesOrNo(late.LevelsOff())
		if math.IsNaN(late.RateRatio) {
			answer.Text = "Too few to tell"
		} else if late.Fallen() && late.Quiet() && !late.Contradicted() && !late.Sure() {
			answer.Text = "Probably"
		}
		t.AddRow(document.Text(e.Samples[g].Group), answer, document.Short(late.Horizon), document.Count(int(math.Round(late.Events))),
			words.WholePercent(late.RateRatio), words.WholePercent(late.Risk), words.WholePercent(late.RiskLimit))
	}
	return t
}

func (e *Exploration) supportingTests(c *followup.Check) *document.Table {
	t := document.NewTable("Published tests of follow-up", "Test", "Sufficient", "Finding")
	t.Note = "These are supporting evidence, and take no part in the conclusion. The first two hang on the single last event."
	window := func(name string, test nonparam.MallerZhouTest) {
		if !PlainRows(e.Cohort.Data) {
			t.AddRow(document.Text(name), document.Text(document.Dash), document.Text("Not defined for these kinds of row"))
			return
		}
		t.AddRow(document.Text(name), yesOrNo(test.P < 0.05),
			document.Text(fmt.Sprintf("%s in its window before the last, %s", phrase.Count(test.Count, "event"), document.PEquals(test.P))))
	}
	window("Maller-Zhou", c.MallerZhou)
	window("Shen", c.Shen)
	if r := c.RECeUS(); !math.IsNaN(r.Cured) {
		finding := fmt.Sprintf("Cure fraction %s (needs over 2.5%%); ratio %s (needs under 0.05)", document.Percent(r.Cured), document.Fixed(r.Ratio, 3))
		if r.Cured == 0 {
			finding = "The model of lowest AIC has no cure"
		}
		t.AddRow(document.Text("RECeUS"), yesOrNo(r.Sufficient()), document.Text(finding))
	}
	return t
}

// PlainRows reports whether the data are right-censored times, followed from 0 and counted alike.
func PlainRows(d cure.Data) bool {
	return d.Features()&^cure.FrequencyWeights == 0
}

func (e *Exploration) plateaus() *document.Table {
	t := document.NewTable("End of the curve, and length of follow-up", "Group", "Final height ("+e.Cohort.Confidence().CI()+")", e.inUnit("Last event"), "Followed beyond it",
		e.inUnit("Longest time"), "Median follow-up ("+e.Cohort.Confidence().CI()+")")
	t.Note = "The final height is that of observed survival after the last event, however few were then at risk. Median follow-up is by the reverse Kaplan-Meier method."
	for _, s := range e.WithTotal() {
		tail := s.Tail()
		plateau, median, lastEvent := tail.Plateau, tail.MedianFollowUp, document.Number(tail.LastEvent)
		if s.Events == 0 {
			plateau.Lower, plateau.Upper, lastEvent = math.NaN(), math.NaN(), document.Text("none")
		}
		t.AddRow(document.Text(s.Group), document.Interval(document.Percent, plateau.Value, plateau.Lower, plateau.Upper),
			lastEvent, document.Count(tail.Beyond), document.Number(tail.LastTime),
			document.Interval(document.Short, median.Value, median.Lower, median.Upper).Or(words.NotReached))
	}
	return t
}

func cureAgainstNone(c *followup.Check, label string) *document.Table {
	t := document.NewTable("Cure against no cure", "Baseline", "AIC without cure", "AIC with cure", label+" ("+c.Best.With.Confidence.CI()+")", "Likelihood ratio", "p")
	t.Note = "Mixture cure models for all rows, without covariates. No cure is a boundary, so p is from an equal mixture of χ² with 0 and 1 df."
	if c.Best.With.Spec.ZeroAdjusted {
		t.Note += " All the models allow for the events at time 0."
	}
	for _, pair := range c.Pairs {
		cured := pair.With.CureFraction
		t.AddRow(document.Text(words.BaselineTitle(pair.With)), document.Fixed(pair.Without.AIC(), 2), document.Fixed(pair.With.AIC(), 2),
			document.Interval(document.Percent, cured.Estimate, cured.Lower, cured.Upper),
			document.Fixed(pair.Statistic, 2), document.PValue(pair.P))
	}
	return t
}

// ShorterFollowUp shows the share cured as the check's best model would have
// found it, had the study ended sooner. It is empty without such a model.
func ShorterFollowUp(c *cohort.Cohort, check *followup.Check, ends []float64, shares []cure.Interval) (section document.Section) {
	if check.Best == nil || check.Late.Horizon == 0 {
		return section
	}
	if c.Data.Upper != nil {
		section.Add(document.Paragraph("The share cured is not refitted with shorter follow-up, because an event known only to lie in an interval cannot be cut."))
		return section
	}
	section.Add(document.Figure{
		Figure: plotting.Predicted("cure-by-follow-up", "If follow-up had been shorter",
			plotting.Axis{Label: "End of follow-up" + strings.TrimPrefix(c.TimeLabel(), "Time"), Min: new(0.0)},
			words.ProbabilityAxis(words.For(c).Label), []plotting.Estimated{{X: ends, Y: shares}}, 0),
		Caption: fmt.Sprintf("The %s mixture model without covariates, refitted with everybody censored at each time, and its %s. "+
			"A share that is still drifting at the right would change again with longer follow-up.", words.BaselineTitle(check.Best.With), c.Confidence().CI()),
	})
	return section
}
