package cure

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/numeric"
	"plateau/internal/parallel"
	"plateau/stats/internal/coxcure"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
)

// Bootstrap holds percentile intervals from refitting resampled rows.
type Bootstrap struct {
	Seed      uint64 `json:"seed"`
	Resamples int    `json:"resamples"`
	// Failed resamples are left out. Boundary and Unidentified ones are kept,
	// since leaving out extreme fits would narrow the intervals.
	Failed       int `json:"failed"`
	Boundary     int `json:"boundary"`
	Unidentified int `json:"unidentified"`
	// Coefficients are on the link scale. A limit that is set by fits in which
	// the coefficient has no estimate is NaN.
	Coefficients []Interval `json:"coefficients"`
	CureFraction Interval   `json:"cure_fraction"`
	ZeroFraction Interval   `json:"zero_fraction"`
}

// Bootstrap resamples the data that were fitted: their rows, or under frequency
// weights the subjects that those stand for. A seed gives the
// same intervals on any number of cores. progress may be nil, and may be
// called from several goroutines.
func (r *Result) Bootstrap(ctx context.Context, data Data, resamples int, seed uint64, progress func(done int)) (*Bootstrap, error) {
	fitted, _, err := r.refitting(ctx, data)
	if err != nil {
		return nil, err
	}
	data = data.sortedAs(fitted.Design)
	if resamples < 40 || resamples > 100_000 {
		return nil, errors.New("a bootstrap interval needs between 40 and 100,000 resamples; 1,000 is usual")
	}
	fits := make([]*Result, resamples)
	var done atomic.Int64
	parallel.For(resamples, parallel.Workers(), func(_, i int) {
		if ctx.Err() != nil {
			return
		}
		random := rand.New(rand.NewPCG(seed, uint64(i)))                     //nolint:gosec // repeatable on purpose
		if f, err := r.Model.fittingOn(data.resampled(random)); err == nil { // a refused resample counts as failed
			if start := f.startAt(r.Model); r.Spec.Ranked() || r.Status != Converged {
				fits[i], _ = f.run(ctx, start)
			} else {
				fits[i], _ = f.runCox(ctx, &coxcure.Start{Coefficients: start.X, Curve: r.Model.steps.Curve})
			}
		}
		if fits[i] != nil && fits[i].Model != nil {
			fits[i].Model.structure = nil // only the coefficients are read, and a Cox baseline is as large as the data
		}
		if progress != nil {
			progress(int(done.Add(1)))
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	fits = slices.DeleteFunc(fits, func(fit *Result) bool { return fit == nil || fit.Status == Failed })
	b := &Bootstrap{Seed: seed, Resamples: resamples, Failed: resamples - len(fits)}
	for _, fit := range fits {
		switch fit.Status {
		case Boundary:
			b.Boundary++
		case Unidentified:
			b.Unidentified++
		default:
		}
	}
	for i, c := range r.Coefficients() {
		b.Coefficients = append(b.Coefficients, r.percentiles(c.Estimate, fits, func(fit *Result) float64 {
			value := fit.Model.coefficients[i]
			switch fit.remarks[i] {
			case "":
				return value
			case infer.NotIdentified:
				return math.NaN()
			}
			return math.Copysign(math.Inf(1), value)
		}))
	}
	b.CureFraction = r.percentiles(r.CureFraction.Estimate, fits, func(fit *Result) float64 { return fit.CureFraction.Estimate })
	b.ZeroFraction = r.percentiles(r.ZeroFraction.Estimate, fits, func(fit *Result) float64 { return fit.ZeroFraction.Estimate })
	return b, nil
}

// sortedAs returns the rows of the data's own design, so that a seed draws the same resamples whatever their order.
func (d Data) sortedAs(fitted *design.Design) Data {
	s := fitted.Sample
	d.Time, d.Entry, d.Upper, d.Weight, d.ExpectedHazard, d.ExpectedInInterval = s.Time, s.Entry, s.Upper, s.Weight, s.Expected, s.ExpectedInInterval
	d.Event, d.Covariates, d.Population = nil, nil, nil
	s.Runs(0, s.Rows(), 1, func(_, _ int, k design.Kind) {
		d.Event = append(d.Event, k != design.Censored && k != design.CensoredAtZero)
	})
	for i, column := range fitted.Columns {
		d.Covariates = append(d.Covariates, Covariate{Column(column), s.Values[i]})
	}
	return d
}

func (d Data) resampled(random *rand.Rand) Data {
	if d.Features()&FrequencyWeights == 0 {
		rows, counts := make([]int, len(d.Time)), make([]float64, len(d.Time))
		for i := range rows {
			rows[i] = random.IntN(len(rows))
			counts[rows[i]]++
		}
		if d.Weight != nil {
			return d.Rows(rows)
		}
		d.Weight, d.SamplingWeights = counts, false // over a third of the rows then need no work
		return d
	}
	// A multinomial draw, row by row.
	weights, rest := slices.Clone(d.Weight), floats.Sum(d.Weight)
	left := math.Round(rest)
	for i, weight := range d.Weight {
		switch {
		case weight == 0 || left == 0:
			weights[i] = 0
		case weight < rest*(1-1e-12):
			weights[i] = distuv.Binomial{N: left, P: weight / rest, Src: random}.Rand()
		default:
			weights[i] = left
		}
		left, rest = left-weights[i], rest-weight
	}
	d.Weight = weights
	return d
}

// percentiles counts a value that is not identified against both limits.
func (r *Result) percentiles(estimate float64, fits []*Result, of func(*Result) float64) Interval {
	if len(fits) < 20 {
		return pointOnly(estimate)
	}
	limit := func(share, unknown float64) float64 {
		values := make([]float64, len(fits))
		for i, fit := range fits {
			if values[i] = of(fit); math.IsNaN(values[i]) {
				values[i] = unknown
			}
		}
		slices.Sort(values)
		if value := stat.Quantile(share, stat.Empirical, values, nil); numeric.Finite(value) {
			return value
		}
		return math.NaN()
	}
	return Interval{estimate, limit(r.Confidence.Tail(), math.Inf(-1)), limit(1-r.Confidence.Tail(), math.Inf(1))}
}
