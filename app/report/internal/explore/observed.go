package explore

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Uses reports whether the rows have any of these features.
func (e *Exploration) Uses(features cure.Features) bool {
	return e.Cohort.Data.Features()&features != 0
}

// testName names the form of the log-rank test that the rows call for.
func (e *Exploration) testName() string {
	switch {
	case e.All.Method == nonparam.Turnbull:
		return "interval-censored log-rank"
	case e.Uses(cure.SamplingWeights):
		return "robust weighted log-rank"
	}
	return "log-rank"
}

// CountedAs heads a column of a curve's counts.
func (e *Exploration) CountedAs() string {
	if e.Uses(cure.FrequencyWeights) {
		return "Patients"
	}
	return "Rows"
}

// observedCaption says how the curves and their table allow for the kind of row.
func (e *Exploration) observedCaption() (caption string) {
	if e.All.Method == nonparam.Turnbull {
		caption += " Each event is known only to lie between two times, so each drop is drawn in the middle of the gap where it could lie, " +
			"and the numbers at risk and of events are estimates."
	}
	if e.Uses(cure.DelayedEntry) {
		caption += " A row is at risk only after its entry, so the number at risk can rise."
	}
	if e.Uses(cure.FrequencyWeights) {
		caption += " Each row counts as often as its weight says."
	}
	if e.Uses(cure.SamplingWeights) {
		caption += " The curves are weighted, with robust limits; the table counts rows."
	}
	return caption
}

// ObservedNotices warn where late entry leaves a curve resting on few rows, or on none.
func (e *Exploration) ObservedNotices() (notices []document.Notice) {
	if !e.Uses(cure.DelayedEntry) {
		return nil
	}
	const few = 10
	for _, s := range e.Samples {
		enough := slices.IndexFunc(s.Steps, func(step nonparam.Step) bool { return step.AtRisk >= few })
		who, text := "", ""
		if s.Group != "" {
			who = " in " + s.Group
		}
		if first := slices.IndexFunc(s.Steps, func(step nonparam.Step) bool { return step.Events > 0 }); first >= 0 && first < enough {
			text = fmt.Sprintf("The first event%s came at %s, when only %s had entered. The whole curve after it rests on so few, and may be far too low.",
				who, words.TimeSpan(s.Steps[first].Time, e.Cohort.Unit), phrase.Count(s.Steps[first].AtRisk, "row"))
		} else if len(s.Steps) > 0 && s.Steps[0].AtRisk == 0 && s.Steps[0].Time > s.LastTime()/100 {
			text = fmt.Sprintf("Nobody%s was observed before %s, so the curve is that of those who lasted until then, and a model's share cured rests on its guess at the time before.",
				who, words.TimeSpan(s.Steps[0].Time, e.Cohort.Unit))
		}
		if text != "" {
			notices = append(notices, document.Notice{Level: document.Caution, Text: text})
		}
	}
	return notices
}

// NoNetSurvival is what cannot be done with a ready column of rates.
const NoNetSurvival = "A column of expected rates gives the population's mortality at only one moment of each life, " +
	"which is enough to fit a model but not to estimate net survival. Use a life table for that."

// NetFigure shows observed, expected and net survival, or with groups the net
// survival of each. It is nil without a life table.
func (e *Exploration) NetFigure() *plotting.Figure {
	switch {
	case e.Estimates[0].Net == nil:
		return nil
	case e.Groups != nil:
		return plotting.NetSurvivalByGroup(e.Modelled(), e.Cohort.TimeLabel())
	}
	return plotting.NetSurvival(e.Total(), e.Cohort.TimeLabel())
}

// Total is the estimate of all the rows.
func (e *Exploration) Total() nonparam.Survival { return e.Estimates[len(e.Estimates)-1] }

// Modelled returns the samples as a model describes them: net survival, if there is a life table.
func (e *Exploration) Modelled() []plotting.Sample { return e.ModelledWithTotal()[:len(e.Samples)] }

// ModelledWithTotal is Modelled, followed by all the rows.
func (e *Exploration) ModelledWithTotal() []plotting.Sample {
	samples := slices.Clone(e.WithTotal())
	for i, estimate := range e.Estimates {
		samples[i].Curve, _ = estimate.Modelled()
	}
	if e.Groups == nil {
		samples[0].Group = ""
	}
	return samples
}

// addNetSurvival sets the patients beside the general population.
func (e *Exploration) addNetSurvival(section *document.Section) {
	if !e.Uses(cure.BackgroundMortality) {
		return
	}
	all := e.Total()
	if all.Net == nil {
		section.Add(document.Notice{Text: NoNetSurvival})
		return
	}
	section.Title = "Observed and net survival"
	section.Add(document.Paragraph(e.netSentence()),
		document.Figure{Figure: plotting.NetSurvival(all, e.Cohort.TimeLabel()), Caption: fmt.Sprintf(
			"Expected survival is that of people of the same age and sex in the same years. Net survival (%s, with its %s band) is what survival would be "+
				"if only the excess deaths occurred. It is level where patients die no faster than the population, can rise by chance, and is unsteady where few are left or a very old patient dies.",
			all.Net.Method, e.Cohort.Confidence())})
	if e.Groups != nil {
		section.Add(document.Figure{Figure: e.NetFigure()})
	}
	section.Add(e.netTable(), document.Heading("Survival from every cause"))
}

func (e *Exploration) netSentence() string {
	all, c := e.Total(), e.Cohort
	sentence := ""
	if tally := all.Between(-1, 2*e.All.LastTime()); !e.Uses(cure.SamplingWeights) {
		sentence = fmt.Sprintf("There were %s, where the general population's rates would give %s. ",
			phrase.Count(e.All.Events, "death"), document.Fixed(tally.Expected, 0))
	}
	times := landmark.Of(e.All, c.Unit)
	for len(times) > 1 && e.All.At(times[len(times)-1]).AtRisk < e.All.N/10 {
		times = times[:len(times)-1]
	}
	if len(times) == 0 {
		return sentence
	}
	t := times[len(times)-1]
	net := all.Net.At(t)
	sentence += fmt.Sprintf("At %s %s survival is %s, against %s expected, and net survival is %s", document.Plain(t), c.Unit,
		document.Percent(e.All.At(t).Survival), document.Percent(all.Expected.At(t)), document.Percent(net.Survival))
	if net.Lower < net.Upper {
		sentence += fmt.Sprintf(" (%s %s)", c.Confidence().CI(), document.Range(document.Percent, net.Lower, net.Upper))
	}
	return sentence + "."
}

func (e *Exploration) netTable() *document.Table {
	t := document.NewTable("Observed, expected and net survival",
		"Group", e.Cohort.TimeLabel(), "At risk", "Observed", "Expected", "Net ("+e.Cohort.Confidence().CI()+")")
	for g, sample := range e.WithTotal() {
		for _, time := range e.TableTimes() {
			if s := e.Estimates[g]; sample.At(time).AtRisk > 0 {
				net := s.Net.At(time)
				t.AddRow(document.Text(sample.Group), document.Plain(time), document.Count(net.AtRisk), document.Number(sample.At(time).Survival),
					document.Number(s.Expected.At(time)), words.IntervalCell(document.Number, cure.Interval{Estimate: net.Survival, Lower: net.Lower, Upper: net.Upper}))
			}
		}
	}
	return t
}

// needsExactTimes is the section for what events in intervals cannot give.
func needsExactTimes(title, what string) document.Section {
	return document.Section{Title: title, Blocks: []document.Block{document.Notice{
		Text: "The events are known only to lie between two times, so there is no " + what + ". A fitted model gives the density and the hazard."}}}
}
