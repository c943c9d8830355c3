// Package followup judges whether survival data can support a cure model.
//
// A cure fraction is the height at which survival levels off for ever, and a
// study sees only until it ends. So the verdict asks for three things: a plateau
// that enough rows were followed along, a plateau that is long beside the gaps
// between the last events, and a fit that a model without cure cannot match.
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
	// Supported means that all three checks pass.
	Supported Verdict = "supported"
	// ShortFollowUp means that cure fits better, but the plateau is too short or too thin to trust.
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

// PlateauHolds reports whether enough rows were followed beyond the last event.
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
	curve := nonparam.KaplanMeier(data.Time, data.Event)
	c := &Check{Tail: curve.Tail(), Verdict: Undecided}
	atZero := curve.At(0).Events
	if curve.Events == curve.N {
		c.Verdict = Uncensored
		return c, nil
	}
	if curve.Events-atZero < FewestEvents {
		return c, nil
	}
	data.Covariates = nil
	if c.Pairs = fitPairs(ctx, data, atZero > 0); ctx.Err() != nil {
		return nil, ctx.Err()
	}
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
	case c.PlateauHolds() && c.LongEnough():
		c.Verdict = Supported
	default:
		c.Verdict = ShortFollowUp
	}
	return c, nil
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
