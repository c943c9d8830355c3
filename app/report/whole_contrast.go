package report

import (
	"context"
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/report/internal/cite"
)

// compare contrasts the column chosen for that, or else the one that groups the
// curves, or else the model's first. It is nil for a model without covariates.
func (w *writer) compare(ctx context.Context) *Contrasts {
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
		if contrasts, err := w.Answer.Contrast(ctx, plan, w.Plan.Times); err == nil {
			return contrasts
		}
	}
	return nil
}

// effectsInFull leaves the answer to the summary.
func (w *writer) effectsInFull() document.Section {
	sections := []document.Section{w.effects.Details()}
	if w.contrasts != nil {
		k := w.contrasts.inner
		sections = append(sections, k.Evidence(nil))
	}
	return chapter("Effects of the covariates", sections...)
}

func (w *writer) contrastMethods(b *cite.Bibliography) (sentences []string) {
	if w.contrasts == nil {
		return nil
	}
	k := w.contrasts.inner
	if w.Includes(effectsChapter) {
		sentences = append(sentences, fmt.Sprintf("Differences by %s in survival and in the restricted mean were standardised in the model “%s”, "+
			"with intervals by the delta method.", k.Cohort.ColumnName(k.Column.Name), k.Fit.Name))
	}
	if len(k.Cox) > 0 {
		sentences = append(sentences, "Hazard ratios are from Cox regression "+b.Cite(cite.CoxRegression)+" with Efron's method for ties, "+
			"and proportional hazards were tested on the Schoenfeld residuals "+b.Cite(cite.GrambschTherneau)+".")
	}
	return sentences
}
