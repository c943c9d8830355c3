package cli

import (
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/nonparam"
	"plateau/stats/property"
	"plateau/stats/sim"
)

type momentsJSON struct {
	Mean     nullable.Float `json:"mean"`
	Median   nullable.Float `json:"median"`
	Variance nullable.Float `json:"variance"`
	Skewness nullable.Float `json:"skewness"`
	Kurtosis nullable.Float `json:"kurtosis"`
}

type pointJSON struct {
	At    float64        `json:"at"`
	Value nullable.Float `json:"value"`
}

type distTimeJSON struct {
	Time       float64          `json:"time"`
	Survival   nullable.Float   `json:"survival"`
	Density    nullable.Float   `json:"density"`
	Hazard     nullable.Float   `json:"hazard"`
	Incomplete []nullable.Float `json:"incomplete_moments"`
}

type distJSON struct {
	sim.Truth
	momentsJSON
	// MomentsBelow is null where every moment exists.
	MomentsBelow    nullable.Float   `json:"moments_exist_below"`
	AboutMean       nullable.Float   `json:"mean_deviation_about_mean"`
	AboutMedian     nullable.Float   `json:"mean_deviation_about_median"`
	Raw             []nullable.Float `json:"raw_moments"`
	Central         []nullable.Float `json:"central_moments"`
	Cumulants       []nullable.Float `json:"cumulants"`
	Times           []distTimeJSON   `json:"times"`
	Quantiles       []pointJSON      `json:"quantiles"`
	Lorenz          []pointJSON      `json:"lorenz"`
	Bonferroni      []pointJSON      `json:"bonferroni"`
	MGF             []pointJSON      `json:"mgf"`
	Modes           []float64        `json:"modes"`
	HazardShape     nonparam.Shape   `json:"hazard_shape"`
	HazardTurns     []float64        `json:"hazard_turning_points"`
	CureFraction    nullable.Float   `json:"cure_fraction"`
	ZeroFraction    nullable.Float   `json:"zero_fraction"`
	Sample          *momentsJSON     `json:"sample,omitempty"`
	Versus          *distJSON        `json:"versus,omitempty"`
	Reliability     *nullable.Float  `json:"reliability,omitempty"`
	StochasticOrder *ordersJSON      `json:"orders,omitempty"`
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
		out.Sample = &momentsJSON{nullable.Float(x.Mean), nullable.Float(x.Median), nullable.Float(x.Variance), nullable.Float(x.Skewness), nullable.Float(x.Kurtosis)}
	}
	if len(sets) > 1 {
		a, b := sets[0].Law.Baseline(), sets[1].Law.Baseline()
		words := map[property.Relation]string{property.Equal: "equal", property.Smaller: "smaller", property.Larger: "larger", property.Unordered: "neither"}
		o := property.Compare(a, b)
		out.Versus, out.Reliability = propertiesJSON(sets[1], at), new(nullable.Float(property.Reliability(a, b)))
		out.StochasticOrder = &ordersJSON{words[o.Stochastic.Relation], words[o.HazardRate.Relation], words[o.ReversedHazardRate.Relation], words[o.LikelihoodRatio.Relation]}
	}
	return out
}

func propertiesJSON(d report.Distribution, at report.PropertyPoints) *distJSON {
	m, baseline := d.Moments, d.Law.Baseline()
	orders := func(of func(r int) float64) (moments []nullable.Float) {
		for r := 1; r <= at.Order; r++ {
			moments = append(moments, nullable.Float(of(r)))
		}
		return moments
	}
	points := func(arguments []float64, of func(float64) float64) (values []pointJSON) {
		for _, x := range arguments {
			values = append(values, pointJSON{x, nullable.Float(of(x))})
		}
		return values
	}
	median := baseline.Quantile(0.5)
	out := &distJSON{
		Truth:        d.Truth,
		momentsJSON:  momentsJSON{nullable.Float(m.Mean()), nullable.Float(median), nullable.Float(m.Central(2)), nullable.Float(m.Standardised(3)), nullable.Float(m.Standardised(4))},
		MomentsBelow: nullable.Float(baseline.TailIndex()),
		AboutMean:    nullable.Float(m.MeanDeviation(m.Mean())), AboutMedian: nullable.Float(m.MeanDeviation(median)),
		Raw: orders(m.Raw), Central: orders(m.Central), Cumulants: orders(m.Cumulant),
		Quantiles: points(at.Shares, baseline.Quantile), MGF: points(at.Tilts, m.MGF),
		Lorenz:     points(at.Shares, func(p float64) float64 { return m.Lorenz(p)[0] }),
		Bonferroni: points(at.Shares, func(p float64) float64 { return m.Lorenz(p)[0] / p }),
		Modes:      []float64{}, HazardShape: d.Hazard.Shape(), HazardTurns: []float64{},
		CureFraction: nullable.Float(d.Law.Cure()), ZeroFraction: nullable.Float(d.Law.ZeroShare()),
	}
	for _, t := range at.Times {
		out.Times = append(out.Times, distTimeJSON{
			t, nullable.Float(d.Law.Survival(t)), nullable.Float(d.Law.Density(t)), nullable.Float(d.Law.Hazard(t)),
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
