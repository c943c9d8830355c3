package rank

import (
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

func TestRoundOffDoesNotDecideWhichIsBest(t *testing.T) {
	for _, roundOff := range []float64{-1e-7, 0, 1e-7} {
		var fits []Fit
		for i, loglik := range []float64{-100, -100 + roundOff, -100.1} {
			fits = append(fits, Fit{ID: i, Result: &cure.Result{Status: cure.Converged, LogLik: loglik}})
		}
		if rows := Compare(&cohort.Cohort{}, fits).Rows; rows[0].ID != 0 || rows[1].DeltaAIC != 0 || rows[2].DeltaAIC == 0 {
			t.Errorf("with %g: got %+v", roundOff, rows)
		}
	}
}
