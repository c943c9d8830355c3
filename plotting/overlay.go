package plotting

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/diagnose"
)

// Overlay is fitted models to be drawn over what was observed, group by group.
type Overlay struct {
	Samples   []Sample
	Models    []Fitted
	TimeLabel string
	// Relative says that the models leave out background mortality. ModelsOnly
	// says that the samples do not, and so cannot be drawn beside them.
	Relative, ModelsOnly bool
	// Net labels survival from an event that another competes with. One minus that is no incidence, and is not offered.
	Net string
	// Comparison is that of the samples, if any.
	Comparison *Comparison
}

// labelled chooses between the usual label and that for relative survival.
func (o Overlay) labelled(usual, relative string) string {
	if o.Relative {
		return relative
	}
	return usual
}

// Fitted is a model averaged over each of the samples, in their order.
type Fitted struct {
	Name   string
	Groups []*diagnose.Population
}

// CurveTimes returns times from 0 to end that are close enough for a smooth
// curve, and closer near 0, where curves are steepest.
func CurveTimes(end float64) []float64 {
	const steps = 160
	times := make([]float64, steps+1)
	for i := range times {
		times[i] = end * math.Pow(float64(i)/steps, 1.6)
	}
	return times
}

// horizon goes a little beyond follow-up if anybody is left by then.
func (o Overlay) horizon() (end float64) {
	for _, s := range o.Samples {
		if end = max(end, s.LastTime()); s.At(s.LastTime()).Survival > 0 {
			end = max(end, 1.2*s.LastTime())
		}
	}
	return end
}

func (o Overlay) blank(key, title, yLabel string) *Figure {
	return &Figure{
		Key: key, Title: title,
		X: Axis{Label: o.TimeLabel, Min: new(0.0), Max: new(o.horizon())},
		Y: Axis{Label: yLabel, Min: new(0.0)},
	}
}

// curves evaluates every model in every group. A finite start is the value
// before time 0, from which events at time 0 make a step.
func (o Overlay) curves(start float64, of func(*diagnose.Population, float64) float64) (lines []Line) {
	times := CurveTimes(o.horizon())
	for _, model := range o.Models {
		for g, sample := range o.Samples {
			line := Line{Series: Series{Group: sample.Group, Name: model.Name}, X: times[1:], ExtrapolatedFrom: sample.LastTime()}
			if numeric.Finite(start) {
				line.X, line.Y = append([]float64{0}, times...), []float64{start}
			}
			line.Further = following(func(t float64) float64 { return of(model.Groups[g], t) })
			line.Y = append(line.Y, line.Further(line.X[len(line.Y):]).Y...)
			lines = append(lines, line)
		}
	}
	return lines
}

func (f *Figure) addLines(lines []Line) {
	for _, line := range lines {
		f.Layers = append(f.Layers, line)
	}
}

// addObserved draws each sample's estimate, transformed, and by default named after its method.
func (o Overlay) addObserved(f *Figure, name string, transform func(survival float64) float64) {
	if o.ModelsOnly {
		return
	}
	for _, sample := range o.Samples {
		line := stepLine(Series{Group: sample.Group, Name: cmp.Or(name, o.labelled(sample.Method.String(), "Net ("+sample.Method.String()+")"))}, sample.Curve)
		line.Lower, line.Upper = nil, nil
		for i, survival := range line.Y {
			line.Y[i] = transform(survival)
		}
		f.Layers = append(f.Layers, line)
	}
}

// Survival shows the fitted curves over the Kaplan-Meier estimates, with the
// level at which each flattens.
func (o Overlay) Survival() *Figure {
	const mostLabelled = 2
	f := o.blank("fitted-survival", o.labelled("Fitted and observed survival", "Fitted and net survival"), o.labelled("Survival probability", "Relative survival"))
	if o.ModelsOnly {
		f.Title = "Fitted relative survival"
	}
	f.Y.Label = cmp.Or(o.Net, f.Y.Label)
	f.Survival, f.Y.Max, f.Risk = o.Net == "", survivalTop(o.Samples...), riskRows(o.Samples)
	f.Comparison = o.Comparison
	o.addObserved(f, "", func(s float64) float64 { return s })
	f.addLines(o.curves(1, (*diagnose.Population).Survival))
	for _, model := range o.Models {
		for g, sample := range o.Samples {
			level := Reference{Series: Series{Group: sample.Group}, At: model.Groups[g].Cure()}
			if sample.Group == "" {
				level.Name = model.Name
			}
			if len(o.Models)*len(o.Samples) <= mostLabelled {
				level.Label = fmt.Sprintf("model's plateau %.1f%%", 100*level.At)
			}
			if level.At >= 0.0005 {
				f.Layers = append(f.Layers, level)
			}
		}
	}
	return f
}

// CDF shows the fitted share with the event over the empirical one, which with
// censoring is one less the Kaplan-Meier estimate. It is nil if survival is Net.
func (o Overlay) CDF() *Figure {
	if o.Net != "" {
		return nil
	}
	f := o.blank("fitted-cdf", "Distribution function", "Share with the event")
	f.Y.Max = new(1.0)
	o.addObserved(f, "Empirical", func(s float64) float64 { return 1 - s })
	f.addLines(o.curves(0, (*diagnose.Population).CDF))
	return f
}

// CumulativeHazard shows minus the logarithm of fitted and observed survival.
func (o Overlay) CumulativeHazard() *Figure {
	f := o.blank("fitted-cumulative-hazard", "Cumulative hazard", o.labelled("Cumulative hazard", "Cumulative excess hazard"))
	o.addObserved(f, "", func(s float64) float64 { return 0 - math.Log(s) })
	f.addLines(o.curves(0, (*diagnose.Population).CumHazard))
	return f
}

// Hazard shows the fitted hazards over the band of the smoothed estimate.
func (o Overlay) Hazard(rateLabel string) *Figure {
	f := o.blank("fitted-hazard", o.labelled("Hazard", "Excess hazard"), o.labelled(rateLabel, "Excess "+midSentence(rateLabel)))
	var observed float64
	for _, sample := range o.Samples {
		if h := sample.SmoothHazard(); len(h.Time) > 0 && len(o.Samples) <= mostBands && !o.ModelsOnly {
			f.Layers = append(f.Layers, Band{Series: Series{Group: sample.Group, Name: "Smoothed, " + sample.Confidence.String() + " band"}, X: h.Time, Lower: h.Lower, Upper: h.Upper})
			observed = max(observed, slices.Max(h.Rate))
		}
	}
	f.addRates(o.curves(math.NaN(), (*diagnose.Population).Hazard), observed)
	return f
}

// Density shows the fitted densities over the histogram of event times.
func (o Overlay) Density() *Figure {
	f := o.blank("fitted-density", "Density", "Density")
	var observed float64
	for _, sample := range o.Samples {
		if bars := sample.Histogram(); len(bars.Heights) > 0 && !o.ModelsOnly {
			f.Layers = append(f.Layers, Bars{Series: Series{Group: sample.Group, Name: "Histogram"}, Edges: bars.Edges, Heights: bars.Heights})
			observed = max(observed, slices.Max(bars.Heights))
		}
	}
	f.addRates(o.curves(math.NaN(), (*diagnose.Population).Density), observed)
	return f
}

// addRates adds curves that may soar near time 0, and caps the axis so that
// this does not flatten the rest, or the highest observed value.
func (f *Figure) addRates(lines []Line, highest float64) {
	f.addLines(lines)
	var peak float64
	for _, line := range lines {
		for i, y := range line.Y {
			if !numeric.Finite(y) {
				continue
			}
			if peak = max(peak, y); line.X[i] > 0.02*line.X[len(line.X)-1] {
				highest = max(highest, y)
			}
		}
		// A band is cut off only where it flares far beyond its usual width.
		if upper := samples(line.Upper).at(len(line.Upper) / 2); numeric.Finite(upper) {
			highest = max(highest, upper)
		}
	}
	for _, t := range newScene(*f, Options{}).traces {
		for _, upper := range t.upper {
			if upper > peak {
				peak = upper
			}
		}
	}
	const headroom = 1.8
	if highest > 0 && peak > headroom*highest {
		f.Y.Max = new(headroom * highest)
	}
}
