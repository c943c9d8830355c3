package contrasts

import (
	"plateau/app/document"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/words"
	"plateau/plotting"
)

// addOutcomeRows gives each outcome on both sides at each time.
func (k *Contrasts) addOutcomeRows(t *document.Table, effect int) {
	c, x := k.Cohort, k.Chances[effect]
	for i, time := range k.Times {
		for part, label := range words.OutcomeHeadings(c) {
			t.AddRow(document.Text(label+" at "+words.Moment(time, c.Unit)+", fitted"), words.IntervalCell(document.Percent, outcomes.Parts(x.ArmTo[i])[part]),
				words.IntervalCell(document.Percent, outcomes.Parts(x.ArmFrom[i])[part]), words.PointsCell(outcomes.Parts(x.Differences[i])[part]))
		}
	}
}

// outcomeFigure shows the difference in the share free of both events.
func (k *Contrasts) outcomeFigure() *plotting.Figure {
	var curves []plotting.Estimated
	for _, x := range k.Courses {
		curve := words.OutcomeCurve(words.ComparisonName(k.Cohort, x.Comparison), x.Differences, 0)
		for i, d := range curve.Y {
			curve.Y[i] = d.Scaled(100)
		}
		curves = append(curves, curve)
	}
	return plotting.Difference("survival-difference", "Difference in the share "+k.Cohort.OutcomeLabels().Free,
		plotting.Axis{Label: k.Cohort.TimeLabel(), Min: new(0.0)}, "Difference (percentage points)", curves, k.FollowUp)
}
