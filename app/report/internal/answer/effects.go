package answer

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

func statesSurvival(e analysis.Effect) bool { return e.Basis == effects.SurvivalOnly }

// weight ranks the findings for the headline: a clear difference in cure, then in survival, then in timing.
func (a Answer) weight(e analysis.Effect) float64 {
	switch survival := e.SurvivalDifference[a.Quoted]; {
	case e.Cure != 0:
		return 3 + min(math.Abs(e.CureDifference.Lower), math.Abs(e.CureDifference.Upper))
	case statesSurvival(e) && survival.Side(0) != 0:
		return 2 + math.Abs(survival.Estimate)
	case e.Timing != 0:
		return 1 + math.Tanh(math.Abs(math.Log(e.MedianRatio.Estimate)))
	}
	return 0
}

// betweenGroups leads with the clearest comparison, and lists whatever that leaves unsaid.
func (a Answer) betweenGroups() (headline string, rest document.List) {
	lead := slices.MaxFunc(a.Between, func(x, y analysis.Effect) int { return cmp.Compare(a.weight(x), a.weight(y)) })
	if a.weight(lead) == 0 && len(a.Between) > 1 {
		for _, e := range a.Between {
			rest = append(rest, a.Sentence(e))
		}
		return "No group clearly differs from " + a.group(lead, lead.Reference), rest
	}
	headline, more := a.Lead(lead)
	if more != "" {
		rest = append(rest, more)
	}
	for _, e := range a.Between {
		if e.Comparison != lead.Comparison {
			rest = append(rest, a.Sentence(e))
		}
	}
	return headline, rest
}

// group gives "the Lev+5FU group", or for a measurement "patients with age 65".
func (a Answer) group(e analysis.Effect, level string) string {
	if !e.Groups() {
		return fmt.Sprintf("patients with %s %s", a.Cohort.ColumnName(e.Column), level)
	}
	return asGroup(a.Cohort.GroupName(e.Column, level))
}

func asGroup(name string) string {
	if lower := strings.ToLower(name); strings.HasPrefix(lower, "arm ") || strings.HasPrefix(lower, "group ") {
		return name
	}
	return "the " + name + " group"
}

// Lead words an effect as a headline, and gives in sentences whatever else is concluded of it.
func (a Answer) Lead(e analysis.Effect) (headline, more string) {
	if a.Competes() {
		return a.outcomesHeadline(e), a.Sentence(e)
	}
	to, from, timing := a.group(e, e.Level), a.group(e, e.Reference), words.TimingFinding(a.Cohort, e.MedianRatio)
	switch {
	case e.Basis == effects.TimingOnly:
		headline = fmt.Sprintf("In %s against %s, %s", to, from, timing)
	case e.Basis == effects.CureOnOneSide:
		if e.Cure < 0 {
			to, from = from, to
		}
		headline = fmt.Sprintf("At least %s are %s in %s than in %s", inHundred(a.least(e), 1), a.plateau.Those, to, from)
	case e.Basis == effects.CureAndTiming && e.Cure == 0 && e.Timing != 0:
		headline = fmt.Sprintf("Events come %s in %s than in %s, with no clear difference in %s", []string{"earlier", "", "later"}[1+e.Timing], to, from, a.plateau.Share)
		return headline, a.Sentence(e)
	case e.Basis == effects.CureAndTiming:
		headline, more = a.compared(e, e.Cured, "are "+a.plateau.Those, a.plateau.Share), fmt.Sprintf("Among %s, %s.", a.plateau.Others, timing)
		if len(a.Between) > 1 {
			more = fmt.Sprintf("%s: among %s, %s.", words.ComparisonName(a.Cohort, e.Comparison), a.plateau.Others, timing)
		}
	default:
		state := "were " + a.free() + " at " + a.moment(a.Quoted)
		if !e.Observed && a.Cohort.Data.ExpectedHazard != nil {
			state = "would survive the disease to " + a.moment(a.Quoted)
		}
		headline = a.compared(e, e.Survival[a.Quoted], state, a.survival(e)+" at "+a.moment(a.Quoted))
		if a.cureOrDelay(e) {
			more = "The data cannot tell whether the difference in survival is one of cure or only of delay."
		}
	}
	if zero := a.atZero(e); zero != "" {
		more = sentences(more, words.Capitalised(zero)+".")
	}
	return headline, more
}

// compared words a gap between an effect's two sides as a headline.
func (a Answer) compared(e analysis.Effect, gap analysis.Gap, state, subject string) string {
	to, from, ci := a.group(e, e.Level), a.group(e, e.Reference), a.Cohort.Confidence().CI()
	side := gap.Difference.Side(0)
	estimate, lower, upper := a.rounding.Difference(gap.To, gap.From, gap.Difference, float64(cmp.Or(side, 1)))
	switch {
	case !words.HasLimits(gap.Difference):
		return fmt.Sprintf("The data are too few to compare %s with %s", to, from)
	case side == 0:
		return fmt.Sprintf("No clear difference in %s between %s and %s (%s in 100, %s %s to %s)", subject, to, from, words.Signed(estimate), ci, words.Signed(lower), words.Signed(upper))
	}
	return fmt.Sprintf("%s %s in %s than in %s (%s %s to %s)", inHundred(estimate, side), state, to, from, ci, lower, upper)
}

// inHundred gives "17 more patients in 100".
func inHundred(number string, side int) string {
	patients := "patients"
	if number == "1" {
		patients = "patient"
	}
	return fmt.Sprintf("%s %s %s in 100", number, []string{"fewer", "", "more"}[1+side], patients)
}

// least is the smallest difference in cure that the limits in the table allow.
func (a Answer) least(e analysis.Effect) string {
	ahead, behind := e.Cured.To, e.Cured.From
	if e.Cure < 0 {
		ahead, behind = behind, ahead
	}
	return fmt.Sprintf("%.0f", max(1, math.Round(100*ahead.Lower)-math.Round(100*words.AtMost(behind))))
}

// survival names what a difference in survival is of.
func (a Answer) survival(e analysis.Effect) string {
	if e.Observed {
		return "survival"
	}
	return words.SurvivalName(a.Cohort)
}

// cureOrDelay reports whether survival clearly differs, for a reason that the follow-up leaves open.
func (a Answer) cureOrDelay(e analysis.Effect) bool {
	return statesSurvival(e) && !a.Competes() && !a.plateau.NoCure && !a.Uncensored() && e.SurvivalDifference[a.Quoted].Side(0) != 0 &&
		!slices.ContainsFunc(a.Cautions, blamesTheModel)
}

// blamesTheModel reports whether a caution says that it is the chosen model, and not the data, that leaves cure open.
func blamesTheModel(c analysis.Caution) bool {
	return c == analysis.CureOrDelay || c == analysis.EqualByAssumption || c == analysis.NoCureInModel
}

func (a Answer) atZero(e analysis.Effect) string {
	if !words.HasLimits(e.AtZero) {
		return ""
	}
	return words.ShareFinding(a.Cohort, e.AtZero, "%s fewer have the event at time 0", "%s more have the event at time 0", "no clear difference in events at time 0")
}

// Sentence states one effect in full.
func (a Answer) Sentence(e analysis.Effect) string {
	if a.Competes() {
		return a.outcomesSentence(e)
	}
	var clauses []string
	switch e.Basis {
	case effects.TimingOnly:
		clauses = append(clauses, words.TimingFinding(a.Cohort, e.MedianRatio))
	case effects.CureOnOneSide:
		clauses = append(clauses, fmt.Sprintf("at least %s are %s", inHundred(a.least(e), e.Cure), a.plateau.Those))
	case effects.CureAndTiming:
		clauses = append(clauses, a.finding(e.Cured, "are "+a.plateau.Those, a.plateau.Share),
			"among "+a.plateau.Others+", "+words.TimingFinding(a.Cohort, e.MedianRatio))
	case effects.SurvivalOnly, effects.Untried:
		for _, k := range a.shown() {
			state := "are " + a.free() + " at " + a.moment(k)
			if !e.Observed && a.Cohort.Data.ExpectedHazard != nil {
				state = "would survive the disease to " + a.moment(k)
			}
			clauses = append(clauses, a.finding(e.Survival[k], state, a.survival(e)+" at "+a.moment(k)))
		}
	}
	if zero := a.atZero(e); zero != "" {
		clauses = append(clauses, zero)
	}
	return words.ComparisonName(a.Cohort, e.Comparison) + ": " + strings.Join(clauses, "; ") + "."
}

func (a Answer) finding(gap analysis.Gap, state, subject string) string {
	side, ci := gap.Difference.Side(0), a.Cohort.Confidence().CI()
	estimate, lower, upper := a.rounding.Difference(gap.To, gap.From, gap.Difference, float64(cmp.Or(side, 1)))
	switch {
	case !words.HasLimits(gap.Difference):
		return "no estimate of the difference in " + subject
	case side == 0:
		return fmt.Sprintf("no clear difference in %s (%s in 100, %s %s to %s)", subject, words.Signed(estimate), ci, words.Signed(lower), words.Signed(upper))
	}
	return fmt.Sprintf("%s %s (%s %s to %s)", inHundred(estimate, side), state, ci, lower, upper)
}

// others states the effects of the columns that are not compared in the table.
func (a Answer) others() []document.Block {
	if a.Others == nil {
		return nil
	}
	var list document.List
	for _, e := range a.Others {
		list = append(list, a.Sentence(e))
	}
	intro := "The effect below is not adjusted for anything else, so it shows a cause only if it was randomised."
	if columns := a.Model.Spec.Covariates(); len(columns) > 1 {
		intro = "Each effect below is adjusted for the model's other covariates."
	}
	if slices.ContainsFunc(a.Others, a.cureOrDelay) {
		intro += " A difference in survival may be one of cure or only of delay."
	}
	return []document.Block{document.Paragraph(intro), list}
}

// CureCells are a comparison's shares and their difference, as the answer rounds them. They are nil if none may be shown.
func (a Answer) CureCells(e analysis.Effect) []document.Cell {
	gap := e.Cured
	if math.IsNaN(gap.To.Estimate) && math.IsNaN(gap.From.Estimate) {
		return nil
	}
	difference := document.Text("unknown")
	if e.Basis == effects.CureOnOneSide {
		difference.Text = fmt.Sprintf("at least %s %s", a.least(e), []string{"fewer", "", "more"}[1+e.Cure])
	} else if words.HasLimits(gap.Difference) {
		difference = a.rounding.DifferenceCell(gap.To, gap.From, gap.Difference)
	}
	return []document.Cell{a.rounding.Share(gap.To), a.rounding.Share(gap.From), difference}
}

// Shares lists each group's share cured, for a figure. It is nil unless every group has an estimate.
func (a Answer) Shares() (shares []cure.Interval) {
	for _, g := range a.Compared() {
		if math.IsNaN(g.Cured.Estimate) {
			return nil
		}
		shares = append(shares, g.Cured)
	}
	return shares
}
