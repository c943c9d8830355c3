//go:build cgo && !ci

package display

import (
	"image"
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// hasOpenGL asks for a hidden window like the one that Fyne will.
func hasOpenGL() (ok bool) {
	defer func() { _ = recover() }() // The library panics on some of its errors.
	if glfw.Init() != nil {
		return false
	}
	defer glfw.DefaultWindowHints()
	glfw.WindowHint(glfw.Visible, glfw.False)
	glfw.WindowHint(glfw.ContextVersionMajor, 2)
	if (runtime.GOARCH == "arm" || runtime.GOARCH == "arm64") && runtime.GOOS != "darwin" {
		glfw.WindowHint(glfw.ClientAPI, glfw.OpenGLESAPI)
	} else {
		glfw.WindowHint(glfw.ContextVersionMinor, 1)
	}
	trial, err := glfw.CreateWindow(1, 1, "", nil, nil)
	if err != nil || trial == nil {
		return false
	}
	trial.Destroy()
	return true
}

// native returns the library's window behind one that is shown, or nil under the test driver.
func native(window fyne.Window) (found *glfw.Window) {
	if w, ok := window.(interface{ RunWithContext(func()) }); ok {
		w.RunWithContext(func() { found = glfw.GetCurrentContext() })
	}
	return found
}

// KeepOnScreen shrinks and moves a window until all of it, with its title bar, is
// clear of the screen's edges and task bar.
func KeepOnScreen(window fyne.Window) {
	w := native(window)
	if w == nil {
		return
	}
	x, y := w.GetPos()
	width, height := w.GetSize()
	now := image.Rect(x, y, x+width, y+height)
	var areas []image.Rectangle
	for _, monitor := range glfw.GetMonitors() {
		x, y, width, height := monitor.GetWorkarea()
		areas = append(areas, image.Rect(x, y, x+width, y+height))
	}
	var f frame
	f.left, f.top, f.right, f.bottom = w.GetFrameSize()
	if to := fitted(now, f, areas); to != now {
		w.SetSize(to.Dx(), to.Dy())
		w.SetPos(to.Min.X, to.Min.Y)
	}
}

// GuardInput runs through guard all that a shown window does in answer to the user.
func GuardInput(window fyne.Window, guard func(step func())) {
	w := native(window)
	if w == nil {
		return
	}
	if inner := w.SetMouseButtonCallback(nil); inner != nil {
		w.SetMouseButtonCallback(func(w *glfw.Window, button glfw.MouseButton, action glfw.Action, mods glfw.ModifierKey) {
			guard(func() { inner(w, button, action, mods) })
		})
	}
	if inner := w.SetKeyCallback(nil); inner != nil {
		w.SetKeyCallback(func(w *glfw.Window, key glfw.Key, code int, action glfw.Action, mods glfw.ModifierKey) {
			guard(func() { inner(w, key, code, action, mods) })
		})
	}
	if inner := w.SetCharCallback(nil); inner != nil {
		w.SetCharCallback(func(w *glfw.Window, char rune) { guard(func() { inner(w, char) }) })
	}
	if inner := w.SetCursorPosCallback(nil); inner != nil {
		w.SetCursorPosCallback(func(w *glfw.Window, x, y float64) { guard(func() { inner(w, x, y) }) })
	}
	if inner := w.SetScrollCallback(nil); inner != nil {
		w.SetScrollCallback(func(w *glfw.Window, x, y float64) { guard(func() { inner(w, x, y) }) })
	}
	if inner := w.SetDropCallback(nil); inner != nil {
		w.SetDropCallback(func(w *glfw.Window, paths []string) { guard(func() { inner(w, paths) }) })
	}
}
