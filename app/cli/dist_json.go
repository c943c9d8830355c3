package cli

import (
	"plateau/app/report"
	"plateau/stats/nonparam"
	"plateau/stats/property"
	"plateau/stats/sim"
)

type momentsJSON struct {
	Mean     jsonNumber `json:"mean"`
	Median   jsonNumber `json:"median"`
	Variance jsonNumber `json:"variance"`
	Skewness jsonNumber `json:"skewness"`
	Kurtosis jsonNumber `json:"kurtosis"`
}

type pointJSON struct {
	At    float64    `json:"at"`
	Value jsonNumber `json:"value"`
}

type distTimeJSON struct {
	Time       float64      `json:"time"`
	Survival   jsonNumber   `json:"survival"`
	Density    jsonNumber   `json:"density"`
	Hazard     jsonNumber   `json:"hazard"`
	Incomplete []jsonNumber `json:"incomplete_moments"`
}

type distJSON struct {
	sim.Truth
	momentsJSON
	// MomentsBelow is null where every moment exists.
	MomentsBelow    jsonNumber     `json:"moments_exist_below"`
	AboutMean       jsonNumber     `json:"mean_deviation_about_mean"`
	AboutMedian     jsonNumber     `json:"mean_deviation_about_median"`
	Raw             []jsonNumber   `json:"raw_moments"`
	Central         []jsonNumber   `json:"central_moments"`
	Cumulants       []jsonNumber   `json:"cumulants"`
	Times           []distTimeJSON `json:"times"`
	Quantiles       []pointJSON    `json:"quantiles"`
	Lorenz          []pointJSON    `json:"lorenz"`
	Bonferroni      []pointJSON    `json:"bonferroni"`
	MGF             []pointJSON    `json:"mgf"`
	Modes           []float64      `json:"modes"`
	HazardShape     nonparam.Shape `json:"hazard_shape"`
	HazardTurns     []float64      `json:"hazard_turning_points"`
	CureFraction    jsonNumber     `json:"cure_fraction"`
	ZeroFraction    jsonNumber     `json:"zero_fraction"`
	Sample          *momentsJSON   `json:"sample,omitempty"`
	Versus          *distJSON      `json:"versus,omitempty"`
	Reliability     *jsonNumber    `json:"reliability,omitempty"`
	StochasticOrder *ordersJSON    `json:"orders,omitempty"`
}

// ordersJSON says how the first distribution stands to the second.
type ordersJSON struct {
	Stochastic         string `json:"stochastic"`
	HazardRate         string `json:"hazard_rate"`
	ReversedHazardRate string `json:"reversed_hazard_rate"`
	LikelihoodRatio    string `json:"likelihood_ratio"`
}

func newDistJSON(sets []report.Distribution, at report.PropertyPoints, sample []float64) *distJSON {
	out := propertiesJSON(sets[0], at)
	if sample != nil {
		x := nonparam.Summarise(sample)
		out.Sample = &momentsJSON{jsonNumber(x.Mean), jsonNumber(x.Median), jsonNumber(x.Variance), jsonNumber(x.Skewness), jsonNumber(x.Kurtosis)}
	}
	if len(sets) > 1 {
		a, b := sets[0].Law.Baseline(), sets[1].Law.Baseline()
		words := map[property.Relation]string{property.Equal: "equal", property.Smaller: "smaller", property.Larger: "larger", property.Unordered: "neither"}
		o := property.Compare(a, b)
		out.Versus, out.Reliability = propertiesJSON(sets[1], at), new(jsonNumber(property.Reliability(a, b)))
		out.StochasticOrder = &ordersJSON{words[o.Stochastic.Relation], words[o.HazardRate.Relation], words[o.ReversedHazardRate.Relation], words[o.LikelihoodRatio.Relation]}
	}
	return out
}

func propertiesJSON(d report.Distribution, at report.PropertyPoints) *distJSON {
	m, baseline := d.Moments, d.Law.Baseline()
	orders := func(of func(r int) float64) (moments []jsonNumber) {
		for r := 1; r <= at.Order; r++ {
			moments = append(moments, jsonNumber(of(r)))
		}
		return moments
	}
	points := func(arguments []float64, of func(float64) float64) (values []pointJSON) {
		for _, x := range arguments {
			values = append(values, pointJSON{x, jsonNumber(of(x))})
		}
		return values
	}
	median := baseline.Quantile(0.5)
	out := &distJSON{
		Truth:        d.Truth,
		momentsJSON:  momentsJSON{jsonNumber(m.Mean()), jsonNumber(median), jsonNumber(m.Central(2)), jsonNumber(m.Standardised(3)), jsonNumber(m.Standardised(4))},
		MomentsBelow: jsonNumber(baseline.TailIndex()),
		AboutMean:    jsonNumber(m.MeanDeviation(m.Mean())), AboutMedian: jsonNumber(m.MeanDeviation(median)),
		Raw: orders(m.Raw), Central: orders(m.Central), Cumulants: orders(m.Cumulant),
		Quantiles: points(at.Shares, baseline.Quantile), MGF: points(at.Tilts, m.MGF),
		Lorenz:     points(at.Shares, func(p float64) float64 { return m.Lorenz(p)[0] }),
		Bonferroni: points(at.Shares, func(p float64) float64 { return m.Lorenz(p)[0] / p }),
		Modes:      []float64{}, HazardShape: d.Hazard.Shape(), HazardTurns: []float64{},
		CureFraction: jsonNumber(d.Law.Cure()), ZeroFraction: jsonNumber(d.Law.ZeroShare()),
	}
	for _, t := range at.Times {
		out.Times = append(out.Times, distTimeJSON{
			t, jsonNumber(d.Law.Survival(t)), jsonNumber(d.Law.Density(t)), jsonNumber(d.Law.Hazard(t)),
			orders(func(r int) float64 { return m.Incomplete(r, t) }),
		})
	}
	if d.Density.Start < 0 {
		out.Modes = append(out.Modes, 0)
	}
	for _, turn := range d.Density.Turns {
		if turn.Peak {
			out.Modes = append(out.Modes, turn.Time)
		}
	}
	for _, turn := range d.Hazard.Turns {
		out.HazardTurns = append(out.HazardTurns, turn.Time)
	}
	return out
}
