package rebuild

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// Of five patients, one dies at time 1 (4/5), one is censored, and one of three dies at time 3 (4/5 × 2/3).
var five = Published{Points: []Point{{1, 0.8}, {3, 0.8 * 2 / 3}, {6, 0.8 * 2 / 3}}, AtRisk: []AtRisk{{0, 5}, {2, 3}, {4, 2}}}

func TestFivePatientsWorkedByHand(t *testing.T) {
	r, err := Patients(t.Context(), five)
	if err != nil {
		t.Fatal(err)
	}
	if !slices.Equal(r.Event, []bool{true, false, true, false, false}) || math.Abs(r.Time[0]-1) > 0.01 || math.Abs(r.Time[2]-3) > 0.01 || r.Time[4] != 6 || r.Gap > 1e-9 {
		t.Errorf("got %v, %v and a gap of %v", r.Time, r.Event, r.Gap)
	}
}

// trial draws patients, a third of them cured. In some trials the times are whole, and so tie with those of the table.
func trial(rng *rand.Rand) (time []float64, event []bool) {
	whole, median := rng.IntN(3) == 0, 5+30*rng.Float64()
	for range []int{5, 30, 200, 1500}[rng.IntN(4)] {
		death, censoring := median*rng.ExpFloat64(), min(30+30*rng.Float64(), 200*rng.ExpFloat64())
		if rng.IntN(3) == 0 {
			death = math.Inf(1)
		}
		if whole {
			death, censoring = math.Ceil(death), math.Ceil(censoring)
		}
		time, event = append(time, min(death, censoring)), append(event, death <= censoring)
	}
	return time, event
}

func TestTheRowsHonourTheTableAndTheEventsExactly(t *testing.T) {
	times := []float64{0, 12, 24, 36, 48, 60}
	for seed := range uint64(40) {
		time, event := trial(rand.New(rand.NewPCG(seed, 1)))
		published := Describe(time, event, times)
		var followed []float64
		for _, censoring := range []Censoring{Early, Even, Late} {
			r, err := Patients(t.Context(), published)
			if censoring != Even {
				r, err = Recensor(t.Context(), time, event, times, censoring)
			}
			if err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			if got := Describe(r.Time, r.Event, times); !slices.Equal(got.AtRisk, published.AtRisk) || censoring == Even && *got.Events != *published.Events {
				t.Fatalf("seed %d: got %v and %d events, want %v and %d", seed, got.AtRisk, *got.Events, published.AtRisk, *published.Events)
			}
			if censoring == Even && r.Gap > 0.01+1.5/float64(len(time)) {
				t.Errorf("seed %d: a gap of %.3f with %d patients, at %v", seed, r.Gap, len(time), r.GapTime)
			}
			total := 0.0
			for _, t := range r.Time {
				total += t
			}
			followed = append(followed, total)
		}
		if len(time) >= 200 && !slices.IsSorted(followed) {
			t.Errorf("seed %d: person-time from early to late censoring is %v", seed, followed)
		}
	}
}

func TestAnyNumbersAreHonouredOrRefused(t *testing.T) {
	honoured := 0
	for seed := range uint64(600) {
		rng := rand.New(rand.NewPCG(seed, 2))
		p, height, left := Published{Events: new(rng.IntN(12))}, 1.0, 1+rng.IntN(25)
		var times []float64
		for i := range 1 + rng.IntN(4) {
			height *= 1 - float64(rng.IntN(5))/8
			p.Points = append(p.Points, Point{float64(3*i + rng.IntN(4)), height})
			p.AtRisk, times, left = append(p.AtRisk, AtRisk{float64(2 * i), left}), append(times, float64(2*i)), rng.IntN(left+1)
		}
		if r, err := Patients(t.Context(), p); err == nil {
			if got := Describe(r.Time, r.Event, times); !slices.Equal(got.AtRisk, p.AtRisk) || *got.Events != *p.Events {
				t.Fatalf("seed %d: got %v and %d events, want %v and %d", seed, got.AtRisk, *got.Events, p.AtRisk, *p.Events)
			}
			honoured++
		}
	}
	if honoured < 30 {
		t.Errorf("only %d were honoured", honoured)
	}
}

func TestWhatCannotBeTrueIsNamed(t *testing.T) {
	half := []Point{{1, 0.75}, {3, 0.5}, {6, 0.5}}
	for want, p := range map[string]Published{
		"rises from 60 at time 2 to 70 at time 4":        {Points: half, AtRisk: []AtRisk{{0, 100}, {2, 60}, {4, 70}}},
		"100 at risk at time 0 and 90 at time 2 cannot":  {Points: half, AtRisk: []AtRisk{{0, 100}, {2, 90}}},
		"ends at time 6, so 10 cannot be at risk":        {Points: half, AtRisk: []AtRisk{{0, 100}, {8, 10}}},
		"the number at risk at time 4 cannot be 0":       {Points: half, AtRisk: []AtRisk{{0, 100}, {4, 0}}},
		"the number of events cannot be 80":              {Points: half, AtRisk: []AtRisk{{0, 100}, {2, 75}, {4, 50}}, Events: new(80)},
		"the number of events cannot be 20":              {Points: half, AtRisk: []AtRisk{{0, 100}, {2, 75}, {4, 50}}, Events: new(20)},
		"must increase, but 2 follows 4":                 {Points: half, AtRisk: []AtRisk{{0, 100}, {4, 50}, {2, 40}}},
		"add the number at time 0":                       {Points: half, AtRisk: []AtRisk{{2, 75}}},
		"the number of patients is needed":               {Points: half},
		"at most 1,000,000":                              {Points: half, AtRisk: []AtRisk{{0, 2e9}}},
		"the curve rises from 10.0% to 40.0% by time 3,": {Points: []Point{{1, 0.1}, {3, 0.4}}, AtRisk: five.AtRisk},
		"is not on a survival curve":                     {Points: []Point{{1, math.NaN()}}, AtRisk: five.AtRisk},
	} {
		if _, err := Patients(t.Context(), p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestRebuildingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Patients(ctx, five); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
