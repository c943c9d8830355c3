// Package console connects a windowed program on Windows to the console that started it.
package console

import (
	"errors"
	"os"
	"sync/atomic"

	"golang.org/x/sys/windows"
)

var (
	kernel32 = windows.NewLazySystemDLL("kernel32.dll")
	attached bool
)

// The packaged program is a windowed one, to which Windows gives no console.
// Output that is not redirected goes to the console that started it, if any.
func init() {
	const parentProcess = ^uintptr(0)
	var unconnected []**os.File
	for _, stream := range []**os.File{&os.Stdout, &os.Stderr} {
		if _, err := (*stream).Stat(); err != nil {
			unconnected = append(unconnected, stream)
		}
	}
	if len(unconnected) == 0 || len(os.Args) < 2 {
		return
	}
	// Access is denied to a process that has a console already.
	if ok, _, err := kernel32.NewProc("AttachConsole").Call(parentProcess); ok == 0 && !errors.Is(err, windows.ERROR_ACCESS_DENIED) {
		return
	}
	attached = true
	if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
		for _, stream := range unconnected {
			*stream = console
		}
	}
}

// OnInterrupt has stop called at the first Ctrl-C; a second ends the process.
// AttachConsole drops the handler through which os/signal would have heard it.
func OnInterrupt(stop func()) {
	if !attached {
		return
	}
	var heard atomic.Bool
	handler := windows.NewCallback(func(event uint32) (handled uintptr) {
		if event != windows.CTRL_C_EVENT && event != windows.CTRL_BREAK_EVENT || heard.Swap(true) {
			return 0
		}
		stop()
		return 1
	})
	_, _, _ = kernel32.NewProc("SetConsoleCtrlHandler").Call(handler, 1) // Without it, Ctrl-C ends the process at once.
}
