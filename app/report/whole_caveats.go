package report

import (
	"fmt"
	"slices"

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
	return document.Section{Title: "Caveats", Blocks: []document.Block{slices.Concat(w.Caveats, list)}}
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
		list = append(list, fmt.Sprintf("The analysis leaves out %s with a gap. The results are biased if the gaps are related to the outcome.",
			phrase.Count(c.Dropped, "row")))
	}
	if c.Censored > 0 {
		list = append(list, "Censoring is taken to say nothing of the risk of the event. "+
			"That fails if people leave the study because they are doing well or badly, or if a competing event is counted as censoring.")
	}
	list = append(list, data.ObservedCaveats(c)...)
	if c.Data.Entry != nil {
		return append(list, "The rows are taken to be independent, and their entry to say nothing of their risk.")
	}
	return append(list, "The rows are taken to be independent, and followed from time 0.")
}

func (w *writer) modelCaveats() (list document.List) {
	f, c := *w.chosen, w.Comparison.Cohort
	for _, notice := range w.Comparison.Cautions(f.ID) {
		list = append(list, notice.Text)
	}
	for _, note := range f.inner().Notes() {
		list = append(list, f.Name+": "+note)
	}
	if f.Spec.HasCure() {
		list = append(list, fmt.Sprintf("%s Nobody was followed beyond %s, so anything later is an extrapolation.",
			words.For(c).Meaning, words.TimeSpan(w.check.LastTime, c.Unit)))
	}
	const eventsPerParameter = 10 // the usual rule of thumb
	if r := f.Result; r.Events < eventsPerParameter*r.NPar {
		list = append(list, fmt.Sprintf("With %s for %s, Wald intervals may be poor; profile-likelihood or bootstrap intervals are safer.",
			phrase.Count(r.Events, "event"), phrase.Count(r.NPar, "parameter")))
	}
	if n := len(w.Comparison.inner.Usable); n > 1 && w.Answer.inner.ByUser {
		list = append(list, fmt.Sprintf("The model was chosen from %d on the same data, and its own intervals and p-values make no allowance for that.", n))
	}
	return list
}
