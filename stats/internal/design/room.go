package design

import (
	"context"
	"runtime"

	"golang.org/x/sync/semaphore"
)

// roomBytes keeps memory from growing with the number of cores. Each fit holds a Sample,
// which is a copy of its rows, and on many rows spreads its own work over the cores.
const roomBytes = 64 << 20

var room = semaphore.NewWeighted(roomBytes)

// TakeRoom waits until there is room for a Sample of this size, or until it would be the only one.
func TakeRoom(ctx context.Context, rows, columns int) (leave func(), err error) {
	const bytesInNumber, besideColumns = 8, 3
	size := min(roomBytes, int64(rows)*int64(columns+besideColumns)*bytesInNumber)
	return func() {
		if size > roomBytes/2 {
			runtime.GC() // so that the next reuses this one's memory
		}
		room.Release(size)
	}, room.Acquire(ctx, size)
}
