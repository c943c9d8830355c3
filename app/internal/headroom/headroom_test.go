package headroom

import (
	"os"
	"runtime"
	"runtime/metrics"
	"testing"
)

func TestACollectionLeavesHeadroom(t *testing.T) {
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC sets the pace")
	}
	runtime.GC()
	heap := []metrics.Sample{{Name: "/gc/heap/goal:bytes"}, {Name: "/gc/heap/live:bytes"}}
	metrics.Read(heap)
	if room := heap[0].Value.Uint64() - heap[1].Value.Uint64(); room < 60<<20 {
		t.Errorf("the next collection is only %d bytes away", room)
	}
}
