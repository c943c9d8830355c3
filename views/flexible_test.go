package views

import (
	"testing"

	"plateau/app/cohort"
	"plateau/views/internal/page"
)

func buildOnColon(t *testing.T, covariates ...string) *tester {
	t.Helper()
	u := newTester(t)
	u.openCSV("colon.csv", cohort.Roles{Time: "years", Unit: cohort.Years, Event: "recurred", Covariates: covariates})
	u.visit(page.Models)
	u.tap("Build one model")
	return u
}

// The log-likelihoods and the share are those of a separate implementation in R.
func TestTermsAreChosenByClicking(t *testing.T) {
	u := buildOnColon(t, "rx", "node4")
	u.seeNo("Add this term")
	u.tap("Interactions and curved effects")
	u.tap("Add this term")
	u.see("rx × node4 on cure")
	u.tap("Fit this model")
	u.selectedLogLik(-1238.77762)
	u.see("Effect of rx within subgroups of node4", "likelihood-ratio test, 2 df")
	u.visit(page.Models)
	u.tap("Remove")
	u.seeNo("rx × node4 on cure")

	u = buildOnColon(t, "rx", "age")
	u.choose("Preset", "Poisson (promotion time)")
	u.tap("Interactions and curved effects")
	u.choose("Kind of term", "Curve (spline)")
	u.tap("Add this term")
	u.choose("Baseline", "Log-normal")
	u.tap("Fit this model")
	u.selectedLogLik(-1249.9339)
	u.see("Curved effect of age")
}

func TestASplineShowsItsCureTime(t *testing.T) {
	u := buildOnColon(t, "rx")
	u.choose("Baseline", "Spline")
	u.enter("Cure time", "5")
	u.see("at or after the cure time, 5")
	u.enter("Cure time", "12")
	u.tap("Fit this model")
	u.see("How the share cured depends on the cure time")
	u.tap("Compare")
	u.see("if the risk ends at 12", "no evidence that a plateau exists")
}

func TestTheCoxModelIsACheckAndTheAnswerHolds(t *testing.T) {
	u := newTester(t)
	u.openCSV("colon.csv", cohort.Roles{Time: "years", Event: "recurred", Covariates: []string{"rx", "node4"}})
	u.visit(page.Models)
	u.tap("Choose which models to compare")
	u.tap("Cox mixture")
	u.tap("Fit 66 models")
	u.tap("Compare")
	u.see("As a check, with no AIC: “Mixture, Cox” puts the share cured at 47.5%", "1,000 resamples, 0 failed")
	u.tap("Answer")
	u.tap("Does the answer hold?")
	u.see("Yes: other methods give much the same answer", "Risk ends at 7.38 years")
}
