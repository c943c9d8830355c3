package cohort

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestOnlyRoundOffIsTied(t *testing.T) {
	got := roundOffTwins([]float64{0.30000000000000004, 5, 0.3, 4.999999999999773, 0.2999999999999545, 5.0001, 1e-20, 2e-20, 0, math.Inf(1)})
	want := map[float64]float64{0.30000000000000004: 0.3, 0.3: 0.3, 0.2999999999999545: 0.3, 4.999999999999773: 5, 5: 5}
	if !maps.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestTimesOfAnySizeAreSorted(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	fields := [][]float64{{0, math.Copysign(0, -1), math.Inf(1), 5e-324, 1e300}, nil, nil}
	for i := range 3000 {
		fields[i%2*2] = append(fields[i%2*2], math.Exp(random.NormFloat64()*float64(1+i%9)))
	}
	if got, want := sortedTimes(fields), slices.Sorted(slices.Values(slices.Concat(fields...))); !slices.Equal(got, want) {
		t.Error("the order differs from that of one sort")
	}
}
