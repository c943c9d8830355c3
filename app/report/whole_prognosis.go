package report

import (
	"context"

	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/report/internal/prognostic"
)

const validationChapter = "validation"

func (w *writer) hasFactors() bool {
	return w.Comparison != nil && len(w.Comparison.Cohort.Data.Covariates) > 0
}

func writeFactors(ctx context.Context, w *writer) document.Section {
	f, err := prognosis.FactorsOf(ctx, w.Answer.inner.Analysis)
	if err != nil {
		return document.Section{Title: prognostic.FactorsTitle, Blocks: []document.Block{document.Notice{Text: "There is no table, because " + err.Error() + "."}}}
	}
	w.factors = &prognostic.Factors{Factors: f}
	return chapter(prognostic.FactorsTitle, w.factors.Sections()...)
}

func writeValidation(ctx context.Context, w *writer) document.Section {
	scores, err := prognosis.ScoresOf(ctx, w.Answer.inner.Analysis, w.Patients, w.Times)
	if err == nil {
		w.validation, err = scores.Validate(ctx, scores.UsualResamples(), func(float64) {})
	}
	return Validation(w.validation, err)
}
