package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/report"
)

// answerFlags are the choices that shape the answer.
type answerFlags struct {
	by    string
	times []string
}

func addAnswerFlags(cmd *cobra.Command) *answerFlags {
	f := &answerFlags{}
	cmd.Flags().StringVar(&f.by, "by", "", "compare the groups of this `COLUMN`; a measurement is split at its median (default: the first covariate that makes groups)")
	cmd.Flags().StringArrayVar(&f.times, "times", nil, "the `TIMES` at which survival is quoted, such as 2,5 (default: a round time)")
	return f
}

// analyse answers from the user's model, or with nil from the default one.
func (f *answerFlags) analyse(cmd *cobra.Command, c *cohort.Cohort, model *report.Fit) (*analysis.Analysis, error) {
	times, err := readTimes(f.times)
	if err != nil {
		return nil, err
	}
	choices := analysis.Choices{By: cmp.Or(f.by, analysis.UsualGroups(c)), Times: times}
	if model != nil {
		choices.Model = new(report.Chosen(*model))
	}
	return analyse(cmd, c, choices)
}

func analyse(cmd *cobra.Command, c *cohort.Cohort, choices analysis.Choices) (*analysis.Analysis, error) {
	line := newProgressLine(cmd, "Judging the follow-up")
	defer line.clear()
	a, err := analysis.Of(cmd.Context(), c, choices, line.update)
	return a, nameFlag(err)
}

// answers reports whether a model has anything to say of cure or of a covariate.
func answers(fit report.Fit) bool {
	return fit.Usable() && (fit.Spec.HasCure() || len(fit.Spec.Covariates()) > 0)
}

// writeAfterConclusion prints any answer that a model gives, and then some sections.
func writeAfterConclusion(cmd *cobra.Command, c *cohort.Cohort, fit report.Fit, sections ...document.Section) error {
	if !answers(fit) {
		return writeResults(cmd, c, sections...)
	}
	a, err := new(answerFlags).analyse(cmd, c, &fit)
	if err != nil {
		return err
	}
	answer := report.AnswerOf(a)
	conclusion := answer.Section()
	for _, notice := range answer.Cautions() {
		conclusion.Add(notice)
	}
	return writeResults(cmd, c, append([]document.Section{conclusion}, sections...)...)
}
