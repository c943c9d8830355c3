package app

import (
	"slices"
	"testing"

	"plateau/stats/cure"
)

func TestTheBestModelStaysBestWhenAllAreStale(t *testing.T) {
	for _, stale := range []bool{false, true} {
		models := []Model{
			{Name: "refused", Stale: stale},
			{Name: "edge", Stale: stale, Result: &cure.Result{Status: cure.Boundary, LogLik: -1, Edge: true}},
			{Name: "worse", Stale: stale, Result: &cure.Result{Status: cure.Converged, LogLik: -9}},
			{Name: "best", Stale: stale, Result: &cure.Result{Status: cure.Converged, LogLik: -5}},
		}
		if first := slices.MinFunc(models, byAIC); first.Name != "best" {
			t.Errorf("stale %v: %s comes first", stale, first.Name)
		}
	}
}
