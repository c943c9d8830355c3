package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
)

func compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "compare FILE",
		Short:   "Fit the usual models to the same rows and rank them",
		Example: "  plateau compare melanoma.csv --time years --event died --covariates thickness,ulcer",
		Args:    oneFile,
	}
	data, grid, asJSON := addDataFlags(cmd), addGridFlags(cmd), addJSONFlag(cmd)
	asked, flags := addAnswerFlags(cmd), cmd.Flags()
	flags.StringSliceVar(&grid.causes, "causes", nil, "the `LAWS` of the latent causes to try, in place of the usual ones")
	flags.StringSliceVar(&grid.baselines, "baselines", nil, "the `BASELINES` to try, in place of the usual ones")
	flags.BoolVar(&grid.destructive, "destructive", false, "also try each cure model's destructive version")
	flags.BoolVar(&grid.zeroInflated, "zero-inflated", false, "also try each cure model's zero-inflated version")
	allTests := flags.Bool("all-tests", false, "print every model and likelihood-ratio test, not only the best")
	checked := flags.Bool("check", false, "set the answer beside those of the spline model, the Cox model and the plateau")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := grid.load(cmd, args[0], data)
		if err != nil {
			return err
		}
		c := s.cohort
		a, err := asked.analyse(cmd, c, nil)
		if err != nil {
			return err
		}
		comparison, err := grid.rank(cmd, c)
		if err != nil {
			return err
		}
		answer := report.AnswerOf(a)
		all, best := comparison.With(answer)
		if !grid.narrowed() {
			comparison = all
		}
		effects, err := whileShowing(cmd, "Testing the covariates", answer.Effects)
		if err != nil {
			return err
		}
		var hold *report.Hold
		if *checked {
			if hold, err = whileShowing(cmd, "Checking the answer", answer.Hold); err != nil {
				return err
			}
		}
		focus := comparison.Rows[0].ID
		if *allTests {
			focus = 0
		}
		if *asJSON {
			err = writeJSON(cmd.OutOrStdout(), newCompareJSON(comparison, best, a, effects).withHold(hold))
		} else {
			sections := slices.Concat([]document.Section{answer.Section(), effects.Details()}, comparison.Sections(focus))
			if hold != nil {
				sections = slices.Insert(sections, 1, hold.Section())
			}
			err = writeResults(cmd, c, sections...)
		}
		if err == nil && !comparison.Rows[0].Usable() {
			return errors.New("none of the models could be fitted; their notes say why")
		}
		return err
	}
	return cmd
}
