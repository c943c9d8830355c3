//go:build !linux || !cgo || wayland || ci

package display

import (
	"os"
	"runtime"
)

func reachable() bool {
	return runtime.GOOS == "windows" || runtime.GOOS == "darwin" ||
		os.Getenv("DISPLAY") != "" || os.Getenv("WAYLAND_DISPLAY") != ""
}
