package cli

import (
	"fmt"
	"maps"
	"slices"

	"github.com/spf13/cobra"

	"plateau/app"
)

// subcommands returns the command with this name, or else every one, in alphabetical order. Setting up
// their flags takes a while. A command writes to cmd.OutOrStdout(), stops when cmd.Context() ends, and returns its error.
func subcommands(name string) (commands []*cobra.Command) {
	makers := map[string]func() *cobra.Command{
		"compare":  compareCommand,
		"contrast": contrastCommand,
		"convert":  convertCommand,
		"dist":     distCommand,
		"explore":  exploreCommand,
		"factors":  factorsCommand,
		"fit":      fitCommand,
		"lifetime": lifetimeCommand,
		"plan":     planCommand,
		"plot":     plotCommand,
		"predict":  predictCommand,
		"presets":  presetsCommand,
		"rebuild":  rebuildCommand,
		"report":   reportCommand,
		"score":    scoreCommand,
		"simulate": simulateCommand,
		"trace":    traceCommand,
		"version":  versionCommand,
	}
	if maker, found := makers[name]; found {
		return []*cobra.Command{maker()}
	}
	for _, name := range slices.Sorted(maps.Keys(makers)) {
		commands = append(commands, makers[name]())
	}
	return commands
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
