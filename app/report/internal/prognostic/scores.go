package prognostic

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/app/table"
	"plateau/internal/numeric"
)

// Scores words every patient's predictions.
type Scores struct{ *prognosis.Scores }

// Section says what was predicted and for whom, and shows some rows from all over the file, which may be sorted.
func (s Scores) Section() document.Section {
	const shown = 10
	rows, section := len(s.Rows), document.Section{Title: "Every patient's prediction"}
	headline := document.Headline{Text: "Predictions for " + phrase.Count(s.Scored, "patient"), Detail: fmt.Sprintf("The rows are those of %s, and the model is “%s”.", s.Table.Name, s.Name)}
	if s.Scored < rows {
		headline.Text = fmt.Sprintf("Predictions for %s of %s", phrase.Int(s.Scored), phrase.Count(rows, "row"))
		first := slices.IndexFunc(s.Rows, func(r prognosis.Score) bool { return r.Risks == nil })
		headline.Detail += fmt.Sprintf(" A row without a prediction has its reason in the Note column; the first is row %d (%s).", s.Table.RowNumber(first), strings.Join(s.Rows[first].Remarks, "; "))
	}
	if s.External() && s.Study.Roles.Filters != nil {
		headline.Detail += " The study's filters are not applied to this file."
	}
	section.Add(headline)
	if s.Beyond > 0 {
		section.Add(document.Notice{Level: document.Caution, Text: fmt.Sprintf("In %s a value lies outside the study's range, so the prediction is an extrapolation. "+
			"Check the units, and any codes for missing values.", phrase.Count(s.Beyond, "row"))})
	}
	words.AddNotices(&section, words.BeyondFollowUp(s.Times, s.FollowUp, s.Study.Unit))
	t := document.NewTable(fmt.Sprintf("A preview of %s", phrase.Count(min(shown, rows), "row")), append([]string{"Row"}, s.headings()...)...)
	for i := range min(shown, rows) {
		row := i * rows / min(shown, rows)
		t.AddRow(s.appendCells([]document.Cell{document.Text(strconv.Itoa(s.Table.RowNumber(row)))}, row, document.Percent)...)
	}
	t.Note = strings.Join(s.meanings(), " ")
	section.Add(t)
	return section
}

func (s Scores) hasHistory() bool { return s.Cures && s.Outcomes != nil }

func (s Scores) headings() (headings []string) {
	chance, risk := "Chance of "+words.For(s.Study).State, "Risk"
	if s.Competing != nil {
		chance = "Net chance of " + words.For(s.Study).State
	}
	if s.Cures {
		headings = append(headings, chance)
	}
	if s.hasHistory() {
		headings = append(headings, chance+" given follow-up")
	}
	if s.Study.Roles.HasBackground() {
		risk = "Net risk"
	}
	for _, t := range s.Times {
		headings = append(headings, risk+" by "+words.Moment(t, s.Study.Unit))
	}
	return append(headings, "Note")
}

// meanings explains the columns, in a sentence or two for each.
func (s Scores) meanings() (sentences []string) {
	state, risk := words.For(s.Study).State, "A risk is the chance of the event by that time, counted from time 0."
	switch {
	case s.Competing != nil:
		risk += " It is a cumulative incidence, which allows for " + s.Study.OutcomeNouns().Competing + "."
	case s.Study.Roles.HasBackground():
		risk = "A net risk is the chance of dying of the disease by that time, if there were no other cause of death."
	}
	if first := s.Study.Data.FirstEntry(); first > 0 {
		risk += " Nobody was observed before " + words.Moment(first, s.Study.Unit) + ", so whatever is counted from time 0 is partly an extrapolation."
	}
	switch sentences = []string{risk}; {
	case s.hasHistory():
		return append(sentences, fmt.Sprintf("The chance of %s is as it was at time 0; given follow-up, it allows for the patient's own time and event.", state), words.For(s.Study).Meaning)
	case s.Cures:
		return append(sentences, fmt.Sprintf("The chance of %s is as it was at time 0.", state), words.For(s.Study).Meaning)
	case s.Event.Spec.HasCure():
		return append(sentences, fmt.Sprintf("No chance of %s is given, because the follow-up does not support one.", state))
	}
	return sentences
}

func (s Scores) appendCells(cells []document.Cell, row int, chance func(float64) document.Cell) []document.Cell {
	score := s.Rows[row]
	add := func(wanted bool, x float64) {
		if wanted && score.Risks != nil && !math.IsNaN(x) {
			cells = append(cells, chance(x))
		} else if wanted {
			cells = append(cells, document.Cell{})
		}
	}
	add(s.Cures, score.Cure)
	add(s.hasHistory(), score.CureSince)
	for k := range s.Times {
		if score.Risks == nil {
			add(true, 0)
		} else {
			add(true, score.Risks[k])
		}
	}
	return append(cells, document.Text(score.Note()))
}

// File is the table's own columns and then the predictions, as proportions. Only for a workbook do cells hold
// numbers, so that a CSV file spells each value as the data do.
func (s Scores) File(workbook bool) *document.Table {
	t := document.NewTable("Patients", s.Table.Names()...)
	for _, heading := range s.headings() {
		for slices.Contains(t.Columns, heading) {
			heading += " (predicted)"
		}
		t.Columns = append(t.Columns, heading)
	}
	number := func(text string) document.Cell {
		// An identifier such as 0042, or one of over 15 digits, would not survive as a number.
		if workbook && len(text) <= 15 && (len(text) < 2 || text[0] != '0' || text[1] == '.') {
			if x, err := strconv.ParseFloat(text, 64); err == nil && numeric.Finite(x) {
				return document.Cell{Values: []float64{x}}
			}
		}
		return document.Text(text)
	}
	chance := func(x float64) document.Cell {
		if workbook {
			return document.Cell{Text: "0.000", Values: []float64{math.Round(1e6*x) / 1e6}} // The text only sets the format.
		}
		return document.Text(strconv.FormatFloat(x, 'f', 6, 64))
	}
	for row := range s.Rows {
		cells := make([]document.Cell, len(s.Table.Columns), len(t.Columns))
		for i, column := range s.Table.Columns {
			if cells[i].Text = column.Text(row); cells[i].Text == "" {
				cells[i].Text = column.Raw(row) // a code for a gap
			} else if column.Kind == table.Number {
				cells[i] = number(cells[i].Text)
			}
		}
		t.AddRow(s.appendCells(cells, row, chance)...)
	}
	return t
}

// About explains the File to someone who has nothing else.
func (s Scores) About() *document.Table {
	t := document.NewTable("About", "About these predictions")
	origin := fmt.Sprintf("The model is “%s”, fitted to %s of %s.", s.Name, phrase.Count(s.Event.N, "row"), s.Study.Table().Name)
	sentences := append([]string{origin, "Chances and risks run from 0 to 1."}, s.meanings()...)
	for _, notice := range words.BeyondFollowUp(s.Times, s.FollowUp, s.Study.Unit) {
		sentences = append(sentences, notice.Text)
	}
	for _, sentence := range sentences {
		t.AddRow(document.Text(sentence))
	}
	return t
}
