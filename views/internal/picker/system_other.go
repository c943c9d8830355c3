//go:build !windows && !(darwin && cgo)

package picker

import "fyne.io/fyne/v2"

// showSystem declines. The GTK dialogs would make GTK a condition of starting at
// all, and the Go client of the desktop portal turns the + of "HER2+.png" into a space.
func showSystem(fyne.Window, Request, func(string, error)) bool { return false }
