package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/document"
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
		contrasts, err := flags.compare(c, fit, *times)
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), newContrastsJSON(c, fit, contrasts))
		}
		return writeAfterConclusion(cmd, c, fit, func(f report.Fit) []document.Section { return []document.Section{contrasts.Of(f).Section()} })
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

func (f *contrastFlags) compare(c *cohort.Cohort, fit report.Fit, timeTexts []string) (*report.Contrasts, error) {
	times, err := readTimes(timeTexts)
	if err != nil {
		return nil, err
	}
	plan := report.ContrastPlan(*f)
	if plan.Column != "" {
		if plan.Column, err = modelColumn(c, fit, plan.Column); err != nil {
			return nil, fmt.Errorf("--of: %w", err)
		}
	}
	return report.Contrast(c, fit, plan, times)
}
