package answer

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

// outcomesLead leads with what became of the patients. The share cured is net, so it comes second.
func (a Answer) outcomesLead() (document.Headline, document.List) {
	if a.By == nil {
		return a.outcomesOfTheWhole(), document.List{a.netCure()}
	}
	weight := func(e analysis.Effect) float64 { // The clearest part comes first, and then the largest difference in it.
		part := clearestPart(e)
		return math.Abs(float64(e.Outcomes[part].Difference.Side(0))) * (float64(3-part) + math.Abs(e.Outcomes[part].Difference.Estimate))
	}
	lead := slices.MaxFunc(a.Between, func(x, y analysis.Effect) int { return cmp.Compare(weight(x), weight(y)) })
	text := a.outcomesHeadline(lead)
	if weight(lead) == 0 && len(a.Between) > 1 {
		text = fmt.Sprintf("No group clearly differs from %s in any outcome at %s", a.group(lead, lead.Reference), a.moment(a.Quoted))
	}
	if weight(lead) == 0 && a.AdjustedFor == nil {
		text = cmp.Or(a.grayHeadline(), text)
	}
	var rest document.List
	for _, e := range a.Between {
		if e.Timing != 0 {
			rest = append(rest, fmt.Sprintf("%s: among %s, %s.", words.ComparisonName(a.Cohort, e.Comparison), a.plateau.Others, words.TimingFinding(a.Cohort, e.MedianRatio)))
		}
	}
	return document.Headline{Text: text, Detail: sentences(a.given(), a.adjustment())}, rest
}

// grayHeadline is for groups whose curves differ, although none clearly differs from the reference at the quoted time.
func (a Answer) grayHeadline() string {
	nouns := a.Cohort.OutcomeNouns()
	for i, test := range a.Gray {
		if test.DF > 0 && test.P < a.Cohort.Confidence().Alpha() {
			return fmt.Sprintf("The incidence of %s differs by %s (Gray's test, %s)", []string{nouns.Event, nouns.Competing}[i], a.By.Title(), document.PEquals(test.P))
		}
	}
	return ""
}

func (a Answer) outcomesOfTheWhole() document.Headline {
	at, nouns := a.Whole.Outcomes[a.Quoted], a.Cohort.OutcomeNouns()
	if math.IsNaN(at.Free.Estimate) {
		return document.Headline{Text: "Nobody was followed for " + a.moment(a.Quoted)}
	}
	return document.Headline{
		Text: fmt.Sprintf("%s were %s at %s", a.rounding.Percent(at.Free.Estimate), nouns.Free, a.moment(a.Quoted)) + a.limits(at.Free),
		Detail: sentences(fmt.Sprintf("By then the cumulative incidence of %s was %s, and that of %s was %s.",
			nouns.Event, a.rounding.Share(at.Event), nouns.Competing, a.rounding.Share(at.Competing)), a.given()),
	}
}

func (a Answer) limits(i cure.Interval) string {
	if !words.HasLimits(i) {
		return ""
	}
	return fmt.Sprintf(" (%s %s)", a.Cohort.Confidence().CI(), document.Range(a.rounding.Percent, i.Lower, i.Upper))
}

// netCure gives the net share cured of all the patients, with its assumption and the bounds that need none.
func (a Answer) netCure() string {
	whole := a.Whole
	switch {
	case a.plateau.NoCure:
		return a.plateau.Meaning
	case !math.IsNaN(whole.Cured.Estimate):
		return fmt.Sprintf("The net share cured is %s%s. That %s. Without the assumption, the share is between %s and %s.", a.rounding.Percent(whole.Cured.Estimate), a.limits(whole.Cured),
			words.NetAssumption(a.Cohort), a.rounding.Percent(whole.CuredBounds.Lower), a.rounding.Percent(whole.CuredBounds.Upper))
	case whole.Supported():
		return fmt.Sprintf("Between %s and %s are cured, according to how many of those with %s would have been.",
			a.rounding.Percent(whole.CuredBounds.Lower), a.rounding.Percent(whole.CuredBounds.Upper), a.Cohort.OutcomeNouns().Competing)
	case words.AtMost(whole.Cured) < 1:
		return fmt.Sprintf("The data cannot say how many are cured. The net share is at most %s, which %s, and it may be none.", words.WholePercent(words.AtMost(whole.Cured)), words.NetAssumption(a.Cohort))
	}
	return "The data cannot say how many are cured."
}

// clearestPart is the first outcome in which the sides clearly differ, or else the first of all.
func clearestPart(e analysis.Effect) int {
	return max(0, slices.IndexFunc(e.Outcomes[:], func(gap analysis.Gap) bool { return gap.Difference.Side(0) != 0 }))
}

// outcome words one of the three parts at the quoted time: as what patients did, and as a quantity.
func (a Answer) outcome(part int) (state, subject string) {
	nouns, when := a.Cohort.OutcomeNouns(), a.moment(a.Quoted)
	if part == 0 {
		return fmt.Sprintf("were %s at %s", nouns.Free, when), fmt.Sprintf("the share %s at %s", nouns.Free, when)
	}
	noun := []string{nouns.Event, nouns.Competing}[part-1]
	return fmt.Sprintf("had %s by %s", noun, when), fmt.Sprintf("%s by %s", noun, when)
}

func (a Answer) outcomesHeadline(e analysis.Effect) string {
	part := clearestPart(e)
	state, subject := a.outcome(part)
	return a.compared(e, e.Outcomes[part], state, subject)
}

// outcomesSentence states an effect on each outcome, and then on the net share cured.
func (a Answer) outcomesSentence(e analysis.Effect) string {
	var clauses []string
	for part, gap := range e.Outcomes {
		state, subject := a.outcome(part)
		clauses = append(clauses, a.finding(gap, state, subject))
	}
	if e.Basis == effects.CureAndTiming {
		clauses = append(clauses, a.finding(e.Cured, "are "+a.plateau.Those+", as a net share", a.plateau.Share))
	}
	return words.ComparisonName(a.Cohort, e.Comparison) + ": " + strings.Join(clauses, "; ") + "."
}

// outcomesTable has each group's three parts and net share cured, and then the differences between the groups.
func (a Answer) outcomesTable() *document.Table {
	t := document.NewTable("", words.OutcomeHeadings(a.Cohort, "At "+a.moment(a.Quoted), "Patients")...)
	t.Note = words.OutcomeNote(a.Cohort)
	cured, bounded := a.showsCure(), a.By != nil && a.CureSupported() && !a.plateau.NoCure
	if cured {
		t.Columns, t.Note = append(t.Columns, a.plateau.Label), t.Note+" "+words.Capitalised(a.plateau.Share)+" "+words.NetAssumption(a.Cohort)+"."
	}
	if bounded {
		t.Columns, t.Note = append(t.Columns, "Bounds"), t.Note+" The bounds on it need no such assumption, but leave out sampling error."
	}
	add := func(name string, parts [3]cure.Interval, patients, share, bounds document.Cell) {
		row := []document.Cell{document.Text(name), patients}
		for _, part := range parts {
			row = append(row, a.rounding.Share(part))
		}
		if cured {
			row = append(row, share)
		}
		t.AddRow(append(row, bounds)[:len(t.Columns)]...)
	}
	var blank document.Cell
	for i, g := range a.Compared() {
		name, share, bounds := "All", a.rounding.Share(g.Cured), document.Range(a.rounding.Percent, g.CuredBounds.Lower, g.CuredBounds.Upper)
		if a.By != nil {
			name = a.By.Label(i)
		}
		if a.AdjustedFor != nil {
			share = blank
		}
		add(name, outcomes.Parts(g.Outcomes[a.Quoted]), document.Count(g.Patients), share, bounds)
		for k, at := range g.Outcomes {
			if k != a.Quoted {
				add(name+", at "+a.moment(k), outcomes.Parts(at), blank, blank, blank)
			}
		}
	}
	for i := 0; a.AdjustedFor != nil && i < len(a.Groups); i++ {
		var parts [3]cure.Interval
		for part, gap := range a.Between[max(0, i-1)].Outcomes {
			parts[part] = []cure.Interval{gap.From, gap.To}[min(i, 1)]
		}
		add(a.By.Label(i)+", adjusted", parts, blank, a.rounding.Share(a.Groups[i].Cured), blank)
	}
	a.addDifferences(t, cured)
	return t
}

func (a Answer) addDifferences(t *document.Table, cured bool) {
	for _, e := range a.Between {
		row := []document.Cell{document.Text(words.ComparisonName(a.Cohort, e.Comparison)), {}}
		for _, gap := range e.Outcomes {
			row = append(row, a.rounding.DifferenceCell(gap.To, gap.From, gap.Difference))
		}
		if cells := a.CureCells(e); cured && cells != nil {
			row = append(row, cells[2])
		}
		t.AddRow(row...)
	}
}

var countable = regexp.MustCompile(`\b(relapse|recurrence|progression|failure|death)\b`)

// ownEvents tells the events that the verdict concerns from the competing ones: "relapses".
func (a Answer) ownEvents() string {
	noun := a.Cohort.OutcomeNouns().Event
	if countable.MatchString(noun) {
		return countable.ReplaceAllString(noun, "${1}s")
	}
	return "cases of " + strings.TrimPrefix(noun, "the ")
}
