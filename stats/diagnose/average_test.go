package diagnose

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"plateau/internal/seeded"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// share has a logit that is normal with this centre and standard error.
func share(centre, se float64) cure.Interval {
	back := dist.Logit.Invert
	return cure.Interval{Estimate: back(centre), Lower: back(centre - 1.959963984540054*se), Upper: back(centre + 1.959963984540054*se)}
}

func TestAkaikeWeights(t *testing.T) {
	weights := AkaikeWeights([]float64{5002, 5000, 9000})
	near(t, "second best", weights[0], 1/(1+math.E), 1e-12)
	near(t, "best", weights[1], math.E/(1+math.E), 1e-12)
	near(t, "hopeless", weights[2], 0, 0)
}

func TestDistantModelsEachSupplyOneTail(t *testing.T) {
	// Each has half the weight, so 2.5% of the whole is 5% of it.
	average := AverageShare([]cure.Interval{share(-2, 0.1), share(2, 0.1)}, []float64{0.5, 0.5})
	near(t, "estimate", average.Estimate, 0.5, 1e-12)
	near(t, "lower", average.Lower, dist.Logit.Invert(-2-0.1*1.6448536), 1e-7)
	near(t, "upper", average.Upper, dist.Logit.Invert(2+0.1*1.6448536), 1e-7)
}

func TestHowUnusualFitsEnterTheAverage(t *testing.T) {
	nan, usual := math.NaN(), share(0, 0.2)
	withUnknown := AverageShare([]cure.Interval{usual, {Estimate: nan, Lower: nan, Upper: nan}}, []float64{0.3, 0.7})
	near(t, "estimate beside an unknown", withUnknown.Estimate, 0.5, 1e-12)
	near(t, "lower beside an unknown", withUnknown.Lower, usual.Lower, 1e-9)

	withNoCure := AverageShare([]cure.Interval{usual, {}}, []float64{0.9, 0.1})
	near(t, "estimate beside no cure", withNoCure.Estimate, 0.45, 1e-12)
	near(t, "lower beside no cure", withNoCure.Lower, 0, 0)

	if bare := AverageShare([]cure.Interval{{Estimate: 0.4, Lower: nan, Upper: nan}}, []float64{1}); bare.Estimate != 0.4 || !math.IsNaN(bare.Upper) {
		t.Errorf("limits came from nowhere: %v", bare)
	}
}

func TestAverageLiesWithinTheModelsOwnIntervals(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		aic := rapid.SliceOfN(rapid.Float64Range(0, 12), 1, 6).Draw(t, "aic")
		shares, lowest, highest := make([]cure.Interval, len(aic)), 1.0, 0.0
		for i := range shares {
			shares[i] = share(rapid.Float64Range(-4, 4).Draw(t, "centre"), rapid.Float64Range(0.01, 3).Draw(t, "se"))
			lowest, highest = min(lowest, shares[i].Lower), max(highest, shares[i].Upper)
		}
		a := AverageShare(shares, AkaikeWeights(aic))
		if !(lowest-1e-9 <= a.Lower && a.Lower <= a.Estimate && a.Estimate <= a.Upper && a.Upper <= highest+1e-9) {
			t.Fatalf("%v from %v", a, shares)
		}
	})
}

func TestAShareAtZeroWithAProfileLimitIsNotExact(t *testing.T) {
	profile := cure.Interval{Upper: 0.3}
	near(t, "a lone model's limit", AverageShare([]cure.Interval{profile}, []float64{1}).Upper, 0.3, 1e-9)
	// With half the weight, 5% of its own distribution lies beyond the limit.
	near(t, "beside no cure", AverageShare([]cure.Interval{profile, {}}, []float64{0.5, 0.5}).Upper, 0.3*1.644854/1.959964, 1e-6)
}
