package model

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

// cureTimeSection shows a spline model at other cure times.
func cureTimeSection(f rank.Fit, c *cohort.Cohort, times []float64, fits []*cure.Result) document.Section {
	own := f.Result.Model.CureTime()
	plateau, label := words.For(c), words.InUnit(c, "Cure time")
	table := document.NewTable(plateau.Axis()+" at other cure times", label, words.WithCI(plateau.Label, c.Confidence()), "Log-likelihood")
	var curve plotting.Estimated
	low, high := math.Inf(1), math.Inf(-1)
	for i, fit := range fits {
		if fit != nil && fit.Status != cure.Failed && !math.IsNaN(fit.CureFraction.Estimate) {
			curve.X, curve.Y = append(curve.X, times[i]), append(curve.Y, fit.CureFraction)
			low, high = min(low, fit.CureFraction.Estimate), max(high, fit.CureFraction.Estimate)
			table.AddRow(document.Short(times[i]), words.IntervalCell(document.Percent, fit.CureFraction), document.Fixed(fit.LogLik, 2))
		}
	}
	section := document.Section{Title: "How " + plateau.Share + " depends on the cure time"}
	if len(curve.X) < 2 {
		section.Add(document.Paragraph("The model could not be fitted at other cure times."))
		return section
	}
	text := fmt.Sprintf("This fit takes the cure time to be %s. With cure times from %s to %s, %s runs from %s to %s.",
		words.TimeSpan(own, c.Unit), document.Short(curve.X[0]), words.TimeSpan(slices.Max(curve.X), c.Unit), plateau.Share, document.Percent(low), document.Percent(high))
	if high-low > rank.ToleratedSpread/2 {
		section.Add(document.Notice{Level: document.Caution, Text: text + " Report the cure time with the share, and this range too."})
	} else {
		section.Add(document.Paragraph(text))
	}
	figure := plotting.Predicted("cure-time", plateau.Axis()+" against the assumed cure time", plotting.Axis{Label: label}, words.ProbabilityAxis(plateau.Axis()), []plotting.Estimated{curve}, 0)
	figure.Layers = append(figure.Layers, plotting.Reference{Direction: plotting.Vertical, At: own, Label: "this fit"})
	table.Note = fmt.Sprintf("This fit's knots are at %s.", words.NumberList(f.Result.Model.Knots()))
	section.Add(document.Figure{Figure: figure, Caption: "The model is fitted again at each cure time. The shading is the " + c.Confidence().String() + " interval, given that time."}, table)
	return section
}
