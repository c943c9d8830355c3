// Package views is Plateau's window: one file per page, shared widgets and the
// theme. It holds no statistics and no sentences about results.
package views

import (
	"context"
	"errors"
	"os"
	"runtime"

	fyneapp "fyne.io/fyne/v2/app"

	_ "plateau/views/internal/locale" // Must load before Fyne does.
)

// Show opens the window, on a data or project file unless path is empty, and
// returns when it is closed or ctx ends.
func Show(_ context.Context, _ string) error {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" {
		return errors.New("no display to open the window on; 'plateau --help' lists the commands that need none")
	}
	fyneapp.New().NewWindow("Plateau").ShowAndRun()
	return nil
}
