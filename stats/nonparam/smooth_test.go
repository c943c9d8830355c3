package nonparam

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

// Table 3 of Nasir, Jamal, Chesneau and Shah (2019), to its printed digits.
func TestSummariesOfTheMinWBPaper(t *testing.T) {
	for file, want := range map[string][7]float64{
		"drilling":      {0.163, 0.160, 0.007, 0.072, 2.216, 0.02, 0.32},
		"guinea_pigs":   {1.837, 1.560, 1.478, 1.755, 7.152, 0.08, 7},
		"kevlar":        {1.025, 0.800, 1.253, 3.002, 16.70, 0.01, 7.89},
		"failure_times": {2.897, 1.383, 9.047, 1.118, 3.240, 0.032, 11.133},
	} {
		time, _ := example(t, file, "time", "")
		s := Summarise(time)
		for i, got := range []float64{s.Mean, s.Median, s.Variance, s.Skewness, s.Kurtosis, s.Min, s.Max} {
			lastDigit := 0.001
			if want[i] == 16.70 {
				lastDigit = 0.01
			}
			near(t, file, got, want[i], lastDigit)
		}
	}
}

func TestUncensoredTTTIsTheClassicalOne(t *testing.T) {
	// The totals on test at 1, 2, 2 and 5 are 4, 7, 7 and 10. The event at 0 takes no part.
	got := KaplanMeier([]float64{2, 5, 0, 1, 2}, slices.Repeat([]bool{true}, 5)).TTT()
	if !floats.EqualApprox(got.Share, []float64{0, 0.25, 0.75, 1}, 1e-15) ||
		!floats.EqualApprox(got.Total, []float64{0, 0.4, 0.7, 1}, 1e-15) {
		t.Errorf("got %+v", got)
	}
}

func TestCensoredExponentialTTTIsTheDiagonal(t *testing.T) {
	got := KaplanMeier(simulate(rand.New(rand.NewPCG(1, 2)), 50_000, 1.5, weibull(1))).TTT()
	near(t, "distance from the diagonal", floats.Distance(got.Share, got.Total, math.Inf(1)), 0, 0.02)
}

func TestHazardShapesOfTheMinWBPaper(t *testing.T) {
	for file, want := range map[string]Shape{"drilling": Increasing, "guinea_pigs": Increasing, "kevlar": DownUpDown} {
		if got := KaplanMeier(example(t, file, "time", "")).HazardShape(); got != want {
			t.Errorf("%s: %s, want %s", file, got, want)
		}
	}
}

func TestHazardShapeSeesThroughNoise(t *testing.T) {
	const samples = 100
	for _, c := range []struct {
		want Shape
		draw func(*rand.Rand) float64
	}{
		{Constant, weibull(1)},
		{Increasing, weibull(2)},
		{Decreasing, weibull(0.6)},
		{UpsideDown, func(rng *rand.Rand) float64 { return math.Exp(rng.NormFloat64()) }},
		{Bathtub, func(rng *rand.Rand) float64 { return min(4*weibull(0.5)(rng), 2*weibull(4)(rng)) }},
	} {
		rng, right := rand.New(rand.NewPCG(3, 4)), 0
		for range samples {
			if KaplanMeier(simulate(rng, 500, 20, c.draw)).HazardShape() == c.want {
				right++
			}
		}
		if right < 0.8*samples {
			t.Errorf("%s was recognised in %d of %d samples", c.want, right, samples)
		}
	}
}

func TestKevlarHistogramAndDensity(t *testing.T) {
	time, event := example(t, "kevlar", "time", "")
	c := KaplanMeier(time, event)
	// From R's hist with breaks every 0.5, and bw.nrd0.
	want := []float64{35, 24, 18, 13, 5, 0, 3, 0, 1, 1, 0, 0, 0, 0, 0, 1}
	floats.Scale(2./101, want)
	if got := c.Histogram(); !floats.EqualApprox(got.Heights, want, 1e-12) {
		t.Errorf("histogram %+v, want heights %v", got, want)
	}
	d := c.Density()
	near(t, "bandwidth", d.Bandwidth, 0.3228931313, 1e-9)
	for i, at := range d.Time {
		sum := 0.0
		for _, x := range time {
			kernel := distuv.Normal{Mu: x, Sigma: d.Bandwidth}
			sum += kernel.Prob(at) + kernel.Prob(-at)
		}
		near(t, "density", d.Height[i], sum/101, 1e-4)
	}
}

func TestSmoothersRecoverACensoredLaw(t *testing.T) {
	const cured, shape = 0.3, 2
	c := KaplanMeier(simulate(rand.New(rand.NewPCG(5, 6)), 100_000, 3, func(rng *rand.Rand) float64 {
		if rng.Float64() < cured {
			return math.Inf(1)
		}
		return weibull(shape)(rng)
	}))
	law := distuv.Weibull{K: shape, Lambda: 1}
	d, h := c.Density(), c.SmoothHazard()
	for i, at := range d.Time {
		if at > 0.2 { // reflection lifts a density that starts from 0
			near(t, "density", d.Height[i], (1-cured)*law.Prob(at), 4*0.008) // its standard error at the mode
		}
	}
	for i, at := range h.Time {
		near(t, "hazard", h.Rate[i], (1-cured)*law.Prob(at)/(cured+(1-cured)*law.Survival(at)), 0.05)
	}
	if len(d.Time) == 0 || len(h.Time) == 0 {
		t.Error("an estimate is empty")
	}
}

func TestHazardBandCoversAConstantHazard(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	var covered, points float64
	for range 100 {
		h := KaplanMeier(simulate(rng, 200, 4, weibull(1))).SmoothHazard()
		for i := range h.Time {
			if points++; h.Lower[i] <= 1 && 1 <= h.Upper[i] {
				covered++
			}
		}
	}
	near(t, "coverage", covered/points, 0.95, 0.03)
}

func TestAnySampleGivesFiniteEstimates(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		c := KaplanMeier(smallSample(t))
		bars, d, h, ttt := c.Histogram(), c.Density(), c.SmoothHazard(), c.TTT()
		for _, v := range slices.Concat(bars.Edges, bars.Heights, d.Height, h.Rate, h.Lower, h.Upper, ttt.Share, ttt.Total) {
			if !(v >= 0) || math.IsInf(v, 0) {
				t.Fatalf("an estimate is %v", v)
			}
		}
		area := 0.0
		for i, height := range bars.Heights {
			area += height * (bars.Edges[i+1] - bars.Edges[i])
		}
		if want := c.At(0).Survival - c.Tail().Plateau.Value; math.Abs(area-want) > 1e-9 {
			t.Fatalf("histogram area %v, want %v", area, want)
		}
		if c.HazardShape() == "" {
			t.Fatal("no shape")
		}
	})
}
