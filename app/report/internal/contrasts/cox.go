package contrasts

import (
	"fmt"
	"math"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
)

func (k *Contrasts) coxBlocks() []document.Block {
	if len(k.Cox) == 0 {
		return nil
	}
	c, level := k.Cohort, k.Cohort.Confidence()
	t := document.NewTable("Ordinary Cox model", "Comparison", "Adjusted for", words.WithCI("Hazard ratio", level), "p", "Proportional hazards p")
	t.Note = fmt.Sprintf("The ordinary Cox model has no share cured, and uses Efron's method for ties. "+
		"The last column tests, from the Schoenfeld residuals, whether the hazard ratios of %s stay the same over time.", c.ColumnName(k.Column.Name))
	if k.Others != nil {
		t.Note += " Each number enters it as a straight line, and there are no interactions."
	}
	if c.Data.ExpectedHazard != nil {
		t.Note += " Its ratios are of deaths from all causes, not of excess deaths."
	}
	if c.Competing != nil {
		t.Note += fmt.Sprintf(" Its ratios are cause-specific: they compare the rates of %s among those free of both events.", c.OutcomeNouns().Event)
	}
	if c.Data.SamplingWeights {
		t.Note += " Its standard errors are robust to the weights."
	}
	for i, e := range k.Effects {
		for _, model := range k.Cox {
			adjusted := "nothing"
			if model.AdjustedFor != nil {
				adjusted = phrase.First(model.AdjustedFor, len(model.AdjustedFor), c.ColumnName)
			}
			t.AddRow(document.Text(words.ComparisonName(c, e.Comparison)), document.Text(adjusted), words.RatioCell(model.Logs[i].Ratio(level)).Or("no finite estimate"),
				document.PValue(model.Logs[i].P()), document.PValue(model.Proportionality.P))
		}
	}
	return []document.Block{t, k.proportionality()}
}

// proportionality words the test in the last Cox model.
func (k *Contrasts) proportionality() document.Block {
	p := k.Cox[len(k.Cox)-1].Proportionality.P
	switch {
	case math.IsNaN(p):
		return document.Paragraph("Proportional hazards could not be tested on these data.")
	case p < k.Cohort.Confidence().Alpha():
		return document.Notice{Level: document.Caution, Text: fmt.Sprintf("The hazards are not proportional (%s), so one hazard ratio is an average "+
			"that depends on the length of follow-up. Prefer the differences at each time.", document.PEquals(p))}
	}
	return document.Paragraph(fmt.Sprintf("There is no clear sign that the hazard ratio changes over time (%s).", document.PEquals(p)))
}

// HazardRatiosInBrief gives the ratios of the last Cox model in a sentence, or nothing.
func (k *Contrasts) HazardRatiosInBrief() string {
	const most = 3
	if len(k.Cox) == 0 || len(k.Effects) > most {
		return ""
	}
	c, model := k.Cohort, k.Cox[len(k.Cox)-1]
	var ratios []string
	for i, log := range model.Logs {
		if log.Sound() {
			ratio := log.Ratio(c.Confidence())
			show := words.RatioFormat(ratio)
			ratios = append(ratios, fmt.Sprintf("%s (%s %s) for %s", show(ratio.Estimate), c.Confidence().CI(),
				document.Range(show, ratio.Lower, ratio.Upper), words.ComparisonName(c, k.Effects[i].Comparison)))
		}
	}
	if ratios == nil {
		return ""
	}
	subject := "The Cox hazard ratio"
	if c.Data.ExpectedHazard != nil {
		subject += " for death from any cause"
	}
	if c.Competing != nil {
		subject = "The cause-specific hazard ratio for " + c.OutcomeNouns().Event
	}
	if model.AdjustedFor != nil {
		subject += ", adjusted for " + phrase.First(model.AdjustedFor, len(model.AdjustedFor), c.ColumnName) + ","
	}
	text := subject + " was " + phrase.List(ratios, len(ratios))
	if p := model.Proportionality.P; p < c.Confidence().Alpha() {
		text += fmt.Sprintf(", but the hazards were not proportional (%s)", document.PEquals(p))
	}
	return text + "."
}
