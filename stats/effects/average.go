package effects

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/stats/confidence"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// average pools several models' estimates of one number. Its limits cut the
// tails of the weighted mixture of their normal laws, so they widen when the
// models disagree. It is unknown unless most of the weight has a standard error.
func average(estimates []contrast.Estimate, weights []float64, level confidence.Level) cure.Interval {
	var laws []distuv.Normal
	var kept []float64
	var total, mean float64
	low, high := math.Inf(1), math.Inf(-1)
	for i, e := range estimates {
		if !e.Sound() {
			continue
		}
		laws, kept = append(laws, distuv.Normal{Mu: e.Value, Sigma: max(e.SE, 1e-12)}), append(kept, weights[i])
		total, mean = total+weights[i], mean+weights[i]*e.Value
		low, high = min(low, e.Value-level.Z()*e.SE), max(high, e.Value+level.Z()*e.SE)
	}
	if total < 0.5 {
		return unknown()
	}
	quantile := func(p float64) float64 {
		below, above := low, high
		for range 60 {
			middle, area := (below+above)/2, 0.0
			for i, law := range laws {
				area += kept[i] * law.CDF(middle)
			}
			if area < p*total {
				below = middle
			} else {
				above = middle
			}
		}
		return below
	}
	mean /= total
	return cure.Interval{Estimate: mean, Lower: min(mean, quantile(level.Tail())), Upper: max(mean, quantile(1-level.Tail()))}
}

func unknown() cure.Interval {
	return cure.Interval{Estimate: math.NaN(), Lower: math.NaN(), Upper: math.NaN()}
}

// side is 1 or -1 for an interval wholly above or below 0, and otherwise 0.
func side(i cure.Interval) int {
	switch {
	case i.Lower > 0:
		return 1
	case i.Upper < 0:
		return -1
	}
	return 0
}
