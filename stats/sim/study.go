package sim

import (
	"context"
	"math"
	"slices"
	"sync"

	"plateau/internal/parallel"
	"plateau/stats/cure"
)

// Run carries out a study on all the cores. Its result is the same on any
// number of them. Progress, which may be nil, is given the number of
// replicates finished, one call at a time.
//
// When ctx ends, Run returns the replicates finished so far, and ctx's error
// only if there are none. It keeps an unbroken run from the first, since
// keeping whichever finished early would favour the easy samples.
func Run(ctx context.Context, design Design, pool []cure.Covariate, progress func(finished int)) (*Result, error) {
	population, err := design.Population(pool)
	if err != nil {
		return nil, err
	}
	if err := design.CheckStudy(); err != nil {
		return nil, err
	}
	s := newStudy(population, progress)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	parallel.For(design.Replicates, parallel.Workers(), func(_, replicate int) {
		if ctx.Err() != nil {
			return
		}
		if outcome, err := s.replicate(ctx, replicate); err == nil {
			s.gather(replicate, outcome)
		} else if ctx.Err() == nil {
			s.fault.Do(func() { s.err = err })
			stop()
		}
	})
	switch {
	case s.err != nil:
		return nil, s.err
	case s.result.Finished == 0:
		return nil, ctx.Err()
	}
	for i, n := range s.sizes {
		s.tallies[i].appendTo(s.result, n)
	}
	return s.result, nil
}

// outcome is one replicate: for each size, the fit of each model.
type outcome [][]fitted

type study struct {
	*Population
	sizes    []int
	specs    []cure.Spec
	reported []Value
	progress func(finished int)
	fault    sync.Once
	err      error

	mu      sync.Mutex
	waiting map[int]outcome // finished ahead of their turn
	tallies []sizeTally
	result  *Result
}

func newStudy(p *Population, progress func(int)) *study {
	s := &study{
		Population: p, sizes: slices.Sorted(slices.Values(p.design.Sizes)), specs: p.design.Fitted(), progress: progress,
		waiting: map[int]outcome{}, result: &Result{Design: p.design, Expected: p.Expected},
	}
	if p.design.FitsTruth() {
		s.reported = p.estimands()
	}
	for range s.sizes {
		s.tallies = append(s.tallies, newSizeTally(s.reported, len(s.specs)))
	}
	return s
}

func (s *study) replicate(ctx context.Context, replicate int) (outcome, error) {
	out := make(outcome, len(s.sizes))
	for i, n := range s.sizes {
		data, err := s.sample(n, replicate)
		if err != nil {
			return nil, err
		}
		for model := range s.specs {
			out[i] = append(out[i], s.fit(ctx, model, data))
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
	}
	return out, nil
}

func (s *study) fit(ctx context.Context, model int, data sample) fitted {
	var (
		result *cure.Result
		err    error
	)
	data.Confidence = s.design.Confidence
	isTrue := model == 0 && s.design.FitsTruth()
	if isTrue && s.design.Hint {
		result, err = cure.FitFrom(ctx, s.truth.model, data.Data)
	} else {
		result, err = cure.Fit(ctx, s.specs[model], data.Data)
	}
	f := fitted{status: cure.Failed, aic: math.Inf(1), bic: math.Inf(1), cureError: math.NaN()}
	switch {
	case err != nil:
		f.refusal = err.Error()
	case result.Status != cure.Failed:
		f.status, f.aic, f.bic, f.cureError = result.Status, result.AIC(), result.BIC(), result.CureFraction.Estimate-data.cure
		f.edge = result.Edge
		if isTrue {
			f.estimates = s.estimates(s.reported, result, data)
		}
	}
	return f
}

// gather adds replicates to the tallies in their own order, whatever the order
// in which they finish, so that rounding is the same on any number of cores.
func (s *study) gather(replicate int, out outcome) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.waiting[replicate] = out
	for next := s.waiting[s.result.Finished]; next != nil; next = s.waiting[s.result.Finished] {
		delete(s.waiting, s.result.Finished)
		for i, fits := range next {
			s.tallies[i].add(fits)
			for _, fit := range fits {
				if s.result.Refusal == "" {
					s.result.Refusal = fit.refusal
				}
			}
		}
		s.result.Finished++
		if s.progress != nil {
			s.progress(s.result.Finished)
		}
	}
}
