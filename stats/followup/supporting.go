package followup

import (
	"math"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// shen is the Maller-Zhou statistic with Shen's (2000) narrower window, which
// makes it less ready to find follow-up sufficient.
func shen(c nonparam.Curve) (test nonparam.MallerZhouTest) {
	lastEvent, last := c.LastEvent(), c.LastTime()
	if lastEvent == last {
		return nonparam.MallerZhouTest{P: 1}
	}
	flat := (last - lastEvent) / last
	from := (flat*lastEvent + (1-flat)*last) * lastEvent / last
	for _, step := range c.Steps {
		if step.Time >= from {
			test.Count += step.Events
		}
	}
	n := float64(c.N)
	test.P = math.Pow(1-float64(test.Count)/n, n)
	return test
}

// RECeUS is the ratio estimate of censored uncured subjects (Selukar and Othus,
// 2023), from the model of lowest AIC with or without cure.
type RECeUS struct {
	// Cured is that model's cure fraction.
	Cured float64
	// Ratio is the survival of the uncured over that of all, at the longest time.
	Ratio float64
}

// Sufficient applies the thresholds that its authors propose.
func (r RECeUS) Sufficient() bool { return r.Cured > 0.025 && r.Ratio < 0.05 }

// RECeUS is NaN throughout when no models were fitted.
func (c *Check) RECeUS() RECeUS {
	if c.Best == nil {
		return RECeUS{math.NaN(), math.NaN()}
	}
	best := c.Best.With
	if c.Rival.Without.AIC() < best.AIC() {
		best = c.Rival.Without
	}
	if best.Spec.Causes == cure.None {
		return RECeUS{0, 1}
	}
	law := best.Model.At()
	return RECeUS{law.Cure(), law.UncuredSurvival(c.LastTime) / law.Survival(c.LastTime)}
}
