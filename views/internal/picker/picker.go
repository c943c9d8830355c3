// Package picker asks the user for a path. It never opens, creates or changes the
// file that is chosen.
package picker

import "fyne.io/fyne/v2"

// Mode is what the path is for.
type Mode int

// The modes.
const (
	Open Mode = iota
	// Save asks before it gives the path of a file that exists.
	Save
	Folder
)

// Request describes a dialog.
type Request struct {
	Mode  Mode
	Title string
	// Folder is where to start, and Name the file name to suggest.
	Folder, Name string
	// Kind describes the files that are listed, which have one of Extensions,
	// each with its dot. With no extensions, all files are listed.
	Kind       string
	Extensions []string
}

// Show asks with the system's dialog where that is reliable, and else with
// Fyne's. Done is called on the window's goroutine, unless the user cancels.
func Show(window fyne.Window, r Request, done func(path string, err error)) {
	if !showSystem(window, r, done) {
		showFyne(window, r, done)
	}
}
