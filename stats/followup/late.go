package followup

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"

	"plateau/stats/confidence"
	"plateau/stats/nonparam"
)

// The thresholds of the late rate. docs/explore.md gives the reasons.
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
	// RateRatio is the late rate over the mean hazard before From.
	RateRatio float64
	// Risk is the share of the event-free who would have the event at the late
	// rate, in another span as long as Horizon. RiskLimit is the same at the
	// rate's exact one-sided 95% upper limit.
	Risk, RiskLimit float64
	// FallsLater is set if, among the few followed beyond Horizon, the curve's
	// upper 95% limit comes below what its lower limit was at Horizon.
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
	l := Late{Horizon: horizon(s.Observed), RateRatio: math.NaN(), Risk: math.NaN(), RiskLimit: math.NaN()}
	l.From = lateFrom * l.Horizon
	late := s.Between(l.From, math.Inf(1))
	if l.Horizon == 0 || late.Exposure == 0 {
		return l
	}
	l.Events, l.Expected = late.Events, late.Expected
	rate := func(events float64) float64 { return max(0, events-late.Expected) / late.Exposure }
	// Fewer deaths than the population's are luck, and may not tighten the limit.
	limit := mathext.GammaIncRegInv(max(late.Events, late.Expected)+1, 1-level)
	l.Risk, l.RiskLimit = -math.Expm1(-rate(late.Events)*l.Horizon), -math.Expm1(-rate(limit)*l.Horizon)
	// Net survival is too erratic in its tail to be held to this.
	if curve, ok := s.Modelled(); ok && s.Net == nil {
		l.FallsLater = fallsAfter(curve, l.Horizon)
	}
	if earlier := meanHazard(s, l.From); earlier > 0 {
		l.RateRatio = rate(late.Events) / earlier
	}
	return l
}

func fallsAfter(c nonparam.Curve, horizon float64) bool {
	// The verdict is the same at any level of confidence, so the log-log limits are rescaled to 95%.
	usual := func(survival, limit float64) float64 {
		return math.Pow(survival, math.Pow(math.Log(limit)/math.Log(survival), confidence.Level(0).Z()/c.Confidence.Z()))
	}
	at := c.At(horizon)
	lower := usual(at.Survival, at.Lower)
	return slices.ContainsFunc(c.Steps, func(s nonparam.Step) bool {
		return s.Time > horizon && s.Survival > 0 && usual(s.Survival, s.Upper) < lower
	})
}

func horizon(c nonparam.Curve) float64 {
	needed := max(FewestBeyond, wellObserved*float64(c.N-c.Events))
	for i := len(c.Steps) - 1; i >= 0; i-- {
		if float64(c.Steps[i].AtRisk) >= needed {
			return c.Steps[i].Time
		}
	}
	return 0
}

// meanHazard is the mean hazard after time 0 and up to end.
func meanHazard(s nonparam.Survival, end float64) float64 {
	if curve, ok := s.Modelled(); ok && curve.At(end).Survival > 0 {
		return math.Log(curve.At(0).Survival/curve.At(end).Survival) / end
	}
	early := s.Between(0, end)
	return (early.Events - early.Expected) / early.Exposure
}
