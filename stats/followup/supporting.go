package followup

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/cure"
	"plateau/stats/diagnose"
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
func (c *Check) RECeUS() RECeUS { return c.receusAt(c.LastTime) }

// SteadyRECeUS is RECeUS at the last time with FewestBeyond at risk, which one long-followed row cannot move.
func (c *Check) SteadyRECeUS() RECeUS { return c.receusAt(c.lastFollowed) }

const (
	// MostMeanRatio is the largest MeanRatio at which the uncured are taken to be gone.
	MostMeanRatio = 0.1
	// fewestForTail events are needed before the models' tails are trusted so far.
	fewestForTail = 30
)

// MeanRatio is the ratio of SteadyRECeUS, averaged by Akaike weights over the cure models
// and the best without cure. It is high where a heavier tail fits about as well, as it does in a small study.
func (c *Check) MeanRatio() float64 {
	if c.Best == nil {
		return math.NaN()
	}
	aic, ratios := []float64{c.Rival.Without.AIC()}, []float64{1}
	for _, pair := range c.Pairs {
		law := pair.With.Model.At()
		aic, ratios = append(aic, pair.With.AIC()), append(ratios, law.UncuredSurvival(c.lastFollowed)/law.Survival(c.lastFollowed))
	}
	return floats.Dot(diagnose.AkaikeWeights(aic), ratios)
}

// UncuredAreGone reports whether the models agree that nearly all of the uncured have
// had the event by the end of follow-up. The late rate may then still be high, as it is when
// few are cured or when follow-up ends just after the last events.
func (c *Check) UncuredAreGone() bool {
	return c.CureFitsBetter() && c.events >= fewestForTail && c.SteadyRECeUS().Sufficient() && c.MeanRatio() < MostMeanRatio
}

func (c *Check) receusAt(t float64) RECeUS {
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
	return RECeUS{law.Cure(), law.UncuredSurvival(t) / law.Survival(t)}
}
