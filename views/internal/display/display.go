// Package display does what Fyne leaves undone between the window and the desktop:
// it finds out whether a window can be opened, keeps it on the screen, and stops a
// panic in answer to a click or a key from ending the program.
package display

import (
	"errors"
	"runtime"
)

var errNoDisplay = errors.New("no display to open the window on; 'plateau --help' lists the commands that need none")

// Check explains why no window can be opened, if so. Fyne would panic without a
// display, and without OpenGL would run for ever with no window. Where it can,
// Check first starts the program again with a software renderer.
func Check() error {
	if !reachable() {
		return errNoDisplay
	}
	if hasOpenGL() {
		return nil
	}
	restartInSoftware()
	err := errors.New("the window needs OpenGL 2.1, which this display does not offer. " + remedy() +
		" The commands that 'plateau --help' lists work without it.")
	alert("Plateau cannot start: " + err.Error())
	return err
}

func remedy() string {
	switch runtime.GOOS {
	case "windows":
		return "That is usual under Remote Desktop or Citrix, and without a graphics driver. Put the 64-bit opengl32.dll of " +
			"the Mesa software renderer, with the files that come with it, in the folder of Plateau.exe. No administrator is needed."
	case "darwin":
		return "That can happen in a virtual machine. Turn on its graphics acceleration."
	}
	return "Install the Mesa software renderer (libgl1-mesa-dri and libglx-mesa0 on Debian and Ubuntu, mesa-dri-drivers on Fedora). " +
		"On a remote display, also turn on the X server's GLX extension."
}
