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

// FollowUp gives the table of checks, and the further evidence on all the rows together.
// With a nil check it gives only the part that needs no model.
func (e *Exploration) FollowUp(c *followup.Check, checks *document.Table) document.Section {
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
	section.Add(checks, e.plateaus(), e.supportingTests(c))
	if c.Best != nil {
		section.Add(cureAgainstNone(c))
	}
	return section
}

func yesOrNo(met bool) document.Cell {
	if met {
		return document.Text("Yes")
	}
	return document.Text("No")
}

func (e *Exploration) supportingTests(c *followup.Check) *document.Table {
	t := document.NewTable("Published tests of follow-up", "Test", "Sufficient", "Finding")
	t.Note = "These are of all the rows together, as their authors define them. The first two hang on the single last event, and take no part in the conclusion."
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
		finding := fmt.Sprintf("Ratio %s at the longest time (needs under 0.05)", document.Fixed(r.Ratio, 3))
		if r.Cured <= 0.025 {
			finding = "The model of lowest AIC cures at most 2.5%"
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
	t := document.NewTable("End of the curve, and length of follow-up", "Group", "Final height ("+e.Cohort.Confidence().CI()+")", words.InUnit(e.Cohort, "Last event"), "Followed beyond it",
		words.InUnit(e.Cohort, "Longest time"), "Median follow-up ("+e.Cohort.Confidence().CI()+")")
	t.Note = "The final height is that of observed survival after the last event, however few were then at risk. Median follow-up is by the reverse Kaplan-Meier method."
	if e.outcomes != nil {
		t.Note = strings.Replace(t.Note, "observed survival", words.SurvivalName(e.Cohort), 1)
	}
	for g, s := range e.WithTotal() {
		tail := s.Tail()
		plateau, median, lastEvent := tail.Plateau, e.medianFollowUp(g, tail.MedianFollowUp), document.Number(tail.LastEvent)
		if s.Events == 0 {
			plateau.Lower, plateau.Upper, lastEvent = math.NaN(), math.NaN(), document.Text("none")
		}
		t.AddRow(document.Text(s.Group), document.Interval(document.Percent, plateau.Value, plateau.Lower, plateau.Upper),
			lastEvent, document.Count(tail.Beyond), document.Number(tail.LastTime),
			document.Interval(document.Short, median.Value, median.Lower, median.Upper).Or(words.NotReached))
	}
	return t
}

func cureAgainstNone(c *followup.Check) *document.Table {
	t := document.NewTable("Cure against no cure", "Baseline", "AIC without cure", "AIC with cure", "Likelihood ratio", "p")
	t.Note = "Mixture cure models for all rows, without covariates. No cure is a boundary, so p is from an equal mixture of χ² with 0 and 1 df."
	if c.Cut {
		t.Note += " Follow-up was cut where it stops being well observed, so that a stray event among few cannot decide the matter."
	}
	if c.Best.With.Spec.ZeroAdjusted {
		t.Note += " All the models allow for the events at time 0."
	}
	for _, pair := range c.Pairs {
		t.AddRow(document.Text(words.BaselineTitle(pair.With)), document.Fixed(pair.Without.AIC(), 2), document.Fixed(pair.With.AIC(), 2),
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
			plotting.Axis{Label: words.InUnit(c, "End of follow-up"), Min: new(0.0)},
			words.ProbabilityAxis(words.For(c).Label), []plotting.Estimated{{X: ends, Y: shares}}, 0),
		Caption: fmt.Sprintf("The %s mixture model without covariates, refitted with everybody censored at each time, and its %s. "+
			"A share that is still drifting at the right would change again with longer follow-up.", words.BaselineTitle(check.Best.With), c.Confidence().CI()),
	})
	return section
}
