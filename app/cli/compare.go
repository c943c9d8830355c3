package cli

import (
	"errors"

	"github.com/spf13/cobra"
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
	allTests := flags.Bool("all-tests", false, "print every likelihood-ratio test, not only the best model's")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		comparison, err := grid.compare(cmd, args[0], data)
		if err != nil {
			return err
		}
		best := comparison.Rows[0]
		switch {
		case *asJSON:
			err = writeJSON(cmd.OutOrStdout(), newCompareJSON(comparison))
		case *allTests:
			err = writeResults(cmd, comparison.Cohort, pointToExplore(best.Fit, comparison.Sections(0))...)
		default:
			err = writeResults(cmd, comparison.Cohort, pointToExplore(best.Fit, comparison.Sections(best.ID))...)
		}
		if err == nil && !best.Usable() {
			return errors.New("none of the models could be fitted; their notes say why")
		}
		return err
	}
	return cmd
}
