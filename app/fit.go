package app

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"plateau/app/cohort"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/cure"
)

// FitAll fits models to one cohort on all cores, and returns them in the order
// given. A model that cannot be fitted has a Problem and stops no other; the only
// error is the context's. Progress, unless nil, is told the share done.
func FitAll(ctx context.Context, c *cohort.Cohort, specs []cure.Spec, progress func(done float64)) ([]Model, error) {
	models := make([]Model, len(specs))
	for i, spec := range specs {
		models[i] = Model{ID: i + 1, Spec: spec}
	}
	nameModels(c, models)
	finished := 0
	err := fitEach(ctx, c, models, func(m Model) {
		models[m.ID-1] = m
		if finished++; progress != nil {
			progress(float64(finished) / float64(len(models)))
		}
	})
	return models, err
}

// fitEach calls finished for each model as it is done, one call at a time.
// It starts with those most like the best so far, so that the likeliest come early.
func fitEach(ctx context.Context, c *cohort.Cohort, models []Model, finished func(Model)) error {
	var turn sync.Mutex
	waiting, done := schedule{models: slices.Clone(models)}, 0
	parallel.For(len(models), coarse.Workers(c.Data), func(_, _ int) {
		if ctx.Err() != nil {
			return
		}
		turn.Lock()
		m := waiting.next()
		turn.Unlock()
		result, err := FitModel(ctx, c, m.Spec)
		if errors.Is(err, context.Canceled) {
			return
		}
		if m.Result = result; err != nil {
			m.Result, m.Problem = nil, err.Error()
		}
		if refusal, ok := errors.AsType[*cure.RefusalError](err); ok {
			m.BriefProblem = refusal.Brief
		}
		turn.Lock()
		defer turn.Unlock()
		waiting.record(m.Result)
		finished(m)
		done++
	})
	if done < len(models) {
		return ctx.Err()
	}
	return nil
}

// FitModel fits one model to a cohort. Its error cites rows as the file numbers them.
func FitModel(ctx context.Context, c *cohort.Cohort, spec cure.Spec) (*cure.Result, error) {
	result, err := guarded(func() (*cure.Result, error) { return cure.Fit(ctx, spec, c.Data) })
	if refusal, ok := errors.AsType[*cure.ZeroEventsError](err); ok {
		return nil, fmt.Errorf("%s: %w", citeTimes(c, refusal.Rows), err)
	}
	return result, err
}
