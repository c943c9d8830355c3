package cure

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Fit finds the maximum likelihood estimates. It needs no starting values, and
// gives the same result on any number of cores and in any order of the rows, of which it holds a copy.
//
// It returns an error for a model that cannot be applied to these data, or
// when ctx ends. Numerical trouble is no error: it is the Result's Status.
func Fit(ctx context.Context, spec Spec, data Data) (*Result, error) {
	f, err := newFitting(spec, data)
	if err != nil {
		return nil, err
	}
	return f.whole(ctx)
}

// FitFrom is Fit for the model's Spec, with the model itself as one more start.
func FitFrom(ctx context.Context, hint *Model, data Data) (*Result, error) {
	f, err := hint.fittingOn(data)
	if err != nil {
		return nil, err
	}
	return f.whole(ctx, f.startAt(hint))
}

func (f *fitting) startAt(hint *Model) search.Start {
	return search.Start{X: f.problem.Design.FromUser(hint.coefficients)}
}

// fitting is a model that these data can support.
type fitting struct {
	spec    Spec // as it was given
	model   *structure
	data    Data
	problem *problem.Problem
}

func newFitting(spec Spec, data Data) (*fitting, error) {
	s, sample, err := spec.over(data)
	if err != nil {
		return nil, err
	}
	d, err := design.New(s.layout, sample)
	if alias, ok := errors.AsType[*design.AliasError](err); ok {
		return nil, s.aliased(alias)
	}
	f := &fitting{spec: spec, model: s, data: data}
	f.problem = problem.New(&s.form, d, spec.effects(), f.submodels)
	return f, nil
}

// effects counts the main effects and interactions, once for each parameter that they are on.
func (s Spec) effects() (count int) {
	for _, setting := range s.Settings {
		count += len(setting.Products())
	}
	return count
}

// Refuses returns the error that Fit would give on these data, short of one for collinear terms, without fitting.
func (s Spec) Refuses(data Data) error {
	_, _, err := s.over(data)
	return err
}

// over places any knots, and returns the model with the rows to fit.
func (s Spec) over(data Data) (*structure, *design.Sample, error) {
	columns, err := s.columnsFor(data)
	if err != nil {
		return nil, nil, err
	}
	model, err := newStructure(s, columns)
	if err != nil {
		return nil, nil, err
	}
	sample, err := model.sampleOf(data)
	if err != nil || !s.HasKnots() {
		return model, sample, err
	}
	if s.Spline, err = s.Spline.placed(sample); err == nil {
		model, err = newStructure(s, columns)
	}
	if err == nil {
		*model.layout.Kernel = *model.curve.Family(eventsByKnots(sample, s.Spline.Knots)).Kernel()
	}
	return model, sample, err
}

func (f *fitting) submodels() (all []problem.Submodel) {
	for _, sub := range f.model.spec.submodels() {
		all = append(all, problem.Submodel{
			Key: sub.spec.identity(), Lacks: f.model.layout.Find(sub.lacks), Towards: sub.towards,
			Reduction: sub.reduction, DropsCovariate: sub.lacks == "" && sub.reduction == nil,
			Problem: func() (*problem.Problem, error) {
				simpler, err := newFitting(sub.spec, f.data)
				if err != nil {
					return nil, err
				}
				return simpler.problem, nil
			},
		})
	}
	return all
}

func (m *Model) fittingOn(data Data) (*fitting, error) {
	data.Covariates = slices.Clone(data.Covariates)
	for _, c := range m.layout.Columns {
		if i := data.find(c.Name); i >= 0 {
			data.Covariates[i].Knots = c.Knots
		}
	}
	f, err := newFitting(m.spec, data)
	sameLevels := func(a, b design.Column) bool { return slices.Equal(a.Levels, b.Levels) }
	if err == nil && !slices.EqualFunc(f.model.layout.Columns, m.layout.Columns, sameLevels) {
		return nil, errOtherLevels
	}
	return f, err
}

var (
	errNoFit     = errors.New("this fit failed, so it has no intervals")
	errOtherRows = errors.New("these are not the data that the model was fitted to; fit the model again")
)

// refitting returns the problem that the result solved and the maximum in its
// coordinates, or an error for data on which the result has another likelihood.
func (r *Result) refitting(ctx context.Context, data Data) (*problem.Problem, []float64, error) {
	if r.Model == nil {
		return nil, nil, errNoFit
	}
	f, err := r.Model.fittingOn(data)
	if err != nil {
		return nil, nil, err
	}
	if !r.Spec.Ranked() {
		again, err := f.runCox(ctx, nil)
		if err == nil && !(r.Comparable(again) && math.Abs(again.scaledLogLik()-r.scaledLogLik()) < 1e-3) {
			err = errOtherRows
		}
		return f.problem, nil, err
	}
	d, at := f.problem.Design, newton.NewPoint(r.NPar)
	at.X = d.FromUser(r.Model.coefficients)
	f.problem.Likelihood(ctx, 1).LogLik(at)
	const tolerance = 2e-3 // a fit against a constraint reports the height on it, from just inside
	if !r.Comparable(f.blank()) || math.Abs(at.Value-r.LogLik/d.Sample.WeightUnit) > tolerance {
		return nil, nil, errOtherRows
	}
	return f.problem, at.X, ctx.Err()
}

// blank is the result of a fit that has found nothing.
func (f *fitting) blank() *Result {
	r := &Result{
		Spec: f.spec, N: len(f.data.Time), NPar: len(f.model.layout.Terms), Features: f.data.Features(), Confidence: f.data.Confidence,
		LogLik: math.NaN(), Status: Failed, CureFraction: NoEstimate(), ZeroFraction: NoEstimate(), fingerprint: f.data.fingerprint(),
	}
	for _, event := range f.data.Event {
		if event {
			r.Events++
		}
	}
	if s := f.problem.Design.Sample; s.Sampled {
		r.meanWeight = s.WeightUnit
	} else if s.Weight != nil {
		r.subjects = s.Size()
	}
	return r
}

var statuses = map[infer.Status]Status{infer.Interior: Converged, infer.Boundary: Boundary, infer.Unidentified: Unidentified}

// whole is run, with the profile that the cure fraction may need. That tries
// other shares cured, and so may come upon a higher maximum than the search did.
func (f *fitting) whole(ctx context.Context, hints ...search.Start) (*Result, error) {
	r, err := f.run(ctx, hints...)
	for doubts := 3; err == nil && r.Model != nil; doubts-- {
		profiled, higher := r.profileCure(ctx, f, doubts > 0)
		if higher == nil {
			r.addCaveats(f.problem.Design.Sample, profiled)
			break
		}
		found := search.From(ctx, f.problem, &search.Default, []search.Start{{X: higher}}, []search.Start{f.startAt(r.Model)})
		if best := found.Best; best == nil || best.Regularity != search.Smooth || best.LogLik < r.scaledLogLik()+search.Default.Distinct {
			doubts = 0 // it led to an edge or a spike, which the search had passed over
			continue
		}
		r, err = f.concluded(ctx, found)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	return r, nil
}

func (f *fitting) run(ctx context.Context, hints ...search.Start) (*Result, error) {
	if !f.spec.Ranked() {
		return f.runCox(ctx, nil)
	}
	return f.concluded(ctx, f.problem.Solve(ctx, hints...))
}

func (f *fitting) concluded(ctx context.Context, found search.Result) (*Result, error) {
	r := f.blank()
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if found.Best == nil {
		r.note(NoMaximum, failureNote(found.MetSpike))
		return r, nil
	}
	c := infer.Conclude(ctx, f.problem, found)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	r.conclude(f.model, c)
	return r, nil
}

func (r *Result) conclude(model *structure, c *infer.Conclusion) {
	r.Model, r.LogLik, r.Status, r.Edge = &Model{model, c.Coefficients}, c.LogLik, statuses[c.Status], c.Has(infer.Edge)
	r.uncertainty, r.remarks, r.CureFraction, r.ZeroFraction = c.Uncertainty, c.Remarks, Interval{}, Interval{}
	if r.Spec.HasCure() {
		r.CureFraction = r.settled(r.interval(dist.Logit, c.Cure.Value, c.Cure.Slopes))
	}
	if r.Spec.ZeroAdjusted {
		if r.ZeroFraction = r.interval(dist.Logit, c.Zero.Value, c.Zero.Slopes); r.ZeroFraction.Estimate < negligible && !numeric.Finite(r.ZeroFraction.Upper) {
			r.ZeroFraction.Estimate = 0
		}
	}
	r.explain(c)
}
