package design

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

func TestMemoryDoesNotGrowWithTheCores(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		for rows, want := range map[int]int{1000: 32, 400_000: 4, 1_000_000: 1, 50_000_000: 1} {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			var admitted []func()
			for range 32 {
				if leave, err := TakeRoom(ctx, rows, 2); err == nil {
					admitted = append(admitted, leave)
				}
			}
			if cancel(); len(admitted) != want {
				t.Errorf("%d rows: %d fits at once, want %d", rows, len(admitted), want)
			}
			for _, leave := range admitted {
				leave()
			}
		}
	})
}
