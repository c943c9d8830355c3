// Package planning words the plan of a trial: its size, how simulated trials ended,
// and the paragraph for its protocol.
package planning

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/plan"
)

// Plan is a trial that has been sized.
type Plan struct {
	*plan.Answer
	Unit cohort.Unit
	// Outlook is nil unless this trial has been simulated.
	Outlook *plan.Outlook
}

// Sizing gives the size, and how it depends on the gain and on follow-up.
func (p Plan) Sizing() []document.Section {
	var answer, others document.Section
	answer.Add(document.Headline{
		Text: fmt.Sprintf("%s give %s power", phrase.Count(p.Size.Patients(), "patient"), power(p.Size.Power)),
		Detail: fmt.Sprintf("That is %s. Expect about %s over the trial's %s.",
			p.arms(), phrase.Count(p.events(), "event"), p.span(p.Trial.Duration())),
	})
	words.AddNotices(&answer, p.Cautions())
	answer.Add(p.curves())
	others.Add(p.gains(), p.againstFollowUp())
	return []document.Section{answer, others}
}

// Cautions gives at most two, the gravest first.
func (p Plan) Cautions() (cautions []document.Notice) {
	add := func(text string) { cautions = append(cautions, document.Notice{Level: document.Caution, Text: text}) }
	if p.Size.Harm {
		add("With these assumptions the treatment does worse than the control during the trial, so this is the power to show harm. Check that the arms are the right way round.")
	}
	switch time, crosses := p.Trial.Crossing(); {
	case crosses && time < p.Trial.Duration():
		add(fmt.Sprintf("The curves cross at about %s. The log-rank test sets the early difference against the late one, "+
			"so it loses power, and its result depends on the length of follow-up.", words.TimeSpan(time, p.Unit)))
	case crosses:
		add(fmt.Sprintf("The curves cross at about %s, after the trial has ended. The arm that leads during the trial cures fewer.", words.TimeSpan(time, p.Unit)))
	}
	if p.FewEvents() && len(cautions) < 2 {
		add("With so few events the formula is only rough. Simulate the trial to check its power.")
	}
	return cautions
}

// power rounds down, so that no trial is said to have more than it has.
func power(share float64) document.Cell {
	if share >= 0.995 {
		return words.WholePercent(min(share, 0.999))
	}
	return document.Cell{Text: fmt.Sprintf("%.0f%%", math.Floor(100*share)), Values: []float64{share}}
}

// assumed shows a share as it was typed: 12.5%.
func assumed(share float64) document.Cell {
	return document.Cell{Text: rounded(100*share).Text + "%", Values: []float64{share}}
}

// rounded keeps two decimals of a number above 1, and three digits of a smaller one.
func rounded(x float64) document.Cell {
	scale := math.Pow(10, 2-min(0, math.Floor(math.Log10(max(x, 1e-9)))))
	return document.Plain(math.Round(x*scale) / scale)
}

// span gives "7 years", or "0 years" where Moment would give "time 0".
func (p Plan) span(time float64) string {
	if text := rounded(time).Text; text != "1" {
		return text + " " + string(p.Unit)
	}
	return "1 " + p.oneUnit()
}

func (p Plan) oneUnit() string { return strings.TrimSuffix(string(p.Unit), "s") }

func (p Plan) inUnit(label string) string { return label + " (" + string(p.Unit) + ")" }

func (p Plan) events() int { return int(math.Round(p.Size.Events)) }

func (p Plan) arms() string {
	if p.Size.Control == p.Size.Treated {
		return phrase.Int(p.Size.Control) + " in each arm"
	}
	return fmt.Sprintf("%s in the control arm and %s in the treatment arm", phrase.Int(p.Size.Control), phrase.Int(p.Size.Treated))
}

func (p Plan) patientsNeeded() string {
	if p.Trial.Power == 0 {
		return "Patients for the same power"
	}
	return "Patients for " + assumed(p.Trial.Power).Text + " power"
}

func (p Plan) gains() *document.Table {
	table := document.NewTable("If the gain is smaller than hoped", "Share of the gain", "Cured on treatment", p.inUnit("Median if not cured"),
		"Power with "+phrase.Int(p.Size.Patients()), p.patientsNeeded())
	for _, g := range p.Gains {
		needed := document.Count(g.Patients)
		if g.Patients == 0 {
			needed = document.Text("over a million")
		}
		table.AddRow(assumed(g.Share), document.Percent(g.Treated.Cured), document.Short(g.Treated.Median), power(g.Power), needed)
	}
	return table
}

func (p Plan) curves() document.Figure {
	f := &plotting.Figure{
		Key: "plan-curves", Title: "The curves assumed", Survival: true,
		X: plotting.Axis{Label: p.inUnit("Time since entry"), Min: new(0.0), Max: new(p.Trial.Duration())}, Y: words.ProbabilityAxis("Event-free"),
	}
	for i, arm := range []plan.Arm{p.Trial.Control, p.Trial.Treated} {
		series := plotting.Series{Group: []string{"Control", "Treatment"}[i]}
		at := func(times []float64) plotting.Line {
			line := plotting.Line{Series: series, X: times}
			for _, time := range times {
				line.Y = append(line.Y, p.Trial.Survival(arm, time))
			}
			return line
		}
		line := at(plotting.CurveTimes(p.Trial.Duration()))
		line.Further = at
		if f.Layers = append(f.Layers, line); arm.Cured > 0 {
			f.Layers = append(f.Layers, plotting.Reference{Series: series, At: arm.Cured, Label: assumed(arm.Cured).Text + " cured"})
		}
	}
	return document.Figure{Figure: f, Caption: "These are assumptions, not data. The curves run to the longest follow-up of any patient."}
}

func (p Plan) followUpAxis() plotting.Axis {
	return plotting.Axis{Label: p.inUnit("Follow-up after the last patient enters"), Min: new(0.0)}
}

func (p Plan) againstFollowUp() document.Figure {
	f := &plotting.Figure{
		Key: "plan-follow-up", Title: "Patients needed, by length of follow-up",
		X: p.followUpAxis(), Y: plotting.Axis{Label: p.patientsNeeded(), Min: new(0.0)},
	}
	var line plotting.Line
	for _, each := range p.ByFollowUp {
		line.X, line.Y = append(line.X, each.FollowUp), append(line.Y, float64(each.Patients))
	}
	f.Layers = []plotting.Layer{line, plotting.Points{
		X: []float64{p.Trial.FollowUp}, Y: []float64{float64(p.Size.Patients())}, Marker: plotting.Diamond, Labels: []string{"Planned"},
	}}
	return document.Figure{Figure: f, Caption: "Where the curve is flat, longer follow-up saves few patients. It may still be needed to show cure."}
}
