package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/report/internal/data"
	"plateau/app/report/internal/words"
	"plateau/app/table"
)

// summary is the page that can stand alone: who was studied, what was found, and the curve that shows it.
func (w *writer) summary() document.Section {
	c := w.Comparison.Cohort
	section := document.Section{Title: "Summary"}
	if w.Origin.Synthetic {
		section.Add(document.Notice{Level: document.Caution, Text: syntheticCaveat})
	}
	// The other warnings about the data are among the caveats.
	if i := slices.IndexFunc(c.Notes, func(note table.Note) bool { return note.Warning }); i >= 0 {
		section.Add(words.NoticeOf(c.Notes[i]))
	}
	for _, block := range w.Answer.Section().Blocks {
		if t, ok := block.(*document.Table); ok && t.Title == "" {
			t.Title = "Outcomes"
		}
		section.Add(block)
	}
	section.Add(document.Paragraph(strings.Join(w.studyInBrief(), " ")))
	if c.Competing != nil {
		section.Add(w.exploration.inner().IncidenceFigures()...)
	} else {
		section.Add(w.Answer.Figure(w.exploration))
	}
	return section
}

func (w *writer) studyInBrief() []string {
	c := w.Comparison.Cohort
	sentences := []string{fmt.Sprintf("%s of %s were analysed: %s.", RowsUsed(c), c.Table().Name, c.Summary())}
	if w.Origin.Credit != "" {
		sentences = append(sentences, "Source: "+strings.TrimSuffix(w.Origin.Credit, ".")+".")
	}
	if allowed := data.Allowances(c); allowed != "" {
		sentences = append(sentences, allowed)
	}
	if median := w.exploration.inner().MedianFollowUp(w.check.MedianFollowUp).Value; !math.IsNaN(median) {
		sentences = append(sentences, fmt.Sprintf("Median follow-up was %s.", words.TimeSpan(median, c.Unit)))
	}
	observed := w.exploration.inner().SurvivalSentence()
	if w.Answer.inner.AdjustedFor != nil {
		observed = "Unadjusted, " + strings.ToLower(observed[:1]) + observed[1:]
	}
	sentences = append(sentences, observed)
	if w.chosen == nil {
		return append(sentences, "No model has estimates for these data, so this report describes the data alone.")
	}
	if w.contrasts != nil && w.contrasts.inner.HazardRatiosInBrief() != "" {
		sentences = append(sentences, w.contrasts.inner.HazardRatiosInBrief())
	}
	return sentences
}
