package plotting

import (
	"math"
	"slices"

	"plateau/stats/confidence"
	"plateau/stats/sim"
)

// Trend is one summary of a simulation study at each of its sample sizes.
type Trend struct {
	Name  string
	Sizes []int
	Means []sim.Mean
	// Confidence is the level of the study's intervals, and of the whiskers.
	Confidence confidence.Level
}

// StudyBias shows each parameter's bias against the sample size.
func StudyBias(trends []Trend) *Figure {
	return againstSize("simulation-bias", "Bias", Axis{Label: "Bias"}, trends, Reference{})
}

// StudyRMSE shows each parameter's root mean squared error on a log scale, where
// parameters of any size can be read together.
func StudyRMSE(trends []Trend) *Figure {
	return againstSize("simulation-rmse", "Root mean squared error", Axis{Label: "RMSE", Log: true}, trends)
}

// StudyCoverage shows how often each parameter's interval held the truth.
func StudyCoverage(trends []Trend) *Figure {
	y := Axis{Label: "Coverage", Percent: true, Max: new(1.0)}
	var level confidence.Level
	if len(trends) > 0 {
		level = trends[0].Confidence
	}
	return againstSize("simulation-coverage", "Coverage of "+level.String()+" intervals", y, trends, Reference{At: level.Share()})
}

// StudyChoice shows how often a criterion, "AIC" or "BIC", chose each model.
func StudyChoice(criterion string, trends []Trend) *Figure {
	y := Axis{Label: "Samples in which chosen", Percent: true, Min: new(0.0), Max: new(1.0)}
	return againstSize("simulation-choice-"+criterion, "Model chosen by "+criterion, y, trends)
}

// againstSize gives each point a whisker for its Monte Carlo interval.
func againstSize(key, title string, y Axis, trends []Trend, references ...Layer) *Figure {
	f := &Figure{Key: key, Title: title, X: Axis{Label: "Sample size"}, Y: y, Layers: references}
	for _, trend := range trends {
		bars := ErrorBars{Series: Series{Name: trend.Name}}
		for i, m := range trend.Means {
			reach := trend.Confidence.Z() * m.Error
			lower, upper := m.Value-reach, m.Value+reach
			if y.Percent {
				lower, upper = max(lower, 0), min(upper, 1)
			} else if y.Log && lower <= 0 {
				lower = math.NaN()
			}
			bars.X, bars.Y = append(bars.X, float64(trend.Sizes[i])), append(bars.Y, m.Value)
			bars.Lower, bars.Upper = append(bars.Lower, lower), append(bars.Upper, upper)
		}
		f.Layers, f.X.Ticks = append(f.Layers, bars), bars.X
	}
	if len(f.X.Ticks) > 0 {
		least, most := slices.Min(f.X.Ticks), slices.Max(f.X.Ticks)
		f.X.Log, f.X.Min, f.X.Max = true, new(least/1.2), new(most*1.2)
	}
	return f
}

// GeneratedSample shows a generated sample's Kaplan-Meier estimate beside the true survival.
func GeneratedSample(sample Sample, survival func(t float64) float64) *Figure {
	sample.Group = "Sample"
	f := KaplanMeier([]Sample{sample}, "Time")
	f.Key, f.Title, f.Risk = "generated-sample", "Sample and truth", nil
	f.Y.Label = "Survival"
	truth := Line{Series: Series{Group: "Truth"}, Further: following(survival)}
	const points = 400
	for i := range points + 1 {
		t := sample.LastTime() * float64(i) / points
		truth.X, truth.Y = append(truth.X, t), append(truth.Y, survival(t))
	}
	f.Layers = append(f.Layers, truth)
	return f
}
