//go:build !cgo || ci

package display

import "fyne.io/fyne/v2"

func hasOpenGL() bool { return true }

// KeepOnScreen does nothing under Fyne's test driver.
func KeepOnScreen(fyne.Window) {}

// GuardInput does nothing under Fyne's test driver.
func GuardInput(fyne.Window, func(step func())) {}
