package sim

import (
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// estimands lists what a study of estimates reports: the truth as it was
// given, then the shares cured and at time 0 if they are not among it.
func (p *Population) estimands() []Value {
	values := slices.Clone(p.truth.values)
	add := func(name, meanName string, share float64) {
		switch {
		case share == 0:
		case p.common == nil:
			values = append(values, Value{meanName, share})
		case !slices.ContainsFunc(values, func(v Value) bool { return v.Name == name }):
			values = append(values, Value{name, share})
		}
	}
	add(cure.CureFraction, MeanCure, p.Cure)
	add(cure.ZeroFraction, MeanZero, p.Zero)
	return values
}

// estimates returns a usable fit's interval for each estimand, NaN where it has none.
func (p *Population) estimates(estimands []Value, fit *cure.Result, s sample) []cure.Interval {
	coefficients := fit.Coefficients()
	intervals := make([]cure.Interval, len(estimands))
	for i, v := range estimands {
		switch {
		case i < len(coefficients):
			intervals[i] = onScale(fit, p.truth.slots[i], coefficients[i], v)
		case v.Name == cure.CureFraction || v.Name == MeanCure:
			intervals[i] = shifted(fit.CureFraction, p.Cure-s.cure)
		default:
			intervals[i] = shifted(fit.ZeroFraction, p.Zero-s.zero)
		}
	}
	return intervals
}

// onScale gives a coefficient's estimate on the scale of its true value.
func onScale(fit *cure.Result, slot Slot, c cure.Coefficient, truth Value) cure.Interval {
	scale, _ := slot.Scale(truth.Name)
	value := func(m *cure.Model) float64 { return m.At().Value(scale.Name) }
	loose := math.NaN() // an estimate without an interval
	switch own := scale.Name == slot.Parameter || scale.Name == cure.Gamma1; {
	case scale.Name == slot.coefficientName():
		return cure.Interval{Estimate: c.Estimate, Lower: c.Lower, Upper: c.Upper}
	case own && c.Remark == "":
		return cure.Interval{Estimate: c.Link.Invert(c.Estimate), Lower: c.Link.Invert(c.Lower), Upper: c.Link.Invert(c.Upper)}
	case !own:
		derived := fit.Estimate(scale.Link, value)
		if derived.Lower < derived.Upper {
			return derived
		}
		loose = derived.Estimate
	case c.AtLimit():
		loose = value(fit.Model)
	}
	if !atFiniteLimit(scale.Link, loose, truth.Value) {
		loose = math.NaN()
	}
	return cure.Interval{Estimate: loose, Lower: math.NaN(), Upper: math.NaN()}
}

// atFiniteLimit tells an estimate at the end of its range, which is a true
// maximum, from one that marks only where the search stopped.
func atFiniteLimit(link dist.Link, estimate, truth float64) bool {
	const near = 0.02
	switch link {
	case dist.Logit:
		return estimate < near || estimate > 1-near
	case dist.Log:
		return estimate < near*truth
	default:
		return false
	}
}

func shifted(i cure.Interval, by float64) cure.Interval {
	return cure.Interval{Estimate: i.Estimate + by, Lower: i.Lower + by, Upper: i.Upper + by}
}

// estimandTally gathers one Row.
type estimandTally struct {
	Value
	errors, squares, covered, coveredOfAll, lower, upper tally
}

func (t *estimandTally) add(i cure.Interval) {
	if miss := i.Estimate - t.Value.Value; numeric.Finite(miss) {
		t.errors.add(miss)
		t.squares.add(miss * miss)
	}
	covers := i.Lower <= t.Value.Value && t.Value.Value <= i.Upper
	t.coveredOfAll.addIf(covers)
	if i.Lower <= i.Upper {
		t.covered.addIf(covers)
		t.lower.add(i.Lower)
		t.upper.add(i.Upper)
	}
}

func (t *estimandTally) row(n int) Row {
	bias, mse := t.errors.result(), t.squares.result()
	rmse := math.Sqrt(mse.Value)
	return Row{
		N: n, Parameter: t.Name, Truth: t.Value.Value,
		Estimates: t.errors.count, Mean: newMean(t.Value.Value+bias.Value, bias.Error), Bias: bias,
		MSE: mse, RMSE: newMean(rmse, mse.Error/(2*rmse)),
		Intervals: t.covered.count, Coverage: t.covered.result(), Lower: t.lower.result(), Upper: t.upper.result(),
		CoverageOfAll: t.coveredOfAll.result(),
	}
}
