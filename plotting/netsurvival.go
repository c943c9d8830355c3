package plotting

import "plateau/stats/nonparam"

// stepLine draws a curve's steps, with their limits.
func stepLine(series Series, c nonparam.Curve) Line {
	// A million steps are many megabytes, so the room is not left to append.
	falls := 0
	for _, s := range c.Steps {
		falls += min(s.Events, 1)
	}
	start := func(at float64) []float64 { return append(make([]float64, 0, falls+2), at) }
	line := Line{Series: series, Step: true, X: start(0), Y: start(1), Lower: start(1), Upper: start(1)}
	for i, s := range c.Steps {
		if s.Events > 0 || s.Survival != line.Y[len(line.Y)-1] || i == len(c.Steps)-1 {
			line.X, line.Y = append(line.X, s.Time), append(line.Y, s.Survival)
			line.Lower, line.Upper = append(line.Lower, s.Lower), append(line.Upper, s.Upper)
		}
	}
	return line
}

// survivalTop is the end of an axis of survival. Net survival and its band may pass 1.
func survivalTop(samples ...Sample) *float64 {
	const highest = 1.3
	top := 1.0
	for _, sample := range samples {
		for _, s := range sample.Steps {
			if top = max(top, min(s.Survival, highest)); s.Upper > top {
				top = min(s.Upper, highest)
			}
		}
	}
	return &top
}

// NetSurvival shows observed, expected and net survival together. The rows must
// have a life table.
func NetSurvival(s nonparam.Survival, timeLabel string) *Figure {
	f := KaplanMeier([]Sample{{Curve: s.Observed}}, timeLabel)
	f.Key, f.Title, f.Y.Max = "net-survival", "Observed, expected and net survival", survivalTop(Sample{Curve: *s.Net})
	net, observed := stepLine(Series{Name: "Net"}, *s.Net), stepLine(Series{Name: "Observed"}, s.Observed)
	observed.Lower, observed.Upper = nil, nil
	// As steps, all three take a colour; a smooth curve would turn the others grey.
	expected := Line{Series: Series{Name: "Expected in the population"}, X: s.Expected.Time, Y: s.Expected.Survival, Step: true}
	if len(expected.X) < 200 {
		expected.X, expected.Y = nil, nil
		for i := range 201 {
			t := s.Observed.LastTime() * float64(i) / 200
			expected.X, expected.Y = append(expected.X, t), append(expected.Y, s.Expected.At(t))
		}
	}
	f.Layers = []Layer{net, observed, expected}
	return f
}

// NetSurvivalByGroup shows the net survival of each sample.
func NetSurvivalByGroup(samples []Sample, timeLabel string) *Figure {
	f := KaplanMeier(samples, timeLabel)
	f.Key, f.Title, f.Y.Label, f.Y.Max = "net-survival-by-group", "Net survival by group", "Net survival", survivalTop(samples...)
	return f
}

// OverallSurvival sets fitted survival from every cause over that observed. Each
// line belongs to a model and a sample.
func OverallSurvival(samples []Sample, fitted []Line, timeLabel string) *Figure {
	f := KaplanMeier(samples, timeLabel)
	f.Key, f.Title, f.Y.Label, f.Layers = "fitted-overall-survival", "Fitted and observed overall survival", "Overall survival", nil
	Overlay{Samples: samples}.addObserved(f, "", func(s float64) float64 { return s })
	f.addLines(fitted)
	return f
}
