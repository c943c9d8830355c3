package analysis

import (
	"context"
	"math"
	"slices"

	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

// Gap is a share on each side of a comparison, with the difference between them.
type Gap struct{ To, From, Difference cure.Interval }

func noGap() Gap { return Gap{cure.NoEstimate(), cure.NoEstimate(), cure.NoEstimate()} }

// Effect is what is claimed of one comparison.
type Effect struct {
	effects.Effect
	// Cured is what the follow-up allows of the model's shares. Its difference is
	// concluded from, as CureDifference, only if the model can tell cure from delay.
	Cured Gap
	// Survival has an entry for each of Times. It is Observed where nothing is adjusted for, and otherwise the model's.
	Survival []Gap
	Observed bool
	// AtZero is the difference in those who do not have the event at time 0, if the model lets that differ.
	AtZero cure.Interval
	// Outcomes are the gaps in the three outcomes at the quoted time, if an event competes. Survival is then net.
	Outcomes [3]Gap
}

// Judge concludes on any comparison within a column of the chosen model, as it does on the analysis's own.
func (a *Analysis) Judge(ctx context.Context, x contrast.Comparison) (Effect, error) {
	for _, e := range a.Effects() {
		if e.Comparison == x && (e.Column != a.Choices.By || a.GroupsInModel()) && !math.IsNaN(e.Cured.To.Upper) {
			return e, nil
		}
	}
	a.study.turn.Lock()
	defer a.study.turn.Unlock()
	e := a.judge(ctx, a.Model, a.Cohort.Data, x, a.sidesOf(ctx, x))
	a.compareOutcomes(ctx, &e)
	return e, ctx.Err()
}

// sidesOf is nil unless the two sides of a comparison are groups with verdicts of their own.
func (a *Analysis) sidesOf(ctx context.Context, x contrast.Comparison) *grouping {
	if !x.Groups() {
		return nil
	}
	// A column with too many levels to group by is judged as a measurement is.
	if by, err := a.study.groupedBy(ctx, x.Column); err == nil && by != nil && by.values != nil {
		return by
	}
	return nil
}

func (a *Analysis) compareOthers(ctx context.Context) error {
	if !a.Model.Usable() {
		return nil
	}
	var comparisons []contrast.Comparison
	var sides []*grouping
	for _, x := range a.Cohort.Data.Covariates {
		if !slices.Contains(a.Model.Spec.Covariates(), x.Name) || a.By != nil && x.Name == a.By.Column && a.GroupsInModel() {
			continue
		}
		for _, comparison := range contrast.Comparisons(a.Cohort.Data, x.Name) {
			var by *grouping
			// No cure is concluded from a model that cannot tell it from delay, so the verdicts can wait.
			if contrast.ReachOf(a.Model.Spec, x.Name).Separates() || len(a.Model.Spec.Covariates()) == 1 {
				by = a.sidesOf(ctx, comparison)
			}
			comparisons, sides = append(comparisons, comparison), append(sides, by)
		}
	}
	a.Others = append(a.Others, make([]Effect, len(comparisons))...)
	parallel.For(len(comparisons), coarse.Workers(a.Cohort.Data), func(_, i int) {
		if contrast.ReachOf(a.Model.Spec, comparisons[i].Column).Separates() || sides[i] != nil {
			a.Others[i] = a.judge(ctx, a.Model, a.Cohort.Data, comparisons[i], sides[i])
		} else {
			a.Others[i], _ = a.inSurvival(a.Model, a.Cohort.Data, comparisons[i])
		}
	})
	return ctx.Err()
}

// The model predicts at these times before the quoted ones.
const (
	atZero = iota
	atHorizon
	firstQuoted
)

// inSurvival gives what can be said of a comparison without a word on cure, and the predictions behind it.
func (a *Analysis) inSurvival(f rank.Fit, data cure.Data, x contrast.Comparison) (Effect, contrast.Effect) {
	unknown, level := cure.NoEstimate(), data.Confidence
	e := Effect{Effect: effects.Effect{Comparison: x, Basis: effects.SurvivalOnly, CureDifference: unknown, MedianRatio: unknown, Times: a.Times}, Cured: noGap(), AtZero: unknown}
	if !f.Usable() {
		e.Survival, e.SurvivalDifference = slices.Repeat([]Gap{noGap()}, len(a.Times)), slices.Repeat([]cure.Interval{unknown}, len(a.Times))
		return e, contrast.Effect{}
	}
	model, reach := contrast.Curve(f.Result, data, x, append([]float64{0, a.study.whole.horizon()}, a.Times...)), contrast.ReachOf(f.Spec, x.Column)
	for k := firstQuoted; k < len(model.Times); k++ {
		gap := Gap{model.ArmTo.Survival[k].Share(level), model.ArmFrom.Survival[k].Share(level), model.SurvivalDifference[k].Interval(level)}
		e.Survival, e.SurvivalDifference = append(e.Survival, gap), append(e.SurvivalDifference, gap.Difference)
	}
	if reach.Zero {
		e.AtZero = model.SurvivalDifference[atZero].Interval(level)
	}
	if a.Uncensored() && reach.Timing && model.LogMedianRatio.Sound() {
		e.Basis, e.MedianRatio = effects.TimingOnly, model.LogMedianRatio.Ratio(level)
		e.Timing = e.MedianRatio.Side(1)
	}
	return e, model
}

// leastGap is how far one side's lower limit must be above the most that the other can reach, so that it still is when both are rounded.
const leastGap = 0.025

// judge concludes on a comparison. A share cured needs its own side's verdict, and a
// difference in cure needs that of the side that is ahead. Where the sides are not groups, by is nil.
func (a *Analysis) judge(ctx context.Context, f rank.Fit, data cure.Data, x contrast.Comparison, by *grouping) Effect {
	e, model := a.inSurvival(f, data, x)
	sides := [2]Group{a.Whole, a.Whole}
	if by != nil {
		sides = [2]Group{by.samples[slices.Index(by.values, x.To)].at(a.Times), by.samples[slices.Index(by.values, x.From)].at(a.Times)}
		if e.Observed = len(othersThan(x.Column, f)) == 0; e.Observed {
			for k := range a.Times {
				to, from := sides[0].EventFree[k], sides[1].EventFree[k]
				e.SurvivalDifference[k] = contrast.Difference(to, from)
				e.Survival[k] = Gap{to, from, e.SurvivalDifference[k]}
			}
		}
	}
	reach, shares := contrast.ReachOf(f.Spec, x.Column), [2]cure.Interval{cure.NoEstimate(), cure.NoEstimate()}
	if f.Usable() && f.Spec.HasCure() && reach.Cure && (sides[0].Supported() || sides[1].Supported()) {
		shares = contrast.Cured(ctx, f.Result, data, x)
	}
	for i, side := range sides {
		if !side.Supported() && by != nil {
			shares[i] = side.Cured
			if !e.Observed { // Beside adjusted shares, the bound is adjusted too.
				shares[i].Upper = adjustedBound(f, data, x, i, side)
			}
		} else if !(shares[i].Lower < shares[i].Upper) {
			shares[i] = cure.NoEstimate()
		}
	}
	e.Cured.To, e.Cured.From = shares[0], shares[1]
	switch to, from := shares[0], shares[1]; {
	case !math.IsNaN(to.Estimate + from.Estimate):
		e.Cured.Difference = model.CureInterval(shares, data)
		if e.Unseen = by == nil && !bearsOut(model, e.Cured.Difference, data); e.Unseen {
			e.Cured = noGap()
		} else if reach.Separates() {
			e.Basis, e.CureDifference, e.MedianRatio = effects.CureAndTiming, e.Cured.Difference, model.LogMedianRatio.Ratio(data.Confidence)
		}
	case reach.Separates() && max(to.Lower-from.Upper, from.Lower-to.Upper) > leastGap:
		e.Cured.Difference = cure.Interval{Estimate: math.NaN(), Lower: to.Lower - from.Upper, Upper: to.Upper - from.Lower}
		e.Basis, e.CureDifference = effects.CureOnOneSide, e.Cured.Difference
	}
	e.Cure, e.Timing = e.CureDifference.Side(0), e.MedianRatio.Side(1)
	return e
}

// adjustedBound is the upper limit of one side's standardised survival, at the end of its well-observed follow-up.
func adjustedBound(f rank.Fit, data cure.Data, x contrast.Comparison, side int, g Group) float64 {
	if !f.Usable() || g.Check.Late.Horizon == 0 {
		return 1
	}
	model := contrast.Curve(f.Result, data, x, []float64{g.Check.Late.Horizon})
	if upper := [2]contrast.Arm{model.ArmTo, model.ArmFrom}[side].Survival[0].Share(data.Confidence).Upper; upper < 1 {
		return upper
	}
	return 1
}

// bearsOut reports whether survival at the end of follow-up differs as the share cured is said to.
// Where the model knows far less of cure than of survival, it is trading cure for delay.
func bearsOut(model contrast.Effect, cured cure.Interval, data cure.Data) bool {
	seen := model.SurvivalDifference[atHorizon].Interval(data.Confidence)
	if side := cured.Side(0); side != 0 {
		return seen.Side(0) == side
	}
	return cured.Upper-cured.Lower <= 2*(seen.Upper-seen.Lower)
}

// Columns gathers the effects by covariate, and tests each covariate by refitting
// the model without it. Its only error is that of the context.
func (a *Analysis) Columns(ctx context.Context) ([]effects.Column, error) {
	var columns []effects.Column
	all := a.Others
	if a.GroupsInModel() {
		all = a.Effects()
	}
	for _, x := range a.Cohort.Data.Covariates {
		column := effects.Column{Name: x.Name, Models: 1, Tested: a.Model.Result, On: effects.PlacementOf(a.Model.Spec, x.Name)}
		for _, e := range all {
			if e.Column == x.Name {
				column.Effects = append(column.Effects, e.Effect)
			}
		}
		if column.Effects != nil {
			columns = append(columns, column)
		}
	}
	parallel.For(len(columns), coarse.Workers(a.Cohort.Data), func(_, i int) {
		columns[i].Test = effects.Test(ctx, a.Model.Result, a.Cohort.Data, columns[i].Name)
	})
	return columns, ctx.Err()
}
