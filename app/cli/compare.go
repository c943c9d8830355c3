package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/followup"
)

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "compare FILE",
		Short:   "Fit the usual models to the same rows and rank them",
		Example: "  plateau compare melanoma.csv --time years --event died --covariates thickness,ulcer",
		Args:    oneFile,
	}
	data, grid, asJSON := addDataFlags(cmd), addGridFlags(cmd), addJSONFlag(cmd)
	flags := cmd.Flags()
	flags.StringSliceVar(&grid.causes, "causes", nil, "the `LAWS` of the latent causes to try, in place of the usual ones")
	flags.StringSliceVar(&grid.baselines, "baselines", nil, "the `BASELINES` to try, in place of the usual ones")
	flags.BoolVar(&grid.destructive, "destructive", false, "also try each cure model's destructive version")
	flags.BoolVar(&grid.zeroInflated, "zero-inflated", false, "also try each cure model's zero-inflated version")
	allTests := flags.Bool("all-tests", false, "print every model and likelihood-ratio test, not only the best")
	checked := flags.Bool("check", false, "set the answer beside those of the spline model, the Cox model and the plateau")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		comparison, err := grid.compare(cmd, args[0], data)
		if err != nil {
			return err
		}
		c, best := comparison.Cohort, comparison.Rows[0]
		check, err := followup.Assess(cmd.Context(), c.Data)
		if err != nil {
			return err
		}
		effects, err := comparison.Effects(cmd.Context(), check)
		if err != nil {
			return err
		}
		var hold *report.Hold
		if *checked {
			if hold, err = comparison.Hold(cmd.Context(), check); err != nil {
				return err
			}
		}
		focus := best.ID
		if *allTests {
			focus = 0
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), newCompareJSON(comparison, check, effects).withHold(hold))
		} else {
			conclusion := report.Verdict(c, check)
			conclusion.Add(effects.Summary().Blocks...)
			for _, notice := range best.FollowUpCautions(c, check) {
				conclusion.Add(notice)
			}
			sections := slices.Concat([]document.Section{conclusion, effects.Details()}, comparison.Sections(focus))
			if hold != nil {
				sections = slices.Insert(sections, 1, hold.Section())
			}
			err = writeResults(cmd, c, sections...)
		}
		if err == nil && !best.Usable() {
			return errors.New("none of the models could be fitted; their notes say why")
		}
		return err
	}
	return cmd
}
