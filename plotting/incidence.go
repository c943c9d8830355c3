package plotting

import (
	"plateau/stats/competing"
	"plateau/stats/cure"
)

// Incidences are the cumulative incidences of two competing events, in one group or several.
type Incidences struct {
	// Groups names each of Curves. The name is empty when the rows are not grouped.
	Groups []string
	Curves []competing.Curve
	// OfEvent, if given, has each group's rows with only the event itself counted. The
	// table under an incidence then counts the events of its own kind, and not those of both.
	OfEvent []Sample
	// Event, Competing and Free name the three outcomes.
	Event, Competing, Free string
	TimeLabel              string
}

func (in Incidences) blank(key, title, yLabel string) *Figure {
	return &Figure{
		Key: key, Title: title,
		X: Axis{Label: in.TimeLabel, Min: new(0.0)},
		Y: Axis{Label: yLabel, Min: new(0.0), Max: new(1.0), Percent: true},
	}
}

func (in Incidences) risk(from, to int) []RiskRow {
	var samples []Sample
	for g := from; g < to; g++ {
		samples = append(samples, Sample{in.Groups[g], in.Curves[g].Either})
	}
	return riskRows(samples)
}

// chanceLine joins one part of some chances, with its limits.
func chanceLine(series Series, chances []competing.Chances, part func(competing.Chances) cure.Interval) Line {
	line := Line{Series: series}
	for _, c := range chances {
		i := part(c)
		line.X, line.Y = append(line.X, c.Time), append(line.Y, i.Estimate)
		line.Lower, line.Upper = append(line.Lower, i.Lower), append(line.Upper, i.Upper)
	}
	return line
}

// chanceSteps draws one part of a curve from before time 0 to the end of follow-up.
func chanceSteps(series Series, c competing.Curve, part func(competing.Chances) cure.Interval) Line {
	start := c.At(-1)
	start.Time = 0
	line := chanceLine(series, append(append([]competing.Chances{start}, c.Steps...), c.At(c.Either.LastTime())), part)
	line.Step = true
	return line
}

func (in Incidences) part(ofCompeting bool) (key, name string, part func(competing.Chances) cure.Interval) {
	if ofCompeting {
		return "competing-incidence", in.Competing, func(c competing.Chances) cure.Interval { return c.Competing }
	}
	return "incidence", in.Event, func(c competing.Chances) cure.Interval { return c.Event }
}

// Observed shows each group's incidence of the event, or of the competing event, with
// its numbers at risk, and with its band unless the groups are many.
func (in Incidences) Observed(ofCompeting bool) *Figure {
	key, name, part := in.part(ofCompeting)
	f := in.blank(key, name, name+" (cumulative incidence)")
	for g, c := range in.Curves {
		line := chanceSteps(Series{Group: in.Groups[g]}, c, part)
		if len(in.Curves) > mostBands {
			line.Lower, line.Upper = nil, nil
		}
		f.Layers = append(f.Layers, line)
	}
	f.Risk = in.risk(0, len(in.Curves))
	for g, sample := range in.OfEvent {
		either := f.Risk[g].At
		f.Risk[g].At = func(t float64) RiskCounts {
			counts := either(t)
			if _, _, events := sample.Counts(t); ofCompeting {
				counts.Events -= events
			} else {
				counts.Events = events
			}
			return counts
		}
	}
	return f
}

// Fitted sets each group's fitted incidence over the observed one.
func (in Incidences) Fitted(ofCompeting bool, fitted [][]competing.Chances) *Figure {
	key, name, part := in.part(ofCompeting)
	f := in.blank("fitted-"+key, name+": fitted and observed", name+" (cumulative incidence)")
	for g, c := range in.Curves {
		observed, model := chanceSteps(Series{in.Groups[g], "Observed"}, c, part), chanceLine(Series{in.Groups[g], "Fitted"}, fitted[g], part)
		observed.Lower, observed.Upper, model.Lower, model.Upper = nil, nil, nil, nil
		model.ExtrapolatedFrom = c.Either.LastTime()
		f.Layers = append(f.Layers, observed, model)
	}
	return f
}

// Stacked shows how one group divides among the three outcomes over time.
func (in Incidences) Stacked(g int) *Figure {
	f := in.blank("stacked-incidence", "The three outcomes, stacked", "Share of patients")
	if in.Groups[g] != "" {
		f.Title = in.Groups[g]
	}
	for k, name := range []string{in.Event, in.Competing, in.Free} {
		f.Layers = append(f.Layers, chanceSteps(Series{Name: name}, in.Curves[g], func(c competing.Chances) cure.Interval {
			edges := [...]float64{0, c.Event.Estimate, c.Event.Estimate + c.Competing.Estimate, 1}
			return cure.Interval{Estimate: edges[k+1], Lower: edges[k], Upper: edges[k+1]}
		}))
	}
	f.Risk = in.risk(g, g+1)
	f.Risk[0].Group = ""
	return f
}
