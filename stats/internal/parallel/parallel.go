// Package parallel spreads numbered tasks over the cores.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Workers is how many workers For uses at most.
func Workers() int { return runtime.GOMAXPROCS(0) }

// For calls task for every index below count. Calls with the same worker
// number, which is below workers, never overlap. A panic in a task reaches the caller.
func For(count, workers int, task func(worker, index int)) {
	var next atomic.Int64
	work := func(worker int) {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			task(worker, i)
		}
	}
	var (
		group  sync.WaitGroup
		raised atomic.Pointer[func()]
	)
	for worker := 1; worker < min(workers, count); worker++ {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					raise := func() { panic(cause) }
					raised.Store(&raise)
				}
			}()
			work(worker)
		})
	}
	work(0)
	group.Wait()
	if raise := raised.Load(); raise != nil {
		(*raise)()
	}
}
