package cli

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app/internal/phrase"
)

// oneFile accepts the name of a data file and nothing else.
func oneFile(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return fmt.Errorf("name the file to read, as in '%s study.csv'; %s", cmd.CommandPath(), seeHelp(cmd))
	}
	return optionalFile(cmd, args)
}

func optionalFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s reads one file, but was given %s; put quotes round a name with spaces, and no spaces in a list",
			cmd.Name(), phrase.Quoted(args, 4))
	}
	return nil
}

func noArguments(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("%s takes no arguments; leave out %s", cmd.Name(), phrase.Quoted(args, 4))
	}
	return nil
}

func seeHelp(cmd *cobra.Command) string { return "see '" + cmd.CommandPath() + " --help'" }

// flagMistake rewords the flag parser's errors, which quote Go's own.
func flagMistake(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		return unknownFlag(cmd, unknown)
	}
	if bare, ok := errors.AsType[*pflag.ValueRequiredError](err); ok {
		_, usage := pflag.UnquoteUsage(bare.GetFlag())
		return fmt.Errorf("--%s needs a value: %s", bare.GetFlag().Name, usage)
	}
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		return fmt.Errorf("--%s cannot be %s; %s", invalid.GetFlag().Name, phrase.Quote(invalid.GetValue()), valueRemedy(invalid))
	}
	if malformed, ok := errors.AsType[*pflag.InvalidSyntaxError](err); ok {
		return fmt.Errorf("%s is not a flag; %s", phrase.Quote(malformed.GetSpecifiedFlag()), seeHelp(cmd))
	}
	return err
}

func valueRemedy(invalid *pflag.InvalidValueError) string {
	if errors.Is(invalid, strconv.ErrRange) {
		return "that is too large"
	}
	switch invalid.GetFlag().Value.Type() {
	case "bool":
		return "give the flag alone, or leave it out"
	case "int":
		return "give a whole number, without thousands marks"
	case "uint64":
		return "give a whole number of 0 or more"
	case "float64":
		return "give a number such as 2.5"
	case "intSlice":
		return "give whole numbers with commas between them, such as 50,100"
	case "float64Slice":
		return "give numbers with commas between them, such as 0.25,0.5"
	case "stringSlice":
		return "give names with commas between them"
	}
	return invalid.Unwrap().Error() // A flag with a parser of its own words the remedy.
}

func unknownFlag(cmd *cobra.Command, unknown *pflag.NotExistError) error {
	name := unknown.GetSpecifiedName()
	typed := "--" + name
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
		typed = "-" + name
	}
	var owners []string
	for _, other := range subcommands("") {
		if other.Name() != cmd.Name() && other.Flags().Lookup(name) != nil {
			owners = append(owners, other.Name())
		}
	}
	remedy := seeHelp(cmd)
	if similar := similarFlag(cmd, name); similar != "" {
		remedy = "did you mean --" + similar + "?"
	} else if owners != nil {
		remedy = "it belongs to " + phrase.List(owners, len(owners)) + "; " + remedy
	}
	return fmt.Errorf("'%s' has no flag %s; %s", cmd.CommandPath(), typed, remedy)
}

// similarFlag borrows cobra's spelling check, which only knows commands.
func similarFlag(cmd *cobra.Command, name string) string {
	if cmd.Flags().Lookup(name) != nil {
		return name
	}
	if len(name) < 3 {
		return ""
	}
	flags := &cobra.Command{}
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		flags.AddCommand(&cobra.Command{Use: flag.Name, Hidden: flag.Hidden, Run: func(*cobra.Command, []string) {}})
	})
	for distance := 1; distance <= min(2, len(name)/3); distance++ {
		flags.SuggestionsMinimumDistance = distance
		if similar := flags.SuggestionsFor(name); len(similar) > 0 {
			return similar[0]
		}
	}
	return ""
}

// keepInputs refuses to write over a file that the command reads.
func keepInputs(output string, inputs []string) error {
	target, absent := os.Stat(output)
	for _, input := range inputs {
		if source, err := os.Stat(input); absent == nil && err == nil && os.SameFile(source, target) {
			return fmt.Errorf("-o %s would replace the file that is being read; choose another name", output)
		}
	}
	return nil
}
