package cure

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestEveryNoteHasAKind(t *testing.T) {
	r := mustFit(t, Spec{Baseline: "lognormal", Causes: Bernoulli}, endless(300))
	if notes := r.TypedNotes(); !slices.Contains(r.kinds, ProfiledShare) || len(notes) != len(r.Notes) || slices.ContainsFunc(notes, func(n Note) bool { return n.Kind == "" }) {
		t.Errorf("%q", notes)
	}
}

// countdown is a context that ends after it has been consulted so many times.
type countdown struct {
	context.Context //nolint:containedctx // it is one
	left            chan struct{}
}

func (c countdown) Err() error {
	select {
	case <-c.left:
		return nil
	default:
		return context.Canceled
	}
}

func endingAfter(ctx context.Context, calls int) context.Context {
	c := countdown{ctx, make(chan struct{}, calls)}
	for range calls {
		c.left <- struct{}{}
	}
	return c
}

func TestSlowWorkStopsWhereverItIsCancelled(t *testing.T) {
	data := shortStudy(3, 200)
	spec := Spec{Baseline: "weibull", Causes: Bernoulli}.On(Cure, "arm")
	r := mustFit(t, spec, data)
	for name, work := range map[string]func(context.Context) error{
		"Fit":         func(ctx context.Context) error { _, err := Fit(ctx, spec, data); return err },
		"FitFrom":     func(ctx context.Context) error { _, err := FitFrom(ctx, r.Model, data); return err },
		"Profile":     func(ctx context.Context) error { _, err := r.Profile(ctx, data, 0); return err },
		"CureProfile": func(ctx context.Context) error { _, err := r.CureProfile(ctx, data); return err },
		"Bootstrap":   func(ctx context.Context) error { _, err := r.Bootstrap(ctx, data, 40, 1, nil); return err },
	} {
		for _, calls := range []int{0, 1, 5, 20} {
			if err := work(endingAfter(t.Context(), calls)); !errors.Is(err, context.Canceled) {
				t.Errorf("%s, cancelled after %d steps: %v", name, calls, err)
			}
		}
	}
	evaluations := func(ctx context.Context) (count int) {
		r.Cured(ctx, data, func(m *Model) float64 { count++; return m.At(1).Cure() })
		return count
	}
	if whole, cut := evaluations(t.Context()), evaluations(endingAfter(t.Context(), 3)); 4*cut > whole {
		t.Errorf("a cancelled profile took %d of its %d evaluations", cut, whole)
	}
}
