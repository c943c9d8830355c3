package sim

import (
	"context"
	"math"
	"slices"

	"plateau/stats/cure"
)

// Run carries out the [Study] that fits the design's models to each sample.
// Progress, which may be nil, is given the number of replicates finished.
//
// When ctx ends, Run returns the replicates finished so far, and ctx's error
// only if there are none.
func Run(ctx context.Context, design Design, pool []cure.Covariate, progress func(finished int)) (*Result, error) {
	population, err := design.Population(pool)
	if err != nil {
		return nil, err
	}
	if err := design.CheckStudy(); err != nil {
		return nil, err
	}
	s := newFitting(population)
	study := Study[outcome]{Replicates: design.Replicates, Analyse: s.replicate, Gather: s.gather, Progress: progress}
	if s.result.Finished, err = study.Run(ctx); err != nil {
		return nil, err
	}
	for i, n := range s.sizes {
		s.tallies[i].appendTo(s.result, n)
	}
	return s.result, nil
}

// outcome is one replicate: for each size, the fit of each model.
type outcome [][]fitted

// fitting is the analysis behind [Run], with its tallies.
type fitting struct {
	*Population
	sizes    []int
	specs    []cure.Spec
	reported []Value
	tallies  []sizeTally
	result   *Result
}

func newFitting(p *Population) *fitting {
	s := &fitting{
		Population: p, sizes: slices.Sorted(slices.Values(p.design.Sizes)), specs: p.design.Fitted(),
		result: &Result{Design: p.design, Expected: p.Expected},
	}
	if p.design.FitsTruth() {
		s.reported = p.estimands()
	}
	for range s.sizes {
		s.tallies = append(s.tallies, newSizeTally(s.reported, len(s.specs)))
	}
	return s
}

func (s *fitting) replicate(ctx context.Context, replicate int) (outcome, error) {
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

func (s *fitting) fit(ctx context.Context, model int, data sample) fitted {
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

func (s *fitting) gather(out outcome) {
	for i, fits := range out {
		s.tallies[i].add(fits)
		for _, fit := range fits {
			if s.result.Refusal == "" {
				s.result.Refusal = fit.refusal
			}
		}
	}
}
