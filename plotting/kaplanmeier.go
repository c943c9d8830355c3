package plotting

import "plateau/stats/nonparam"

// Sample is the survival of one group, without a model. The name is empty when the
// rows are not grouped.
type Sample struct {
	Group string
	nonparam.Curve
}

// mostBands is the number of confidence bands that can overlap and still be read.
const mostBands = 4

// KaplanMeier shows each sample's survival with its censoring marks and its
// numbers at risk, and with its band unless the samples are many.
func KaplanMeier(samples []Sample, timeLabel string) *Figure {
	f := &Figure{
		Key: "kaplan-meier", Title: "Kaplan-Meier estimate", Survival: true,
		X: Axis{Label: timeLabel, Min: new(0.0)},
		Y: Axis{Label: "Survival probability", Min: new(0.0), Max: new(1.0)},
	}
	for _, sample := range samples {
		series := Series{Group: sample.Group}
		line := stepLine(series, sample.Curve)
		censored := max(0, min(len(sample.Steps), sample.N-sample.Events))
		marks := Points{Series: series, Marker: Censor, X: make([]float64, 0, censored), Y: make([]float64, 0, censored)}
		f.Title = sample.Method.String() + " estimate"
		for _, s := range sample.Steps {
			if s.Censored > 0 {
				marks.X, marks.Y = append(marks.X, s.Time), append(marks.Y, s.Survival)
			}
		}
		if len(samples) > mostBands {
			line.Lower, line.Upper = nil, nil
		}
		f.Layers = append(f.Layers, line)
		if len(marks.X) > 0 {
			f.Layers = append(f.Layers, marks)
		}
	}
	f.Risk = riskRows(samples)
	return f
}

func riskRows(samples []Sample) (rows []RiskRow) {
	for _, sample := range samples {
		rows = append(rows, RiskRow{Group: sample.Group, At: func(t float64) (counts RiskCounts) {
			counts.AtRisk, counts.Censored, counts.Events = sample.Counts(t)
			return counts
		}})
	}
	return rows
}
