package hold

import (
	"testing"

	"plateau/app/internal/analysis/sensitivity"
	"plateau/stats/cure"
)

func TestADifferenceThatPrintsAsZeroHasNoDirection(t *testing.T) {
	h := Hold{&sensitivity.Hold{}}
	for _, d := range []cure.Interval{{Estimate: 2e-4, Lower: 1e-4, Upper: 3e-4}, {Estimate: -0.28, Lower: -0.3, Upper: -0.26}} {
		h.Readings = append(h.Readings, sensitivity.Reading{Differences: []cure.Interval{d}})
	}
	if sides := h.differences(0).sides; sides != [3]int{1, 1, 0} {
		t.Errorf("lower, unclear and higher by %v methods", sides)
	}
}
