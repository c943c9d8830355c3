package headroom

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
	"time"
)

func TestHeadroomIsAddedNotMultiplied(t *testing.T) {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") != "" {
		t.Skip("GOGC sets the pace")
	}
	Start()
	for _, size := range []uint64{0, 80 << 20, 10 << 20} {
		kept := make([]byte, size)
		heap := []metrics.Sample{{Name: "/gc/heap/goal:bytes"}, {Name: "/gc/heap/live:bytes"}}
		var room uint64
		suits := func() bool { return room > size+55<<20 && room < size+80<<20 }
		// The pace is set in the background, after the collection.
		for try := 0; try < 500 && !suits(); try++ {
			runtime.GC()
			time.Sleep(10 * time.Millisecond)
			metrics.Read(heap)
			room = heap[0].Value.Uint64() - heap[1].Value.Uint64()
		}
		if !suits() {
			t.Errorf("with %d bytes live, the next collection is %d bytes away", size, room)
		}
		runtime.KeepAlive(kept)
	}
}

func TestLargeDataAreNotDoubled(t *testing.T) {
	if os.Getenv("GOGC")+os.Getenv("GOMEMLIMIT") != "" {
		t.Skip("the environment sets the pace")
	}
	Start()
	const size = 400 << 20
	kept, limit := make([]byte, size), int64(0)
	for try := 0; try < 500 && limit <= size; try++ {
		runtime.GC()
		time.Sleep(10 * time.Millisecond)
		limit = debug.SetMemoryLimit(-1)
	}
	if limit <= size || limit > size*5/4 {
		t.Errorf("with %d bytes live, the limit is %d", size, limit)
	}
	runtime.KeepAlive(kept)
}
