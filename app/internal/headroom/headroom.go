// Package headroom lets the heap grow by 64 MB more than usual before it is
// collected; importing it is enough. Fitting makes much garbage and keeps little,
// so at the usual pace a third of a study's time goes on collections.
package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	extra = 64 << 20
	// The runtime never collects a heap below this size times the percentage.
	smallestHeap = 4 << 20
)

func init() {
	if os.Getenv("GOGC") == "" {
		pace(struct{}{})
	}
}

// pace sets the percentage for the heap as it is, and runs again after the next
// collection. One fixed percentage would multiply the memory of large data.
func pace(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(100 + int(100*extra/max(live[0].Value.Uint64(), smallestHeap)))
	runtime.AddCleanup(new(*byte), pace, struct{}{})
}
