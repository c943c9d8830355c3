package app

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

var trials = flag.Int("trials", 8, "how many trials of each kind to simulate")

// trialArm has Weibull times among the uncured.
type trialArm struct{ cured, shape, scale float64 }

// simulatedTrial has 200 rows in each arm, censored uniformly between from and to.
func simulatedTrial(rng *rand.Rand, arms [2]trialArm, from, to float64) *cohort.Cohort {
	c := &cohort.Cohort{Data: cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "treated"}}}}}
	for row := range 400 {
		arm, d := arms[row%2], &c.Data
		time, limit := arm.scale*math.Pow(rng.ExpFloat64(), 1/arm.shape), from+(to-from)*rng.Float64()
		event := rng.Float64() >= arm.cured && time <= limit
		if !event {
			time = limit
			c.Censored++
		}
		d.Time, d.Event = append(d.Time, time), append(d.Event, event)
		d.Covariates[0].Values = append(d.Covariates[0].Values, float64(row%2))
	}
	return c
}

func TestSimulatedTrials(t *testing.T) {
	control := trialArm{0.35, 1.4, 1}
	for _, c := range []struct {
		name        string
		treated     trialArm
		from, to    float64
		least, most float64 // share of trials that say "more cured"
	}{
		{"does nothing", control, 5, 9, 0, 0.15},
		{"only delays", trialArm{0.35, 1.4, 1.8}, 6, 10, 0, 0.15},
		{"only delays, short follow-up", trialArm{0.35, 1.4, 2.5}, 2, 5, 0, 0.15},
		{"delays, and changes the shape", trialArm{0.35, 0.9, 2}, 5, 9, 0, 0.15},
		{"cures 20 points more", trialArm{0.55, 1.4, 1}, 4, 8, 0.75, 1},
	} {
		rng, more := rand.New(rand.NewPCG(3, 4)), 0.0
		for range *trials {
			trial := simulatedTrial(rng, [2]trialArm{control, c.treated}, c.from, c.to)
			models, err := FitAll(t.Context(), trial, UsualGrid(trial).Specs(trial), nil)
			if err != nil {
				t.Fatal(err)
			}
			check, _ := followup.Assess(t.Context(), trial.Data)
			effects, _ := Compare(trial, models).Effects(t.Context(), check)
			if effects.Columns[0].Effects[0].Cure > 0 {
				more++
			}
		}
		more /= float64(*trials)
		if t.Logf("%s: more cured in %.1f%%", c.name, 100*more); more < c.least || more > c.most {
			t.Errorf("%s: want %v to %v", c.name, c.least, c.most)
		}
	}
}
