// Package effects tells whether a column changes who is cured or only when
// events come, from the well-fitting models of a comparison.
//
// A model that lets a column act on cure alone explains any delay as cure, and
// one that lets it act on timing alone does the reverse. So only models that
// leave both free have a say.
package effects

import (
	"context"
	"math"
	"slices"
	"sync"

	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// Within is the difference in AIC up to which a model fits well.
const Within = 4

// Basis says what the data and the models allow to be said of an effect.
type Basis int

// The bases.
const (
	// Untried means that no well-fitting model leaves both cure and timing free.
	Untried Basis = iota
	// SurvivalOnly means that the follow-up, or the models, cannot tell cure from delay.
	SurvivalOnly
	// TimingOnly means that everybody had the event.
	TimingOnly
	// CureAndTiming means that the two can be told apart.
	CureAndTiming
)

// Column is all that is concluded of one covariate.
type Column struct {
	Name    string
	Effects []Effect
	// Models counts those averaged. The best of them, Tested, gives Test when it
	// is refitted without the column; P is NaN if it could not be.
	Models int
	Tested *cure.Result
	Test   cure.LRTest
	// On is where Tested has the column.
	On Placement
}

// Effect is one comparison, standardised and averaged over the models.
type Effect struct {
	contrast.Comparison
	Basis Basis
	// Cure is 1 for more cured and -1 for fewer, and Timing is 1 for later events
	// among the uncured and -1 for earlier. Each is 0 unless that is clear.
	Cure, Timing int
	// Unseen is set where the models find a difference in cure that the follow-up does not show.
	Unseen                      bool
	CureDifference, MedianRatio cure.Interval
	// Times are the median time of the events and the end of well-observed
	// follow-up, rounded. SurvivalDifference has an entry for each.
	Times              []float64
	SurvivalDifference []cure.Interval
}

// Of concludes on each covariate that some fit uses. The fits are to these data,
// in order of AIC. Its only error is that of the context.
func Of(ctx context.Context, fits []*cure.Result, data cure.Data, check *followup.Check) ([]Column, error) {
	var columns []Column
	quoted := sync.OnceValue(func() []float64 { return times(data, check) })
	for _, x := range data.Covariates {
		using := slices.DeleteFunc(slices.Clone(fits), func(r *cure.Result) bool { return !slices.Contains(r.Spec.Covariates(), x.Name) })
		if len(using) == 0 {
			continue
		}
		j := judge{data: data, check: check, column: x, times: quoted()}
		j.choose(using)
		column := Column{Name: x.Name, Models: len(j.fits), Tested: using[0], Test: cure.LRTest{Statistic: math.NaN(), P: math.NaN()}}
		if len(j.fits) > 0 {
			column.Tested = j.fits[0]
		}
		column.On = PlacementOf(column.Tested.Spec, x.Name)
		for _, comparison := range contrast.Comparisons(data, x.Name) {
			column.Effects = append(column.Effects, j.effect(comparison))
		}
		if simple, err := cure.Fit(ctx, without(column.Tested.Spec, x.Name), data); err == nil {
			if test, nested := cure.LikelihoodRatio(simple, column.Tested); nested {
				column.Test = test
			}
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		columns = append(columns, column)
	}
	return columns, nil
}

// judge holds what the effects of one column are concluded from.
type judge struct {
	data    cure.Data
	check   *followup.Check
	column  cure.Covariate
	times   []float64
	fits    []*cure.Result
	weights []float64
}

// choose keeps the well-fitting models that leave the column free.
func (j *judge) choose(fits []*cure.Result) {
	var aic []float64
	for _, r := range fits {
		on := PlacementOf(r.Spec, j.column.Name)
		free := on == OnBoth || on == OnTiming && !r.Spec.HasCure() && j.check.Verdict != followup.Supported
		// Freedom costs parameters, which are not held against the first model to have it.
		allowed := fits[0].AIC() + Within + 2*float64(max(0, r.NPar-fits[0].NPar))
		if len(aic) > 0 {
			allowed = aic[0] + Within
		}
		if free && r.AIC() <= allowed {
			j.fits, aic = append(j.fits, r), append(aic, r.AIC())
		}
	}
	j.weights = diagnose.AkaikeWeights(aic)
}

func (j *judge) effect(c contrast.Comparison) Effect {
	e := Effect{Comparison: c, CureDifference: unknown(), MedianRatio: unknown()}
	if len(j.fits) == 0 {
		return e
	}
	each := make([]contrast.Effect, len(j.fits))
	for i, r := range j.fits {
		each[i] = contrast.Curve(r, j.data, c, j.times)
	}
	pool := func(of func(contrast.Effect) contrast.Estimate) cure.Interval {
		estimates := make([]contrast.Estimate, len(each))
		for i := range each {
			estimates[i] = of(each[i])
		}
		return average(estimates, j.weights, j.data.Confidence)
	}
	e.Times, e.CureDifference = j.times, pool(cureDifference)
	e.CureDifference.Lower, e.CureDifference.Upper = max(e.CureDifference.Lower, -1), min(e.CureDifference.Upper, 1)
	logRatio := pool(func(m contrast.Effect) contrast.Estimate { return m.LogMedianRatio })
	e.MedianRatio = cure.Interval{Estimate: math.Exp(logRatio.Estimate), Lower: math.Exp(logRatio.Lower), Upper: math.Exp(logRatio.Upper)}
	for k := range j.times {
		e.SurvivalDifference = append(e.SurvivalDifference, pool(func(m contrast.Effect) contrast.Estimate { return m.SurvivalDifference[k] }))
	}
	switch {
	case j.check.Verdict == followup.Uncensored:
		e.Basis, e.Timing = TimingOnly, side(logRatio)
	case j.check.Verdict != followup.Supported || math.IsNaN(e.CureDifference.Estimate):
		e.Basis = SurvivalOnly
	default:
		e.Basis, e.Cure, e.Timing = CureAndTiming, side(e.CureDifference), side(logRatio)
		if e.Cure != 0 && !j.seen(e) {
			e.Cure, e.Unseen = 0, true
		}
		if e.Cure == 0 && e.Timing == 0 && e.tradesOff() {
			e.Basis, e.Unseen = SurvivalOnly, false
		}
	}
	return e
}

// tradesOff reports whether the models know far less of the difference in cure than of
// that in survival, as when a group has no events. They can then trade cure for
// delay, and "no clear difference" in either would hide a clear one in survival.
func (e Effect) tradesOff() bool {
	seen := e.SurvivalDifference[len(e.Times)-1]
	return e.CureDifference.Upper-e.CureDifference.Lower > 2*(seen.Upper-seen.Lower)
}

// cureDifference is a model's own. Where an arm's share ran to a limit and has
// no standard error, it takes that of survival at the end of follow-up, widened
// by what the model extrapolates from there.
func cureDifference(m contrast.Effect) contrast.Estimate {
	d := m.CureDifference
	if m.Doubt == contrast.CureAtLimit {
		seen := m.SurvivalDifference[len(m.Times)-1]
		d.SE = math.Hypot(seen.SE, (d.Value-seen.Value)/2)
	}
	return d
}

// seen reports whether the side said to be more cured is ahead at the end of
// follow-up, and has levelled off. Whatever the other side does later can then
// only widen the gap.
func (j *judge) seen(e Effect) bool {
	ahead := e.To
	if e.Cure < 0 {
		ahead = e.From
	}
	return side(e.SurvivalDifference[len(e.Times)-1]) == e.Cure && (!e.Groups() || j.levelsOff(ahead))
}

// levelsOff does not ask the group to be sure of its late rate, since the
// interval of the difference already answers for its size.
func (j *judge) levelsOff(value float64) bool {
	group := make([]int, len(j.column.Values))
	for row, x := range j.column.Values {
		if x != value {
			group[row] = -1
		}
	}
	late := followup.LateRate(nonparam.OfGroups(coarse.Times(j.data), group, 1)[0])
	// A group in which hardly anybody has the event has no rate to fall from.
	return late.Quiet() && !late.Contradicted() && (late.Fallen() || late.Risk <= followup.MostRisk/5)
}

func times(data cure.Data, check *followup.Check) []float64 {
	end := check.Late.Horizon
	if end == 0 {
		end = check.LastTime
	}
	data.Population, data.Covariates = nil, nil // Net survival is not needed.
	// Nor are the censored, who make most of a large curve, unless they help to place intervals.
	if data.Upper == nil {
		var rows []int
		for row, event := range data.Event {
			if event {
				rows = append(rows, row)
			}
		}
		data = data.Rows(rows)
	}
	events := slices.DeleteFunc(nonparam.Of(coarse.Times(data)).Observed.Times(true, false), func(t float64) bool { return t == 0 })
	if len(events) == 0 || events[len(events)/2] > end/1.5 {
		return []float64{roundDown(end)}
	}
	return []float64{roundDown(events[len(events)/2]), roundDown(end)}
}

// roundDown keeps two digits of a positive number, the second a 0 or a 5.
func roundDown(t float64) float64 {
	if t <= 0 {
		return t
	}
	exponent := int(math.Floor(math.Log10(t)))
	halves := math.Floor(2*t/math.Pow10(exponent) + 1e-9)
	if exponent < 0 {
		return halves / 2 / math.Pow10(-exponent)
	}
	return halves / 2 * math.Pow10(exponent)
}
