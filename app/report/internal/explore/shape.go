package explore

import (
	"fmt"
	"math"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// HistogramFigure shows when the events of all the rows happen. Like the next
// two figures, it is nil when there are too few events to draw it.
func (e *Exploration) HistogramFigure() *plotting.Figure {
	return plotting.Histogram(e.All.Histogram(), e.All.Density(), e.Cohort.TimeLabel())
}

// TTTFigure is the total time on test plot.
func (e *Exploration) TTTFigure() *plotting.Figure {
	if e.Groups == nil {
		return plotting.TTT(e.Samples)
	}
	return plotting.TTT(e.WithTotal())
}

// HazardFigure is the smoothed hazard.
func (e *Exploration) HazardFigure() *plotting.Figure {
	return plotting.SmoothedHazard(e.Samples, e.Cohort.TimeLabel(), words.HazardLabel(e.Cohort))
}

// Times summarises the recorded times and shows when the events happen.
func (e *Exploration) Times() document.Section {
	section := document.Section{Title: "Distribution of times"}
	if e.All.Method == nonparam.Turnbull {
		return needsExactTimes(section.Title, "summary or histogram of their times")
	}
	section.Add(e.summaries())
	figure := e.HistogramFigure()
	if figure == nil {
		section.Add(document.Notice{Text: "There is no histogram, because no event happened after time 0."})
		return section
	}
	caption := "All rows. The curve is a Gaussian kernel estimate with Silverman's bandwidth, reflected at time 0."
	if area := e.All.At(0).Survival - e.All.At(e.All.LastTime()).Survival; e.All.Events < e.All.N || area < 1 {
		caption += fmt.Sprintf(" Events are weighted by their drop in the Kaplan-Meier curve, which allows for censoring, "+
			"so the area is the %s who have the event after time 0 and within follow-up.", document.Percent(area))
	}
	section.Add(document.Figure{Figure: figure, Caption: caption})
	return section
}

func (e *Exploration) summaries() *document.Table {
	t := document.NewTable(words.InUnit(e.Cohort, "Recorded times"),
		"Sample", e.CountedAs(), "Mean", "SD", "Variance", "Skewness", "Kurtosis", "Min", "Q1", "Median", "Q3", "Max")
	t.Note = "Skewness and kurtosis are moment ratios, so a normal law has kurtosis 3."
	add := func(name string, curve nonparam.Curve, events, censored bool) {
		s := nonparam.Summarise(curve.Times(events, censored))
		if s.N = 0; events {
			s.N += curve.Events
		}
		if censored {
			s.N += curve.N - curve.Events
		}
		row := []document.Cell{document.Text(name), document.Count(s.N)}
		for _, x := range []float64{
			s.Mean, math.Sqrt(s.Variance), s.Variance, s.Skewness, s.Kurtosis,
			s.Min, s.LowerQuartile, s.Median, s.UpperQuartile, s.Max,
		} {
			row = append(row, document.Number(x))
		}
		t.AddRow(row...)
	}
	for _, s := range e.WithTotal() {
		add(s.Group, s.Curve, true, true)
	}
	if e.All.Events < e.All.N {
		add("Events", e.All, true, false)
		add("Censored", e.All, false, true)
		t.Note += " These describe the times as recorded. With censoring they do not estimate survival: use the Kaplan-Meier median."
	}
	if e.Uses(cure.DelayedEntry | cure.SamplingWeights) {
		t.Note += " They make no allowance for " + (e.Cohort.Data.Features() & (cure.DelayedEntry | cure.SamplingWeights)).String() + "."
	}
	return t
}

// Hazard shows how the risk of the event changes over time.
func (e *Exploration) Hazard() document.Section {
	section := document.Section{Title: "Shape of the hazard"}
	if e.All.Method == nonparam.Turnbull {
		return needsExactTimes(section.Title, "estimate of the hazard without a model")
	}
	section.Add(document.Paragraph(e.shapeSentence()))
	if figure := e.TTTFigure(); figure != nil {
		caption := "The curve is concave where the hazard rises and convex where it falls; the diagonal is a constant hazard."
		if e.All.Events < e.All.N {
			caption += " It allows for censoring through the Kaplan-Meier estimate, and ends at the last event."
		}
		section.Add(document.Figure{Figure: figure, Caption: caption})
	}
	if figure := e.HazardFigure(); figure != nil {
		section.Add(document.Figure{Figure: figure, Caption: "The rate of events among those still at risk. " +
			"Any shading is a pointwise " + e.Cohort.Confidence().String() + " band. A curve needs five different event times, and stops when few are at risk."})
	}
	if e.Groups != nil {
		t := document.NewTable("Shape by group, up to its last event", "Group", "Events", "Suggested shape")
		for _, s := range e.Samples {
			shape := s.HazardShape()
			if shape == nonparam.Constant {
				shape = "no clear rise or fall"
			}
			t.AddRow(document.Text(s.Group), document.Count(s.Events), document.Text(string(shape)))
		}
		section.Add(t)
	}
	return section
}

func (e *Exploration) shapeSentence() string {
	shape := e.All.HazardShape()
	if shape == nonparam.TooFewEvents {
		return "There are too few events, or too few different times, to tell the shape of the hazard."
	}
	sentence := "The total time on test plot of all rows " + shapeReadings[shape]
	if tail := e.All.Tail(); tail.Beyond > 0 {
		sentence += fmt.Sprintf(" That holds up to the last event, at %s; none happened in the %s followed for longer.",
			words.TimeSpan(tail.LastEvent, e.Cohort.Unit), phrase.Count(tail.Beyond, "row"))
	}
	if e.Uses(cure.BackgroundMortality) {
		sentence += " This is the hazard of death from any cause, with the population's part left in."
	}
	if e.All.At(0).Events > 0 {
		sentence += " Events at time 0 are no part of the hazard."
	}
	return sentence
}

var shapeReadings = map[nonparam.Shape]string{
	nonparam.Constant:   "shows no clear departure from a constant hazard.",
	nonparam.Increasing: "suggests an increasing hazard: the risk grows with time.",
	nonparam.Decreasing: "suggests a decreasing hazard: the risk is highest at the start.",
	nonparam.Bathtub:    "suggests a bathtub hazard: the risk falls, then rises.",
	nonparam.UpsideDown: "suggests an upside-down bathtub hazard: the risk rises to a peak, then falls.",
	nonparam.DownUpDown: "suggests a decreasing-increasing-decreasing hazard: an early risk, a lull, then a later peak.",
	nonparam.UpDownUp:   "suggests an increasing-decreasing-increasing hazard: a peak, a lull, then a late rise.",
	nonparam.Irregular:  "suggests an irregular hazard, as when events are recorded at scheduled visits.",
}
