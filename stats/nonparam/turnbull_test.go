package nonparam

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/stats/cure"
)

// tiedRows draws a few rows of every kind with whole times, so that every tie occurs.
func tiedRows(rng *rand.Rand) (data cure.Data) {
	late := rng.IntN(2) == 0
	for range 1 + rng.IntN(12) {
		time := float64(rng.IntN(5))
		upper := []float64{time, time + 1, time + 3, math.Inf(1)}[rng.IntN(4)]
		data.Time, data.Upper, data.Event = append(data.Time, time), append(data.Upper, upper), append(data.Event, upper < 99)
		data.Weight = append(data.Weight, float64(1+rng.IntN(3)))
		if late {
			data.Entry = append(data.Entry, float64(rng.IntN(int(max(1, time)))))
		}
	}
	return data
}

// logLikOf takes hazards at the times 0, ½, 1 and so on.
func logLikOf(data cure.Data, hazards []float64) (sum float64) {
	for i, time := range data.Time {
		from, last, chance := 0, int(2*time), 1.0
		if data.Entry != nil && data.Entry[i] > 0 {
			from = int(2*data.Entry[i]) + 1
		}
		if data.Upper[i] == time {
			last--
		}
		for k := from; k <= last; k++ {
			chance *= 1 - hazards[k]
		}
		if through := 1.0; data.Event[i] {
			for k := last + 1; k <= int(2*data.Upper[i]); k++ {
				through *= 1 - hazards[k]
			}
			chance *= 1 - through
		}
		sum += data.Weight[i] * math.Log(chance)
	}
	return sum
}

// The likelihood is concave, so no curve beats one that no change of one hazard improves.
func TestTurnbullHasTheHighestLikelihood(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		data := tiedRows(rng)
		c, hazards := Of(data).Observed, make([]float64, 15)
		for i, s := range c.Steps {
			if sums := c.sumsAt(i); sums.events > 0 {
				k := int(2 * s.Time)
				hazards[k] = sums.events / sums.atRisk
			}
			if !(s.Survival >= 0 && s.Survival <= 1) || s.Survival > 0 && !(s.Lower <= s.Survival && s.Survival <= s.Upper) {
				t.Fatalf("step %+v of %+v", s, data)
			}
		}
		best := logLikOf(data, hazards)
		for k, kept := range hazards {
			for _, change := range []float64{-0.001, 0.001} {
				hazards[k] = max(0, min(1, kept+change))
				if other := logLikOf(data, hazards); !(other <= best+1e-7) || math.IsInf(best, 0) {
					t.Fatalf("log-likelihood %v, but %v with another hazard at %v, for %+v", best, other, float64(k)/2, data)
				}
			}
			hazards[k] = kept
		}
	}
}

func TestFewTiedRowsUpsetNothing(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 300 {
		data := withMortality(tiedRows(rng), func(int) float64 { return rng.Float64() })
		if data.SamplingWeights = rng.IntN(2) == 0; rng.IntN(2) == 0 {
			data.Upper = nil
		}
		var group []int
		for range data.Time {
			group = append(group, rng.IntN(4)-1)
		}
		for _, s := range append(OfGroups(data, group, 3), Of(data)) {
			c, _ := s.Modelled()
			if last := c.At(c.LastTime()).Survival; !(last >= 0) || math.IsInf(last, 0) {
				t.Fatalf("survival ends at %v for %+v", last, data)
			}
			for _, c := range []Curve{c, s.Observed} {
				_, _, _, _, _, _ = c.Tail(), c.SmoothHazard(), c.Histogram(), c.Density(), c.TTT(), c.HazardShape()
			}
		}
		if test := Compare(data, group, 3); test.DF > 2 || test.DF > 0 && !(test.P >= 0 && test.P <= 1) {
			t.Fatalf("test %+v for %+v", test, data)
		}
	}
}
