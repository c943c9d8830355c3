package analysis

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

var trials = flag.Int("trials", 20, "how many trials of each kind to simulate")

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
		{"delays, and cures fewer", trialArm{0.25, 1.4, 2}, 8, 12, 0, 0.05},
		{"cures 20 points more", trialArm{0.55, 1.4, 1}, 4, 8, 0.75, 1},
	} {
		rng, more := rand.New(rand.NewPCG(3, 4)), 0.0
		for range *trials {
			trial := simulatedTrial(rng, [2]trialArm{control, c.treated}, c.from, c.to)
			a, err := OfTrial(t.Context(), trial.Data)
			if err != nil {
				t.Fatal(err)
			}
			if a.Between[0].Cure > 0 {
				more++
			}
		}
		more /= float64(*trials)
		if t.Logf("%s: more cured in %.1f%%", c.name, 100*more); more < c.least || more > c.most {
			t.Errorf("%s: want %v to %v", c.name, c.least, c.most)
		}
	}
}

// A hundred patients or fewer, with six covariates that do nothing, some of them rare.
func TestTheDefaultModelIsNeverWild(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for study := range *trials {
		data := simulatedTrial(rng, [2]trialArm{{0.45, 1.3, 1}, {0.45, 1.3, 1}}, 4, 9).Data.Rows(rng.Perm(400)[:50+rng.IntN(51)])
		for i, share := range []float64{0.5, 0.2, 0.1, 0.05, 0} {
			x := cure.Covariate{Column: cure.Column{Name: fmt.Sprint("x", i)}}
			for range data.Time {
				value := 60 + 10*rng.NormFloat64()
				if share > 0 {
					value = math.Floor(rng.Float64() + share)
				}
				x.Values = append(x.Values, value)
			}
			data.Covariates = append(data.Covariates, x)
		}
		a, err := OfTrial(t.Context(), data)
		if err != nil {
			t.Fatal(err)
		}
		fit := a.Model.Result
		if fit.NPar*eventsToAdjust > fit.Events || len(a.LeftOut)+len(fit.Spec.Covariates()) != 6 {
			t.Errorf("study %d: %d parameters for %d events, leaving out %v", study, fit.NPar, fit.Events, a.LeftOut)
		}
		for _, c := range fit.Coefficients() {
			if c.Column != "" && c.Column != "treated" && !(math.Abs(c.Estimate) <= 5 && c.SE <= 2) {
				t.Errorf("study %d: %+v", study, c)
			}
		}
	}
}

func TestTheOrderOfRowsAndTheUnitOfTimeChangeNoClaim(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for range 5 {
		data := simulatedTrial(rng, [2]trialArm{{0.3, 1.4, 1}, {0.5, 1.1, 1.5}}, 5, 9).Data
		other := data.Rows(rng.Perm(len(data.Time)))
		for row := range other.Time {
			other.Time[row] *= 10
		}
		a, _ := OfTrial(t.Context(), data)
		b, _ := OfTrial(t.Context(), other)
		for i, g := range a.Groups {
			if h := b.Groups[i]; g.Check.Verdict != h.Check.Verdict || math.Abs(g.Cured.Upper-h.Cured.Upper) > 1e-4 || math.Abs(g.EventFree[0].Estimate-h.EventFree[0].Estimate) > 1e-9 {
				t.Errorf("group %d: %+v, and %+v", i, g, h)
			}
		}
	}
}

func TestAnAnalysisCanBeCancelledAndResumed(t *testing.T) {
	trial := simulatedTrial(rand.New(rand.NewPCG(1, 1)), [2]trialArm{{0.3, 1.4, 1}, {0.5, 1.4, 1}}, 5, 9)
	unmade, choices := Unmade(trial), Choices{By: "treated"}
	for stop := 0.1; stop < 1; stop += 0.2 {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := unmade.With(ctx, choices, func(done float64) {
			if done > stop && done < 1 {
				cancel()
			}
		})
		if cancel(); stop < 0.7 && !errors.Is(err, context.Canceled) {
			t.Errorf("stopped past %v: %v", stop, err)
		}
	}
	if a, err := unmade.With(t.Context(), choices, nil); err != nil || a.Between[0].Cure != 1 {
		t.Errorf("%v, after the cancelled tries", err)
	}
}
