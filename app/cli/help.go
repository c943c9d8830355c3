package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// flagGroup is a heading in a command's help.
type flagGroup string

const (
	ownGroup      flagGroup = "Flags"
	dataGroup     flagGroup = "DATA flags: what the columns mean"
	observedGroup flagGroup = "DATA flags for late entry, intervals, weights and background mortality"
	modelGroup    flagGroup = "MODEL flags"
	figureGroup   flagGroup = "Flags for the figure's look"
	readGroup     flagGroup = "DATA flags that override how the file is read"

	groupAnnotation = "group"
	helpWidth       = 100
)

// addGroup gives cmd a set of flags that its help lists together.
func addGroup(cmd *cobra.Command, group flagGroup, flags *pflag.FlagSet) {
	flags.SortFlags, cmd.Flags().SortFlags = false, false
	flags.VisitAll(func(flag *pflag.Flag) {
		_ = flags.SetAnnotation(flag.Name, groupAnnotation, []string{string(group)}) // The flag exists.
	})
	cmd.Flags().AddFlagSet(flags)
}

func groupOf(flag *pflag.Flag) flagGroup {
	if group := flag.Annotations[groupAnnotation]; group != nil {
		return flagGroup(group[0])
	}
	return ownGroup
}

// writeUsage lists a subcommand's flags by group, in the order they were added.
func writeUsage(cmd *cobra.Command) error {
	var text strings.Builder
	fmt.Fprintf(&text, "Usage:\n  %s\n", cmd.UseLine())
	if cmd.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", cmd.Example)
	}
	for _, group := range []flagGroup{ownGroup, dataGroup, modelGroup, figureGroup, observedGroup, readGroup} {
		members := &pflag.FlagSet{}
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			if groupOf(flag) == group {
				members.AddFlag(flag)
			}
		})
		if members.HasAvailableFlags() {
			fmt.Fprintf(&text, "\n%s\n%s", group, members.FlagUsagesWrapped(helpWidth))
		}
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), text.String())
	return err
}
