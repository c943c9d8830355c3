package report

import (
	"context"
	"fmt"

	"plateau/app/document"
	"plateau/app/report/internal/cite"
)

const outcomesChapter = "outcomes"

func (w *writer) hasOutcomes() bool { return w.Comparison != nil && HasOutcomes(w.Comparison.Cohort) }

// threeOutcomes has the incidences over time, observed and then fitted, or with a life table the crude chances of death.
func (w *writer) threeOutcomes(ctx context.Context) document.Section {
	e, title := w.exploration.At(w.Times), "Causes of death"
	var sections []document.Section
	if e.Outcomes() != nil {
		title = "Competing events"
		if !w.Includes(observedChapter) {
			sections = append(sections, document.Section{Blocks: []document.Block{e.inner().IncidenceTable()}})
		}
	}
	if w.chosen != nil {
		fitted, err := e.FitOutcomes(ctx, *w.chosen, w.Times)
		if err != nil {
			problem := document.Notice{Level: document.Problem, Text: fmt.Sprintf("There are no fitted chances, because %v.", err)}
			return chapter(title, append(sections, document.Section{Blocks: []document.Block{problem}})...)
		}
		w.outcomes, sections = fitted, append(sections, fitted.Section())
	}
	return chapter(title, sections...)
}

// outcomeMethods describes the fitted chances. A competing event's model is described even
// without their chapter, since adjusted effects and predictions rest on it too.
func (w *writer) outcomeMethods(ctx context.Context, b *cite.Bibliography) []string {
	if w.outcomes.Fitted == nil && w.Comparison.Cohort.Competing != nil {
		if fitted, err := w.exploration.FitOutcomes(ctx, *w.chosen, nil); err == nil {
			w.outcomes = fitted
		}
	}
	if w.outcomes.Fitted == nil {
		return nil
	}
	return []string{w.outcomes.Methods(b)}
}
