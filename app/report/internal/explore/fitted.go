package explore

import (
	"fmt"

	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report/internal/cite"
	"plateau/app/report/internal/words"
	"plateau/plotting"
)

// FittedOutcomes words a fit's three chances in the groups of an exploration.
type FittedOutcomes struct {
	*outcomes.Fitted
	Data *Exploration
}

// Section sets the fitted incidences over the observed or, with a life table, gives the crude chances of death.
func (f FittedOutcomes) Section() document.Section {
	if f.Competing == nil {
		return f.crude()
	}
	section := document.Section{Title: "Fitted and observed incidence"}
	section.Add(document.Paragraph(words.CompetingModel(f.Data.Cohort, f.Competing)))
	words.AddNotices(&section, f.Data.GroupCautions(f.Fit))
	for _, ofCompeting := range []bool{false, true} {
		section.Add(document.Figure{Figure: f.Figure(ofCompeting), Caption: "The smooth curve, which is averaged over each group's own patients, should follow the steps of the data."})
	}
	return section
}

// Figure shows the fitted incidence of the event, or of the competing event, over the observed.
// With a life table it shows the crude chance of dying of the disease, or of other causes.
func (f FittedOutcomes) Figure(ofCompeting bool) *plotting.Figure {
	if f.Competing != nil {
		return f.Data.Incidences().Fitted(ofCompeting, f.Curves)
	}
	c, key, part := f.Data.Cohort, "crude-disease", 1
	if ofCompeting {
		key, part = "crude-other", 2
	}
	var curves []plotting.Estimated
	for g, sample := range f.Data.Samples {
		curves = append(curves, words.OutcomeCurve(sample.Group, f.Curves[g], part))
	}
	return plotting.Predicted(key, words.OutcomeHeadings(c)[part], plotting.Axis{Label: c.TimeLabel(), Min: new(0.0)}, words.ProbabilityAxis("Crude chance"), curves, 0)
}

func (f FittedOutcomes) crude() document.Section {
	c, section := f.Data.Cohort, document.Section{Title: "Causes of death"}
	section.Add(document.Paragraph("These are the crude chances of dying of the disease and of other causes, when either can come first. " +
		"The disease's deaths are those in excess of the life table's, so no cause of death is needed."))
	words.AddNotices(&section, append(words.BeyondFollowUp(f.Times, landmark.Last(c), c.Unit), f.Data.GroupCautions(f.Fit)...))
	t := document.NewTable("Crude chances, by “"+f.Fit.Name+"”", words.OutcomeHeadings(c, "Group", c.TimeLabel())...)
	t.Note = words.OutcomeNote(c) + " Each group is averaged over its own patients, and the life table is taken as exact."
	for g, sample := range f.Data.WithTotal()[:len(f.At)] {
		for _, at := range f.At[g] {
			t.AddRow(words.OutcomeCells(at, document.Text(sample.Group), document.Plain(at.Time))...)
		}
	}
	section.Add(t, document.Figure{Figure: f.Figure(false)}, document.Figure{Figure: f.Figure(true)})
	return section
}

// Methods says how the chances were found, for a manuscript.
func (f FittedOutcomes) Methods(b *cite.Bibliography) string {
	if f.Competing == nil {
		return "Crude probabilities of death from the disease and from other causes were found by integrating the excess and the expected hazard against overall survival, " +
			"and were averaged over the patients."
	}
	return fmt.Sprintf("Each event's cause-specific hazard was modelled with the other event censored %s. %s "+
		"The two fits were integrated into cumulative incidences, with intervals by the delta method.", b.Cite(cite.Prentice), words.CompetingModel(f.Data.Cohort, f.Competing))
}
