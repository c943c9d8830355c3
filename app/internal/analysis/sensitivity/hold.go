// Package sensitivity refits a model in other ways, to see how far its answer depends on its assumptions.
package sensitivity

import (
	"context"
	"math"
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Hold sets the answer's shares cured, and the differences between them, beside those of methods that assume less.
type Hold struct {
	*analysis.Analysis
	// Readings are the answer's own, the spline's, the Cox model's and the plateau's.
	Readings []Reading
}

// Reading is what one method makes of the data. Whatever the answer withholds is NaN.
type Reading struct {
	Method string
	// Fit is the model, unless the method is the plateau.
	Fit rank.Fit
	// Problem says why the method gives no answer, if it gives none.
	Problem string
	// Cured is of all the rows. Shares has an entry for each compared group, and Differences for each after the first.
	Cured               cure.Interval
	Shares, Differences []cure.Interval
}

// Near is how close a method must be to bear out the answer. Inside the answer's confidence interval it may be twice as far.
const Near = 0.05

// matters reports whether some method's estimate of a quantity differs from the answer's by enough to matter.
func (h *Hold) matters(of func(Reading) cure.Interval) bool {
	answer := of(h.Readings[0])
	return slices.ContainsFunc(h.Readings, func(r Reading) bool {
		other := of(r).Estimate
		distance, inside := math.Abs(other-answer.Estimate), answer.Lower <= other && other <= answer.Upper
		return distance > 2*Near || distance > Near && !inside
	})
}

// Checked reports whether any other method gave an estimate.
func (h *Hold) Checked() bool {
	return CanCheck(h.Analysis) && slices.ContainsFunc(h.Readings[1:], func(r Reading) bool { return r.Problem == "" })
}

// Agree reports whether the methods bear out the shares cured, and the differences between them.
func (h *Hold) Agree() (share, effects bool) {
	share, effects = h.Checked(), h.Checked()
	for i := range h.Readings[0].Shares {
		share = share && !h.matters(func(r Reading) cure.Interval { return r.Shares[i] })
	}
	for i := range h.Readings[0].Differences {
		effects = effects && !h.matters(func(r Reading) cure.Interval { return r.Differences[i] })
	}
	return share, effects
}

// CanCheck reports whether an answer states any share cured.
func CanCheck(a *analysis.Analysis) bool {
	return slices.ContainsFunc(a.Compared(), func(g analysis.Group) bool { return !math.IsNaN(g.Cured.Estimate) })
}

// assumingLess returns the spline and Cox models that check a model. They have all of its terms
// on cure. On timing they have those that it has there, and in any case the compared column.
func assumingLess(spec cure.Spec, compared string) (spline, cox cure.Spec) {
	var products []cure.Product
	all := spec.Products()
	for _, p := range all {
		if !slices.ContainsFunc(all, func(other cure.Product) bool { return p.Within(other) && !p.Equal(other) }) {
			products = append(products, p)
		}
	}
	timed := slices.DeleteFunc(slices.Clone(products), func(p cure.Product) bool {
		return !p.Uses(compared) && !contrast.ReachOf(spec, p[0].Column).Timing
	})
	on := func(s cure.Spec, onTiming, onCure string) cure.Spec {
		if len(timed) > 0 {
			s = s.With(cure.Setting{Parameter: onTiming}.WithProducts(timed...))
		}
		if len(products) > 0 {
			s = s.With(cure.Setting{Parameter: onCure}.WithProducts(products...))
		}
		return s
	}
	spline = cure.Spec{Baseline: cure.SplineBaseline, Causes: cure.Poisson, ZeroAdjusted: spec.ZeroAdjusted}
	if spline = on(spline, cure.Delay, spline.Form()); len(spec.Setting(cure.Zero).Covariates) > 0 {
		spline = spline.With(spec.Setting(cure.Zero))
	}
	return spline, on(cure.Spec{Baseline: cure.CoxBaseline, Causes: cure.Bernoulli}, cure.Hazard, cure.Cure)
}

// Check fits the other methods, unless there is nothing to check. Its only error is that of the context.
func Check(ctx context.Context, a *analysis.Analysis) (*Hold, error) {
	model, data, compared := a.Model, a.Cohort.Data, ""
	if a.By != nil {
		model, data, compared = a.GroupModel, a.GroupData, a.By.Column
	}
	own := Reading{Method: "Chosen model", Fit: model, Cured: a.Whole.Cured}
	for _, g := range a.Compared() {
		own.Shares = append(own.Shares, g.Cured)
	}
	for _, e := range a.Between {
		own.Differences = append(own.Differences, e.CureDifference)
	}
	h := &Hold{a, []Reading{own, {Method: "Spline"}, {Method: "Cox mixture"}, {Method: "End of the curve"}}}
	spline, cox := assumingLess(model.Spec, compared)
	parallel.For(len(h.Readings)-1, coarse.Workers(data), func(_, i int) {
		r := &h.Readings[i+1]
		r.Cured, r.Shares, r.Differences = cure.NoEstimate(), unknown(len(own.Shares)), unknown(len(own.Differences))
		switch {
		case !CanCheck(a):
		case i == 0:
			h.read(ctx, r, rank.Try(ctx, data, spline), data)
		case i == 1 && coarse.Many(data):
			r.Problem = "On so many rows it takes much memory, so it is fitted only if you add it as a model."
		case i == 1:
			h.read(ctx, r, rank.Try(ctx, data, cox), data)
		default:
			h.readCurves(r)
		}
		r.Cured = ifStated(own.Cured, r.Cured)
		for g := range r.Shares {
			r.Shares[g] = ifStated(own.Shares[g], r.Shares[g])
		}
		for g := range r.Differences {
			r.Differences[g] = ifStated(own.Differences[g], r.Differences[g])
		}
	})
	return h, ctx.Err()
}

func unknown(n int) []cure.Interval { return slices.Repeat([]cure.Interval{cure.NoEstimate()}, n) }

func ifStated(answer, other cure.Interval) cure.Interval {
	if math.IsNaN(answer.Estimate) {
		return cure.NoEstimate()
	}
	return other
}

// read standardises a fit as the analysis does its own.
func (h *Hold) read(ctx context.Context, r *Reading, f rank.Fit, data cure.Data) {
	if r.Fit = f; !f.Usable() || f.Result.Status == cure.Unidentified {
		r.Problem = f.Notes()[0]
		return
	}
	r.Cured = contrast.MeanCured(ctx, f.Result, data)
	r.Shares[0] = r.Cured
	for i, e := range h.Between {
		sides := contrast.Cured(ctx, f.Result, data, e.Comparison)
		r.Shares[i+1], r.Shares[0], r.Differences[i] = sides[0], sides[1], contrast.Of(f.Result, data, e.Comparison, nil).CureInterval(sides, data)
	}
}

// readCurves takes the last height of each curve, without a model. Net survival wanders
// once few are left, so it is read at the end of well-observed follow-up.
func (h *Hold) readCurves(r *Reading) {
	data := coarse.Times(h.Cohort.Data)
	end := func(s nonparam.Survival, g analysis.Group) cure.Interval {
		curve, _ := s.Modelled()
		step := curve.At(curve.LastTime())
		if data.Population != nil {
			step = curve.At(g.Check.Late.Horizon)
		}
		return cure.Interval{Estimate: step.Survival, Lower: step.Lower, Upper: step.Upper}
	}
	if data.ExpectedHazard != nil && data.Population == nil {
		r.Problem = "Net survival needs a life table, not just a column of expected rates."
		return
	}
	if r.Cured = end(nonparam.Of(data), h.Whole); h.By == nil {
		r.Shares[0] = r.Cured
		return
	}
	if h.AdjustedFor != nil {
		r.Problem = "It cannot be adjusted for covariates, as the answer is."
		return
	}
	for g, survival := range nonparam.OfGroups(data, h.By.Index, len(h.Groups)) {
		if r.Shares[g] = end(survival, h.Groups[g]); g > 0 {
			r.Differences[g-1] = contrast.Difference(r.Shares[g], r.Shares[0])
		}
	}
}
