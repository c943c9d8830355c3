package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/app/report"
)

func contrastCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "contrast FILE --of COLUMN",
		Short: "Fit one model and compare two treatments",
		Long: "Give standardised differences in the share cured, in survival and in the restricted mean, and the ordinary Cox\n" +
			"hazard ratio. To tell cure from delay, put the column on both the cure part and the time scale.",
		Example: "  plateau contrast colon.csv --time years --event recurred --preset mixture --on cure=rx,node4 --on scale=rx,node4 \\\n" +
			"    --of rx --reference rx=Obs --times 2,5",
		Args: oneFile,
	}
	data, model, flags, asJSON := addDataFlags(cmd), addModelFlags(cmd), addContrastFlags(cmd), addJSONFlag(cmd)
	times := cmd.Flags().StringArray("times", nil, "the `TIMES` to compare at, such as 1,5,10 (default: round times)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if flags.Column == "" {
			return errors.New("name the column to compare with --of, such as --of treatment")
		}
		c, fit, err := loadAndFit(cmd, args[0], data, model)
		if err != nil {
			return err
		}
		a, contrasts, err := flags.judge(cmd, c, fit, *times)
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), newContrastsJSON(a, fit, contrasts))
		}
		if a.By == nil || flags.Level+flags.Against != "" { // The answer does not hold this comparison.
			return writeResults(cmd, c, contrasts.Section())
		}
		return writeResults(cmd, c, report.AnswerOf(a).Section(), contrasts.Evidence())
	}
	return cmd
}

// contrastFlags say which values of which column to compare.
type contrastFlags report.ContrastPlan

func addContrastFlags(cmd *cobra.Command) *contrastFlags {
	f, flags := &contrastFlags{}, cmd.Flags()
	flags.StringVar(&f.Column, "of", "", "the `COLUMN` whose values are compared")
	flags.StringVar(&f.Level, "level", "", "compare only this `VALUE` of it (default: each level, or a round step)")
	flags.StringVar(&f.Against, "against", "", "the `VALUE` to compare with (default: the reference level)")
	return f
}

func (f *contrastFlags) compare(cmd *cobra.Command, c *cohort.Cohort, fit report.Fit, timeTexts []string) (*report.Contrasts, error) {
	_, contrasts, err := f.judge(cmd, c, fit, timeTexts)
	return contrasts, err
}

// judge analyses the cohort by the model. The compared groups are the column's, if it makes groups.
func (f *contrastFlags) judge(cmd *cobra.Command, c *cohort.Cohort, fit report.Fit, timeTexts []string) (*analysis.Analysis, *report.Contrasts, error) {
	times, err := readTimes(timeTexts)
	if err != nil {
		return nil, nil, err
	}
	plan, choices := report.ContrastPlan(*f), analysis.Choices{Times: times, Model: new(report.Chosen(fit))}
	if err := choices.Model.Refusal("comparison"); err != nil {
		return nil, nil, err
	}
	if plan.Column != "" {
		if plan.Column, err = modelColumn(c, fit, plan.Column); err != nil {
			return nil, nil, fmt.Errorf("--of: %w", err)
		}
	}
	if x, err := plan.Choose(report.Characteristics(c, fit)); err == nil && x.Choices() != nil {
		choices.By = x.Name
	}
	a, err := analyse(cmd, c, choices)
	if err != nil {
		return nil, nil, err
	}
	contrasts, err := report.AnswerOf(a).Contrast(cmd.Context(), plan, times)
	return a, contrasts, err
}
