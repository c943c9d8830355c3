package words

import (
	"fmt"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/internal/phrase"
	"plateau/plotting"
	"plateau/stats/competing"
	"plateau/stats/cure"
)

// OutcomeLabels names the three outcomes in the order of Parts. Without a competing
// event they are those against a life table.
func OutcomeLabels(c *cohort.Cohort) [3]string {
	if c.Competing == nil {
		return [3]string{"alive", "died of the disease", "died of other causes"}
	}
	o := c.OutcomeLabels()
	return [3]string{o.Free, o.Event, o.Competing}
}

// OutcomeHeadings adds the three outcomes to the first headings of a table.
func OutcomeHeadings(c *cohort.Cohort, first ...string) []string {
	for _, label := range OutcomeLabels(c) {
		first = append(first, Capitalised(label))
	}
	return first
}

// OutcomeCells adds the three chances to the first cells of a row.
func OutcomeCells(at competing.Chances, first ...document.Cell) []document.Cell {
	for _, part := range outcomes.Parts(at) {
		first = append(first, Rounding(1).Share(part))
	}
	return first
}

// OutcomeNote is the small print under a table of the three chances.
func OutcomeNote(c *cohort.Cohort) string {
	return fmt.Sprintf("The three parts add up to 100%%, apart from rounding. Brackets hold %s intervals.", c.Confidence())
}

// OutcomesInBrief gives "alive and free of relapse 39%, relapsed 31%, died in remission 30%".
func OutcomesInBrief(c *cohort.Cohort, at competing.Chances, format func(float64) document.Cell) string {
	parts := OutcomeLabels(c)
	for i, part := range outcomes.Parts(at) {
		parts[i] += " " + format(part.Estimate).Or("unknown").Text
	}
	return strings.Join(parts[:], ", ")
}

// NetAssumption says what a net figure rests on.
func NetAssumption(c *cohort.Cohort) string {
	nouns := c.OutcomeNouns()
	return fmt.Sprintf("assumes that %s is unrelated to the risk of %s", nouns.Competing, nouns.Event)
}

// AsNet relabels a figure of survival from the event alone, if another event competes with it.
// One minus that curve is no incidence, so the figure no longer offers it.
func AsNet(c *cohort.Cohort, f *plotting.Figure) *plotting.Figure {
	if f != nil && f.Survival && c.Competing != nil {
		f.Survival, f.Y.Label = false, Capitalised(SurvivalName(c))
	}
	return f
}

// OutcomeCurve follows one of the Parts through time.
func OutcomeCurve(name string, chances []competing.Chances, part int) plotting.Estimated {
	curve := plotting.Estimated{Group: name}
	for _, at := range chances {
		curve.X, curve.Y = append(curve.X, at.Time), append(curve.Y, outcomes.Parts(at)[part])
	}
	return curve
}

// CompetingModel says which model the competing event has, and who chose it.
func CompetingModel(c *cohort.Cohort, fit *cure.Result) string {
	sentence := fmt.Sprintf("The model of %s is “%s”", c.OutcomeNouns().Competing, fit.Spec.Name())
	if columns := fit.Spec.Covariates(); columns != nil {
		sentence += ", with " + phrase.First(columns, 8, c.ColumnName)
	}
	if c.Roles.Competing.Model == "" {
		return sentence + "; it was chosen by AIC."
	}
	return sentence + "; it was chosen by the analyst."
}
