package cure

import (
	"context"
	"errors"
	"math"
	"slices"
)

// Fit finds the maximum likelihood estimates. It needs no starting values, and
// gives the same result on any number of cores.
//
// It returns an error for a model that cannot be applied to these data, or
// when ctx ends. Numerical trouble is no error: it is the Result's Status.
func Fit(ctx context.Context, spec Spec, data Data) (*Result, error) {
	d, err := newDesign(spec, data)
	if err != nil {
		return nil, err
	}
	return d.fit(ctx, data, nil)
}

// FitFrom is Fit for the model's Spec, with the model itself as one more start.
func FitFrom(ctx context.Context, hint *Model, data Data) (*Result, error) {
	d, err := hint.designOn(data)
	if err != nil {
		return nil, err
	}
	return d.fit(ctx, data, []start{{x: d.fromUser(hint.coefficients)}})
}

// LogLik returns the model's log-likelihood on the data.
func (m *Model) LogLik(data Data) (sum float64) {
	for i, t := range data.Time {
		switch law := m.AtRow(data, i); outcomeOf(t, data.Event[i]) {
		case eventLater:
			sum += law.LogDensity(t)
		case eventAtZero:
			sum += math.Log(law.ZeroShare())
		default:
			sum += law.LogSurvival(t)
		}
	}
	return sum
}

func (m *Model) designOn(data Data) (*design, error) {
	d, err := newDesign(m.Spec(), data)
	if err == nil && !slices.Equal(d.publicTerms(), m.Terms()) {
		return nil, errors.New("the covariates of these data have other levels than the model's; fit the model again")
	}
	return d, err
}

func (d *design) findBest(ctx context.Context, data Data, hints []start) finding {
	if twin, same := d.withoutIdleP(data); same {
		return d.findAs(ctx, twin, data, hints)
	}
	return atLeastNested(ctx, data, maximise(ctx, d, hints))
}

func (d *design) fit(ctx context.Context, data Data, hints []start) (*Result, error) {
	r := &Result{
		Spec: d.spec, N: d.rows(), Events: d.events(), NPar: len(d.terms),
		LogLik: math.NaN(), Status: Failed, CureFraction: unknown(), ZeroFraction: unknown(), Confidence: data.Confidence,
	}
	found := d.findBest(ctx, data, hints)
	if found.best == nil {
		r.Notes = []string{failureNote(found.search.spikes > 0)}
	} else {
		d.conclude(ctx, r, found)
		r.Notes = append(r.Notes, r.caveats(data)...)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return r, nil
}
