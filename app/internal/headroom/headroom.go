// Package headroom puts off the first garbage collection until the heap reaches
// 64 MB; importing it is enough. Most commands end before then, and the
// collections at 4, 8 and 16 MB would cost them time and free almost nothing.
//
// It imports so little that it is initialised before the libraries that fill
// the first megabytes.
package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
)

func init() {
	if os.Getenv("GOGC") != "" {
		return
	}
	// The smallest heap goal is 4 MB for each 100 per cent.
	usual := debug.SetGCPercent(1600)
	// The first collection finds this object dead, and so restores the usual pace.
	runtime.AddCleanup(new([64]byte), func(percent int) { debug.SetGCPercent(percent) }, usual)
}
