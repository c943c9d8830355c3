package diagnose

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// AkaikeWeights returns each model's share of exp(−AIC/2). The criteria must be
// finite, and from fits to the same rows.
func AkaikeWeights(aic []float64) []float64 {
	if len(aic) == 0 {
		return nil
	}
	best := floats.Min(aic)
	weights := make([]float64, len(aic))
	for i, value := range aic {
		weights[i] = math.Exp((best - value) / 2)
	}
	floats.Scale(1/floats.Sum(weights), weights)
	return weights
}

// AverageShare is AverageShareAt the usual level.
func AverageShare(shares []cure.Interval, weights []float64) cure.Interval {
	return AverageShareAt(0, shares, weights)
}

// AverageShareAt averages several models' estimates of one share by their weights.
//
// The limits average the models' tail areas: each estimate stands for a normal
// distribution on the logit scale that has its limits, and the level's tail of the
// weighted mixture of these lies beyond each limit. So the interval stays in
// [0, 1], widens when the models disagree, and is a lone model's own.
//
// An estimate without limits counts as exact. One that is NaN is left out, and
// the other weights are rescaled. If no estimate has limits, nor has the average.
func AverageShareAt(level confidence.Level, shares []cure.Interval, weights []float64) cure.Interval {
	var total, mean float64
	var limited bool
	for i, share := range shares {
		if !math.IsNaN(share.Estimate) {
			total, mean = total+weights[i], mean+weights[i]*share.Estimate
			limited = limited || share.Lower < share.Upper
		}
	}
	if mean /= total; !limited || math.IsNaN(mean) {
		return cure.Interval{Estimate: mean, Lower: math.NaN(), Upper: math.NaN()}
	}
	limit := func(tail float64) float64 {
		// It is sought from above, so that a limit of 0 is exactly that.
		return 1 - numeric.Bisect(0, 1, 50, func(rest float64) bool {
			area := 0.0
			for i, share := range shares {
				area += weights[i] * areaBelow(level, share, 1-rest)
			}
			return area < tail*total
		})
	}
	// A distant model with less weight than a tail moves the mean but not the limits.
	return cure.Interval{Estimate: mean, Lower: min(mean, limit(level.Tail())), Upper: max(mean, limit(1-level.Tail()))}
}

// areaBelow is the part of an estimate's distribution that lies below x.
func areaBelow(level confidence.Level, share cure.Interval, x float64) float64 {
	limit := share.Upper
	if x < share.Estimate {
		limit = share.Lower
	}
	scale := dist.Logit
	if math.IsInf(scale.Apply(share.Estimate), 0) || math.IsInf(scale.Apply(limit), 0) {
		scale = dist.Identity // A profile interval may reach 0 or 1.
	}
	centre := scale.Apply(share.Estimate)
	z := level.Z() * (scale.Apply(x) - centre) / math.Abs(scale.Apply(limit)-centre)
	switch {
	case !math.IsNaN(z):
		return distuv.UnitNormal.CDF(z)
	case x >= share.Estimate:
		return 1
	}
	return 0
}
