package parallel

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestEveryTaskRunsOnce(t *testing.T) {
	for workers := range 5 {
		runs := make([]int, 100)
		For(len(runs), workers, func(_, i int) { runs[i]++ })
		if slices.Min(runs) != 1 || slices.Max(runs) != 1 {
			t.Errorf("%d workers: %v", workers, runs)
		}
	}
}

func TestAPanicOnAnyWorkerReachesTheCaller(t *testing.T) {
	for culprit := range 2 {
		func() {
			defer func() {
				if cause := fmt.Sprint(recover()); !strings.Contains(cause, "broken") || !strings.Contains(cause, "parallel_test.go") {
					t.Errorf("worker %d: recovered %s", culprit, cause)
				}
			}()
			met := make(chan struct{})
			For(2, 2, func(worker, _ int) {
				if worker != culprit {
					<-met
					return
				}
				met <- struct{}{}
				panic("broken")
			})
		}()
	}
}

func TestEachReportsTheFirstErrorAndHeedsTheContext(t *testing.T) {
	err := Each(t.Context(), 9, func(i int) error {
		if i < 4 {
			return nil
		}
		return fmt.Errorf("task %d", i)
	})
	if err == nil || err.Error() != "task 4" {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Each(ctx, 3, func(int) error { return errors.New("ran") }); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
