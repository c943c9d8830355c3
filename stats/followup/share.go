package followup

import (
	"math"

	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/dist"
	"plateau/stats/nonparam"
)

// shareCured is what the verdict allows to be said. Nobody who has had the event
// is cured, so the curve bounds the share from above whatever the follow-up.
func (c *Check) shareCured(s nonparam.Survival) cure.Interval {
	curve, known := s.Modelled()
	if c.Verdict != Supported {
		upper := 1.0
		if known {
			upper = lowestUpperLimit(curve)
		} else if c.Best != nil {
			upper = c.modelledSurvival().Upper
		}
		if !(upper < 1) {
			upper = 1
		}
		return cure.Interval{Estimate: math.NaN(), Lower: 0, Upper: upper}
	}
	at := curve.At(c.Late.Horizon)
	share := cure.Interval{Estimate: at.Survival, Lower: at.Lower, Upper: at.Upper}
	if !known || !(at.Lower < at.Upper) {
		share = c.modelledSurvival()
	}
	share.Lower *= c.curedAtHorizon()
	return cure.Interval{Estimate: min(share.Estimate, 1), Lower: min(share.Lower, 1), Upper: min(share.Upper, 1)}
}

func lowestUpperLimit(curve nonparam.Curve) float64 {
	lowest := 1.0
	for _, step := range curve.Steps {
		if step.Upper < lowest && step.Lower < step.Upper {
			lowest = step.Upper
		}
	}
	return lowest
}

// modelledSurvival stands in for the curve at the horizon where there is none.
func (c *Check) modelledSurvival() cure.Interval {
	return c.Best.With.Estimate(dist.Logit, func(m *cure.Model) float64 { return m.At().Survival(c.Late.Horizon) })
}

// curedAtHorizon is the cured part of those event-free at the horizon, averaged
// over the cure models by their Akaike weights.
func (c *Check) curedAtHorizon() (part float64) {
	aic := make([]float64, len(c.Pairs))
	for i, pair := range c.Pairs {
		aic[i] = pair.With.AIC()
	}
	for i, weight := range diagnose.AkaikeWeights(aic) {
		part += weight * c.Pairs[i].With.Model.At().CuredGivenAlive(c.Late.Horizon)
	}
	return part
}
