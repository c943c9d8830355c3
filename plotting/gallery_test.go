package plotting

import (
	"math"
	"math/rand/v2"
)

// gallery holds a figure of each shape that the engine draws, from formulae.
func gallery() []Figure {
	random := rand.New(rand.NewPCG(1, 2))
	nan, inf := math.NaN(), math.Inf(1)

	survival := sampleSurvival()
	models := sampleSurvival()
	models.Key, models.Risk, models.X.Max = "models", nil, new(16.0)
	for i, group := range []string{"No ulcer", "Ulcer"} {
		cure := 0.75 - 0.35*float64(i)
		for j, name := range []string{"DZIG", "Mixture, Weibull"} {
			x, y := sampled(0, 16, 200, func(t float64) float64 { return cure + (1-cure)*math.Exp(-math.Pow(t/3, 1+0.3*float64(j))) })
			models.Layers = append(models.Layers, Line{Series: Series{group, name}, X: x, Y: y, ExtrapolatedFrom: 12})
		}
		models.Layers = append(models.Layers, Reference{Series: Series{Group: group}, At: cure, Label: "Cured"})
	}

	gamma := func(t float64) float64 { return t * math.Exp(-t) }
	edges, heights := sampled(0, 8, 11, func(t float64) float64 { return gamma(t + 0.4) })
	x, density := sampled(0, 8, 200, gamma)
	histogram := Figure{Key: "histogram", Title: "Density with β ≥ 2, déjà vu", X: Axis{Label: "Time (µs)"}, Y: Axis{Label: "Density λ(t)"}, Layers: []Layer{
		Bars{Series: Series{Name: "Observed"}, Edges: edges, Heights: heights[:10]},
		Line{Series: Series{Name: "Gamma"}, X: x, Y: density},
		Points{X: []float64{1}, Y: []float64{gamma(1)}, Marker: Diamond, Labels: []string{"Mode 1.00"}},
	}}

	x, y := sampled(-2.5, 2.5, 120, func(z float64) float64 { return z + 0.15*random.NormFloat64() })
	_, lower := sampled(-2.5, 2.5, 120, func(z float64) float64 { return z - 0.25 - 0.05*z*z })
	_, upper := sampled(-2.5, 2.5, 120, func(z float64) float64 { return z + 0.25 + 0.05*z*z })
	scatter := Figure{Key: "scatter", Title: "Quantile residuals", Square: true, X: Axis{Label: "Normal quantile"}, Y: Axis{Label: "Residual"}, Layers: []Layer{
		Band{Series: Series{Name: "95% envelope"}, X: x, Lower: lower, Upper: upper}, Reference{Direction: Diagonal},
		Points{Series: Series{Name: "Event"}, X: x[:80], Y: y[:80]}, Points{Series: Series{Name: "Censored"}, X: x[80:], Y: y[80:], Marker: Ring},
	}}

	forest := Figure{Key: "forest", Title: "Cure fraction across models", X: Axis{Label: "Cured", Percent: true, Min: new(0.0), Max: new(1.0)}, Layers: []Layer{
		Forest{TextHeading: "Estimate (95% CI)", Rows: []ForestRow{
			{Label: "DZIG", Estimate: 0.64, Lower: 0.55, Upper: 0.72, Text: "64% (55% to 72%)"},
			{Label: "Destructive zero-inflated negative binomial with a log-logistic baseline", Estimate: 0.5, Lower: -inf, Upper: 0.8, Text: "50% (up to 80%)"},
			{Label: "Promotion", Estimate: 0.58, Lower: nan, Upper: nan, Text: "58%"},
			{Label: "Failed", Estimate: nan, Lower: nan, Upper: nan},
			{Label: "Average", Estimate: 0.61, Lower: 0.48, Upper: 0.73, Text: "61% (48% to 73%)", Summary: true},
		}},
		Reference{Direction: Vertical, At: 0.645, Label: "Plateau"},
	}}

	study := Figure{Key: "study", Title: "Mean squared error", X: Axis{Label: "Sample size", Log: true}, Y: Axis{Label: "MSE", Log: true}}
	for i, name := range []string{"α", "β₁", "θ"} {
		bars := ErrorBars{Series: Series{Group: name}, X: []float64{50, 100, 200, 500, 1000}}
		for _, n := range bars.X {
			mse := float64(1+3*i) / n
			bars.Y, bars.Lower, bars.Upper = append(bars.Y, mse), append(bars.Lower, 0.7*mse), append(bars.Upper, 1.3*mse)
		}
		study.Layers = append(study.Layers, bars)
	}
	return []Figure{survival, models, histogram, scatter, forest, study}
}

func sampled(from, to float64, n int, f func(float64) float64) (x, y []float64) {
	for i := range n {
		x = append(x, from+(to-from)*float64(i)/float64(n-1))
		y = append(y, f(x[i]))
	}
	return x, y
}

func sampleSurvival() Figure {
	f := Figure{Key: "survival", Title: "Survival by ulcer", Survival: true,
		X: Axis{Label: "Time (years)", Min: new(0.0)}, Y: Axis{Label: "Survival probability", Min: new(0.0), Max: new(1.0)}}
	for i, group := range []string{"No ulcer", "Ulcer"} {
		cure := 0.75 - 0.35*float64(i)
		curve := func(t float64) float64 { return cure + (1-cure)*math.Exp(-t/3) }
		x, y := sampled(0, 12, 25, curve)
		_, lower := sampled(0, 12, 25, func(t float64) float64 { return curve(t) - 0.03*math.Sqrt(t) })
		_, upper := sampled(0, 12, 25, func(t float64) float64 { return min(curve(t)+0.025*math.Sqrt(t), 1) })
		marks, _ := sampled(4.2, 11.7, 16, curve)
		f.Layers = append(f.Layers,
			Line{Series: Series{group, "Kaplan-Meier"}, X: x, Y: y, Lower: lower, Upper: upper, Step: true},
			Points{Series: Series{Group: group}, X: marks, Y: y[8:24], Marker: Censor})
		f.Risk = append(f.Risk, RiskRow{group, func(t float64) RiskCounts {
			return RiskCounts{AtRisk: 1000*(i+1) - int(70*t), Censored: int(40 * t), Events: int(30 * t)}
		}})
	}
	return f
}
