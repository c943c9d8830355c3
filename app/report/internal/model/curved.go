package model

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// curvedEffect draws the mean prediction with the column at each of its values in turn.
func curvedEffect(f rank.Fit, c *cohort.Cohort, factor cure.Factor) document.Section {
	const points = 25 // and the table has every sixth
	column, name, level := factor.Column, c.ColumnName(factor.Column), c.Confidence()
	section := document.Section{Title: "Curved effect of " + name}
	x, _ := c.Data.Covariate(column)
	sorted := slices.Sorted(slices.Values(x.Values))
	low, high := sorted[len(sorted)/100], sorted[len(sorted)-1-len(sorted)/100]
	grid := floats.Span(make([]float64, points), low, high)
	if factor.Shape == cure.Logarithm {
		floats.LogSpan(grid, low, high)
	}
	time := slices.Max(landmark.Usual(c))
	var arms []contrast.Arm
	for i := 0; i < points; i += 2 {
		e := contrast.Curve(f.Result, c.Data, contrast.Comparison{Column: column, From: grid[i], To: grid[min(i+1, points-1)]}, []float64{time})
		arms = append(arms, e.ArmFrom, e.ArmTo)
	}

	table := document.NewTable("At some values of "+name, name)
	for i := 0; i < points; i += 6 {
		table.AddRow(document.Short(grid[i]))
	}
	add := func(key string, axis plotting.Axis, format func(float64) document.Cell, of func(contrast.Arm) cure.Interval) {
		curve := plotting.Estimated{X: grid}
		for _, arm := range arms[:points] {
			curve.Y = append(curve.Y, of(arm))
		}
		table.Columns = append(table.Columns, axis.Label+" ("+level.CI()+")")
		for i := range table.Rows {
			table.Rows[i] = append(table.Rows[i], words.IntervalCell(format, curve.Y[6*i]))
		}
		section.Add(document.Figure{
			Figure:  plotting.Predicted("curved "+key+" "+column, axis.Label+" against "+name, plotting.Axis{Label: name}, axis, []plotting.Estimated{curve}, 0),
			Caption: fmt.Sprintf("The mean prediction if every patient had this %s, over the middle 98%% of its values, with the pointwise %s interval.", name, level),
		})
	}
	reach := contrast.ReachOf(f.Spec, column)
	if reach.Cure {
		add("cure", words.ProbabilityAxis(words.For(c).Axis()), document.Percent, func(a contrast.Arm) cure.Interval { return a.Cured.Share(level) })
	} else {
		add("survival", words.ProbabilityAxis("Survival at "+words.Moment(time, c.Unit)), document.Percent, func(a contrast.Arm) cure.Interval { return a.Survival[0].Share(level) })
	}
	if label := "Median time"; reach.Timing {
		if f.Spec.HasCure() {
			label += " among " + words.For(c).Others
		}
		add("timing", plotting.Axis{Label: label, Min: new(0.0)}, document.Short, func(a contrast.Arm) cure.Interval { return a.LogMedian.Ratio(level) })
	}
	table.Note = ShapeNote(f, c, factor)
	section.Add(table)
	return section
}

// ShapeNote says in a sentence how a curved or logarithmic column enters the model.
func ShapeNote(f rank.Fit, c *cohort.Cohort, factor cure.Factor) string {
	for _, column := range f.Result.Model.Columns() {
		if column.Name == factor.Column && column.Knots != nil {
			return fmt.Sprintf("%s enters as a natural cubic spline with knots at %s, its 5th, 35th, 65th and 95th centiles.", c.ColumnName(column.Name), words.NumberList(column.Knots))
		}
	}
	return c.ColumnName(factor.Column) + " enters as its natural logarithm."
}

func bendInWords(c *cohort.Cohort, factor cure.Factor, test sensitivity.TermTest) document.Block {
	switch name := c.ColumnName(factor.Column); {
	case math.IsNaN(test.P):
		return document.Notice{Level: document.Caution, Text: "There is no test of whether the effect of " + name + " bends. " + test.Note}
	case test.P < c.Confidence().Alpha():
		return document.Paragraph(fmt.Sprintf("A curve fits the effect of %s better than a straight line does (%s).", name, evidence(test)))
	default:
		return document.Paragraph(fmt.Sprintf("A curve fits the effect of %s no clearly better than a straight line does (%s), so its bends may be chance.", name, evidence(test)))
	}
}
