package cli

import (
	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
)

func exploreCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "explore FILE",
		Short:   "Describe the data before any model, and check whether they can support a cure model",
		Example: "  plateau explore melanoma.csv --time years --event died --by ulcer",
		Args:    oneFile,
	}
	data, asJSON := addDataFlags(cmd), addJSONFlag(cmd)
	asked := addAnswerFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := data.load(cmd, args[0])
		if err != nil {
			return err
		}
		e, err := report.Explore(s.cohort, asked.by)
		if err != nil {
			return nameFlag(err)
		}
		a, err := asked.analyse(cmd, s.cohort, nil)
		if err != nil {
			return err
		}
		if *asJSON {
			return writeJSON(cmd.OutOrStdout(), newExploreJSON(e, a))
		}
		return document.WriteText(cmd.OutOrStdout(), append([]document.Section{report.Cohort(s.cohort)}, report.AnswerOf(a).Exploring(e)...)...)
	}
	return cmd
}
