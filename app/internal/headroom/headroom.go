// Package headroom lets the heap grow by 64 MB more than usual before it is
// collected. Fitting makes much garbage and keeps little,
// so at the usual pace a third of a study's time goes on collections. On large data it
// does the opposite, and collects early rather than double the memory in use.
package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

const (
	extra = 64 << 20
	// The runtime never collects a heap below this size times the percentage.
	smallestHeap = 4 << 20
	// budget leaves a window, with its graphics libraries, within 500 MB.
	budget = 256 << 20
)

// Start sets that pace for the rest of the process, unless the environment sets one.
var Start = sync.OnceFunc(func() {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") == "" {
		pace(struct{}{})
		preferLargePages()
	}
})

// pace sets the percentage for the heap as it is, and runs again after the next
// collection. One fixed percentage would multiply the memory of large data.
func pace(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(100 + int(100*extra/max(live[0].Value.Uint64(), smallestHeap)))
	// The limit rises with data that need more, which would otherwise be collected without pause.
	debug.SetMemoryLimit(int64(max(budget, live[0].Value.Uint64()*65/64+extra/8)))
	runtime.AddCleanup(new(*byte), pace, struct{}{})
}
