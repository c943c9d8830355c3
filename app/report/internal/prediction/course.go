package prediction

import (
	"fmt"
	"math"

	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// Course follows the patients through time: when events come, and how risk and
// the chance of cure change.
func (p *Prediction) Course() document.Section {
	if p.competes() {
		return p.netCourse()
	}
	section := document.Section{Title: "Over time"}
	rates := p.newTable("Hazard and restricted mean", p.Cohort.TimeLabel(), p.hazardLabel(), words.InUnit(p.Cohort, "Restricted mean"))
	rates.Note = "The restricted mean is the average time free of the event up to that time."
	milestones := p.newTable(p.milestoneTitle(), "Milestone", p.Cohort.TimeLabel())
	milestones.Note = p.brackets() + " A share is not reached when the curve levels off first. " +
		fmt.Sprintf("Times beyond %s are extrapolated.", words.TimeSpan(p.FollowUp, p.Cohort.Unit))
	if plateau := words.For(p.Cohort); plateau.NoCure && p.Fit.Spec.HasCure() {
		milestones.Note += " " + plateau.Meaning
	}
	for _, o := range p.Outlooks {
		for i, time := range p.Times {
			addRow(o, rates, document.Plain(time), words.IntervalCell(document.Short, o.Hazard[i]), words.IntervalCell(document.Number, o.RestrictedMean[i]))
		}
		for _, m := range p.milestones(o) {
			cell := reachedCell(m.time)
			// A curve that ignores ageing would have people live for centuries.
			if words.For(p.Cohort).NoCure && p.Fit.Spec.HasCure() && m.time.Estimate > p.FollowUp {
				cell = document.Text("beyond the follow-up")
			}
			addRow(o, milestones, document.Text(m.name), cell)
		}
	}
	section.Add(milestones, rates)
	if p.cures() {
		section.Add(
			document.Figure{Figure: p.CuredGivenAliveFigure(), Caption: "The chance of being cured grows with each stretch of time that passes without the event."},
			document.Figure{Figure: p.UncuredFigure(), Caption: "How soon the event comes to those who are not cured."})
	}
	section.Add(document.Figure{Figure: p.HazardFigure()}, document.Figure{Figure: p.RestrictedMeanFigure()}, document.Figure{Figure: p.MilestoneFigure()})
	if shares := p.ShareFigure(); shares != nil {
		section.Add(document.Figure{Figure: shares})
	}
	return section
}

type milestone struct {
	name string
	time cure.Interval
}

func (p *Prediction) milestoneTitle() string {
	if p.cures() {
		return "When events come, and when cure is likely"
	}
	return "When events come"
}

func (p *Prediction) milestones(o predicted.Outlook) (list []milestone) {
	for _, q := range o.Quantiles {
		name := fmt.Sprintf("%.0f%% have had the event", 100*q.Share)
		if q.Share == 0.5 {
			name += " (median)"
		}
		list = append(list, milestone{name, q.Time})
	}
	if p.cures() {
		list = append(list, milestone{"The chance of cure passes 95%", o.TimeToCure})
	}
	return list
}

// reachedCell shows a time and its limits, any of which may never be reached.
func reachedCell(i cure.Interval) document.Cell {
	show := func(t float64) string {
		if math.IsInf(t, 1) {
			return words.NotReached
		}
		return document.Short(t).Text
	}
	cell := document.Cell{Text: show(i.Estimate), Values: []float64{i.Estimate, i.Lower, i.Upper}}
	if words.HasLimits(i) {
		cell.Text += " (" + show(i.Lower) + " to " + show(i.Upper) + ")"
	}
	return cell
}
