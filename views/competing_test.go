package views

import (
	"math"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/stats/cure"
	"plateau/views/internal/page"
)

// The observed figures are those of R's survfit and cmprsk, and the fitted ones are from a separate fit in R.
func TestDeathsInRemissionFromTheQuestionToAPrediction(t *testing.T) {
	u := dataTester(t, "..", "assets", "examples", "transplant.csv")
	u.see(`the words suggest that "relapse" is the event`)
	u.tap("It prevents the event")
	u.see("42 events, 41 competing, 54 censored", "Values that prevent the event")
	u.seeNo("It is censoring")
	u.tap("disease")

	u.visit(page.Explore)
	at := func(times string) {
		findAll[*widget.Entry](u)[0].SetText(times)
		u.WS.Wait()
	}
	at("365")
	u.see("Gray's test χ² = 11.9 on 2 df", "Alive and free of relapse", "23.8% (11.8 to 38.1)")
	at("soon")
	u.see("is not a time")
	at("1825")

	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "disease").On("scale", "disease"))
	u.WS.Wait()
	u.visit(page.Predict)
	u.choose("disease", "AML high")
	u.see("it was chosen by AIC")
	u.choose("Competing event's model", "No cure, Weibull")
	u.see("Alive and free of relapse at 1825 days: 20.8%", "relapse 49.1%, died in remission 30.1%", "chosen by the analyst")
	u.tap("Incidence")
	u.see("should follow the steps of the data")
}

func TestTwoValuesShowNoCompetingControl(t *testing.T) {
	u := dataTester(t, "..", "assets", "examples", "colon.csv")
	u.seeNo("prevent")
	u.seeNo("Competing")
	u.visit(page.Explore)
	u.seeNo("Times for the table")
}

// The observed shares are those of R's survfit.
func TestTheExamplesAnswerWithThreeOutcomes(t *testing.T) {
	u := newTester(t)
	u.openWholeExample("transplant")
	u.see("The incidence of relapse differs by disease", "Alive and free of relapse", "35% (20 to 51)", "Cured (net)", "55% to 83%")
	u.seeNo("What is the event?")

	u = newTester(t)
	u.openWholeExample("melanoma")
	u.see("Melanoma death", "Other death")
	if best := u.WS.Comparison().Rows[0]; best.Name != "DZIG" || math.Abs(best.Result.CureFraction.Estimate-0.645) > 5e-4 {
		t.Errorf("the paper's best fit became %s, with %v cured", best.Name, best.Result.CureFraction)
	}
}
