package dist

import (
	"slices"

	"plateau/stats/internal/kernel"
)

// S(t) = (1 + tᶜ)⁻ᵏ·exp(−a·tᵇ), the minimum of a Weibull and a Burr time.
var minWB = Family{
	Name: "minwb", Title: "minWB", UnitDependent: true,
	Help:       "Minimum Weibull-Burr: the earlier of two risks. It can rise, fall, form a bathtub, or fall, rise and fall again. The fit depends on the time unit.",
	Parameters: slices.Concat(powerParameters[:], burrParameters[:]),
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) { earlierOf(p, powerRisk(p), burrRisk(p, 2), out) },
		Anchors:  []kernel.Anchor{anchor(0, likePower), anchor(3, likeBurr(2))},
		Starts: func(spread float64) []kernel.Vector {
			s := weibullLogShape(spread)
			return []kernel.Vector{
				{-1.3, s, s, -1.3}, {-3, s + 1, s, -0.7}, {-0.8, s - 0.3, s + 1.5, -2.5}, {-2, s - 0.7, s + 0.7, -0.9},
				{-0.7, s + 0.3, s - 1, -2.5}, {-7, s + 1.7, s, -0.6}, {-0.8, s, s + 2.8, -2}, {-0.6, s, s + 1.7, -7},
				{-3.5, s - 1.5, s + 0.3, -0.6}, {-14, s + 2.4, s, -0.6},
			}
		},
		Exponents: []int{1, 2},
		Rugged:    true,
		Reductions: []kernel.Reduction{
			{To: "weibull", Carries: []string{"", "a"}, Parameter: "k", AtLimit: true, Vanishes: "c", Lift: weibullAsPower},
			{
				To: "burr", Carries: []string{"c", "k"}, Parameter: "a", AtLimit: true, Vanishes: "b",
				Lift: func(burr kernel.Vector, v *kernel.Vector) { v[2], v[3] = burr[0], burr[1] },
			},
		},
	},
	tail: func(v kernel.Vector) tail { return stretchedTail(v[0], v[1]) },
}
