package report

import (
	"fmt"
	"slices"

	"plateau/app/document"
)

// compare contrasts the column chosen for that, or else the one that groups the
// curves, or else the model's first. It is nil for a model without covariates.
func (w *writer) compare() *Contrasts {
	if w.chosen == nil {
		return nil
	}
	c := w.Comparison.Cohort
	list := Characteristics(c, *w.chosen)
	plans := slices.DeleteFunc([]ContrastPlan{w.Plan.Contrast, {Column: w.By}}, func(p ContrastPlan) bool { return p.Column == "" })
	for _, plan := range append(plans, ContrastPlan{}) {
		x, err := plan.Choose(list)
		if err != nil {
			continue
		}
		plan.Column = x.Name
		if contrasts, err := Contrast(c, w.Comparison.ForContrast(*w.chosen, x.Name).Given(w.check), plan, w.Plan.Times); err == nil {
			return contrasts
		}
	}
	return nil
}

// effectsInFull leaves the answer to the summary, which averages over the models.
func (w *writer) effectsInFull() document.Section {
	sections := []document.Section{w.effects.Details()}
	if k := w.contrasts; k != nil {
		sections = append(sections, k.evidence(k.fit.FollowUpCautions(k.cohort, w.check)))
	}
	return chapter("Effects of the covariates", sections...)
}

func (w *writer) contrastMethods(b *bibliography) (sentences []string) {
	k := w.contrasts
	if k == nil {
		return nil
	}
	if w.Includes(effectsChapter) {
		sentences = append(sentences, fmt.Sprintf("Differences by %s in survival and in the restricted mean were standardised in the model “%s”, "+
			"with intervals by the delta method.", k.cohort.ColumnName(k.column.Name), k.fit.Name))
	}
	if len(k.Cox) > 0 {
		sentences = append(sentences, "Hazard ratios are from Cox regression "+b.cite(coxRegression)+" with Efron's method for ties, "+
			"and proportional hazards were tested on the Schoenfeld residuals "+b.cite(grambschTherneau)+".")
	}
	return sentences
}
