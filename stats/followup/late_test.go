package followup

import (
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

var studies = flag.Int("studies", 30, "how many studies of each kind to simulate")

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) < 1e-6) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// The values are from R: survfit, qgamma, and optim on the mixtures' likelihoods with the delta method.
func TestConclusionsAgreeWithR(t *testing.T) {
	colon := assess(t, example(t, "colon", 1))
	near(t, "horizon", colon.Late.Horizon, 7.6495551)
	near(t, "late events", colon.Late.Events, 23)
	// The earlier rate is summed over spans, and R's is from the Kaplan-Meier curve.
	if ratio := colon.Late.RateRatio; !(math.Abs(ratio/0.1879077-1) < 0.01) {
		t.Errorf("the rate ratio is %v", ratio)
	}
	near(t, "risk", colon.Late.Risk, 0.1879233)
	near(t, "its limit", colon.Late.RiskLimit, 0.2554033)
	near(t, "share cured", colon.CureFraction.Estimate, 0.4572376)
	near(t, "its upper limit", colon.CureFraction.Upper, 0.4937731)

	melanoma := assess(t, example(t, "melanoma", 2))
	if ratio := melanoma.Late.RateRatio; !(math.Abs(ratio/0.5661243-1) < 0.01) {
		t.Errorf("melanoma's rate ratio is %v", ratio)
	}
	near(t, "Shen's test", melanoma.Shen.P, 0.1340128)
	near(t, "most that can be cured", melanoma.CureFraction.Upper, 0.7206732)
	if share := melanoma.CureFraction; !math.IsNaN(share.Estimate) || share.Lower != 0 {
		t.Errorf("melanoma's share cured is %+v, want an open range from 0", share)
	}
}

// Ten die at 1, one at 8, and twenty are followed to 10. From 6 on there are 82
// units of time at risk, so the late rate is 1/82.
func TestLateRateByHand(t *testing.T) {
	data := cure.Data{
		Time:  slices.Concat(slices.Repeat([]float64{1}, 10), []float64{8}, slices.Repeat([]float64{10}, 20)),
		Event: slices.Concat(slices.Repeat([]bool{true}, 11), make([]bool, 20)),
	}
	late := LateRate(nonparam.Of(data))
	near(t, "risk", late.Risk, 1-math.Exp(-10.0/82))
	near(t, "limit", late.RiskLimit, 1-math.Exp(-10*4.7438645/82))
	// The ten deaths fall in the span from 10/12 to 20/12, in which they were at risk for a fifth of the time.
	earlier := 10 / (21 + 10.0/5)
	near(t, "ratio", late.RateRatio, (1.0/82)/(earlier/6))
	if !late.Fallen() || !late.Quiet() || late.Sure() {
		t.Errorf("%+v should have fallen and be quiet, but not be sure", late)
	}

	// A background rate of 1/82 accounts for the late death.
	data.ExpectedHazard = slices.Repeat([]float64{1.0 / 82}, 31)
	near(t, "excess risk", LateRate(nonparam.Of(data)).Risk, 0)

	// The exact lower 95% limit for 10 deaths is 5.425.
	if !(Late{Events: 10, Expected: 2.7}).AboveBackground() || (Late{Events: 10, Expected: 2.72}).AboveBackground() {
		t.Error("10 deaths are clearly over twice 2.7, and not twice 2.72")
	}
}

func TestSimulatedStudies(t *testing.T) {
	weibull := func(shape, scale float64) func(*rand.Rand) float64 {
		return func(rng *rand.Rand) float64 { return scale * math.Pow(rng.ExpFloat64(), 1/shape) }
	}
	longTail := func(rng *rand.Rand) float64 { return math.Exp(1.5 * rng.NormFloat64()) }
	either := func(share float64, first, second func(*rand.Rand) float64) func(*rand.Rand) float64 {
		return func(rng *rand.Rand) float64 {
			if rng.Float64() < share {
				return first(rng)
			}
			return second(rng)
		}
	}
	for _, c := range []struct {
		name            string
		rows            int
		draw            func(*rand.Rand) float64
		cured, from, to float64 // censoring is uniform between from and to
		stray, visible  bool
	}{
		{"cure, long study", 300, weibull(1.5, 1), 0.3, 0, 6, false, true},
		{"cure, and a stray last event", 300, weibull(1.2, 1), 0.4, 4, 8, true, true},
		{"few cured, all followed long", 400, weibull(1.4, 2), 0.12, 7, 10, false, true},
		{"cure, short study", 300, weibull(1.5, 1), 0.3, 0, 0.8, false, false},
		{"no cure, light tail", 300, weibull(1.5, 1), 0, 0, 2, false, false},
		{"no cure, heavy tail", 300, longTail, 0, 0, 6, false, false},
		{"no cure, steady late relapse", 300, either(0.4, weibull(1.5, 2), weibull(1, 25)), 0, 6, 15, false, false},
		{"no cure, half relapse at 2% a year", 1500, either(0.5, weibull(1.5, 1.2), weibull(1, 50)), 0, 6, 10, false, false},
		{"no cure, rare events", 300, weibull(1, 60), 0, 4, 8, false, false},
	} {
		rng := rand.New(rand.NewPCG(1, 2))
		var right, covered float64
		for range *studies {
			var data cure.Data
			for range c.rows {
				time, limit := c.draw(rng), c.from+(c.to-c.from)*rng.Float64()
				event := rng.Float64() >= c.cured && time <= limit
				if !event {
					time = limit
				}
				data.Time, data.Event = append(data.Time, time), append(data.Event, event)
			}
			if c.stray {
				data.Event[slices.Index(data.Time, slices.Max(data.Time))] = true
			}
			check := assess(t, data)
			if (check.Verdict == Supported) == c.visible {
				right++
			}
			if check.CureFraction.Lower <= c.cured && c.cured <= check.CureFraction.Upper {
				covered++
			}
		}
		right, covered = right/float64(*studies), covered/float64(*studies)
		if t.Logf("%s: verdict right in %.1f%%, share covered in %.1f%%", c.name, 100*right, 100*covered); right < 0.9 || covered < 0.85 {
			t.Errorf("%s: want at least 90%% and 85%%", c.name)
		}
	}
}

// Half die early and most of the rest leave at 10. Of the 40 followed on, 30 die.
func TestACurveThatFallsAgainIsNoPlateau(t *testing.T) {
	var data cure.Data
	add := func(rows int, time float64, event bool) {
		data.Time = append(data.Time, slices.Repeat([]float64{time}, rows)...)
		data.Event = append(data.Event, slices.Repeat([]bool{event}, rows)...)
	}
	add(1000, 1, true)
	add(960, 10, false)
	add(30, 11, true)
	add(10, 12, false)
	if late := LateRate(nonparam.Of(data)); !late.Fallen() || !late.Quiet() || !late.Sure() || late.LevelsOff() {
		t.Errorf("%+v should fail only by its later fall", late)
	}
}
