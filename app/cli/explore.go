package cli

import (
	"errors"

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
		if cmd.Flags().Changed("competing-model") {
			return errors.New("explore fits no model of the competing event; leave out --competing-model")
		}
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
		if e = e.At(a.Choices.Times); *asJSON {
			return writeJSON(cmd.OutOrStdout(), newExploreJSON(e, a))
		}
		return document.WriteText(cmd.OutOrStdout(), append([]document.Section{report.Cohort(s.cohort)}, report.AnswerOf(a).Exploring(e)...)...)
	}
	return cmd
}
