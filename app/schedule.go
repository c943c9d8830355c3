package app

import (
	"slices"

	"plateau/stats/cure"
	"plateau/stats/effects"
)

// schedule hands out the models of a comparison. Good models are mostly alike, so
// taking the nearest to the best so far soon reaches one that fits well.
type schedule struct {
	models []Model // still to fit
	best   *cure.Result
}

func (s *schedule) record(r *cure.Result) {
	if r != nil && r.Status != cure.Failed && !r.Edge && r.Spec.Ranked() && (s.best == nil || r.AIC() < s.best.AIC()) {
		s.best = r
	}
}

// next takes the first of the nearest models.
func (s *schedule) next() Model {
	nearest := 0
	for i := 1; i < len(s.models) && s.best != nil; i++ {
		if differences(s.models[i].Spec, s.best.Spec) < differences(s.models[nearest].Spec, s.best.Spec) {
			nearest = i
		}
	}
	m := s.models[nearest]
	s.models = slices.Delete(s.models, nearest, nearest+1)
	return m
}

// differences counts the choices in which two models differ.
func differences(a, b cure.Spec) (count int) {
	for _, differs := range []bool{
		a.Baseline != b.Baseline, a.Causes != b.Causes, a.Destructive != b.Destructive, a.ZeroInflated != b.ZeroInflated,
		effects.PlacementOf(a) != effects.PlacementOf(b),
	} {
		if differs {
			count++
		}
	}
	return count
}
