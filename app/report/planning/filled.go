package planning

import (
	"fmt"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
)

// Filled says what a plan took from a study, of whose groups one stands for the treatment.
func Filled(a *analysis.Analysis, treated int, shape float64, unit cohort.Unit) string {
	text := "The control arm is now like the study's patients. The treatment keeps the gain that you gave it."
	if a.By != nil {
		text = fmt.Sprintf("The control arm is now like the group “%s”, and the treatment arm like “%s”.", a.By.Label(0), a.By.Label(treated))
	}
	if shape != 1 {
		text += fmt.Sprintf(" The shape, under More assumptions, is %s.", rounded(shape))
	}
	if groups := a.Compared(); !groups[0].Supported() || !groups[treated].Supported() {
		text += " The study does not show cure in every arm, so the shares cured only describe the model's curves."
	}
	if c := a.Cohort; c.Data.ExpectedHazard != nil || c.Competing != nil {
		text += " The plan leaves out deaths from other causes; allow for them as dropout."
	}
	if a.Cohort.Unit == "" {
		text += fmt.Sprintf(" The study's times have no unit, and were taken as %s.", unit)
	}
	return text
}
