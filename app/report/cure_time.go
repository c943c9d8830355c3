package report

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/internal/parallel"
	"plateau/plotting"
	"plateau/stats/cure"
)

// otherCureTimes spans the cure times that the model could have been given, its own among them.
func (f Fit) otherCureTimes(c *cohort.Cohort) []float64 {
	knots, own := f.Result.Model.Knots(), f.Result.Model.CureTime()
	var events []float64
	for i, t := range c.Data.Time {
		if c.Data.Event[i] {
			events = append(events, t)
		}
	}
	slices.Sort(events)
	earliest := 1.02 * events[len(events)-1]
	if c.Data.ExpectedHazard != nil { // later deaths are then the population's own
		earliest = 1.2 * events[len(events)*2/3]
	}
	if f.Spec.Spline.Knots != nil {
		earliest = max(earliest, 1.15*knots[len(knots)-2])
	}
	times := floats.LogSpan(make([]float64, 9), min(earliest, own), 2*max(own, earliest, slices.Max(c.Data.Time)))
	nearest := 0
	for i, t := range times {
		if math.Abs(math.Log(t/own)) < math.Abs(math.Log(times[nearest]/own)) {
			nearest = i
		}
	}
	times[nearest] = own
	return times
}

// cureTimeSection fits a spline model again at other cure times.
func (f Fit) cureTimeSection(ctx context.Context, c *cohort.Cohort) document.Section {
	times, own := f.otherCureTimes(c), f.Result.Model.CureTime()
	fits := make([]*cure.Result, len(times))
	parallel.For(len(times), parallel.Workers(), func(_, i int) {
		if fits[i] = f.Result; times[i] != own {
			spec := f.Spec
			if spec.Spline.CureTime = times[i]; spec.Spline.Knots != nil {
				spec.Spline = cure.SplineChoices{Knots: append(slices.Clone(spec.Spline.Knots[:len(spec.Spline.Knots)-1]), times[i])}
			}
			fits[i], _ = cure.Fit(ctx, spec, c.Data) // a time that is refused is left out
		}
	})
	plateau, label := words.For(c), "Cure time"+strings.TrimPrefix(c.TimeLabel(), "Time")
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
	if high-low > toleratedSpread/2 {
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
