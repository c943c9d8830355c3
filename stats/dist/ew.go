package dist

import "plateau/stats/internal/kernel"

// S(t) = exp(−lambda·t − a·tᵇ).
var exponentialWeibull = Family{
	Name: "ew", Title: "exponential-Weibull",
	Help:       "A constant risk beside one that rises or falls.",
	Parameters: append(powerParameters[:], rateParameter("lambda", 0.5, "The constant risk: larger means earlier events.")),
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			earlierOf(p, powerRisk(p), risk{p.Var(2).Plus(p.LogT), p.Var(2)}, out)
		},
		Anchors:   []kernel.Anchor{anchor(0, likePower), anchor(2, likeRate)},
		Starts:    powerAndRateStarts,
		Exponents: []int{1},
		Rugged:    true,
		Reductions: []kernel.Reduction{
			withoutRate,
			{
				To: "exponential", Carries: []string{"lambda"}, Parameter: "a", AtLimit: true, Vanishes: "b",
				Lift: func(rate kernel.Vector, v *kernel.Vector) { v[2] = rate[0] },
			},
		},
	},
	tail: withRate,
}
