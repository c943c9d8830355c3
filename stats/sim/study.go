package sim

import (
	"context"
	"sync"

	"plateau/internal/parallel"
)

// Study runs an analysis on many replicates, using all the cores. Its result is
// the same on any number of them.
type Study[Outcome any] struct {
	Replicates int
	// Analyse draws one replicate's samples, with [Population.Replicate], and
	// analyses them. Calls overlap, and an error ends the study.
	Analyse func(ctx context.Context, replicate int) (Outcome, error)
	// Gather is given the outcomes one at a time and in the order of their
	// replicates, so that rounding does not depend on which finished first.
	Gather func(Outcome)
	// Progress, which may be nil, is then given the number gathered.
	Progress func(finished int)
}

// Run returns the number of outcomes gathered. When ctx ends it keeps an unbroken
// run from the first, since keeping whichever finished early would favour the
// easy samples, and returns ctx's error only if there are none.
func (s Study[Outcome]) Run(ctx context.Context) (finished int, fault error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var mu sync.Mutex
	waiting := map[int]Outcome{} // finished ahead of their turn
	parallel.For(s.Replicates, parallel.Workers(), func(_, replicate int) {
		if ctx.Err() != nil {
			return
		}
		outcome, err := s.Analyse(ctx, replicate)
		mu.Lock()
		defer mu.Unlock()
		if err != nil {
			if ctx.Err() == nil {
				fault = err
				stop()
			}
			return
		}
		waiting[replicate] = outcome
		for next, ready := waiting[finished]; ready; next, ready = waiting[finished] {
			delete(waiting, finished)
			s.Gather(next)
			if finished++; s.Progress != nil {
				s.Progress(finished)
			}
		}
	})
	if fault == nil && finished == 0 {
		fault = ctx.Err()
	}
	return finished, fault
}
