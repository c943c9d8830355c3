package cli

import (
	"os"

	"golang.org/x/sys/windows"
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
	if attached, _, _ := windows.NewLazySystemDLL("kernel32.dll").NewProc("AttachConsole").Call(parentProcess); attached == 0 {
		return
	}
	if console, err := os.OpenFile("CONOUT$", os.O_RDWR, 0); err == nil {
		for _, stream := range unconnected {
			*stream = console
		}
	}
}
