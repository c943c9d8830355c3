package followup

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/nonparam"
)

// The thresholds of the late rate. docs/conclusion.md gives the reasons.
const (
	// lateFrom is the part of well-observed follow-up after which events are late.
	lateFrom = 0.6
	// wellObserved is the share of the censored rows that must still be at risk.
	wellObserved = 0.1
	// MostRateRatio is the largest ratio of the late rate to the earlier one on a plateau.
	MostRateRatio = 0.25
	// MostRisk is the largest Risk on a plateau.
	MostRisk = 0.25
	// MostRiskLimit is the largest RiskLimit on a plateau.
	MostRiskLimit = 0.4
)

// Late says how much is still happening towards the end of follow-up. With
// background mortality, its rates are those of the excess deaths.
type Late struct {
	// Horizon ends well-observed follow-up: a tenth as many as were censored, and
	// at least FewestBeyond, are still at risk. It is 0 if there never are so
	// many, and the rates are then NaN.
	Horizon float64
	// From is 60% of Horizon. Everything after it is late, beyond Horizon too.
	From float64
	// Events counts the late events, and Expected those due to background mortality.
	Events, Expected float64
	// Rate is the late rate in each unit of time, and RateLimit its one-sided 95% upper limit.
	Rate, RateLimit float64
	// RateRatio is the late rate over the mean hazard before From.
	RateRatio float64
	// Risk is the share of the event-free who would have the event at the late
	// rate, in another span as long as Horizon. RiskLimit is the same at RateLimit.
	Risk, RiskLimit float64
	// FallsLater is set if, among the few followed beyond Horizon, several events
	// take the curve's upper 95% limit below what its lower limit was at Horizon.
	FallsLater bool
}

// Fallen reports whether the rate has fallen to a small part of what it was.
func (l Late) Fallen() bool { return l.RateRatio <= MostRateRatio }

// Quiet reports whether the late rate would bring few more events.
func (l Late) Quiet() bool { return l.Risk <= MostRisk }

// Sure reports whether enough was observed to rule out a much higher late rate.
func (l Late) Sure() bool { return l.RiskLimit <= MostRiskLimit }

// AboveBackground reports whether late deaths are clearly more than twice the
// general population's. However few they are, the survivors are then not cured.
func (l Late) AboveBackground() bool {
	return l.Expected > 0 && l.Events > 2*l.Expected && mathext.GammaIncRegInv(l.Events, level) > 2*l.Expected
}

// Contradicted reports whether anything but the late rate speaks against a plateau.
func (l Late) Contradicted() bool { return l.FallsLater || l.AboveBackground() }

// LevelsOff reports whether events have all but stopped, beyond much doubt.
func (l Late) LevelsOff() bool { return l.Fallen() && l.Quiet() && l.Sure() && !l.Contradicted() }

// LateRate measures the end of a sample's follow-up.
func LateRate(s nonparam.Survival) Late {
	late, _ := measure(s)
	return late
}

// measure also returns the spans into which it cut well-observed follow-up.
func measure(s nonparam.Survival) (Late, []nonparam.Excess) {
	unknown := math.NaN()
	l := Late{Horizon: Horizon(s.Observed), Rate: unknown, RateLimit: unknown, RateRatio: unknown, Risk: unknown, RiskLimit: unknown}
	l.From = lateFrom * l.Horizon
	tally, late := s.Between(l.From, math.Inf(1)), s.Excess(l.From, math.Inf(1))[0]
	if l.Horizon == 0 || late.Exposure == 0 {
		return l, nil
	}
	l.Events, l.Expected, l.Rate = tally.Events, tally.Expected, late.Rate()
	curve, known := s.Modelled()
	if !known {
		// Rates at each row's exit overstate the deaths expected on the way there.
		// So these are the deaths that the excess rate leaves over.
		l.Expected = max(0, l.Events-l.Rate*late.Exposure)
	}
	l.RateLimit = upperLimit(late, l.Rate)
	l.Risk, l.RiskLimit = -math.Expm1(-l.Rate*l.Horizon), -math.Expm1(-l.RateLimit*l.Horizon)
	// Net survival is too erratic in its tail to be held to this.
	l.FallsLater = l.Expected < negligible*l.Events && s.Net == nil && fallsAfter(curve, l.Horizon)

	spans := spansTo(s, l)
	var hazard, length float64
	for _, span := range spans {
		if span.To <= l.From && span.Exposure > 0 {
			hazard, length = hazard+span.Rate()*(span.To-span.From), length+span.To-span.From
		}
	}
	if hazard > 0 {
		l.RateRatio = l.Rate / (hazard / length)
	}
	return l, spans
}

// negligible is the part of the late deaths below which background mortality explains none of them.
const negligible = 0.01

// upperLimit is the higher of the exact Poisson limit of the excess events, and the
// likelihood ratio's limit, which allows for the noise of the background deaths.
func upperLimit(late nonparam.Excess, rate float64) float64 {
	exact := mathext.GammaIncRegInv(rate*late.Exposure+1, 1-level) / late.Exposure
	best, _, _ := late.LogLik(rate)
	rejected := func(rate float64) bool {
		value, _, _ := late.LogLik(rate)
		return 2*(best-value) > oneSided
	}
	if rejected(exact) {
		return exact
	}
	high := 2 * exact
	for !rejected(high) && high < math.MaxFloat64/2 {
		high *= 2
	}
	return numeric.Bisect(exact, high, 40, rejected)
}

// spansTo cuts follow-up, from the first entry to the horizon, into spans in which
// the hazard changes little: at even steps of time, and at even steps of survival.
func spansTo(s nonparam.Survival, l Late) []nonparam.Excess {
	const inTime, inSurvival = 12, 16
	first, curve := min(s.FirstEntry(), l.Horizon), s.Observed
	cuts := []float64{first, max(first, l.From), l.Horizon}
	for k := 1; k < inTime; k++ {
		cuts = append(cuts, first+(l.Horizon-first)*float64(k)/inTime)
	}
	top := curve.At(first).Survival
	drop := (top - curve.At(l.Horizon).Survival) / inSurvival
	next := top - drop
	for i, step := range curve.Steps[:len(curve.Steps)-1] {
		// A cut lies between two times, so that it parts no tied events from their time at risk.
		if cut := (step.Time + curve.Steps[i+1].Time) / 2; drop > 0 && step.Survival <= next && cut < l.Horizon {
			cuts, next = append(cuts, cut), step.Survival-drop
		}
	}
	slices.Sort(cuts)
	return s.Excess(slices.Compact(cuts)...)
}

// fallsAfter takes no notice of a few stray events, nor of a fall among the last few at risk.
func fallsAfter(c nonparam.Curve, horizon float64) bool {
	// The verdict is the same at any level of confidence, so the log-log limits are rescaled to 95%.
	usual := func(survival, limit float64) float64 {
		return math.Pow(survival, math.Pow(math.Log(limit)/math.Log(survival), confidence.Level(0).Z()/c.Confidence.Z()))
	}
	at := c.At(horizon)
	lower, events := usual(at.Survival, at.Lower), 0
	for _, s := range c.Steps {
		if s.Time <= horizon || s.AtRisk < FewestBeyond {
			continue
		}
		if events += s.Events; events >= FewestEvents && (s.Survival == 0 || usual(s.Survival, s.Upper) < lower) {
			return true
		}
	}
	return false
}

// Horizon is where well-observed follow-up ends, as Late.Horizon defines it.
func Horizon(c nonparam.Curve) float64 {
	return lastWith(c, max(FewestBeyond, wellObserved*float64(c.N-c.Events)))
}

// lastWith returns the last time at which so many were at risk, or 0.
func lastWith(c nonparam.Curve, needed float64) float64 {
	for i := len(c.Steps) - 1; i >= 0; i-- {
		if float64(c.Steps[i].AtRisk) >= needed {
			return c.Steps[i].Time
		}
	}
	return 0
}
