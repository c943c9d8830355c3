package report

import (
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/data"
	"plateau/app/report/internal/words"
)

const syntheticCaveat = "These data are synthetic: they were generated from a model, and describe no real people."

// caveats gathers, in one place, what limits the conclusions.
func (w *writer) caveats() document.Section {
	var list document.List
	if w.Comparison != nil {
		list = w.dataCaveats()
	}
	if w.chosen != nil {
		list = append(list, w.modelCaveats()...)
	}
	if w.Simulation != nil {
		list = append(list, "A simulation shows how the estimates behave when the data do come from the stated model, and has Monte Carlo error of its own.")
	}
	if list = slices.Concat(w.Caveats, list); len(list) == 0 {
		return document.Section{}
	}
	return document.Section{Title: "Caveats", Blocks: []document.Block{list}}
}

func (w *writer) dataCaveats() (list document.List) {
	c := w.Comparison.Cohort
	if w.Origin.Synthetic {
		list = append(list, syntheticCaveat)
	}
	for _, note := range c.Notes {
		if note.Warning {
			list = append(list, note.Text)
		}
	}
	if c.Dropped > 0 {
		list = append(list, fmt.Sprintf("The analysis leaves out %s with a missing value. The results are biased if being missing is related to the outcome.",
			phrase.Count(c.Dropped, "row")))
	}
	if c.Censored > 0 {
		text := "Patients whose follow-up ended without the event are taken to have had the same outlook as those who were followed for longer. " +
			"That fails if they left the study because they were doing well or badly"
		if c.Competing == nil && !c.Roles.HasBackground() && c.Roles.EventIs != cohort.AnyDeath {
			text += ", or if many died of something else"
		}
		list = append(list, text+".")
	}
	list = append(list, data.ObservedCaveats(c)...)
	if c.Data.Entry != nil {
		list = append(list, "The time at which a patient entered the study is taken to say nothing of that patient's risk.")
	}
	return list
}

func (w *writer) modelCaveats() (list document.List) {
	f, c := *w.chosen, w.Comparison.Cohort
	for _, note := range f.inner().Notes() {
		list = append(list, note)
	}
	if w.Answer.inner.CureSupported() {
		list = append(list, fmt.Sprintf("Nobody was followed beyond %s, so the data cannot rule out later events.", words.PointInTime(w.check.LastTime, c.Unit)))
	}
	const eventsPerParameter = 10 // the usual rule of thumb
	if r := f.Result; r.Events < eventsPerParameter*r.NPar && w.Answer.inner.Source() != "" {
		list = append(list, fmt.Sprintf("The model has %s and only %s to estimate them from, so its confidence intervals are approximate.",
			phrase.Count(r.NPar, "parameter"), phrase.Count(r.Events, "event")))
	}
	if w.Answer.inner.ByUser {
		list = append(list, "If the model was picked because it fitted these data best, its intervals and p-values make no allowance for that.")
	}
	return list
}
