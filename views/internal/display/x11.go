//go:build linux && cgo && !wayland && !ci

package display

// #cgo LDFLAGS: -lX11
// #include <X11/Xlib.h>
import "C"

// reachable connects, because DISPLAY may name a server that has gone.
func reachable() bool {
	C.XInitThreads() // Must precede any other use of Xlib, and the window needs it.
	// The connection stays open: a server whose last client leaves restarts.
	return C.XOpenDisplay(nil) != nil
}
