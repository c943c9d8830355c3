package plan

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"testing"

	"plateau/stats/cure"
)

func TestSimulatedPowerIsTheFormulas(t *testing.T) {
	for _, d := range designs {
		o := must(d.Simulate(t.Context(), Simulation{Trials: 2000, Seed: 1}))
		if got, want := o.Share(o.Planned().LogRank), must(d.Size()).Power; math.Abs(got.Value-want) > 3*got.Error {
			t.Errorf("%+v: simulated %+v, formula %v", d, got, want)
		}
	}
}

func TestTheAnalysisSeesThePlannedTrial(t *testing.T) {
	const trials = 400
	d := designs[2]
	var mu sync.Mutex
	events := 0
	o := must(d.Simulate(t.Context(), Simulation{Trials: trials, FollowUps: []float64{9, 5}, Conclude: func(_ context.Context, data cure.Data) (Conclusion, error) {
		if err := data.Validate(); err != nil || slices.Index(data.Covariates[0].Values, 1) != 79 || len(data.Time) != 237 {
			return Conclusion{}, errors.New("the arms are not 79 and 158")
		}
		longer := slices.Max(data.Time) > d.Duration()
		mu.Lock()
		defer mu.Unlock()
		for _, event := range data.Event {
			if event && !longer {
				events++
			}
		}
		return Conclusion{CureSupported: longer, MoreCured: true}, nil
	}}))
	if mean := float64(events) / trials; math.Abs(mean-d.events) > 3*math.Sqrt(237.0/4/trials) {
		t.Errorf("%v events on average, want %v", mean, d.events)
	}
	enough, found := o.LongEnough()
	if len(o.Looks) != 2 || o.Planned().CureSupported != 0 || o.Planned().MoreCured != trials || !found || enough.FollowUp != 9 {
		t.Errorf("%+v", o)
	}
}

func TestAFailedAnalysisEndsTheSimulation(t *testing.T) {
	failure := errors.New("failed")
	_, err := designs[0].Simulate(t.Context(), Simulation{Trials: 50, Conclude: func(context.Context, cure.Data) (Conclusion, error) { return Conclusion{}, failure }})
	if !errors.Is(err, failure) {
		t.Error(err)
	}
}

// Ten medians of 1.73 years leave one in a thousand of the uncured.
func TestFollowUpsToTry(t *testing.T) {
	if got := designs[0].FollowUpsToTry(); !slices.Equal(got, []float64{8, 12, 16}) {
		t.Error(got)
	}
}

func BenchmarkLogRankTrials(b *testing.B) {
	trial := designs[0].Trial
	trial.Power, trial.Patients = 0, 400
	for b.Loop() {
		must(trial.Simulate(b.Context(), Simulation{Trials: 10_000}))
	}
}
