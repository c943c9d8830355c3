package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app"
)

// subcommands lists every command, in alphabetical order. A command writes to
// cmd.OutOrStdout(), stops when cmd.Context() ends, and returns its error.
func subcommands() []*cobra.Command {
	return []*cobra.Command{
		compareCommand(),
		contrastCommand(),
		convertCommand(),
		distCommand(),
		exploreCommand(),
		fitCommand(),
		lifetimeCommand(),
		plotCommand(),
		predictCommand(),
		presetsCommand(),
		reportCommand(),
		simulateCommand(),
		versionCommand(),
	}
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  noArguments,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "Plateau", app.Version)
			return err
		},
	}
}
