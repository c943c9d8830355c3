package explore

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/cite"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/competing"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Incidences is the source of every figure of cumulative incidence. It needs a competing event.
func (e *Exploration) Incidences() plotting.Incidences {
	labels := words.OutcomeHeadings(e.Cohort)
	in := plotting.Incidences{Curves: e.outcomes.Groups, OfEvent: e.Samples, Free: labels[0], Event: labels[1], Competing: labels[2], TimeLabel: e.Cohort.TimeLabel()}
	for _, s := range e.Samples {
		in.Groups = append(in.Groups, s.Group)
	}
	return in
}

// Outcomes is nil without a competing event.
func (e *Exploration) Outcomes() *outcomes.Observed { return e.outcomes }

func (e *Exploration) incidence() document.Section {
	section := document.Section{Title: "Cumulative incidence"}
	section.Add(document.Paragraph(e.incidenceSentence()))
	words.AddNotices(&section, append(e.GroupNotices(), e.ObservedNotices()...))
	section.Add(e.IncidenceFigures()...)
	section.Add(e.IncidenceTable())
	const mostStacked = 4
	in := e.Incidences()
	if len(in.Curves) > mostStacked {
		in.Groups, in.Curves = []string{""}, []competing.Curve{e.outcomes.All}
	}
	for g := range in.Curves {
		section.Add(document.Figure{Figure: in.Stacked(g), Caption: "The depth of each band is the share of patients with that outcome. The table counts events of either kind."})
	}
	return section
}

// IncidenceFigures shows each event's cumulative incidence by group.
func (e *Exploration) IncidenceFigures() (figures []document.Block) {
	nouns := e.Cohort.OutcomeNouns()
	for i, noun := range []string{nouns.Event, nouns.Competing} {
		figures = append(figures, document.Figure{Figure: e.IncidenceFigure(i == 1), Caption: fmt.Sprintf(
			"Aalen-Johansen estimate of the cumulative incidence of %s. Any shading is the pointwise %s interval. Those at risk are free of both events.%s",
			noun, e.Cohort.Confidence(), e.observedCaption())})
	}
	return figures
}

// IncidenceFigure shows the incidence of the event, or of the competing event.
func (e *Exploration) IncidenceFigure(ofCompeting bool) *plotting.Figure {
	f, c, test := e.Incidences().Observed(ofCompeting), *e.Cohort, e.outcomes.Event
	if ofCompeting {
		c.Data.Event, c.Competing, test = c.Competing, c.Data.Event, e.outcomes.Competing
	}
	if test.DF > 0 {
		f.Comparison = words.FigureComparison(&c, e.Groups, "Gray's test "+document.PEquals(test.P), c.Competing)
	}
	return f
}

func (e *Exploration) incidenceSentence() string {
	c, o := e.Cohort, e.outcomes
	var sentences []string
	for i, test := range []competing.Test{o.Event, o.Competing} {
		noun := []string{c.OutcomeNouns().Event, c.OutcomeNouns().Competing}[i]
		finding := "The cumulative incidence of %s differs by %s"
		if test.P >= c.Confidence().Alpha() {
			finding = "There is no clear difference in the cumulative incidence of %s by %s"
		}
		if test.DF > 0 {
			sentences = append(sentences, fmt.Sprintf(finding+" (Gray's test χ² = %s on %d df, %s).", noun, e.Groups.Title(), document.Short(test.Statistic), test.DF, document.PEquals(test.P)))
		}
	}
	if sentences != nil {
		return strings.Join(sentences, " ")
	}
	times := landmark.Usual(c)
	if len(times) == 0 {
		times = []float64{0}
	}
	time := times[landmark.Quoted(times, landmark.WellFollowed(c))]
	return fmt.Sprintf("At %s: %s.", words.Moment(time, c.Unit), words.OutcomesInBrief(c, o.All.At(time), document.Percent))
}

// IncidenceTable gives the three outcomes in each group at the table times.
func (e *Exploration) IncidenceTable() *document.Table {
	c := e.Cohort
	t := document.NewTable("The three outcomes over time", words.OutcomeHeadings(c, "Group", c.TimeLabel(), "At risk")...)
	t.Note = words.OutcomeNote(c)
	for g := range e.WithTotal() {
		curve, name := e.outcomes.All, "All patients"
		if g < len(e.outcomes.Groups) && e.Groups != nil {
			curve, name, t.Columns[0] = e.outcomes.Groups[g], e.Groups.Name(g), e.Groups.Title()
		}
		for _, time := range e.TableTimes() {
			atRisk, _, _ := curve.Either.Counts(time)
			row := []document.Cell{document.Text(name), document.Plain(time), document.Count(atRisk)}
			if at, known := outcomes.At(curve, time); known {
				t.AddRow(words.OutcomeCells(at, row...)...)
			} else if len(e.times) > 0 {
				t.AddRow(append(row, document.Text("beyond the follow-up"))...)
			}
		}
	}
	return t
}

// incidenceMethods says how the competing event was allowed for without a model.
func (e *Exploration) incidenceMethods(b *cite.Bibliography) []string {
	nouns := e.Cohort.OutcomeNouns()
	sentences := []string{fmt.Sprintf("%s was treated as an event competing with %s. The cumulative incidence of each was estimated by the Aalen-Johansen method %s, "+
		"with log-log %s confidence limits from the infinitesimal jackknife.", words.Capitalised(nouns.Competing), nouns.Event, b.Cite(cite.AalenJohansen), e.Cohort.Confidence())}
	if e.outcomes.Event.DF+e.outcomes.Competing.DF > 0 {
		robust := ""
		if e.Uses(cure.SamplingWeights) {
			robust = ", with a robust variance"
		}
		sentences = append(sentences, "Groups were compared by Gray's test "+b.Cite(cite.Gray)+robust+".")
	}
	return append(sentences, fmt.Sprintf("Cure was judged from the cause-specific hazard of %s, so the share cured is a net figure, which %s.", nouns.Event, words.NetAssumption(e.Cohort)))
}

// medianFollowUp is the given one of a group, or after the groups of all the rows, unless an event
// competes. Follow-up is then cut short by either event, and neither counts as its natural end.
func (e *Exploration) medianFollowUp(group int, given nonparam.Estimate) nonparam.Estimate {
	if e.outcomes == nil {
		return given
	}
	return append(slices.Clone(e.outcomes.Groups), e.outcomes.All)[group].Either.Tail().MedianFollowUp
}

// MedianFollowUp is that of all the rows, given the one that takes no account of a competing event.
func (e *Exploration) MedianFollowUp(given nonparam.Estimate) nonparam.Estimate {
	return e.medianFollowUp(len(e.Samples), given)
}
