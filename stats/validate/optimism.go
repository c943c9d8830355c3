package validate

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/parallel"
	"plateau/stats/cure"
)

// Bootstrap says how to estimate optimism.
type Bootstrap struct {
	// Refit fits the model with these weights in place of the rows' own, and predicts the risk of every row, those
	// of weight 0 too, at each of the times that were judged. After an error the resample is left out.
	Refit     func(ctx context.Context, weights []float64) (risks [][]float64, err error)
	Resamples int
	Seed      uint64
	// Workers is how many refits may run at once; by default one for each core.
	Workers int
	// Progress may be nil, and may be called from several goroutines.
	Progress func(done int)
}

// ErrUnstable means that too few resamples could be fitted and judged to estimate optimism.
var ErrUnstable = errors.New("the model could not be fitted and judged in half of the resamples; choose a simpler model or an earlier time")

// Correct takes from the measures of a model on its own rows their optimism: by how much, on average, a model fitted to
// a resample does better on that than on the original rows (Harrell, Lee and Mark, 1996). Limits move with their
// estimates. It also returns the number of resamples that were used. A seed gives the same result on any number of cores.
func (o *Outcomes) Correct(ctx context.Context, apparent []Measures, b Bootstrap) (corrected []Measures, used int, err error) {
	if b.Workers == 0 {
		b.Workers = parallel.Workers()
	}
	var done atomic.Int64
	trials := make([][]trial, b.Resamples)
	parallel.For(b.Resamples, b.Workers, func(_, i int) {
		if ctx.Err() != nil {
			return
		}
		weights := o.resample(rand.New(rand.NewPCG(b.Seed, uint64(i)))) //nolint:gosec // repeatable on purpose
		if risks, err := b.Refit(ctx, weights); err == nil {
			trials[i] = o.try(apparent, risks, weights)
		}
		if b.Progress != nil {
			b.Progress(int(done.Add(1)))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, 0, err
	}
	if trials = slices.DeleteFunc(trials, func(t []trial) bool { return t == nil }); 2*len(trials) <= b.Resamples {
		return nil, len(trials), ErrUnstable
	}
	for k, m := range apparent {
		optimism := func(of func(Measures) float64) float64 {
			sum, count := 0.0, 0.0
			for _, t := range trials {
				if gap := of(t[k].own) - of(t[k].original); !math.IsNaN(gap) {
					sum, count = sum+gap, count+1
				}
			}
			return sum / max(1, count)
		}
		correct := func(x *cure.Interval, ceiling float64, of func(Measures) float64) {
			shift := optimism(of)
			for _, end := range []*float64{&x.Estimate, &x.Lower, &x.Upper} {
				*end = max(0, min(ceiling, *end-shift))
			}
		}
		correct(&m.Concordance, 1, func(m Measures) float64 { return m.Concordance.Estimate })
		correct(&m.AUC, 1, func(m Measures) float64 { return m.AUC.Estimate })
		correct(&m.Brier, 1, func(m Measures) float64 { return m.Brier.Estimate })
		correct(&m.ObservedToExpected, math.Inf(1), func(m Measures) float64 { return m.ObservedToExpected.Estimate })
		m.NullBrier -= optimism(func(m Measures) float64 { return m.NullBrier })
		m.Calibration = slices.Clone(m.Calibration)
		for i, g := range m.Calibration {
			correct(&m.Calibration[i].Observed, 1, g.excessIn)
		}
		corrected = append(corrected, m)
	}
	return corrected, len(trials), nil
}

// excessIn is the observed less the predicted risk in the same quantile of other measures, or NaN.
func (g Group) excessIn(m Measures) float64 {
	for _, other := range m.Calibration {
		if other.quantile == g.quantile {
			return other.Observed.Estimate - other.Predicted
		}
	}
	return math.NaN()
}

// trial is a refitted model at one time, judged on its own resample and on the original rows.
type trial struct{ own, original Measures }

func (o *Outcomes) try(apparent []Measures, risks [][]float64, weights []float64) (trials []trial) {
	for k, m := range apparent {
		own, err := o.judge(m.Time, risks[k], weights)
		original, other := o.Judge(m.Time, risks[k])
		if err != nil || other != nil {
			return nil
		}
		// The null model is refitted too: it gives everyone the resample's observed risk.
		miss := own.observed - original.observed
		original.NullBrier += miss * miss
		trials = append(trials, trial{own, original})
	}
	return trials
}

// resample draws as many subjects as there are, and returns the weight that each row then has.
func (o *Outcomes) resample(random *rand.Rand) []float64 {
	weights, rest := make([]float64, len(o.rows)), weightOf(o.rows)
	if o.sampled {
		rest = float64(len(o.rows))
	}
	left := math.Round(rest)
	for _, r := range o.rows {
		subjects, each := r.weight, 1.0
		if o.sampled {
			subjects, each = 1, r.weight
		}
		drawn := left
		if subjects == 0 {
			continue
		} else if left > 0 && subjects < rest*(1-1e-12) {
			drawn = distuv.Binomial{N: left, P: subjects / rest, Src: random}.Rand()
		}
		weights[r.index], left, rest = drawn*each, left-drawn, rest-subjects
	}
	return weights
}
