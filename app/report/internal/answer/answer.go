// Package answer words the one answer with which every page, command and report leads.
package answer

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// Title heads the answer.
const Title = "Conclusion"

// Answer words an analysis.
type Answer struct {
	*analysis.Analysis
	plateau  words.Plateau
	rounding words.Rounding
}

// Of prepares the words for an analysis.
func Of(a *analysis.Analysis) Answer {
	var shares []cure.Interval
	for _, g := range a.Compared() {
		shares = append(shares, g.Cured)
		shares = append(shares, g.EventFree...)
	}
	return Answer{a, words.For(a.Cohort), words.RoundingFor(shares...)}
}

// Rounding is that of every share and difference in the answer.
func (a Answer) Rounding() words.Rounding { return a.rounding }

// Section is the whole answer: the headline, the groups, the effects, the late rate and the model.
func (a Answer) Section() document.Section {
	section := document.Section{Title: Title}
	headline, rest := a.lead()
	section.Add(headline)
	if a.Competes() {
		section.Add(a.outcomesTables()...)
	} else if a.By != nil {
		section.Add(a.Table())
	}
	if len(rest) == 1 {
		section.Add(document.Paragraph(rest[0]))
	} else if rest != nil {
		section.Add(rest)
	}
	if late := a.FollowUp(); late != "" {
		section.Add(document.Paragraph(late))
	}
	section.Add(a.others()...)
	if source := a.Source(); source != "" {
		section.Add(document.Paragraph(source))
	}
	words.AddNotices(&section, a.Notices())
	return section
}

// Headline is the answer in a sentence, with what must be read beside it.
func (a Answer) Headline() document.Headline {
	headline, _ := a.lead()
	return headline
}

// lead gives the headline, and the comparisons between the groups that it leaves unsaid.
func (a Answer) lead() (document.Headline, document.List) {
	if a.Competes() {
		return a.outcomesLead()
	}
	if a.By == nil {
		return a.ofTheWhole(), nil
	}
	text, rest := a.betweenGroups()
	return document.Headline{Text: text, Detail: sentences(a.given(), a.adjustment())}, rest
}

func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// ofTheWhole leads with the share cured if that may be claimed, and otherwise with what was seen.
func (a Answer) ofTheWhole() document.Headline {
	whole := a.Whole
	if a.Uncensored() {
		return document.Headline{
			Text:   "Nobody is cured: every row had the event",
			Detail: "With no censored times there is no plateau. The question is which lifetime distribution fits, and the shape of the hazard is a guide to that.",
		}
	}
	var seen []string
	for _, k := range a.shown() {
		if free := whole.EventFree[k]; !math.IsNaN(free.Estimate) {
			seen = append(seen, fmt.Sprintf("%s were %s at %s%s", a.rounding.Percent(free.Estimate), a.free(), a.moment(k), a.limits(free)))
		}
	}
	observed := ""
	if seen != nil {
		observed = fmt.Sprintf("Of %s, %s.", phrase.Count(whole.Patients, "patient"), phrase.List(seen, len(seen)))
	}
	if share := whole.Cured; !math.IsNaN(share.Estimate) {
		text := fmt.Sprintf("About %s are cured", a.rounding.Percent(share.Estimate))
		if a.plateau.NoCure {
			text = fmt.Sprintf("Survival levels off at %s", a.rounding.Percent(share.Estimate))
		}
		if a.Given > 0 {
			text = fmt.Sprintf("Of those still %s at %s, %s", a.free(), a.about(a.Given), uncapitalised(text))
		}
		return document.Headline{Text: text + a.limits(share), Detail: sentences(observed, a.given(), a.plateau.Meaning)}
	}
	text, bound, meaning := "the data cannot say how many are cured", "", ""
	if a.plateau.NoCure || a.Cohort.Data.ExpectedHazard != nil {
		meaning = a.plateau.Meaning
	}
	switch {
	case whole.Supported():
		text = "the curve levels off"
	case a.plateau.NoCure:
		text = "survival has not been seen to level off"
	case words.AtMost(whole.Cured) < 1:
		bound = fmt.Sprintf("At most %s are cured, and it may be none.", words.WholePercent(words.AtMost(whole.Cured)))
	}
	if free := whole.EventFree[a.Quoted]; !math.IsNaN(free.Estimate) {
		text = fmt.Sprintf("%s were %s at %s%s; %s", a.rounding.Percent(free.Estimate), a.free(), a.moment(a.Quoted), a.limits(free), text)
		if len(seen) == 1 {
			observed = ""
		}
	}
	return document.Headline{Text: words.Capitalised(text), Detail: sentences(a.given(), observed, bound, meaning)}
}

func uncapitalised(text string) string { return strings.ToLower(text[:1]) + text[1:] }

// free says what those without the event are.
func (a Answer) free() string {
	if a.Cohort.Data.ExpectedHazard != nil {
		return "alive"
	}
	return "event-free"
}

// shown picks, of the user's times, the quoted one and up to two more that follow-up reaches. Other tables have them all.
func (a Answer) shown() (times []int) {
	const most = 3
	for k, t := range a.Times {
		if k == a.Quoted || t > 0 && t <= a.Whole.Check.LastTime {
			times = append(times, k)
		}
	}
	last := max(slices.Index(times, a.Quoted)+1, min(most, len(times)))
	return times[max(0, last-most):last]
}

func (a Answer) moment(time int) string { return words.Moment(a.Times[time], a.Cohort.Unit) }

// about gives a time that nobody chose, to two digits or in whole units.
func (a Answer) about(time float64) string {
	if time <= 0 {
		return words.Moment(0, a.Cohort.Unit)
	}
	scale := math.Pow10(max(0, 1-int(math.Floor(math.Log10(time)))))
	return words.Moment(math.Round(time*scale)/scale, a.Cohort.Unit)
}

func (a Answer) given() string {
	if a.Given == 0 {
		return ""
	}
	return fmt.Sprintf("Nobody was observed before %s, so every share is of those still %s then.", a.about(a.Given), a.free())
}

func (a Answer) adjustment() string { return a.Adjustment(a.AdjustedFor) }

// Adjustment says, beside an effect that is adjusted for these columns, how far it may be read as a cause.
func (a Answer) Adjustment(columns []string) string {
	if columns == nil && a.Cohort.JoinsStudies() {
		return "This is not adjusted for anything else." // A caution says that the groups were not randomised.
	}
	if columns == nil {
		return "This is not adjusted for anything else, so it shows a cause only if the groups were randomised."
	}
	return fmt.Sprintf("This is adjusted for %s, and for nothing else.", phrase.First(columns, len(columns), a.Cohort.ColumnName))
}

// Table has a row for each group: its patients, those seen to be event-free, and the share cured.
func (a Answer) Table() *document.Table {
	if a.Competes() {
		return a.netCureTable()
	}
	t := document.NewTable("", a.By.Title(), "Patients")
	for _, k := range a.shown() {
		t.Columns = append(t.Columns, fmt.Sprintf("%s at %s", words.Capitalised(a.free()), a.moment(k)))
	}
	// An adjusted difference in survival is that of adjusted shares, so those are shown beside the observed ones.
	adjusted := a.AdjustedFor != nil && slices.ContainsFunc(a.Between, statesSurvival)
	if adjusted {
		t.Columns = append(t.Columns, a.adjustedSurvival())
	}
	if a.showsCure() {
		t.Columns = append(t.Columns, a.cureLabel())
	}
	for i, g := range a.Groups {
		row := []document.Cell{document.Text(a.By.Name(i)), document.Count(g.Patients)}
		for _, k := range a.shown() {
			row = append(row, a.rounding.Share(g.EventFree[k]))
		}
		if gap := a.Between[max(0, i-1)].Survival[a.Quoted]; adjusted && i == 0 {
			row = append(row, a.rounding.Share(gap.From))
		} else if adjusted {
			row = append(row, a.rounding.Share(gap.To))
		}
		if a.showsCure() {
			row = append(row, a.rounding.Share(g.Cured))
		}
		t.AddRow(row...)
	}
	t.Note = fmt.Sprintf("In brackets are %s confidence intervals.", a.Cohort.Confidence())
	if a.showsCure() || a.plateau.NoCure {
		t.Note += " " + a.plateau.Meaning
	}
	return t
}

func (a Answer) adjustedSurvival() string {
	if a.Cohort.Data.ExpectedHazard != nil {
		return "Relative survival then, adjusted"
	}
	return fmt.Sprintf("At %s, adjusted", a.moment(a.Quoted))
}

func (a Answer) cureLabel() string {
	if a.AdjustedFor != nil {
		return a.plateau.Label + ", adjusted"
	}
	return a.plateau.Label
}

// showsCure reports whether the groups have shares, or bounds on them, that are worth a column.
func (a Answer) showsCure() bool {
	if a.Uncensored() || a.plateau.NoCure && !a.CureSupported() {
		return false
	}
	return slices.ContainsFunc(a.Groups, func(g analysis.Group) bool { return !math.IsNaN(g.Cured.Estimate) || words.AtMost(g.Cured) < 1 })
}

// Source says which model the answer comes from. It is empty where the answer needs none, unless the data are reconstructed.
func (a Answer) Source() string {
	fromModel := a.CureSupported() || a.Others != nil || a.AdjustedFor != nil || a.Uncensored() && a.By != nil
	var text string
	switch {
	case a.ByUser && (a.By == nil || a.GroupsInModel()):
		text = fmt.Sprintf("The model is “%s”, chosen in place of the default.", words.SpelledOut(a.Model.Name))
	case a.ByUser:
		text = fmt.Sprintf("The model “%s” was chosen in place of the default. It does not have these groups, so they are compared by %s of their own.", words.SpelledOut(a.Model.Name), Plain(a.GroupModel.Spec))
	case fromModel && a.By != nil && a.GroupModel.Usable():
		text = fmt.Sprintf("The model is the default, %s.", Plain(a.GroupModel.Spec))
	case fromModel && a.Model.Usable():
		text = fmt.Sprintf("The model is the default, %s.", Plain(a.Model.Spec))
	}
	if a.LeftOut != nil {
		text = sentences(text, fmt.Sprintf("There are too few events to estimate an effect of %s.", phrase.First(a.LeftOut, len(a.LeftOut), a.Cohort.ColumnName)))
	}
	return sentences(text, a.reconstruction())
}

// Plain names a plain model: "a Weibull mixture cure model".
func Plain(spec cure.Spec) string {
	name := words.BaselineTitle(&cure.Result{Spec: spec})
	if spec.ZeroAdjusted {
		name = "zero-adjusted " + name
	}
	if spec.HasCure() {
		return "a " + name + " mixture cure model"
	}
	return "a " + name + " model without cure"
}

// Notices are the answer's cautions.
func (a Answer) Notices() (notices []document.Notice) {
	for _, caution := range a.Cautions {
		notices = append(notices, document.Notice{Level: document.Caution, Text: a.caution(caution)})
	}
	return notices
}

func (a Answer) caution(caution analysis.Caution) string {
	switch caution {
	case analysis.UnsoundModel:
		return "The data do not pin this model down, so its numbers should not be reported. The default model is safer."
	case analysis.NotRandomised:
		return notRandomised
	case analysis.TurnsOnCensoring:
		return a.turnsOnCensoring()
	case analysis.AboveCurve:
		return "This model levels off clearly above where the observed curve ends, so it overstates " + a.plateau.Share + "."
	case analysis.NoCureInModel:
		return "The curve levels off, but this model assumes that it does not. The default model gives " + a.plateau.Share + "."
	case analysis.EqualByAssumption:
		return fmt.Sprintf("This model assumes that %s does not change %s, so that is not shown by group. The default model lets it differ.", a.By.Title(), a.plateau.Share)
	case analysis.CureOrDelay:
		return CureOrDelay(a.Cohort, a.By.Column)
	}
	return ""
}

// CureOrDelay warns of a model that lets a column change cure alone.
func CureOrDelay(c *cohort.Cohort, column string) string {
	return fmt.Sprintf("This model cannot tell cure from delay, because it does not let %s change the timing of events. Later events alone would raise %s.",
		c.ColumnName(column), words.For(c).Share)
}
