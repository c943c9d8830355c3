package sensitivity

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// otherCureTimes spans the cure times that the model could have been given, its own among them.
func otherCureTimes(c *cohort.Cohort, f rank.Fit) []float64 {
	knots, own := f.Result.Model.Knots(), f.Result.Model.CureTime()
	var events []float64
	for i, t := range c.Data.Time {
		if c.Data.Event[i] {
			events = append(events, t)
		}
	}
	slices.Sort(events)
	earliest := 1.02 * events[len(events)-1]
	if c.Data.ExpectedHazard != nil { // later deaths are then the population's own
		earliest = 1.2 * events[len(events)*2/3]
	}
	if f.Spec.Spline.Knots != nil {
		earliest = max(earliest, 1.15*knots[len(knots)-2])
	}
	times := floats.LogSpan(make([]float64, 9), min(earliest, own), 2*max(own, earliest, slices.Max(c.Data.Time)))
	nearest := 0
	for i, t := range times {
		if math.Abs(math.Log(t/own)) < math.Abs(math.Log(times[nearest]/own)) {
			nearest = i
		}
	}
	times[nearest] = own
	return times
}

func atCureTimes(ctx context.Context, c *cohort.Cohort, f rank.Fit, times []float64) []*cure.Result {
	fits := make([]*cure.Result, len(times))
	parallel.For(len(times), coarse.Workers(c.Data), func(_, i int) {
		if fits[i] = f.Result; times[i] != f.Result.Model.CureTime() {
			spec := f.Spec
			if spec.Spline.CureTime = times[i]; spec.Spline.Knots != nil {
				spec.Spline = cure.SplineChoices{Knots: append(slices.Clone(spec.Spline.Knots[:len(spec.Spline.Knots)-1]), times[i])}
			}
			fits[i], _ = cure.Fit(ctx, spec, c.Data) // a time that is refused is left out
		}
	})
	return fits
}

// Shorter gives the share cured as the check's best model would have found it, had the study
// ended at each of some times, and last as it does. It is empty if the data cannot be so cut.
func Shorter(ctx context.Context, data cure.Data, check *followup.Check) (ends []float64, shares []cure.Interval) {
	if check.Best == nil || check.Late.Horizon == 0 || data.Upper != nil {
		return nil, nil
	}
	data.Covariates = nil
	ends = floats.Span(make([]float64, 5), 0.25*check.Late.Horizon, 0.85*check.Late.Horizon)
	shares = make([]cure.Interval, len(ends))
	parallel.For(len(ends), coarse.Workers(data), func(_, i int) { // A cut that cannot be fitted leaves a gap.
		shares[i] = cure.NoEstimate()
		if r, err := cure.Fit(ctx, check.Best.With.Spec, followup.EndedAt(data, ends[i])); err == nil && r.Status != cure.Failed {
			shares[i] = r.CureFraction
		}
	})
	return append(ends, check.LastTime), slices.Concat(shares, []cure.Interval{check.Best.With.CureFraction})
}
