package followup

import (
	"context"
	"math"

	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/nonparam"
)

// shareCured is what the verdict allows to be said. Nobody who has had the event is
// cured, so survival at the horizon bounds the share from above whatever the follow-up.
// The bound is the models' and not a curve's, since net survival wanders far.
func (c *Check) shareCured(ctx context.Context, data cure.Data, observed nonparam.Curve) cure.Interval {
	if c.Verdict == Supported {
		return contrast.MeanCured(ctx, c.Best.With, data)
	}
	end, upper := c.Late.Horizon, math.NaN()
	switch {
	case c.Verdict == Uncensored: // The exact limit for none of so many.
		upper = 1 - math.Pow(observed.Confidence.Tail(), 1/float64(observed.N))
	case c.Best != nil && end > 0:
		for _, fit := range []*cure.Result{c.Best.With, c.Rival.Without} {
			limit := fit.Estimate(dist.Logit, func(m *cure.Model) float64 { return m.At().Survival(end) / m.At().Survival(c.FirstEntry) }).Upper
			if limit > upper || math.IsNaN(upper) {
				upper = limit
			}
		}
	case c.Late.Expected == 0:
		upper = observed.At(end).Upper
	}
	if !(upper < 1) {
		upper = 1
	}
	return cure.Interval{Estimate: math.NaN(), Lower: 0, Upper: upper}
}
