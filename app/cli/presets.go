package cli

import (
	"strings"

	"github.com/spf13/cobra"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
)

func presetsCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "presets",
		Short: "List the named models that --preset takes",
		Args:  noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var section document.Section
			var table *document.Table
			for _, preset := range cure.Presets() {
				if table == nil || table.Title != preset.Group {
					table = document.NewTable(preset.Group, "Preset", "Model", "The same as")
					section.Add(table)
				}
				table.AddRow(document.Text(preset.Name), document.Text(preset.Title),
					document.Text(strings.Join(report.ModelArguments(preset.Spec), " ")))
			}
			return document.WriteText(cmd.OutOrStdout(), section)
		},
	}
}
