// Package prediction words the outlook of single patients.
package prediction

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// Prediction words what one fit says of some patients.
type Prediction struct{ *predicted.Prediction }

// nearlySure is the most that a sentence promises, though a chance may round to 1.
const nearlySure = 0.9999

// cures reports whether to speak of cure: the model has it, and the event allows it.
func (p *Prediction) cures() bool { return p.Fit.Spec.HasCure() && !words.For(p.Cohort).NoCure }

// Notices are what the prediction must be read with.
func (p *Prediction) Notices() (notices []document.Notice) {
	if p.Cohort.Roles.HasBackground() {
		notices = append(notices, document.Notice{Level: document.Caution, Text: "These predictions leave out the general population's mortality: " +
			"survival is relative survival, the hazard is the excess hazard, and times are to an excess death. A patient's chance of being alive is lower."})
	}
	for i, o := range p.Outlooks {
		for _, notice := range o.Notices {
			if o.Name != "" {
				notice.Text = fmt.Sprintf("Patient %d. %s", i+1, notice.Text)
			}
			notices = append(notices, notice)
		}
	}
	return slices.Concat(notices, words.BeyondFollowUp(p.Times, p.FollowUp, p.Cohort.Unit), model.Notices(p.Fit))
}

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
	section := document.Section{Title: "Prediction from " + p.Fit.Name}
	section.Add(p.Headline())
	words.AddNotices(&section, append(p.Notices(), cautions...))
	figure := document.Figure{Figure: p.SurvivalFigure(), Caption: fmt.Sprintf(
		"Any shading is the pointwise %s interval. Dashes mark times beyond the longest follow-up.", p.Cohort.Confidence())}
	if len(p.Outlooks) > 1 {
		section.Add(p.patientTable(), figure, p.survivalTable())
	} else {
		section.Add(p.survivalTable(), figure)
	}
	return section
}

// Caveats is the Notices and any cautions from elsewhere, for parts that are shown without the Summary.
func (p *Prediction) Caveats(cautions ...document.Notice) (section document.Section) {
	words.AddNotices(&section, append(p.Notices(), cautions...))
	return section
}

// Headline is the chance of cure, or where that may not be given, of being event-free.
func (p *Prediction) Headline() document.Headline {
	if p.competes() {
		return p.outcomesHeadline()
	}
	at := landmark.Quoted(p.Times, landmark.WellFollowed(p.Cohort))
	when := words.Moment(p.Times[at], p.Cohort.Unit)

	lead, source, share := "Chance of cure", "", func(o predicted.Outlook) cure.Interval { return o.Cure }
	if !p.cures() || p.Extrapolated {
		// The answer gives the observed share at such a time, and the two must not be taken for one.
		lead, source, share = p.eventFree()+" at "+when, ", by the model", func(o predicted.Outlook) cure.Interval { return o.Survival[at] }
	}
	var shares []string
	for _, o := range p.Outlooks {
		shares = append(shares, document.Percent(share(o).Estimate).Or("unknown").Text)
	}
	separator := " against "
	if len(shares) > 2 {
		separator = ", "
	}
	headline := document.Headline{Text: lead + ": " + strings.Join(shares, separator) + source}
	if len(shares) > 1 {
		var each []string
		for i, o := range p.Outlooks {
			each = append(each, fmt.Sprintf("Patient %d: %s.", i+1, words.Share(p.Cohort.Confidence(), share(o))))
		}
		headline.Detail = strings.Join(each, " ")
		return headline
	}

	o := p.Outlooks[0]
	var sentences []string
	add := func(wanted bool, format string, args ...any) {
		if wanted {
			sentences = append(sentences, fmt.Sprintf(format, args...))
		}
	}
	cured, time := p.cures() && !p.Extrapolated, o.TimeToCure.Estimate
	add(words.HasLimits(share(o)), "%s %s.", p.Cohort.Confidence().CI(), document.Range(document.Percent, share(o).Lower, share(o).Upper))
	add(len(o.Patient) > 0, "This is for a patient whose %s.", o.Patient.Described(p.Cohort))
	add(p.cures() && p.Extrapolated, "The model's chance of cure is %s.", words.Share(p.Cohort.Confidence(), o.Cure))
	add(!p.Fit.Spec.HasCure(), "The model assumes that nobody is cured.")
	add(p.Fit.Spec.ZeroAdjusted, "The chance of the event at time 0 is %s.", words.Share(p.Cohort.Confidence(), o.ZeroShare))
	add(cured, "For one who is still event-free at %s, the chance of cure is %s.", when, document.Percent(min(o.CuredGivenAlive[at].Estimate, nearlySure)).Or("unknown"))
	add(cured && time > 0 && time <= p.FollowUp, "It passes 95%% at %s.", words.PointInTime(time, p.Cohort.Unit))
	add(cured && time > p.FollowUp, "It does not pass 95%% within the follow-up.")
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

func addRow(o predicted.Outlook, t *document.Table, cells ...document.Cell) {
	if o.Name != "" {
		cells = append([]document.Cell{document.Text(o.Name)}, cells...)
	}
	t.AddRow(cells[:len(t.Columns)]...)
}

func (p *Prediction) eventFree() string {
	switch {
	case p.Cohort.Data.ExpectedHazard != nil:
		return "Relative survival"
	case words.For(p.Cohort).NoCure:
		return "Alive"
	}
	return "Event-free"
}

func (p *Prediction) brackets() string {
	return fmt.Sprintf("Brackets hold %s intervals.", p.Cohort.Confidence())
}

func (p *Prediction) patientTable() *document.Table {
	t := document.NewTable("The patients", "Patient", "Covariates")
	for i, o := range p.Outlooks {
		t.AddRow(document.Text(fmt.Sprint(i+1)), document.Text(o.Patient.InWords(p.Cohort)))
	}
	addColumn := func(wanted bool, name string, share func(predicted.Outlook) cure.Interval) {
		if !wanted {
			return
		}
		t.Columns = append(t.Columns, words.WithCI(name, p.Cohort.Confidence()))
		for i, o := range p.Outlooks {
			t.Rows[i] = append(t.Rows[i], words.IntervalCell(document.Percent, share(o)))
		}
	}
	addColumn(p.cures(), words.For(p.Cohort).Label, func(o predicted.Outlook) cure.Interval { return o.Cure })
	addColumn(p.Fit.Spec.ZeroAdjusted, "Share at time 0", func(o predicted.Outlook) cure.Interval { return o.ZeroShare })
	return t
}

func (p *Prediction) survivalTable() *document.Table {
	if p.competes() {
		return p.outcomesTable()
	}
	t := p.newTable("At the chosen times", p.Cohort.TimeLabel(), "Predicted "+words.SurvivalName(p.Cohort))
	t.Note = p.brackets() + " Predicted survival is the model's smooth curve, and so is not quite the observed share."
	if p.cures() {
		t.Columns = append(t.Columns, "Cured if still event-free", "Survival of the uncured")
	}
	for i, time := range p.Times {
		for _, o := range p.Outlooks {
			addRow(o, t, document.Plain(time), words.IntervalCell(document.Percent, o.Survival[i]),
				words.IntervalCell(document.Percent, o.CuredGivenAlive[i]), words.IntervalCell(document.Percent, o.UncuredSurvival[i]))
		}
	}
	return t
}
