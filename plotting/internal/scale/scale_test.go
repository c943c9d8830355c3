package scale

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestTicksAreRoundAndPlainlyLabelled(t *testing.T) {
	for _, c := range []struct {
		Scale
		percent bool
		want    string
	}{
		{Scale{Min: 0, Max: 1}, false, "0.0 0.2 0.4 0.6 0.8 1.0"},
		{Scale{Min: 0, Max: 0.3}, true, "0% 5% 10% 15% 20% 25% 30%"},
		{Scale{Min: -2.4, Max: 2.4}, false, "−2 −1 0 1 2"},
		{Scale{Min: 0, Max: 5565}, false, "0 1,000 2,000 3,000 4,000 5,000"},
		{Scale{Min: 0, Max: 1.6e9}, false, "0 5×10⁸ 10⁹ 1.5×10⁹"},
		{Scale{Min: 50, Max: 1000, Log: true}, false, "50 100 200 500 1,000"},
		{Scale{Min: 1e-6, Max: 1e4, Log: true}, false, "10⁻⁶ 10⁻⁴ 10⁻² 1 10² 10⁴"},
		{Scale{Min: 0.9, Max: 1.2, Log: true}, false, "0.9 0.95 1 1.05 1.1 1.15 1.2"},
	} {
		if got := strings.Join(c.Labels(c.Ticks(6), c.percent), " "); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.Scale, got, c.want)
		}
	}
}

func TestASettledScaleHoldsItsDataAndHasDistinctLabels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 5000 {
		low := math.Pow(10, 40*random.Float64()-20)
		high := low * (1 + math.Pow(10, 22*random.Float64()-18))
		s := Empty(random.IntN(2) == 0)
		s.Include(low, high, math.NaN(), math.Inf(1))
		s = s.Settle(nil, nil)
		labels := s.Labels(s.Ticks(1+random.IntN(9)), false)
		if !s.Contains(low) || !s.Contains(high) || len(labels) < 2 || len(slices.Compact(slices.Clone(labels))) < len(labels) {
			t.Fatalf("%g to %g gave %+v with %q", low, high, s, labels)
		}
	}
}
