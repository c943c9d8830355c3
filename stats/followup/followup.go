// Package followup judges whether survival data can support a cure model.
//
// A cure fraction is the height at which survival levels off for ever, and a
// study sees only until it ends. So the verdict asks how much is still happening
// late in follow-up, for a fit that a model without cure cannot match, and whether
// those who seem cured go on failing slowly. No single event can turn it.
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
	// oneSided is the likelihood ratio that a one-sided test exceeds at that level.
	oneSided = 2.705543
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
	// Undecided means that there are too few events, that no pair of models could be fitted, or that the verdict is withheld.
	Undecided Verdict = "undecided"
)

// Doubt is the main reason for which a verdict is not Supported.
type Doubt int

// The doubts, in the order in which they are looked for.
const (
	NoDoubt Doubt = iota
	// NotCompared goes with the verdicts Undecided and Uncensored.
	NotCompared
	// FewFollowed means that there is no well-observed follow-up to measure a late rate in.
	FewFollowed
	// NoExcess means that the patients died no faster than the general population.
	NoExcess
	// StillFalling means that the late rate is too high.
	StillFalling
	// AboveBackground and FallsLater are as Late defines them.
	AboveBackground
	FallsLater
	// Unsure means that the late rate is low, but that its limit is not.
	Unsure
	// LongTail means that a model without cure explains the flat curve as well.
	LongTail
	// Leaks means that those who seem cured go on failing slowly.
	Leaks
	// UnknownFollowUp is for a caller who withholds the verdict on rows rebuilt from a figure with no numbers at risk.
	UnknownFollowUp
)

// Check is the evidence, and the verdict that follows from it.
type Check struct {
	nonparam.Tail
	Verdict Verdict
	Doubt   Doubt
	// CureFraction is that of the best cure model if the verdict is Supported. Otherwise
	// its estimate is NaN, and its limits are the range that the data leave open.
	// It is a share of those who were event-free at FirstEntry.
	CureFraction cure.Interval
	FirstEntry   float64
	Late         Late
	// Leak is looked for only where cure fits better.
	Leak Leak
	// Shen is supporting evidence, like the Maller-Zhou test that it modifies.
	Shen nonparam.MallerZhouTest
	// End is the last fall of the curve that models describe. Its survival is NaN if there is no such curve.
	End nonparam.Step
	net bool
	// noExcess is set if, over all follow-up, a life table expects as many deaths as there were.
	noExcess bool
	// lastFollowed is the last time at which FewestBeyond were at risk.
	lastFollowed float64
	events       int
	// Pairs holds the baselines that could be fitted both ways.
	Pairs []Pair
	// Cut is set if there were events after the horizon. The pairs are then fitted to
	// follow-up that ends there, so that a stray event among few cannot bend their tails.
	Cut bool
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
	c := &Check{Tail: curve.Tail(), Verdict: Undecided, Doubt: NotCompared, FirstEntry: survival.FirstEntry(), Shen: shen(curve), net: survival.Net != nil}
	c.lastFollowed, c.events = lastWith(curve, FewestBeyond), curve.Events
	if c.net {
		all := survival.Between(0, math.Inf(1))
		c.noExcess = all.Events <= all.Expected
	}
	var spans []nonparam.Excess
	c.Late, spans = measure(survival)
	modelled, known := survival.Modelled()
	if c.End = modelled.At(c.LastEvent); !known {
		c.End.Survival = math.NaN()
	}
	atZero := curve.At(0).Events
	switch {
	case curve.Events == curve.N && data.ExpectedHazard == nil: // With background mortality, the cured die too.
		c.Verdict = Uncensored
	case curve.Events-atZero >= FewestEvents:
		horizon := c.Late.Horizon
		if c.Cut = horizon > 0 && c.LastEvent > horizon && survival.Between(0, horizon).Events >= FewestEvents; c.Cut {
			data = EndedAt(data, horizon)
		}
		if c.Pairs = fitPairs(ctx, data); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.judge(spans)
	}
	c.CureFraction = c.shareCured(ctx, data, curve)
	return c, nil
}

// EndedAt returns the data of a study that ended at this time. An interval that spans it is kept whole.
func EndedAt(data cure.Data, end float64) cure.Data {
	var rows []int
	for row := range data.Time {
		if data.Entry == nil || data.Entry[row] < end {
			rows = append(rows, row)
		}
	}
	data.Population = nil // Fitting does not need it.
	data = data.Rows(rows)
	for row, t := range data.Time {
		if t <= end {
			continue
		}
		data.Time[row], data.Event[row] = end, false
		if data.Upper != nil {
			data.Upper[row] = math.Inf(1)
		}
		if data.ExpectedInInterval != nil {
			data.ExpectedInInterval[row] = 0
		}
	}
	return data
}

// EventsAtZero reports whether a model of the data must be zero-adjusted.
func EventsAtZero(data cure.Data) bool {
	for row, t := range data.Time {
		if t == 0 && data.Event[row] && (data.Upper == nil || data.Upper[row] == 0) {
			return true
		}
	}
	return false
}

func (c *Check) judge(spans []nonparam.Excess) {
	for i := range c.Pairs {
		pair := &c.Pairs[i]
		if c.Best == nil || pair.With.AIC() < c.Best.With.AIC() {
			c.Best = pair
		}
		if c.Rival == nil || pair.Without.AIC() < c.Rival.Without.AIC() {
			c.Rival = pair
		}
	}
	if c.Best == nil {
		return
	}
	c.Verdict = NoEvidence
	if c.CureFitsBetter() {
		c.Verdict, c.Leak = ShortFollowUp, findLeak(c, spans)
	}
	if c.Doubt = c.doubt(); c.Doubt == NoDoubt {
		c.Verdict = Supported
	}
}

func (c *Check) doubt() Doubt {
	late, over := c.Late, c.UncuredAreGone()
	switch {
	case math.IsNaN(late.Risk):
		return FewFollowed
	case c.noExcess || late.Expected > 0 && late.Rate == 0 && !late.Fallen():
		return NoExcess
	case !over && (!late.Fallen() || !late.Quiet()):
		return StillFalling
	case late.AboveBackground():
		return AboveBackground
	case late.FallsLater:
		return FallsLater
	case !over && !late.Sure():
		return Unsure
	case !c.CureFitsBetter():
		return LongTail
	case c.Leak.Found():
		return Leaks
	}
	return NoDoubt
}

// Baselines are those that the verdict tries: a light, a middling and a heavy tail,
// since a long tail is what a plateau is most easily mistaken for.
func Baselines() []string { return []string{"weibull", "lognormal", "loglogistic"} }

func fitPairs(ctx context.Context, data cure.Data) (pairs []Pair) {
	baselines, zeroAdjusted := Baselines(), EventsAtZero(data)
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
