// Package sensitivity refits a model in other ways, to see how far its answer depends on its assumptions.
package sensitivity

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// TimeScale names the baseline's parameter that sets the time scale.
func TimeScale(spec cure.Spec) string {
	bare := cure.Spec{Baseline: spec.Baseline, Causes: cure.None}.WithCovariates([]cure.Covariate{{}})
	if len(bare.Settings) == 0 {
		return "the baseline"
	}
	return bare.Settings[0].Parameter
}

// Hold sets the best parametric model's answer beside those of methods that assume less.
type Hold struct {
	// Readings are the parametric model's, the spline's, the Cox model's and the plateau's.
	Readings []Reading
	// Comparisons are those of the main covariate, if the model has one.
	Comparisons []contrast.Comparison

	Cohort *cohort.Cohort
	// Shown says that the follow-up shows a plateau.
	Shown bool
	// Freed says that the parametric effect is from a refit with the covariate on both cure and timing.
	Freed bool
}

// Reading is what one method makes of the data.
type Reading struct {
	Method string
	// Fit is the model, unless the method is the plateau.
	Fit rank.Fit
	// Problem says why the method gives no answer, if it gives none.
	Problem string
	Cured   cure.Interval
	// Differences in the share cured have an entry for each comparison.
	Differences []cure.Interval
}

// assumingLess returns the spline and Cox models that check a model. They have
// all of its terms on both cure and timing, and so assume neither.
func assumingLess(spec cure.Spec) (spline, cox cure.Spec) {
	var products []cure.Product
	all := spec.Products()
	for _, p := range all {
		if !slices.ContainsFunc(all, func(other cure.Product) bool { return p.Within(other) && !p.Equal(other) }) {
			products = append(products, p)
		}
	}
	on := func(s cure.Spec, parameters ...string) cure.Spec {
		for _, parameter := range parameters {
			if products != nil {
				s = s.With(cure.Setting{Parameter: parameter}.WithProducts(products...))
			}
		}
		return s
	}
	spline = cure.Spec{Baseline: cure.SplineBaseline, Causes: cure.Poisson, ZeroAdjusted: spec.ZeroAdjusted}
	if spline = on(spline, cure.Delay, spline.Form()); len(spec.Setting(cure.Zero).Covariates) > 0 {
		spline = spline.With(spec.Setting(cure.Zero))
	}
	return spline, on(cure.Spec{Baseline: cure.CoxBaseline, Causes: cure.Bernoulli}, cure.Hazard, cure.Cure)
}

// Check fits what it needs. The main covariate is the first that makes groups, or else the first.
func Check(ctx context.Context, c *rank.Comparison, check *followup.Check) (*Hold, error) {
	best, found := c.BestParametric()
	if !found {
		return nil, errors.New("there is no parametric model to check; fit the usual models first")
	}
	h, list := &Hold{Cohort: c.Cohort, Readings: make([]Reading, 4), Shown: check.Verdict == followup.Supported}, predicted.Characteristics(c.Cohort, best)
	if column, err := (predicted.ContrastPlan{}).Choose(list); err == nil {
		h.Comparisons = contrast.Comparisons(c.Cohort.Data, column.Name)
	}
	spline, cox := assumingLess(best.Spec)
	parallel.For(len(h.Readings), coarse.Workers(c.Cohort.Data), func(_, i int) {
		h.Readings[i] = []func() Reading{
			func() Reading { return h.readParametric(ctx, best) },
			func() Reading { return h.read("Spline", rank.Try(ctx, c.Cohort.Data, spline)) },
			func() Reading { return h.readCox(ctx, cox) },
			func() Reading { return h.plateau(check.Late.Horizon) },
		}[i]()
	})
	return h, ctx.Err()
}

func (h *Hold) readCox(ctx context.Context, spec cure.Spec) Reading {
	const method = "Cox mixture"
	if coarse.Many(h.Cohort.Data) {
		r := h.blank(method)
		r.Problem = "On so many rows the Cox mixture takes much memory, so it is fitted only if you add it as a model."
		return r
	}
	return h.read(method, rank.Try(ctx, h.Cohort.Data, spec))
}

func (h *Hold) blank(method string) Reading {
	return Reading{Method: method, Cured: rank.NoEstimate(), Differences: slices.Repeat([]cure.Interval{rank.NoEstimate()}, len(h.Comparisons))}
}

func (h *Hold) read(method string, f rank.Fit) Reading {
	r := h.blank(method)
	if r.Fit = f; !f.Usable() {
		if r.Problem = f.Notes()[0]; f.Problem != "" {
			r.Problem = strings.ToUpper(f.Problem[:1]) + f.Problem[1:] + "."
		}
		return r
	}
	r.Cured = f.Result.CureFraction
	for i, x := range h.Comparisons {
		if !contrast.ReachOf(f.Spec, x.Column).Separates() {
			break
		}
		r.Differences[i] = contrast.Of(f.Result, h.Cohort.Data, x, nil).CureDifference.Interval(h.Cohort.Confidence())
	}
	return r
}

// readParametric takes the effect from a refit, if the model cannot itself tell cure from delay.
func (h *Hold) readParametric(ctx context.Context, best rank.Fit) Reading {
	r := h.read("Best parametric", best)
	if len(h.Comparisons) == 0 || best.Spec.Causes == cure.None || contrast.ReachOf(best.Spec, h.Comparisons[0].Column).Separates() {
		return r
	}
	spec, column := best.Spec, h.Comparisons[0].Column
	for _, parameter := range []string{spec.Form(), TimeScale(spec)} {
		if has := spec.Setting(parameter).Covariates; !slices.Contains(has, column) {
			spec = spec.On(parameter, append(slices.Clone(has), column)...)
		}
	}
	r.Differences, h.Freed = h.read(r.Method, rank.Try(ctx, h.Cohort.Data, spec)).Differences, true
	return r
}

// plateau reads the last height of the curve without a model, overall and in each group.
// Net survival wanders once few are left, so it is read at the end of well-observed follow-up.
func (h *Hold) plateau(wellObserved float64) Reading {
	end := func(curve nonparam.Curve) nonparam.Step {
		if h.Cohort.Data.Population != nil && wellObserved > 0 {
			return curve.At(wellObserved)
		}
		return curve.At(curve.LastTime())
	}
	data, level := coarse.Times(h.Cohort.Data), h.Cohort.Confidence()
	curve, applies := nonparam.Of(data).Modelled()
	r := h.blank(curve.Method.String() + " plateau")
	if !applies {
		r.Problem = "Net survival needs a life table, not just a column of expected rates."
		return r
	}
	height := end(curve)
	r.Cured = cure.Interval{Estimate: height.Survival, Lower: height.Lower, Upper: height.Upper}
	for i, x := range h.Comparisons {
		if !x.Groups() {
			continue
		}
		values := data.Covariates[slices.IndexFunc(data.Covariates, func(c cure.Covariate) bool { return c.Name == x.Column })].Values
		groups := make([]int, len(values))
		for row, value := range values {
			groups[row] = slices.Index([]float64{x.To, x.From}, value)
		}
		var difference, variance float64
		for side, survival := range nonparam.OfGroups(data, groups, 2) {
			curve, _ := survival.Modelled()
			height := end(curve)
			difference += float64(1-2*side) * height.Survival
			variance += math.Pow((height.Upper-height.Lower)/(2*level.Z()), 2)
		}
		r.Differences[i] = contrast.Estimate{Value: difference, SE: math.Sqrt(variance)}.Interval(level)
	}
	return r
}
