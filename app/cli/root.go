// Package cli is Plateau's command line: flags in, app called, report out.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/internal/console"
	"plateau/app/internal/headroom"
)

// exitInterrupted is what shells report for a process ended by Ctrl-C.
const exitInterrupted = 130

// WindowFunc shows the window, on a data or project file unless path is empty,
// until the user closes it or ctx ends.
type WindowFunc func(ctx context.Context, path string) error

// Run carries out one command line and returns the exit status.
func Run(args []string, stdout, stderr io.Writer, window WindowFunc) int {
	headroom.Start()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	console.OnInterrupt(stop)
	// After the first Ctrl-C, a second one ends the process at once.
	context.AfterFunc(ctx, stop)

	root := rootCommand(window, args)
	root.SetArgs(append([]string{}, args...)) // Given nil, cobra would read os.Args.
	root.SetOut(stdout)
	root.SetErr(stderr)

	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "plateau: cancelled")
		return exitInterrupted
	default:
		fmt.Fprintln(stderr, "plateau:", err)
		return 1
	}
}

func rootCommand(window WindowFunc, args []string) *cobra.Command {
	// Cobra would otherwise refuse to start from a double click on Windows.
	cobra.MousetrapHelpText = ""

	root := &cobra.Command{
		Use:   "plateau [FILE]",
		Short: "Cure-rate survival models",
		Long: "Plateau fits and compares cure-rate survival models.\n\n" +
			"Without a command it opens the window, on a data or project file if you name one.",
		Version:                    app.Version,
		Args:                       fileToOpen,
		SilenceErrors:              true,
		SilenceUsage:               true,
		SuggestionsMinimumDistance: 2,
		CompletionOptions:          cobra.CompletionOptions{HiddenDefaultCmd: true},
		RunE: func(cmd *cobra.Command, args []string) error {
			return window(cmd.Context(), strings.Join(args, ""))
		},
	}
	root.SetVersionTemplate("Plateau {{.Version}}\n")
	root.SetFlagErrorFunc(flagMistake)
	for _, cmd := range subcommands(strings.Join(args[:min(1, len(args))], "")) {
		cmd.SetUsageFunc(writeUsage)
		root.AddCommand(cmd)
	}
	return root
}

// fileToOpen tells a mistyped command from a missing file before a window opens.
func fileToOpen(cmd *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	_, err := os.Stat(args[0])
	switch {
	case err == nil && len(args) == 1:
		return nil
	case err == nil:
		return errors.New("the window opens one file at a time")
	case filepath.Ext(args[0]) != "":
		return fmt.Errorf("cannot find the file %q", args[0])
	}
	if similar := cmd.SuggestionsFor(args[0]); len(similar) > 0 {
		return fmt.Errorf("%q is neither a command nor a file; did you mean %q?", args[0], similar[0])
	}
	return fmt.Errorf("%q is neither a command nor a file; see 'plateau --help'", args[0])
}
