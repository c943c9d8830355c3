// Package prognostic words the table of prognostic factors, every patient's prediction, and their validation.
package prognostic

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/cite"
	"plateau/app/report/internal/words"
	"plateau/stats/contrast"
	"plateau/stats/factors"
)

// FactorsTitle heads the table wherever it is shown.
const FactorsTitle = "Prognostic factors"

// Factors words a table of prognostic factors.
type Factors struct{ *prognosis.Factors }

// measure is how one kind of ratio is named and explained.
type measure struct {
	factors.Ratios
	key, title, ratio, note string
}

func (m measure) short() string {
	return []string{factors.Hazard: "HR", factors.Subdistribution: "sHR", factors.CompetingHazard: "HR", factors.CureOdds: "OR"}[m.Measure]
}

func (f Factors) measure(r factors.Ratios) measure {
	var event, competing, net string
	if f.Cohort.Competing != nil {
		event, competing = f.Cohort.OutcomeNouns().Event, f.Cohort.OutcomeNouns().Competing
		net = " It takes " + competing + " as censoring."
	}
	state := words.For(f.Cohort).State
	switch {
	case r.Measure == factors.CureOdds:
		return measure{r, "cure", "Odds ratios of " + state, "Odds ratio", fmt.Sprintf("A ratio above 1 means a better chance of %s. The ratios are from a mixture cure model "+
			"with a %s baseline, which has every factor on its cure part.", state, words.BaselineTitle(f.Mixture)) + net}
	case r.Measure == factors.Subdistribution:
		return measure{r, "fine-gray", "Fine-Gray ratios for " + event, "Subdistribution hazard ratio", fmt.Sprintf("A ratio above 1 means a higher cumulative incidence of %s, "+
			"whether because the factor brings it on or because it averts %s. The variance is robust.", event, competing)}
	case r.Measure == factors.CompetingHazard:
		return measure{r, "competing", "Cause-specific hazard ratios for " + competing, "Cause-specific hazard ratio", fmt.Sprintf("It is from Cox regression, with %s censored.", event)}
	case f.Cohort.Competing != nil:
		return measure{r, "hazard", "Cause-specific hazard ratios for " + event, "Cause-specific hazard ratio", fmt.Sprintf("It is from Cox regression, with %s censored.", competing)}
	case f.Cohort.Roles.HasBackground():
		return measure{r, "hazard", "Hazard ratios for death from any cause", "Hazard ratio", "It is from Cox regression, which takes no account of background mortality."}
	}
	return measure{r, "hazard", "Hazard ratios", "Hazard ratio", "It is from Cox regression."}
}

// Sections gives the answer with the hazard ratios, then each other kind of ratio, and last the subgroups.
func (f Factors) Sections() (sections []document.Section) {
	for _, r := range f.Ratios {
		m, section := f.measure(r), document.Section{}
		if r.Measure == factors.Hazard {
			section.Add(f.headline())
			words.AddNotices(&section, f.Cautions())
		}
		section.Add(f.table(m))
		if figure := f.Forest(r); figure != nil && r.Measure != factors.CompetingHazard {
			section.Add(document.Figure{Figure: figure})
		}
		sections = append(sections, section)
	}
	return append(sections, f.subgroups())
}

// significant names the factors whose test, of the stated hazard ratios, passes the study's level.
func (f Factors) significant(p func(contrast.HazardRatios) float64) (names []string) {
	for i, ratios := range f.Ratios[factors.Hazard].Stated() {
		if p(ratios) < f.Cohort.Confidence().Alpha() {
			names = append(names, fmt.Sprintf("%s (%s)", f.Cohort.ColumnName(f.Table.Factors[i].Column), document.PEquals(p(ratios))))
		}
	}
	return names
}

func (f Factors) headline() document.Headline {
	hazard, names := f.Ratios[factors.Hazard], f.significant(func(r contrast.HazardRatios) float64 { return r.Overall.P })
	basis, level := "Adjusted for the others", document.Plain(100*f.Cohort.Confidence().Alpha()).Text+"% level"
	if !f.adjusts(hazard) {
		basis = "Taken alone"
	}
	h := document.Headline{
		Text:   "No factor is significantly associated with the hazard",
		Detail: fmt.Sprintf("%s, none is significant at the %s. That does not show that none matters: see the intervals.", basis, level),
	}
	if verb := []string{"is", "are"}[max(0, min(1, len(names)-1))]; names != nil {
		h.Text = fmt.Sprintf("%d of %s %s significantly associated with the hazard", len(names), phrase.Count(len(f.Table.Factors), "factor"), verb)
		h.Detail = fmt.Sprintf("%s, %s %s significant at the %s.", basis, phrase.List(names, len(names)), verb, level)
	}
	if len(f.Table.Factors) == 1 && names != nil {
		h.Text = words.Capitalised(f.Cohort.ColumnName(f.Table.Factors[0].Column)) + " is significantly associated with the hazard"
	}
	if f.Cohort.Competing != nil {
		h.Text += " of " + f.Cohort.OutcomeNouns().Event
	}
	var untested []string
	for i, r := range hazard.Stated() {
		if math.IsNaN(r.Overall.P) {
			untested = append(untested, f.Table.Factors[i].Column)
		}
	}
	if untested != nil {
		h.Text = strings.Replace(h.Text, "No factor", "No factor that could be tested", 1)
		h.Detail += " There is no test of " + phrase.First(untested, 5, f.Cohort.ColumnName) + ", for lack of an estimate."
	}
	h.Detail += fmt.Sprintf(" Every ratio is from the same %s, with %s.", counted(f.Patients, "patient"), counted(f.Events, "event"))
	return h
}

func counted(n float64, noun string) string { return phrase.Count(int(math.Round(n)), noun) }

func count(n float64) document.Cell { return document.Count(int(math.Round(n))) }

// Cautions concern the hazard ratios. What troubles another kind of ratio is in its table's note.
func (f Factors) Cautions() (cautions []document.Notice) {
	if text := f.shortage(f.Ratios[factors.Hazard]); text != "" {
		cautions = append(cautions, document.Notice{Level: document.Caution, Text: text})
	}
	if names := f.significant(func(r contrast.HazardRatios) float64 { return r.Proportionality.P }); names != nil {
		cautions = append(cautions, document.Notice{Level: document.Caution, Text: fmt.Sprintf(
			"The hazards do not seem proportional for %s. Such a ratio is an average over this study's follow-up.", phrase.List(names, len(names)))})
	}
	return cautions
}

func (f Factors) shortage(r factors.Ratios) string {
	events := counted(r.Events, "event")
	if r.Measure == factors.CureOdds && r.Events < f.Events {
		events = counted(r.Events, "event-free patient")
	}
	switch {
	case r.Unadjusted != nil:
		return fmt.Sprintf("With %s for %s, there are no multivariable ratios: %v.", events, phrase.Count(f.Terms, "term"), r.Unadjusted)
	case f.Sparse(r):
		return fmt.Sprintf("With only %s for %s, the multivariable ratios tend to be too far from 1. About %d for each term are usually advised.",
			events, phrase.Count(f.Terms, "term"), factors.Ample)
	}
	return ""
}

// line is one level of a factor, or the whole of a measurement.
type line struct {
	factor, comparison int // The comparison of a reference level is −1.
	name, level        string
	factors.Count
}

func (f Factors) lines() (lines []line) {
	for i, x := range f.Table.Factors {
		name, first := f.Cohort.ColumnName(x.Column), x.Comparisons[0]
		if x.Groups == nil {
			lines = append(lines, line{i, 0, name, "per " + document.Plain(first.To-first.From).Text, f.Count})
			continue
		}
		lines = append(lines, line{i, -1, name, f.Cohort.LevelName(x.Column, first.Reference), x.Groups[0]})
		for k, c := range x.Comparisons {
			lines = append(lines, line{i, k, "", f.Cohort.LevelName(x.Column, c.Level), x.Groups[k+1]})
		}
	}
	return lines
}

func (l line) events(m factors.Measure) document.Cell {
	if m == factors.CompetingHazard {
		return count(l.Competing)
	}
	return count(l.Events)
}

const noEstimate = "no estimate"

// cells gives a line's ratio and p-value. Beside the reference of several levels stands the test of them all.
func (f Factors) cells(l line, all []contrast.HazardRatios) (ratio, p document.Cell) {
	ratios := all[l.factor]
	if l.comparison >= 0 {
		log := ratios.Logs[l.comparison]
		return words.RatioCell(log.Ratio(f.Cohort.Confidence())).Or(noEstimate), document.PValue(log.P())
	}
	if len(ratios.Logs) > 1 && !math.IsNaN(ratios.Overall.P) {
		p = document.PValue(ratios.Overall.P)
		p.Text += "*"
	}
	return document.Text("reference"), p
}

func (f Factors) table(m measure) *document.Table {
	t, lines, level := document.NewTable(m.title, "Factor", "Level", "Patients", "Events"), f.lines(), f.Cohort.Confidence()
	for _, l := range lines {
		t.AddRow(document.Text(l.name), document.Text(l.level), count(l.Patients), l.events(m.Measure))
	}
	var runaway, overall bool
	addRatios := func(heading string, all []contrast.HazardRatios, tested bool) {
		if t.Columns = append(t.Columns, words.WithCI(heading, level)); tested {
			t.Columns = append(t.Columns, "p")
		}
		for i, l := range lines {
			ratio, p := f.cells(l, all)
			if t.Rows[i] = append(t.Rows[i], ratio); tested {
				t.Rows[i] = append(t.Rows[i], p)
			}
			runaway, overall = runaway || ratio.Text == noEstimate, overall || l.comparison < 0 && p.Text != ""
		}
	}
	t.Note = m.short() + " is the " + strings.ToLower(m.ratio) + ". " + m.note
	if addRatios("Univariable "+m.short(), m.Alone, true); f.adjusts(m.Ratios) {
		addRatios("Multivariable "+m.short(), m.Adjusted, true)
		t.Note += " A multivariable ratio is adjusted for the other factors."
	}
	if m.Measure == factors.Hazard || m.Measure == factors.CompetingHazard {
		t.Columns = append(t.Columns, "PH p")
		for i, l := range lines {
			tests := m.Stated()[l.factor]
			if t.Rows[i] = append(t.Rows[i], document.Cell{}); l.comparison < 0 == (len(tests.Logs) > 1) {
				t.Rows[i][len(t.Columns)-1] = document.PValue(tests.Proportionality.P)
			}
		}
		t.Note += " PH p tests proportional hazards, from the Schoenfeld residuals."
		if f.adjusts(m.Ratios) && !math.IsNaN(m.Proportionality.P) {
			t.Note += fmt.Sprintf(" For all the factors together, %s.", document.PEquals(m.Proportionality.P))
		}
	}
	if odds := f.Ratios[len(f.Ratios)-1]; m.Measure == factors.Hazard && odds.Measure == factors.CureOdds && odds.Unadjusted == nil {
		addRatios("Odds ratio of "+words.For(f.Cohort).State, odds.Adjusted, false)
		t.Note += " The odds ratio is adjusted in the same way; above 1, it means a better chance."
	}
	t.Note += f.remarks(m, overall, runaway)
	return t
}

// remarks explain a table's asterisks, and whatever it lacks.
func (f Factors) remarks(m measure, overall, runaway bool) (note string) {
	if m.Measure == factors.Hazard && f.Mixture == nil && f.Cohort.Censored > 0 {
		note += " There are no odds ratios of " + words.For(f.Cohort).State + ", because the follow-up does not show a plateau."
	}
	if overall {
		note += " * Beside a reference, p tests all the factor's levels together."
	}
	if runaway && !f.Unsupported {
		note += " There is no estimate where a level has too few patients with the event, or without it; merging levels may give one."
	}
	if f.Unsupported && (m.Measure == factors.CureOdds || m.Measure == factors.Hazard) {
		note += " There is no odds ratio for a group whose follow-up does not show a plateau, or against one."
	}
	if shortage := f.shortage(m.Ratios); shortage != "" && m.Measure != factors.Hazard {
		note += " " + shortage
	}
	return note
}

func (f Factors) adjusts(r factors.Ratios) bool {
	return r.Unadjusted == nil && len(f.Table.Factors) > 1
}

func anySound(ratios []contrast.HazardRatios) bool {
	return slices.ContainsFunc(ratios, func(r contrast.HazardRatios) bool { return slices.ContainsFunc(r.Logs, contrast.Estimate.Sound) })
}

// Methods describes the table for a manuscript.
func (f Factors) Methods(b *cite.Bibliography) string {
	text := fmt.Sprintf("Each prognostic factor was assessed by Cox regression %s, alone and adjusted for all the others, on the same patients and without selection. "+
		"Proportional hazards were tested from the Schoenfeld residuals %s.", b.Cite(cite.CoxRegression), b.Cite(cite.GrambschTherneau))
	if !f.adjusts(f.Ratios[factors.Hazard]) {
		text = strings.Replace(text, "alone and adjusted for all the others", "one at a time", 1)
	}
	if f.Cohort.Competing != nil {
		text += " Cause-specific and subdistribution hazard ratios " + b.Cite(cite.FineGray) + " were both estimated."
	}
	if f.Mixture != nil {
		text += " Odds ratios of " + words.For(f.Cohort).State + " came from a mixture cure model with the factors on its cure part."
	}
	if f.Subgroups != nil {
		text += " Differences between subgroups were tested by Wald's test of interaction."
	}
	return text
}
