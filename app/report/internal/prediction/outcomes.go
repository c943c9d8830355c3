package prediction

import (
	"fmt"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/words"
	"plateau/plotting"
)

// competes reports whether the prediction has three outcomes.
func (p *Prediction) competes() bool { return p.Fits.Competing != nil }

// outcomesHeadline leads with the chance of being free of both events. The chance of cure is net, so it comes second.
func (p *Prediction) outcomesHeadline() document.Headline {
	c, at := p.Cohort, landmark.Quoted(p.Times, landmark.WellFollowed(p.Cohort))
	var free, cured, sentences []string
	for i, o := range p.Outlooks {
		free, cured = append(free, document.Percent(o.Chances[at].Free.Estimate).Text), append(cured, words.Share(c.Confidence(), o.Cure))
		who := "By then"
		if len(p.Outlooks) > 1 {
			who = fmt.Sprintf("Patient %d", i+1)
		} else if len(o.Patient) > 0 {
			who = "For a patient with " + o.Patient.InWords(c)
		}
		sentences = append(sentences, who+": "+words.OutcomesInBrief(c, o.Chances[at], document.Percent)+".")
	}
	if p.cures() && !p.Extrapolated {
		sentences = append(sentences, fmt.Sprintf("The net chance of cure is %s; it %s.", strings.Join(cured, " against "), words.NetAssumption(c)))
	}
	return document.Headline{Text: fmt.Sprintf("%s at %s: %s", words.OutcomeHeadings(c)[0], words.Moment(p.Times[at], c.Unit), strings.Join(free, " against ")), Detail: strings.Join(sentences, " ")}
}

func (p *Prediction) outcomesTable() *document.Table {
	t := p.newTable("At the chosen times", words.OutcomeHeadings(p.Cohort, p.Cohort.TimeLabel())...)
	t.Note = words.OutcomeNote(p.Cohort) + " " + words.CompetingModel(p.Cohort, p.Fits.Competing)
	for i, time := range p.Times {
		for _, o := range p.Outlooks {
			addRow(o, t, words.OutcomeCells(o.Chances[i], document.Plain(time))...)
		}
	}
	return t
}

// outcomesFigure shows a lone patient's three chances, or each patient's chance of being free of both events.
func (p *Prediction) outcomesFigure() *plotting.Figure {
	labels, y := words.OutcomeHeadings(p.Cohort), "Chance"
	var curves []plotting.Estimated
	for _, o := range p.Outlooks {
		chances, _ := p.Fits.Predict(o.Subject.Values, outcomes.CurveTimes(p.horizon())) // The outlook was made from the same fits.
		if len(p.Outlooks) > 1 {
			curves, y = append(curves, words.OutcomeCurve(o.Name, chances, 0)), labels[0]
			continue
		}
		for _, part := range []int{1, 2, 0} { // as they are stacked, and so in the same colours
			curves = append(curves, words.OutcomeCurve(labels[part], chances, part))
		}
	}
	return plotting.Predicted("predicted-outcomes", "Predicted outcomes", plotting.Axis{Label: p.Cohort.TimeLabel(), Min: new(0.0), Max: new(p.horizon())}, words.ProbabilityAxis(y), curves, p.FollowUp)
}

// netCourse is Course without the quantiles and means, which would count events that the competing event prevents.
func (p *Prediction) netCourse() document.Section {
	section := document.Section{Title: "Over time"}
	if p.cures() {
		section.Add(document.Figure{Figure: p.CuredGivenAliveFigure(), Caption: "The chance of being cured grows with each stretch of time that passes without either event."})
	}
	section.Add(document.Figure{Figure: p.HazardFigure(), Caption: "The rate of " + p.Cohort.OutcomeNouns().Event + " among those still free of both events."})
	return section
}
