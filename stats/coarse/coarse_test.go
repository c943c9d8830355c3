package coarse

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestCuttingTimesKeepsTheNumbersAtRisk(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	times := []float64{0, 0.3, 0.29999999, 1.1, 5, 4.9999999, 1000, 365.25, 2e7}
	for range 2000 {
		times = append(times, math.Exp(3*random.NormFloat64()))
	}
	for i, cut := range cutToFiveDigits(times) {
		if cut > times[i] || cut < times[i]*(1-1e-4) {
			t.Errorf("%v became %v", times[i], cut)
		}
		for _, round := range []float64{0.3, 1.1, 5, 365.25, 1000} {
			if (cut >= round) != (times[i] >= round) {
				t.Errorf("%v became %v, which is on the other side of %v", times[i], cut, round)
			}
		}
	}
}
