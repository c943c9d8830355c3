package report

import (
	"fmt"
	"math"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/followup"
)

const followUpQuestion = "Can these data support a cure model?"

// Verdict answers, in a few words, whether the data can support a cure model.
func Verdict(data *cohort.Cohort, c *followup.Check) document.Section {
	return document.Section{Title: followUpQuestion, Blocks: []document.Block{verdictHeadline(c, data.Unit)}}
}

// VerdictPending holds the place of the verdict while the models are fitted.
func VerdictPending() document.Section {
	return document.Section{Title: followUpQuestion, Blocks: []document.Block{
		document.Headline{Text: "Checking…", Detail: "Models with and without cure are being fitted."},
	}}
}

func verdictHeadline(c *followup.Check, unit cohort.Unit) document.Headline {
	switch c.Verdict {
	case followup.Supported:
		const clearGain = 2 // in AIC
		margin := ""
		if c.Rival.Without.AIC()-c.Best.With.AIC() < clearGain {
			margin = ", though narrowly"
		}
		return document.Headline{
			Text: fmt.Sprintf("Yes: survival levels off at %s", document.Percent(c.Plateau.Value)),
			Detail: fmt.Sprintf("The plateau (95%% CI %s) starts at %s, and %s were followed for longer with no event. "+
				"A cure model fits better than one without%s.", document.Range(document.Percent, c.Plateau.Lower, c.Plateau.Upper),
				timeSpan(c.LastEvent, unit), phrase.Count(c.Beyond, "row"), margin),
		}
	case followup.ShortFollowUp:
		return document.Headline{
			Text: "Caution: follow-up is too short to be sure",
			Detail: fmt.Sprintf("A cure model fits better than one without, but %s. It expects %s of those event-free at the end "+
				"to have the event later. A cure fraction rests on that tail, so compare several baselines.",
				plateauWeakness(c, unit), document.Percent(c.StillToCome())),
		}
	case followup.NoEvidence:
		detail := "A model without cure fits about as well or better"
		if weakness := plateauWeakness(c, unit); weakness != "" {
			detail += ", and " + weakness
		}
		return document.Headline{
			Text:   "Caution: there is no clear sign of a cured group",
			Detail: detail + ". Either nobody is cured or the study is too short or too small to show it, so do not rely on a cure fraction.",
		}
	case followup.Uncensored:
		return document.Headline{
			Text: "No: every row had the event, so nobody is cured",
			Detail: "With no censored times there is no plateau. Fit a lifetime distribution without cure; " +
				"the shape of the hazard will help you to choose one.",
		}
	}
	return document.Headline{
		Text: "Caution: there are too few events to tell",
		Detail: fmt.Sprintf("Models with and without cure could not be compared. That takes at least %d events after time 0, at different times.",
			followup.FewestEvents),
	}
}

// plateauWeakness says what is wrong with the plateau, if anything.
func plateauWeakness(c *followup.Check, unit cohort.Unit) string {
	switch {
	case c.Beyond == 0:
		return "nobody was followed beyond the last event, at " + timeSpan(c.LastEvent, unit)
	case !c.PlateauHolds():
		return fmt.Sprintf("the curve's flat end at %s rests on only %s", document.Percent(c.Plateau.Value), phrase.Count(c.Beyond, "row"))
	case !c.LongEnough():
		return fmt.Sprintf("the flat end, from %s to %s, is short beside the gaps between late events", document.Short(c.LastEvent), timeSpan(c.LastTime, unit))
	}
	return ""
}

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
			"If some rows did not have the event, choose the column that says so.", timeSpan(c.LastTime, e.Cohort.Unit))))
		return section
	}
	section.Add(e.checks(c), e.plateaus())
	if c.Best != nil {
		section.Add(cureAgainstNone(c))
	}
	if c.CureFitsBetter() {
		section.Add(document.Paragraph(fmt.Sprintf(
			"By the best of these cure models (%s), %s of those still event-free at %s will have the event later. "+
				"The larger that share, the more a cure fraction is an extrapolation.",
			titleOfBaseline(c.Best.With), document.Percent(c.StillToCome()), timeSpan(c.LastTime, e.Cohort.Unit))))
	}
	return section
}

func (e *Exploration) checks(c *followup.Check) *document.Table {
	t := document.NewTable("The three checks", "Check", "Met", "Finding")
	t.Note = "The Maller-Zhou test is known to be optimistic: a single long-followed row can make follow-up look sufficient. " +
		"No check can rule out events after the study ends."
	add := func(check string, met bool, finding string) {
		answer := "No"
		if met {
			answer = "Yes"
		}
		t.AddRow(document.Text(check), document.Text(answer), document.Text(finding))
	}
	add(fmt.Sprintf("At least %d rows are followed beyond the last event", followup.FewestBeyond), c.PlateauHolds(),
		fmt.Sprintf("%s beyond %s", phrase.Count(c.Beyond, "row"), timeSpan(c.LastEvent, e.Cohort.Unit)))
	add("The plateau is long enough (Maller-Zhou test)", c.LongEnough(),
		fmt.Sprintf("%s in an equal time before it, %s", phrase.Count(c.MallerZhou.Count, "event"), document.PEquals(c.MallerZhou.P)))
	finding := "The models could not be fitted"
	if c.Best != nil {
		gain, direction := c.Rival.Without.AIC()-c.Best.With.AIC(), "lower"
		if gain < 0 {
			direction = "higher"
		}
		finding = fmt.Sprintf("%s; AIC %s %s than the best without cure", document.PEquals(c.Best.P), document.Fixed(math.Abs(gain), 2), direction)
	}
	add("A cure model fits better than none", c.CureFitsBetter(), finding)
	return t
}

func (e *Exploration) plateaus() *document.Table {
	t := document.NewTable("Plateau and length of follow-up", "Group", "Plateau (95% CI)", e.inUnit("Last event"), "Followed beyond it",
		e.inUnit("Longest time"), "Median follow-up (95% CI)", "Maller-Zhou count", "p")
	t.Note = "The plateau is the Kaplan-Meier estimate after the last event. Median follow-up is by the reverse Kaplan-Meier method."
	for _, s := range e.withTotal() {
		tail := s.Tail()
		plateau, median, lastEvent := tail.Plateau, tail.MedianFollowUp, document.Number(tail.LastEvent)
		if s.Events == 0 {
			plateau.Lower, plateau.Upper, lastEvent = math.NaN(), math.NaN(), document.Text("none")
		}
		t.AddRow(document.Text(s.Group), document.Interval(document.Percent, plateau.Value, plateau.Lower, plateau.Upper),
			lastEvent, document.Count(tail.Beyond), document.Number(tail.LastTime),
			document.Interval(document.Short, median.Value, median.Lower, median.Upper).Or(notReachedYet),
			document.Count(tail.MallerZhou.Count), document.PValue(tail.MallerZhou.P))
	}
	return t
}

func cureAgainstNone(c *followup.Check) *document.Table {
	t := document.NewTable("Cure against no cure", "Baseline", "AIC without cure", "AIC with cure", "Cured (95% CI)", "Likelihood ratio", "p")
	t.Note = "Mixture cure models for all rows, without covariates. No cure is a boundary, so p is from an equal mixture of χ² with 0 and 1 df."
	if c.Best.With.Spec.ZeroAdjusted {
		t.Note += " All the models allow for the events at time 0."
	}
	for _, pair := range c.Pairs {
		cured := pair.With.CureFraction
		t.AddRow(document.Text(titleOfBaseline(pair.With)), document.Fixed(pair.Without.AIC(), 2), document.Fixed(pair.With.AIC(), 2),
			document.Interval(document.Percent, cured.Estimate, cured.Lower, cured.Upper),
			document.Fixed(pair.Statistic, 2), document.PValue(pair.P))
	}
	return t
}

func titleOfBaseline(r *cure.Result) string {
	family, err := dist.Lookup(r.Spec.Baseline)
	if err != nil {
		return r.Spec.Baseline
	}
	return family.Title
}

// Sections returns the whole exploration, the verdict first.
func (e *Exploration) Sections(c *followup.Check) []document.Section {
	first := Verdict(e.Cohort, c)
	first.Add(e.FollowUp(c).Blocks...)
	return []document.Section{first, e.Survival(), e.Times(), e.Hazard()}
}
