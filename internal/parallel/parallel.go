// Package parallel spreads numbered tasks over the cores. A panic in a task
// stops the tasks not yet begun, and reaches the caller once the rest have ended.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// Workers is how many cores there are to use.
func Workers() int { return runtime.GOMAXPROCS(0) }

// fault is a task's panic with the stack on which it arose, which raising it again would lose.
type fault struct {
	cause string
	stack []byte
}

func (f *fault) String() string { return f.cause + "\n" + string(f.stack) }

// For calls task for every index below count, starting them in order. Calls
// with the same worker number, which is below workers, never overlap.
func For(count, workers int, task func(worker, index int)) {
	if min(workers, count) <= 1 {
		for i := range count {
			task(0, i)
		}
		return
	}
	var (
		next   atomic.Int64
		group  sync.WaitGroup
		raised atomic.Pointer[fault]
	)
	work := func(worker int) {
		defer func() {
			if cause := recover(); cause != nil {
				raised.CompareAndSwap(nil, &fault{fmt.Sprint(cause), debug.Stack()})
			}
		}()
		for i := int(next.Add(1)) - 1; i < count && raised.Load() == nil; i = int(next.Add(1)) - 1 {
			task(worker, i)
		}
	}
	for worker := 1; worker < min(workers, count); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
	if f := raised.Load(); f != nil {
		panic(f)
	}
}

// Each is For on all cores, for tasks that can fail. It starts none once ctx
// has ended, and returns the error with the lowest index.
func Each(ctx context.Context, count int, task func(index int) error) error {
	errs := make([]error, count)
	For(count, Workers(), func(_, i int) {
		if errs[i] = ctx.Err(); errs[i] == nil {
			errs[i] = task(i)
		}
	})
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}
