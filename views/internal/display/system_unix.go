//go:build unix

package display

import (
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"
)

// software makes Mesa draw without the graphics card, whoever's driver is installed.
var software = map[string]string{"LIBGL_ALWAYS_SOFTWARE": "1", "GALLIUM_DRIVER": "llvmpipe", "__GLX_VENDOR_LIBRARY_NAME": "mesa"}

// restartInSoftware returns only if that has been tried. The drivers read their
// settings once, so it takes a new process.
func restartInSoftware() {
	tried := true
	for name, value := range software {
		tried = tried && os.Getenv(name) == value
		if os.Setenv(name, value) != nil {
			return
		}
	}
	if program, err := os.Executable(); err == nil && !tried && runtime.GOOS != "darwin" {
		_ = syscall.Exec(program, os.Args, os.Environ())
	}
}

// alert shows a message to a user who has no terminal, through the first of the
// desktop's own programs that it finds. The message outlives this process.
func alert(message string) {
	if _, err := unix.IoctlGetWinsize(syscall.Stderr, unix.TIOCGWINSZ); err == nil {
		return
	}
	for _, command := range []*exec.Cmd{
		exec.Command("osascript", "-e", "on run argv", "-e", "display alert (item 1 of argv) as critical", "-e", "end run", message),
		exec.Command("kdialog", "--title", "Plateau", "--error", message),
		exec.Command("zenity", "--error", "--title=Plateau", "--no-markup", "--width=480", "--text="+message),
		exec.Command("xmessage", "-title", "Plateau", "-center", wrapped(message)),
		exec.Command("notify-send", "--urgency=critical", "Plateau", message),
	} {
		if command.Start() == nil {
			return
		}
	}
}

// wrapped is for xmessage, which breaks no lines itself.
func wrapped(message string) string {
	const width = 70
	var lines []string
	for word := range strings.FieldsSeq(message) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+len(word) < width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}
