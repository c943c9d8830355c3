package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/internal/lists"
	"plateau/stats/followup"
)

// FollowUp says why cure can or cannot be claimed, and always gives the late rate.
func (a Answer) FollowUp() string {
	if a.Uncensored() {
		return ""
	}
	var reasons []string
	sharing := map[string][]string{}
	for i, g := range a.Compared() {
		reason := a.reason(g.Check)
		reasons = lists.AppendNew(reasons, reason)
		if a.By != nil {
			sharing[reason] = append(sharing[reason], a.By.Label(i))
		}
	}
	for i, reason := range reasons {
		switch names := sharing[reason]; {
		case len(reasons) > 1:
			reason = fmt.Sprintf("in %s, %s", phrase.First(names, len(names), asGroup), reason)
		case len(names) == 2:
			reason = "in both groups, " + reason
		case len(names) > 2:
			reason = "in every group, " + reason
		}
		reasons[i] = words.Capitalised(reason) + "."
	}
	return sentences(append(reasons, a.lateRates())...)
}

func (a Answer) events() string {
	if a.Cohort.Data.ExpectedHazard != nil {
		return "excess deaths"
	}
	if a.Competes() {
		return a.ownEvents()
	}
	return "events"
}

func (a Answer) reason(check *followup.Check) string {
	events, unclaimed := a.events(), ", so "+a.plateau.State+" cannot be claimed"
	if a.plateau.NoCure {
		unclaimed = ""
	}
	switch check.Doubt {
	case followup.NoDoubt:
		if check.Late.LevelsOff() {
			return events + " have nearly stopped"
		}
		return "nearly all of " + a.plateau.Others + " have had the event by the end of follow-up"
	case followup.NotCompared:
		if check.Verdict == followup.Uncensored {
			return "everybody had the event"
		}
		return "there are too few events to judge whether they stop"
	case followup.FewFollowed:
		return "too few were followed to judge the end of the curve"
	case followup.NoExcess:
		return "the patients died no faster than the general population, so there is no excess to level off"
	case followup.StillFalling:
		return events + " had not stopped when follow-up ended" + unclaimed
	case followup.AboveBackground:
		return "the survivors were still dying over twice as fast as the general population" + unclaimed
	case followup.FallsLater:
		return "the curve flattens, but falls again among those followed for longest" + unclaimed
	case followup.Unsure:
		return "the curve flattens, but too few were followed that long to be sure that it stays flat"
	case followup.LongTail:
		return "the curve flattens, but a model without cure fits it about as well, so this may be a long tail"
	case followup.UnknownFollowUp:
		return "the figure has no numbers at risk, so the follow-up is invented: there is no verdict on cure, and the intervals are only rough"
	case followup.Leaks:
		return "the curve flattens, but " + events + " go on at a slow, steady rate" + unclaimed
	}
	return ""
}

// lateRates gives "After 4.6 years, the rate of events was 2.7% a year (upper limit 3.9%)."
func (a Answer) lateRates() string {
	const mostListed = 4
	period, name := Period(a.Cohort, a.Whole.Check.LastTime)
	var parts []string
	var rates []float64
	for i, g := range a.Compared() {
		late := g.Check.Late
		if math.IsNaN(late.Rate) {
			continue
		}
		rate, limit := Rate(late.Rate, period), Rate(late.RateLimit, period)
		if a.By == nil {
			return fmt.Sprintf("After %s, the rate of %s was %s %s (upper limit %s).", a.about(late.From), a.events(), rate, name, limit)
		}
		part := fmt.Sprintf("%s (%s) in %s", rate, limit, a.By.Label(i))
		if parts == nil {
			part = fmt.Sprintf("%s %s (upper limit %s) in %s", rate, name, limit, a.By.Label(i))
		}
		parts, rates = append(parts, part), append(rates, late.Rate)
	}
	switch {
	case parts == nil:
		return ""
	case len(parts) > mostListed:
		return fmt.Sprintf("Late in follow-up, the groups' rates of %s were from %s to %s %s.", a.events(), Rate(slices.Min(rates), period), Rate(slices.Max(rates), period), name)
	}
	return fmt.Sprintf("Late in follow-up, the rate of %s was %s.", a.events(), phrase.List(parts, len(parts)))
}

// Period is the span, in the data's unit, for which a rate is given: a year, unless follow-up is far shorter.
func Period(c *cohort.Cohort, followUp float64) (length float64, name string) {
	if c.Unit == "" {
		return 1, "per unit of time"
	}
	for _, unit := range []cohort.Unit{cohort.Years, cohort.Months, c.Unit} {
		length, _ = unit.In(c.Unit)
		if name = "a " + strings.TrimSuffix(string(unit), "s"); length <= followUp {
			break
		}
	}
	return length, strings.Replace(name, "a hour", "an hour", 1)
}

// Rate gives a hazard as the share of those at risk who have the event in a period, to two digits.
func Rate(hazard, period float64) document.Cell {
	share := -math.Expm1(-hazard * period)
	cell := words.WholePercent(share)
	if share > 0 && share < 0.0995 {
		cell.Text = document.Fixed(100*share, 1-int(math.Floor(math.Log10(100*share)))).Text + "%"
	}
	return cell
}
