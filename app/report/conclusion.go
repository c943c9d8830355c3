package report

import (
	"cmp"
	"fmt"
	"math"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/followup"
)

const conclusionTitle = "Conclusion"

// Verdict is the one conclusion on cure, with which every page, command and
// report leads. It rests on the data alone, whichever models are compared.
func Verdict(data *cohort.Cohort, c *followup.Check) document.Section {
	return document.Section{Title: conclusionTitle, Blocks: []document.Block{Conclusion(data, c)}}
}

// VerdictPending holds the place of the verdict while the models are fitted.
func VerdictPending() document.Section {
	return document.Section{Title: conclusionTitle, Blocks: []document.Block{
		document.Headline{Text: "Checking…", Detail: "Models with and without cure are being fitted."},
	}}
}

// Conclusion is the headline of Verdict.
func Conclusion(c *cohort.Cohort, check *followup.Check) document.Headline {
	plateau, share := words.For(c), check.CureFraction
	switch check.Verdict {
	case followup.Supported:
		format := "About %s are cured (%s %s)"
		if plateau.NoCure {
			format = "Survival levels off at %s (%s %s)"
		}
		return document.Headline{
			Text: fmt.Sprintf(format, words.WholePercent(share.Estimate), c.Confidence().CI(), document.Range(words.WholePercent, share.Lower, share.Upper)),
			Detail: fmt.Sprintf("That is %s at %s, where the curve is nearly flat: %s. %s",
				curveName(c), words.PointInTime(check.Late.Horizon, c.Unit), lateRate(c, check.Late), plateau.Meaning),
		}
	case followup.Uncensored:
		return document.Headline{
			Text:   "Nobody is cured: every row had the event",
			Detail: "With no censored times there is no plateau. The question is which lifetime distribution fits, and the shape of the hazard is a guide to that.",
		}
	case followup.ShortFollowUp, followup.NoEvidence, followup.Undecided:
	}
	most := math.Ceil(100*share.Upper) / 100
	headline := document.Headline{Text: "The data cannot say how many are cured", Detail: doubt(c, check)}
	if most < 1 {
		headline.Text = fmt.Sprintf("At most %s are cured; the data cannot say how many", words.WholePercent(most))
		headline.Detail += fmt.Sprintf(" The bound is the lowest upper %s limit of %s.", c.Confidence(), curveName(c))
	}
	if plateau.NoCure {
		headline = document.Headline{Text: "Survival has not been seen to level off", Detail: doubt(c, check)}
	}
	if plateau.NoCure || c.Data.ExpectedHazard != nil {
		headline.Detail += " " + plateau.Meaning
	}
	return headline
}

// doubt says why the data do not show a cured group.
func doubt(c *cohort.Cohort, check *followup.Check) string {
	late := check.Late
	var reason string
	switch {
	case check.Verdict == followup.Undecided:
		return fmt.Sprintf("Models with and without cure could not be compared. That takes at least %d events after time 0, at different times.", followup.FewestEvents)
	case math.IsNaN(late.Risk):
		reason = "Too few rows were followed to judge the end of the curve."
	case late.Expected > 0 && late.Risk == 0 && !late.Fallen():
		return fmt.Sprintf("These patients died no faster than expected, early or late, so there is no excess mortality to level off: %s.", lateRate(c, late))
	case !late.Fallen() || !late.Quiet():
		reason = fmt.Sprintf("The curve was still falling: %s. At that rate, %s of those left would have the event in another %s.",
			lateRate(c, late), words.WholePercent(late.Risk), words.TimeSpan(late.Horizon, cmp.Or(c.Unit, "units of time")))
	case late.AboveBackground():
		reason = fmt.Sprintf("The survivors were still dying over twice as fast as the general population: %s.", lateRate(c, late))
	case late.FallsLater:
		reason = fmt.Sprintf("The curve flattens by %s, but falls again among those followed for longer, to %s.",
			words.PointInTime(late.Horizon, c.Unit), words.WholePercent(check.End.Survival))
	case !late.Sure():
		reason = fmt.Sprintf("The curve flattens: %s. But too few rows were followed that long to rule out many more.", lateRate(c, late))
	default:
		return "The curve flattens, but a model without cure fits it about as well, so this may be a long tail."
	}
	if check.Verdict == followup.NoEvidence {
		reason += " A model without cure fits about as well as one with it."
	}
	return reason
}

func curveName(c *cohort.Cohort) string {
	if c.Roles.ExpectedRate != "" { // which does not give the rates before each row's time
		return "approximate net survival"
	}
	if c.Data.ExpectedHazard != nil {
		return "net survival"
	}
	return "survival"
}

// lateRate gives "23 events came after 4.59 years, at 19% of the earlier rate".
func lateRate(c *cohort.Cohort, late followup.Late) string {
	text := fmt.Sprintf("%s came after %s", words.LateEvents(c, late), words.PointInTime(late.From, c.Unit))
	switch ratio := late.RateRatio; {
	case ratio == 0 || math.IsNaN(ratio):
		return text
	case c.Data.ExpectedHazard != nil:
		return text + fmt.Sprintf(", an excess rate %s of the earlier one", words.WholePercent(ratio))
	case ratio >= 1:
		return text + ", no slower than earlier"
	}
	return text + fmt.Sprintf(", at %s of the earlier rate", words.WholePercent(late.RateRatio))
}

// verdictMethod states the rule of the conclusion, for a manuscript.
func verdictMethod(c *cohort.Cohort, check *followup.Check) string {
	events, last := "events", "the curve did not clearly fall again later"
	if c.Data.ExpectedHazard != nil {
		events, last = "excess deaths", "late deaths were not clearly over twice those expected"
	}
	rule := fmt.Sprintf("A plateau was accepted if a cure model fitted better than none, and the rate of %s from 60%% of well-observed follow-up onwards "+
		"was at most %s of the earlier rate and would affect at most %s (upper limit %s) of the event-free in as long again, and %s.",
		events, words.WholePercent(followup.MostRateRatio), words.WholePercent(followup.MostRisk), words.WholePercent(followup.MostRiskLimit), last)
	if check.Verdict != followup.Supported {
		return rule
	}
	return rule + fmt.Sprintf(" Its height was taken as %s at %s, and the lower limit was reduced by the share that mixture cure models expect to have the event later.",
		curveName(c), words.PointInTime(check.Late.Horizon, c.Unit))
}

// FollowUpCautions are what the follow-up has to say of a fit's share cured. The
// check may be nil while it is being worked out.
func (f Fit) FollowUpCautions(c *cohort.Cohort, check *followup.Check) (notices []document.Notice) {
	if check == nil || !f.Usable() || !f.Spec.HasCure() {
		return nil
	}
	caution := func(text string) { notices = append(notices, document.Notice{Level: document.Caution, Text: text}) }
	if check.Verdict != followup.Supported {
		caution("The follow-up does not show a plateau, so a model's own figure for it is an extrapolation. Do not report that as a finding.")
	}
	if share := f.Result.CureFraction.Estimate; check.EndsBelow(share) {
		caution(fmt.Sprintf("The observed curve ends at %s, clearly below the %s at which “%s” levels off. Its last event came at %s, with %s at risk.",
			document.Percent(check.End.Survival), document.Percent(share), f.Name, words.PointInTime(check.End.Time, c.Unit), phrase.Int(check.End.AtRisk)))
	}
	return notices
}

// Sections returns the whole exploration, the verdict first.
func (e *Exploration) Sections(c *followup.Check) []document.Section {
	first := Verdict(e.Cohort, c)
	first.Add(e.FollowUp(c).Blocks...)
	return []document.Section{first, e.Survival(), e.Times(), e.Hazard()}
}
