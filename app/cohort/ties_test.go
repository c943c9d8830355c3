package cohort

import (
	"maps"
	"math"
	"testing"
)

func TestOnlyRoundOffIsTied(t *testing.T) {
	got := roundOffTwins([]float64{0.30000000000000004, 5, 0.3, 4.999999999999773, 0.2999999999999545, 5.0001, 1e-20, 2e-20, 0, math.Inf(1)})
	want := map[float64]float64{0.30000000000000004: 0.3, 0.3: 0.3, 0.2999999999999545: 0.3, 4.999999999999773: 5, 5: 5}
	if !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
