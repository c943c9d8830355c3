// Package display finds out whether a window can be opened, since Fyne panics
// when it cannot.
package display

import "errors"

var errNoDisplay = errors.New("no display to open the window on; 'plateau --help' lists the commands that need none")

// Check returns a one-line explanation if no window can be opened.
func Check() error {
	if !reachable() {
		return errNoDisplay
	}
	return nil
}
