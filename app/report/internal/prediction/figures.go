package prediction

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/predict"
)

func (p *Prediction) horizon() float64 { return max(p.FollowUp, slices.Max(p.Times)) }

func (p *Prediction) overTime(key, title string, y plotting.Axis, times []float64, of func(predict.Subject, []float64) []cure.Interval) *plotting.Figure {
	var curves []plotting.Estimated
	for _, o := range p.Outlooks {
		at := func(times []float64) []cure.Interval { return of(o.Subject, times) }
		curves = append(curves, plotting.Estimated{Group: o.Name, X: times, Y: at(times), Further: at})
	}
	return plotting.Predicted(key, title, plotting.Axis{Label: p.Cohort.TimeLabel(), Min: new(0.0), Max: new(p.horizon())}, y, curves, p.FollowUp)
}

// survivalCurves start from 1, so that events at time 0 show as a drop.
func (p *Prediction) survivalCurves(key, title string, of func(predict.Subject, []float64) []cure.Interval) *plotting.Figure {
	f := p.overTime(key, title, words.ProbabilityAxis(p.labelled("Survival probability", "Relative survival")), append([]float64{0}, plotting.CurveTimes(p.horizon())...),
		func(s predict.Subject, times []float64) []cure.Interval {
			if times[0] > 0 {
				return of(s, times)
			}
			return append([]cure.Interval{{Estimate: 1, Lower: 1, Upper: 1}}, of(s, times[1:])...)
		})
	f.Survival = true
	return words.AsNet(p.Cohort, f)
}

// SurvivalFigure shows each patient's survival, and the level at which it flattens.
func (p *Prediction) SurvivalFigure() *plotting.Figure {
	if p.competes() {
		return p.outcomesFigure()
	}
	f := p.survivalCurves("predicted-survival", "Predicted survival", predict.Subject.Survival)
	for _, o := range p.Outlooks {
		level := plotting.Reference{Series: plotting.Series{Group: o.Name}, At: o.Cure.Estimate}
		if len(p.Outlooks) <= 2 {
			level.Label = strings.ToLower(words.For(p.Cohort).Label) + " " + document.Percent(level.At).Text
		}
		if level.At > 0 {
			f.Layers = append(f.Layers, level)
		}
	}
	return f
}

// UncuredFigure shows the survival of those who are not cured.
func (p *Prediction) UncuredFigure() *plotting.Figure {
	return p.survivalCurves("uncured-survival", "Survival of the uncured", predict.Subject.UncuredSurvival)
}

// CuredGivenAliveFigure shows the chance of cure given no event so far.
func (p *Prediction) CuredGivenAliveFigure() *plotting.Figure {
	f := p.overTime("cured-given-alive", "Chance of cure if still event-free", words.ProbabilityAxis("Chance of being cured"),
		plotting.CurveTimes(p.horizon()), func(s predict.Subject, times []float64) []cure.Interval {
			i := slices.IndexFunc(p.Outlooks, func(o predicted.Outlook) bool { return slices.Equal(o.Subject.Values, s.Values) })
			return s.CuredGivenAliveFrom(p.Outlooks[i].Cure, times)
		})
	f.Layers = append(f.Layers, plotting.Reference{At: predicted.SureOfCure, Label: "95%"})
	return f
}

// HazardFigure shows each patient's hazard.
func (p *Prediction) HazardFigure() *plotting.Figure {
	return p.overTime("predicted-hazard", "Predicted hazard", plotting.Axis{Label: p.hazardLabel(), Min: new(0.0)},
		plotting.CurveTimes(p.horizon())[1:], predict.Subject.Hazard)
}

// RestrictedMeanFigure shows the mean time free of the event up to each time.
func (p *Prediction) RestrictedMeanFigure() *plotting.Figure {
	const points = 25 // Each is an integral, and the curve is gentle.
	f := p.overTime("restricted-mean", "Restricted mean", plotting.Axis{Label: words.InUnit(p.Cohort, p.labelled("Mean event-free time", "Mean time without excess death")), Min: new(0.0)},
		floats.Span(make([]float64, points), 0, p.horizon()), predict.Subject.RestrictedMean)
	f.Y.Max = nil
	return f
}

// MilestoneFigure shows the quantiles and the time to cure.
func (p *Prediction) MilestoneFigure() *plotting.Figure {
	var rows []plotting.ForestRow
	for _, o := range p.Outlooks {
		for _, m := range p.milestones(o) {
			row := plotting.ForestRow{Label: m.name, Group: o.Name, Estimate: m.time.Estimate, Lower: m.time.Lower, Upper: m.time.Upper}
			if row.Text = reachedCell(cure.Interval{Estimate: row.Estimate}).Text; math.IsInf(row.Estimate, 1) {
				row.Estimate = math.NaN()
			}
			if math.IsInf(row.Lower, 1) {
				row.Lower, row.Upper = math.NaN(), math.NaN()
			}
			rows = append(rows, row)
		}
	}
	return &plotting.Figure{
		Key: "quantiles", Title: p.milestoneTitle(),
		X:      plotting.Axis{Label: p.Cohort.TimeLabel(), Min: new(0.0), Max: new(p.horizon())},
		Layers: []plotting.Layer{plotting.Forest{Rows: rows}},
	}
}

// ShareFigure shows the chances of cure and of the event at time 0. It is nil if
// the model has neither.
func (p *Prediction) ShareFigure() *plotting.Figure {
	var rows []plotting.ForestRow
	add := func(wanted bool, label, group string, share cure.Interval) {
		if row := words.ShareRow(label, share); wanted {
			row.Group = group
			rows = append(rows, row)
		}
	}
	for _, o := range p.Outlooks {
		add(p.cures(), "Cure", o.Name, o.Cure)
		add(p.Fit.Spec.ZeroAdjusted, "Event at time 0", o.Name, o.ZeroShare)
	}
	if rows == nil {
		return nil
	}
	return &plotting.Figure{
		Key: "predicted-shares", Title: "Predicted chances", X: words.ProbabilityAxis("Chance"),
		Layers: []plotting.Layer{plotting.Forest{Rows: rows, TextHeading: words.WithCI("Estimate", p.Cohort.Confidence())}},
	}
}

// Measurements names the covariates against which CureAgainst can draw.
func (p *Prediction) Measurements() (names []string) {
	for _, x := range p.Characteristics {
		if x.Levels == nil && !x.TwoValued() && p.cures() {
			names = append(names, x.Name)
		}
	}
	return names
}

// CureAgainst shows the chance of cure over the data's range of one of the
// Measurements, with each patient's other covariates as they are.
func (p *Prediction) CureAgainst(column string) *plotting.Figure {
	index := slices.IndexFunc(p.Characteristics, func(x predicted.Characteristic) bool { return x.Name == column })
	grid := floats.Span(make([]float64, 80), p.Characteristics[index].Least, p.Characteristics[index].Most)
	var curves []plotting.Estimated
	for _, o := range p.Outlooks {
		curve := plotting.Estimated{Group: slices.Delete(slices.Clone(o.Patient), index, index+1).InWords(p.Cohort), X: grid}
		if slices.ContainsFunc(curves, func(earlier plotting.Estimated) bool { return earlier.Group == curve.Group }) {
			continue
		}
		subject := predict.Subject{Fit: o.Subject.Fit, Values: slices.Clone(o.Subject.Values)}
		for _, subject.Values[index] = range grid {
			curve.Y = append(curve.Y, subject.Cure())
		}
		curves = append(curves, curve)
	}
	name := p.Cohort.ColumnName(column)
	return plotting.Predicted("cure-against "+column, "Chance of cure against "+name, plotting.Axis{Label: name}, words.ProbabilityAxis("Chance of cure"), curves, 0)
}

// CureByCovariate shows CureAgainst for each measurement. It is empty if there is none.
func (p *Prediction) CureByCovariate() document.Section {
	section := document.Section{Title: "Cure against a measurement"}
	for _, column := range p.Measurements() {
		caption := fmt.Sprintf("Over the data's range, with pointwise %s intervals.", p.Cohort.Confidence())
		if len(p.Characteristics) > 1 {
			caption = fmt.Sprintf("Over the data's range of %s, with each patient's other covariates held as they are.", p.Cohort.ColumnName(column))
		}
		section.Add(document.Figure{Figure: p.CureAgainst(column), Caption: caption})
	}
	return section
}

// labelled chooses between the usual label and that with background mortality.
func (p *Prediction) labelled(usual, relative string) string {
	if p.Cohort.Roles.HasBackground() {
		return relative
	}
	return usual
}

func (p *Prediction) hazardLabel() string {
	return p.labelled(words.HazardLabel(p.Cohort), "Excess "+strings.ToLower(words.HazardLabel(p.Cohort)))
}
