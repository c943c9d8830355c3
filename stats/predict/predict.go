// Package predict works out what a fitted cure model says of one subject, with
// intervals by the delta method on scales that keep each in its range.
package predict

import (
	"context"
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Subject is a usable fit with one value for each of its model's Columns.
type Subject struct {
	Fit    *cure.Result
	Values []float64
}

func (s Subject) estimate(link dist.Link, of func(*cure.Law) float64) cure.Interval {
	return s.Fit.Estimate(link, func(m *cure.Model) float64 { return of(m.At(s.Values...)) })
}

func (s Subject) over(times []float64, link dist.Link, of func(*cure.Law, float64) float64) []cure.Interval {
	return s.Fit.Estimates(link, func(m *cure.Model) []float64 {
		law, values := m.At(s.Values...), make([]float64, len(times))
		for i, t := range times {
			values[i] = of(law, t)
		}
		return values
	})
}

// Cure is the chance of never having the event.
func (s Subject) Cure() cure.Interval { return s.estimate(dist.Logit, (*cure.Law).Cure) }

// CureOn is Cure, with the profile interval on the fitted data near a boundary.
func (s Subject) CureOn(ctx context.Context, data cure.Data) cure.Interval {
	return s.Fit.Cured(ctx, data, func(m *cure.Model) float64 { return m.At(s.Values...).Cure() })
}

// ZeroShare is the chance of the event at time 0.
func (s Subject) ZeroShare() cure.Interval {
	if !s.Fit.Spec.ZeroAdjusted {
		return cure.Interval{}
	}
	return s.estimate(dist.Logit, (*cure.Law).ZeroShare)
}

// falling is a survival curve with its intervals moved to another scale.
func (s Subject) falling(times []float64, of func(*cure.Law, float64) float64, move func(cure.Interval) cure.Interval) []cure.Interval {
	chances := s.over(times, dist.Logit, of)
	for i, t := range times {
		if chances[i] = move(chances[i]); t == 0 && !s.Fit.Spec.ZeroAdjusted {
			chances[i] = cure.Interval{Estimate: 1, Lower: 1, Upper: 1}
		}
	}
	return chances
}

// Survival is the chance of no event by each time.
func (s Subject) Survival(times []float64) []cure.Interval {
	return s.falling(times, (*cure.Law).Survival, s.fallingScale())
}

// UncuredSurvival is Survival for a subject who is not cured.
func (s Subject) UncuredSurvival(times []float64) []cure.Interval {
	return s.falling(times, (*cure.Law).UncuredSurvival, towardsZero)
}

// CuredGivenAlive is the chance of being cured, given no event by each time.
func (s Subject) CuredGivenAlive(times []float64) []cure.Interval {
	chances := s.over(times, dist.Logit, (*cure.Law).CuredGivenAlive)
	for i := range chances {
		chances[i] = towardsOne(chances[i])
	}
	return chances
}

// CuredGivenAliveFrom is CuredGivenAlive for a chance of cure that CureOn gave. A
// profile's limits are divided by survival, which the data fix far better.
func (s Subject) CuredGivenAliveFrom(share cure.Interval, times []float64) []cure.Interval {
	chances, wald := s.CuredGivenAlive(times), s.Cure()
	if !(share.Lower < share.Upper) || math.Abs(share.Lower-wald.Lower)+math.Abs(share.Upper-wald.Upper) < 1e-6 {
		return chances
	}
	law := s.Fit.Model.At(s.Values...)
	for i, t := range times {
		chances[i].Lower, chances[i].Upper = min(1, share.Lower/law.Survival(t)), min(1, share.Upper/law.Survival(t))
	}
	return chances
}

// RestrictedMean is the mean time free of the event up to each time.
func (s Subject) RestrictedMean(times []float64) []cure.Interval {
	// As a share of the time, so that neither limit can pass it.
	means := s.over(times, dist.Logit, func(law *cure.Law, t float64) float64 { return min(1, law.RestrictedMean(t)/t) })
	for i, t := range times {
		if means[i] = means[i].Scaled(t); t == 0 {
			means[i] = cure.Interval{}
		}
	}
	return means
}
