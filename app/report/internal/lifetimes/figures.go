package lifetimes

import (
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

func (l *Lifetime) blankFigure(key, title string) *plotting.Figure {
	y := "Survival probability"
	if l.HasTable() {
		y = "Overall survival"
	}
	return &plotting.Figure{
		Key: key, Title: title, Survival: true,
		X: plotting.Axis{Label: l.Cohort.TimeLabel(), Min: new(0.0), Max: new(l.Horizon)}, Y: words.ProbabilityAxis(y),
	}
}

// line starts from 1, so that events at time 0 show as a drop.
func (l *Lifetime) line(series plotting.Series, curve []cure.Interval, followUp float64, band bool) plotting.Line {
	line := plotting.Line{Series: series, X: append([]float64{0}, l.Curve...), ExtrapolatedFrom: followUp}
	for _, at := range append([]cure.Interval{{Estimate: 1, Lower: 1, Upper: 1}}, curve...) {
		if line.Y = append(line.Y, at.Estimate); band {
			line.Lower, line.Upper = append(line.Lower, at.Lower), append(line.Upper, at.Upper)
		}
	}
	return line
}

func observedLine(group string, sample plotting.Sample) plotting.Line {
	line := plotting.Line{Series: plotting.Series{Group: group, Name: sample.Method.String()}, Step: true, X: []float64{0}, Y: []float64{1}}
	for i, s := range sample.Steps {
		if s.Survival != line.Y[len(line.Y)-1] || i == len(sample.Steps)-1 {
			line.X, line.Y = append(line.X, s.Time), append(line.Y, s.Survival)
		}
	}
	return line
}

func (l *Lifetime) addExpected(f *plotting.Figure) {
	if l.HasTable() {
		f.Layers = append(f.Layers, plotting.Line{Series: plotting.Series{Name: "Expected"}, X: l.Curve, Y: l.All().Projection.Expected[len(l.Times):]})
	}
}

// Figure shows each group's survival to the horizon, over what was observed.
func (l *Lifetime) Figure() *plotting.Figure {
	const mostBands = 4
	f := l.blankFigure("lifetime", "Survival to "+l.horizonWords())
	for g, sample := range l.Explored.Samples {
		p := l.Groups[g].Projection
		f.Layers = append(f.Layers,
			l.line(plotting.Series{Group: sample.Group, Name: "Model"}, p.Overall[len(l.Times):], p.FollowUp, len(l.Explored.Samples) <= mostBands),
			observedLine(sample.Group, sample))
	}
	l.addExpected(f)
	return f
}

// RivalFigure shows the survival of all the rows under each model that fits well, and the
// best without cure. It is nil unless Among found any.
func (l *Lifetime) RivalFigure() *plotting.Figure {
	f := l.blankFigure("lifetime-by-model", "Survival to "+l.horizonWords()+" under each model")
	for _, s := range l.Scenarios {
		if s.Change != predicted.OtherCureTime && s.Change != predicted.OtherMortality {
			p := s.Groups[len(s.Groups)-1]
			f.Layers = append(f.Layers, l.line(plotting.Series{Group: l.scenarioName(s)}, p.Overall, p.FollowUp, false))
		}
	}
	if len(f.Layers) < 2 {
		return nil
	}
	f.Layers = append(f.Layers, observedLine("", plotting.Sample{Curve: l.Explored.All}))
	l.addExpected(f)
	return f
}
