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
	if weight(lead) == 0 && len(a.Between) > 1 && words.HasLimits(lead.Outcomes[0].Difference) {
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

// outcomesTables gives the three parts, unless the headline has said all of that, and then any net shares cured.
func (a Answer) outcomesTables() (tables []document.Block) {
	if a.By != nil || len(a.Times) > 1 {
		tables = append(tables, a.outcomesTable())
	}
	if a.showsCure() {
		tables = append(tables, a.netCureTable())
	}
	return tables
}

// outcomesTable has each group's three parts as observed and then as adjusted, and the differences between the groups.
func (a Answer) outcomesTable() *document.Table {
	t := document.NewTable("Outcomes at "+a.moment(a.Quoted), words.OutcomeHeadings(a.Cohort, "Patients")...)
	t.Note = words.OutcomeNote(a.Cohort)
	add := func(name string, cell func(part int) document.Cell) {
		t.AddRow(document.Text(name), cell(0), cell(1), cell(2))
	}
	for i, g := range a.Compared() {
		name := "All"
		if a.By != nil {
			t.Columns[0], name = a.By.Title(), a.By.Name(i)
		}
		for k, at := range g.Outcomes {
			label := fmt.Sprintf("%s (n = %s)", name, document.Count(g.Patients))
			if len(a.Times) > 1 {
				t.Title, label = "Outcomes", label+" at "+a.moment(k)
			}
			add(label, func(part int) document.Cell { return a.rounding.Share(outcomes.Parts(at)[part]) })
		}
	}
	when := ""
	if len(a.Times) > 1 {
		when = " at " + a.moment(a.Quoted)
	}
	for i := 0; a.AdjustedFor != nil && i < len(a.Groups); i++ {
		add(a.By.Name(i)+when+", adjusted", func(part int) document.Cell {
			if i == 0 {
				return a.rounding.Share(a.Between[0].Outcomes[part].From)
			}
			return a.rounding.Share(a.Between[i-1].Outcomes[part].To)
		})
	}
	for i, e := range a.Between {
		add(a.against(i)+when, func(part int) document.Cell {
			return a.rounding.DifferenceCell(e.Outcomes[part].To, e.Outcomes[part].From, e.Outcomes[part].Difference)
		})
	}
	return t
}

// against names one of the comparisons between the groups.
func (a Answer) against(effect int) string { return a.By.Name(effect+1) + " against " + a.By.Name(0) }

func (a Answer) netCureTable() *document.Table {
	t := document.NewTable(a.plateau.Axis(), a.By.Title(), a.cureLabel())
	t.Note = words.Capitalised(a.plateau.Share) + " " + words.NetAssumption(a.Cohort) + "."
	if a.CureSupported() {
		t.Columns, t.Note = append(t.Columns, "Bounds"), t.Note+" The bounds need no such assumption. They are observed shares, with no allowance for sampling error."
	}
	for i, g := range a.Groups {
		t.AddRow([]document.Cell{document.Text(a.By.Name(i)), a.rounding.Share(g.Cured), document.Range(a.rounding.Percent, g.CuredBounds.Lower, g.CuredBounds.Upper)}[:len(t.Columns)]...)
	}
	for i, e := range a.Between {
		if e.Basis == effects.CureAndTiming || e.Basis == effects.CureOnOneSide {
			t.AddRow(document.Text(a.against(i)), a.CureCells(e)[2])
		}
	}
	return t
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
