package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/stats/cure"
)

// Sections is the whole prediction, but for CureByGroup.
func (p *Prediction) Sections() []document.Section {
	sections := []document.Section{p.Summary(), p.Course()}
	if effects := p.CureByCovariate(); len(effects.Blocks) > 0 {
		sections = append(sections, effects)
	}
	return sections
}

// Summary answers what a patient would ask. Cautions from elsewhere join its own.
func (p *Prediction) Summary(cautions ...document.Notice) document.Section {
	section := document.Section{Title: "Prediction from " + p.fit.Name}
	section.Add(p.headline())
	addNotices(&section, append(p.Notices(), cautions...))
	if len(p.Outlooks) > 1 {
		section.Add(p.patientTable())
	}
	section.Add(p.survivalTable(), document.Figure{Figure: p.SurvivalFigure(),
		Caption: "Shading is the pointwise 95% interval. Dashes mark times beyond the longest follow-up."})
	return section
}

// Caveats is the Notices as a section, for parts that are shown without the Summary.
func (p *Prediction) Caveats() (section document.Section) {
	addNotices(&section, p.Notices())
	return section
}

func (p *Prediction) headline() document.Headline {
	// The time that is quoted is the last that follow-up reaches.
	at := slices.Index(p.Times, slices.Min(p.Times))
	for i, t := range p.Times {
		if t <= p.followUp && t > p.Times[at] {
			at = i
		}
	}
	when := strings.TrimSpace(document.Plain(p.Times[at]).Text + " " + string(p.cohort.Unit))
	if p.cohort.Unit == "" {
		when = "time " + when
	} else if p.Times[at] == 1 {
		when = strings.TrimSuffix(when, "s")
	}

	lead, share := "Chance of cure", func(o Outlook) cure.Interval { return o.Cure }
	if !p.fit.Spec.HasCure() {
		lead, share = "Event-free at "+when, func(o Outlook) cure.Interval { return o.Survival[at] }
	}
	var shares []string
	for _, o := range p.Outlooks {
		shares = append(shares, document.Percent(share(o).Estimate).Or("unknown").Text)
	}
	headline := document.Headline{Text: lead + ": " + strings.Join(shares, " against ")}
	if len(shares) > 2 {
		headline.Text = lead + ": " + strings.Join(shares, ", ")
	}
	if len(shares) > 1 {
		return headline
	}

	o := p.Outlooks[0]
	var sentences []string
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	cured, time := p.fit.Spec.HasCure(), o.TimeToCure.Estimate
	add(hasLimits(share(o)), "95%% CI %s.", document.Range(document.Percent, share(o).Lower, share(o).Upper))
	add(len(o.Patient) > 0, "This is for a patient with %s.", o.Patient)
	add(!cured, "The model assumes that nobody is cured.")
	add(p.fit.Spec.ZeroAdjusted, "The chance of the event at time 0 is %s.", shareInWords(o.ZeroShare))
	add(cured, "For one who is still event-free at %s, the chance of cure is %s.", when, document.Percent(o.CuredGivenAlive[at].Estimate).Or("unknown"))
	add(cured && time > 0 && time <= p.followUp, "It passes 95%% at %s.", timeSpan(time, p.cohort.Unit))
	add(cured && time > p.followUp, "It does not pass 95%% within the follow-up.")
	headline.Detail = strings.Join(sentences, " ")
	return headline
}

// newTable starts a table whose first column names the patient, if there are several.
func (p *Prediction) newTable(title string, columns ...string) *document.Table {
	if len(p.Outlooks) > 1 {
		columns = append([]string{"Patient"}, columns...)
	}
	return document.NewTable(title, columns...)
}

func (o Outlook) addRow(t *document.Table, cells ...document.Cell) {
	if o.Name != "" {
		cells = append([]document.Cell{document.Text(o.Name)}, cells...)
	}
	t.AddRow(cells[:len(t.Columns)]...)
}

func (p *Prediction) inUnit(name string) string {
	return name + strings.TrimPrefix(p.cohort.TimeLabel(), "Time")
}

func (p *Prediction) patientTable() *document.Table {
	t := document.NewTable("The patients", "Patient", "Covariates", "Cured (95% CI)")
	if p.fit.Spec.ZeroAdjusted {
		t.Columns = append(t.Columns, "Share at time 0 (95% CI)")
	}
	for i, o := range p.Outlooks {
		row := []document.Cell{document.Text(fmt.Sprint(i + 1)), document.Text(o.Patient.String()),
			intervalCell(document.Percent, o.Cure), intervalCell(document.Percent, o.ZeroShare)}
		t.AddRow(row[:len(t.Columns)]...)
	}
	return t
}

func (p *Prediction) survivalTable() *document.Table {
	t := p.newTable("At the chosen times", p.cohort.TimeLabel(), "Survival")
	t.Note = "Brackets hold 95% intervals."
	if p.fit.Spec.HasCure() {
		t.Columns = append(t.Columns, "Cured given alive", "Survival of the uncured")
		t.Note += " \"Alive\" means free of the event."
	}
	for _, o := range p.Outlooks {
		for i, time := range p.Times {
			o.addRow(t, document.Plain(time), intervalCell(document.Percent, o.Survival[i]),
				intervalCell(document.Percent, o.CuredGivenAlive[i]), intervalCell(document.Percent, o.UncuredSurvival[i]))
		}
	}
	return t
}

// Course follows the patients through time: when events come, and how risk and
// the chance of cure change.
func (p *Prediction) Course() document.Section {
	section := document.Section{Title: "Over time"}
	rates := p.newTable("Hazard and restricted mean", p.cohort.TimeLabel(), hazardLabel(p.cohort), p.inUnit("Restricted mean"))
	rates.Note = "The restricted mean is the average time free of the event up to that time."
	milestones := p.newTable("Quantiles and time to cure", "Milestone", p.cohort.TimeLabel())
	milestones.Note = "Brackets hold 95% intervals. A share is not reached when the curve levels off first. " +
		fmt.Sprintf("Times beyond %s are extrapolated.", timeSpan(p.followUp, p.cohort.Unit))
	for _, o := range p.Outlooks {
		for i, time := range p.Times {
			o.addRow(rates, document.Plain(time), intervalCell(document.Short, o.Hazard[i]), intervalCell(document.Number, o.RestrictedMean[i]))
		}
		for _, m := range p.milestones(o) {
			o.addRow(milestones, document.Text(m.name), reachedCell(m.time))
		}
	}
	section.Add(milestones, rates)
	if p.fit.Spec.HasCure() {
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

func (p *Prediction) milestones(o Outlook) (list []milestone) {
	for _, q := range o.Quantiles {
		name := fmt.Sprintf("%.0f%% have had the event", 100*q.Share)
		if q.Share == 0.5 {
			name += " (median)"
		}
		list = append(list, milestone{name, q.Time})
	}
	if p.fit.Spec.HasCure() {
		list = append(list, milestone{"Cured given alive passes 95%", o.TimeToCure})
	}
	return list
}

// reachedCell shows a time and its limits, any of which may never be reached.
func reachedCell(i cure.Interval) document.Cell {
	show := func(t float64) string {
		if math.IsInf(t, 1) {
			return notReachedYet
		}
		return document.Short(t).Text
	}
	cell := document.Cell{Text: show(i.Estimate), Values: []float64{i.Estimate, i.Lower, i.Upper}}
	if hasLimits(i) {
		cell.Text += " (" + show(i.Lower) + " to " + show(i.Upper) + ")"
	}
	return cell
}
