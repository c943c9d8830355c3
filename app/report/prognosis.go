package report

import (
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/report/internal/prognostic"
	"plateau/stats/contrast"
)

// Factors words the table of prognostic factors, with its forest plots.
func Factors(f *prognosis.Factors) []document.Section {
	return prognostic.Factors{Factors: f}.Sections()
}

// Scores words every patient's predictions.
func Scores(s *prognosis.Scores) prognostic.Scores { return prognostic.Scores{Scores: s} }

// Validation says how good some predictions are, or why that is not known.
func Validation(v *prognosis.Validation, lack error) document.Section {
	if lack != nil {
		return document.Section{Title: prognostic.ValidationTitle, Blocks: []document.Block{document.Notice{Text: "There is no validation, because " + lack.Error() + "."}}}
	}
	return prognostic.Validation{Validation: v}.Section()
}

// FactorCautions are those that stand above the table of prognostic factors.
func FactorCautions(f *prognosis.Factors) []document.Notice {
	return prognostic.Factors{Factors: f}.Cautions()
}

// HasFactors reports whether a study has more to tell its patients apart by than a treatment.
func HasFactors(c *cohort.Cohort) bool {
	x := c.Data.Covariates
	return len(x) > 1 || len(x) == 1 && contrast.GroupsIn(x[0]) == 0
}
