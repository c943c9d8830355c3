package nonparam

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/cure"
)

// Without background mortality the rate is events over time at risk, which Between tallies row by row.
func TestSpansAgreeWithTheirTallies(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var data cure.Data
		for range 40 {
			entry := float64(rng.IntN(4)) / 2
			time, upper, event := entry+float64(1+rng.IntN(12))/2, math.Inf(1), rng.IntN(3) > 0
			if event {
				upper = time + float64(rng.IntN(2))*3*rng.Float64()
			}
			data.Entry, data.Time, data.Upper = append(data.Entry, entry), append(data.Time, time), append(data.Upper, upper)
			data.Event, data.Weight = append(data.Event, event), append(data.Weight, float64(rng.IntN(3)))
		}
		s := Survival{rows: newRows(data)}
		for _, cuts := range [][]float64{{0.5, 1, 1.7, 3, 4.5}, {0, 2, math.Inf(1)}} {
			for _, span := range s.Excess(cuts...) {
				want := s.Between(span.From, span.To)
				if !(math.Abs(span.Exposure-want.Exposure) < 1e-9 && math.Abs(span.Rate()*span.Exposure-want.Events) < 1e-9) {
					t.Fatalf("%+v at the rate %v, want %+v", span, span.Rate(), want)
				}
			}
		}
	}
}

// Ten deaths in 100 units of time are a rate of 0.1, of which the excess is what the background leaves.
func TestTheExcessRateByHand(t *testing.T) {
	for background, want := range map[float64]float64{math.Exp(-3): 0.1 - math.Exp(-3), math.Exp(-2): 0} {
		var data cure.Data
		for range 10 {
			data.Time, data.Event, data.ExpectedHazard = append(data.Time, 10), append(data.Event, true), append(data.ExpectedHazard, background)
		}
		if got := Of(data).Excess(0, 10)[0].Rate(); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("at %v: %v, want %v", background, got, want)
		}
	}
}
