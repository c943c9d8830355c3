package cli

import (
	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/followup"
)

func exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explore FILE",
		Short:   "Describe the data before any model, and check whether they can support a cure model",
		Example: "  plateau explore melanoma.csv --time years --event died --by ulcer",
		Args:    oneFile,
	}
	data, asJSON := addDataFlags(cmd), addJSONFlag(cmd)
	by := cmd.Flags().String("by", "", "group by this `COLUMN`; a measurement is split at its median")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := data.load(cmd, args[0])
		if err != nil {
			return err
		}
		e, err := report.Explore(s.cohort, *by)
		if err != nil {
			return nameFlag(err)
		}
		check, err := followup.AssessWith(cmd.Context(), s.cohort.Data, e.Estimates[len(e.Estimates)-1])
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), newExploreJSON(e, check))
		}
		return document.WriteText(cmd.OutOrStdout(), append([]document.Section{report.Cohort(s.cohort)}, e.Sections(check)...)...)
	}
	return cmd
}
