package sim

import (
	"math"
	"slices"
	"testing"

	"plateau/stats/cure"
)

func TestVotesGoToTheBestRankedFit(t *testing.T) {
	smooth := func(aic float64) fitted { return fitted{status: cure.Converged, aic: aic} }
	edge := func(aic float64) fitted { return fitted{status: cure.Boundary, aic: aic, edge: true} }
	failed := fitted{status: cure.Failed, aic: math.Inf(1)}
	for name, c := range map[string]struct {
		fits []fitted
		want []float64
	}{
		"a tie is shared":            {[]fitted{smooth(10), smooth(12), smooth(10)}, []float64{0.5, 0, 0.5}},
		"an edge loses to any other": {[]fitted{edge(1), smooth(12), smooth(10)}, []float64{0, 0, 1}},
		"an edge wins among edges":   {[]fitted{edge(2), failed, edge(1)}, []float64{0, 0, 1}},
		"a failed fit never wins":    {[]fitted{failed, failed}, []float64{0, 0}},
	} {
		if got := votes(c.fits, func(f fitted) float64 { return f.aic }); !slices.Equal(got, c.want) {
			t.Errorf("%s: %v, want %v", name, got, c.want)
		}
	}
}
