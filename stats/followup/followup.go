// Package followup judges whether survival data can support a cure model.
//
// A cure fraction is the height at which survival levels off for ever, and a
// study sees only until it ends. So the verdict asks how much is still happening
// late in follow-up, and for a fit that a model without cure cannot match. No
// single event can turn it.
package followup

import (
	"context"
	"math"

	"plateau/internal/parallel"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// The thresholds of the checks.
const (
	// FewestBeyond is the usual number at risk below which the tail of a
	// Kaplan-Meier curve is not interpreted.
	FewestBeyond = 10
	// FewestEvents after time 0 are needed before any model is fitted.
	FewestEvents = 5
	level        = 0.05
)

// Verdict says whether the data can support a cure model.
type Verdict string

// The verdicts.
const (
	// Supported means that events have all but stopped, and that cure fits better.
	Supported Verdict = "supported"
	// ShortFollowUp means that cure fits better, but events go on, or too few were followed to be sure that they do not.
	ShortFollowUp Verdict = "short_follow_up"
	// NoEvidence means that a model without cure fits about as well.
	NoEvidence Verdict = "no_evidence"
	// Uncensored means that every row had the event.
	Uncensored Verdict = "uncensored"
	// Undecided means that there are too few events, or that no pair of models could be fitted.
	Undecided Verdict = "undecided"
)

// Check is the evidence, and the verdict that follows from it.
type Check struct {
	nonparam.Tail
	Verdict Verdict
	// CureFraction is the height of the plateau if the verdict is Supported.
	// Otherwise its estimate is NaN, and its limits are the range that the data leave open.
	CureFraction cure.Interval
	Late         Late
	// Shen is supporting evidence, like the Maller-Zhou test that it modifies.
	Shen nonparam.MallerZhouTest
	// End is the last fall of the curve that models describe. Its survival is NaN if there is no such curve.
	End nonparam.Step
	net bool
	// Pairs holds the baselines that could be fitted both ways.
	Pairs []Pair
	// Best is the pair with the lowest AIC with cure, and Rival the one with the
	// lowest AIC without. Both are nil when there are no pairs.
	Best, Rival *Pair
}

// Pair is one baseline fitted without cure and as a mixture cure model, with
// no covariates.
type Pair struct {
	Without, With *cure.Result
	// The test of no cure lies on a boundary, so P is from the ½χ²₀ + ½χ²₁ mixture.
	cure.LRTest
}

// EndsBelow reports whether the curve ends more than three points below a share
// that is called cured. Net survival wanders, so its upper limit must be below too.
func (c *Check) EndsBelow(share float64) bool {
	const margin = 0.03
	return c.End.Survival < share-margin && (!c.net || c.End.Upper < share)
}

// PlateauHolds reports whether enough rows were followed beyond the last event.
// Like LongEnough, it takes no part in the verdict.
func (c *Check) PlateauHolds() bool { return c.Beyond >= FewestBeyond }

// LongEnough reports whether the Maller-Zhou test finds follow-up sufficient.
func (c *Check) LongEnough() bool { return c.MallerZhou.P < level }

// CureFitsBetter reports whether the best cure model beats its own baseline by
// the likelihood-ratio test, and every baseline without cure by AIC. The second
// keeps a badly chosen baseline from passing for a cure.
func (c *Check) CureFitsBetter() bool {
	return c.Best != nil && c.Best.P < level && c.Best.With.AIC() < c.Rival.Without.AIC()
}

// StillToCome returns the share of those event-free at the end of follow-up who
// will yet have the event, by the best cure model. It is NaN without one.
func (c *Check) StillToCome() float64 {
	if c.Best == nil {
		return math.NaN()
	}
	return 1 - c.Best.With.Model.At().CuredGivenAlive(c.LastTime)
}

// Assess weighs the evidence. Its only error is that of the context.
func Assess(ctx context.Context, data cure.Data) (*Check, error) {
	return AssessWith(ctx, data, nonparam.Of(data))
}

// AssessWith is Assess for a caller that has the data's survival already.
func AssessWith(ctx context.Context, data cure.Data, survival nonparam.Survival) (*Check, error) {
	data.Covariates = nil
	curve := survival.Observed
	c := &Check{Tail: curve.Tail(), Verdict: Undecided, Late: LateRate(survival), Shen: shen(curve), net: survival.Net != nil}
	modelled, known := survival.Modelled()
	if c.End = modelled.At(c.LastEvent); !known {
		c.End.Survival = math.NaN()
	}
	atZero := curve.At(0).Events
	switch {
	case curve.Events == curve.N && data.ExpectedHazard == nil: // With background mortality, the cured die too.
		c.Verdict = Uncensored
	case curve.Events-atZero >= FewestEvents:
		if c.Pairs = fitPairs(ctx, data, hasEventAtZero(data)); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.judge()
	}
	c.CureFraction = c.shareCured(survival)
	return c, nil
}

func hasEventAtZero(data cure.Data) bool {
	for row, t := range data.Time {
		if t == 0 && data.Event[row] && (data.Upper == nil || data.Upper[row] == 0) {
			return true
		}
	}
	return false
}

func (c *Check) judge() {
	for i := range c.Pairs {
		pair := &c.Pairs[i]
		if c.Best == nil || pair.With.AIC() < c.Best.With.AIC() {
			c.Best = pair
		}
		if c.Rival == nil || pair.Without.AIC() < c.Rival.Without.AIC() {
			c.Rival = pair
		}
	}
	switch {
	case c.Best == nil:
	case !c.CureFitsBetter():
		c.Verdict = NoEvidence
	case c.Late.LevelsOff():
		c.Verdict = Supported
	default:
		c.Verdict = ShortFollowUp
	}
}

// fitPairs tries a light, a middling and a heavy tail, since a long tail is
// what a plateau is most easily mistaken for.
func fitPairs(ctx context.Context, data cure.Data, zeroAdjusted bool) (pairs []Pair) {
	baselines := []string{"weibull", "lognormal", "loglogistic"}
	fits := make([][2]*cure.Result, len(baselines))
	parallel.For(2*len(baselines), parallel.Workers(), func(_, i int) {
		spec := cure.Spec{Baseline: baselines[i/2], Causes: []cure.Causes{cure.None, cure.Bernoulli}[i%2], ZeroAdjusted: zeroAdjusted}
		// A model that cannot be fitted only loses its pair.
		if fit, err := cure.Fit(ctx, spec, data); err == nil && fit.Status != cure.Failed {
			fits[i/2][i%2] = fit
		}
	})
	for _, fit := range fits {
		if without, with := fit[0], fit[1]; without != nil && with != nil {
			test, _ := cure.LikelihoodRatio(without, with) // they are nested, and neither failed
			pairs = append(pairs, Pair{without, with, test})
		}
	}
	return pairs
}
