package views

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/canvas"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// ranking turns to the Compare tab, and returns its table of models.
func (u *tester) ranking() *ui.Table {
	u.tap("Compare")
	return findAll[*ui.Table](u)[0]
}

// clickModel selects a model by its row in the ranking.
func (u *tester) clickModel(name string) {
	u.t.Helper()
	for row, cells := range u.ranking().Data().Rows {
		if cells[0].Text == name {
			u.ranking().Select(row)
			u.WS.Wait()
			return
		}
	}
	u.t.Fatalf("no model %q in:\n%s", name, u.text())
}

func TestResultsOfTheMelanomaExample(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.see("DZIG (Destructive zero-inflated geometric)", "Fitted and observed survival")
	u.tap("Compare")
	u.see("Cured: 64.5%", "Fitted and observed survival")
	u.seeCells("DZIG", "-199.94", "7", "413.9", "best", "converged")
	u.seeCells("Poisson, Weibull", "-207.83", "11.8", "poor")

	u.tap("Coefficients")
	u.seeCells("p", "thickness", "logit", "Odds ratio of a latent cause surviving treatment, per 2")
	u.see("0.3895", "γ₂", "-199.9397")

	u.tap("Compare")
	u.see("Averaged over the 7 models", "Share cured by each model", "On a boundary")
	u.seeCells("Poisson, Weibull", "Negative binomial, Weibull", "12.62", "1", "< 0.001")

	u.clickModel("DZINB")
	u.see("without zero inflation")
	u.clickModel("Poisson, Weibull")
	u.see("“DZIG” fits these data better, by 11.8")
}

func TestResultsOpenWithTheAnswerAndItsFigure(t *testing.T) {
	u := newTester(t)
	u.openExample("colon")
	u.see("more patients in 100 are cured", "Kaplan-Meier estimate", "numbers at risk", "Does the answer hold?")
	for _, words := range []string{"Models ranked by AIC", "by this model", "rx =", "Go back to the default model"} {
		u.seeNo(words)
	}
	if panes := ui.ScrollsIn(u.body); len(findAll[*canvas.Raster](u)) != 1 || panes[0].Content.MinSize().Width > panes[0].Size().Width {
		t.Errorf("the answer needs %v and has %v", panes[0].Content.MinSize(), panes[0].Size())
	}
}

func TestAChosenModelIsNamedInTheAnswerUntilTheDefaultIsTakenBack(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.clickModel("Poisson, Weibull")
	u.tap("Answer")
	u.see("“Poisson, Weibull”", "Fitted and observed survival")
	u.tap("Go back to the default model")
	u.see("The model is the default", "Kaplan-Meier estimate")
	u.seeNo("Does the answer hold?") // No share cured is claimed.
}

func TestResultsAndPredictionsNeedNoFitOfTheUsers(t *testing.T) {
	u := newTester(t)
	u.openCSV("colon.csv", cohort.Roles{Time: "years", Event: "recurred", Covariates: []string{"rx"}})
	u.visit(page.Results)
	u.see("more patients in 100 are cured")
	u.tap("Compare")
	u.see("Nothing to compare yet")
	u.visit(page.Predict)
	u.see("Chance of cure")
}

func TestSortingAndRemovingModels(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	logLik := slices.Index(u.ranking().Data().Columns, "Log-likelihood")
	for _, want := range []string{"Poisson, Weibull", "DZINB"} {
		if u.ranking().OnHeader(logLik); u.ranking().Data().Rows[0][0].Text != want {
			t.Errorf("%s is not first:\n%s", want, u.text())
		}
	}
	u.clickModel("DZIG")
	u.tap("Remove")
	u.seeNo("DZIG")
	u.seeCells("DZINB", "best")
	u.clickModel("DZINB")
	u.tap("Edit")
	u.see("You are editing DZINB")
}

func TestStaleResultsAreMarkedAndNotDrawn(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	roles := u.WS.Roles()
	roles.Time, roles.Unit = "days", ""
	u.WS.SetRoles(roles)
	u.WS.Wait()
	u.tap("Compare")
	u.seeCells("DZIG", "stale")
	u.seeNo("Fitted and observed survival")
	for _, tab := range []string{"Coefficients", "Diagnose", "Compare", "Intervals", "Answer"} {
		u.tap(tab)
		u.see("belong to the earlier data")
	}
	u.tap("Fit again")
	u.tap("Compare")
	u.see("Cured: 64.5%", "Fitted and observed survival")
	u.seeNo("stale")
}

func TestARefusedModelIsANoteOnItsRow(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	u.clickModel("Zero-adjusted mixture, Weibull")
	u.see("does not show a plateau", "Event at time 0: 1.0%")
	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli})
	u.WS.Wait()
	u.seeCells("Mixture, Weibull", "not fitted: events at time 0")
	for _, tab := range []string{"Answer", "Coefficients", "Diagnose", "Compare", "Intervals"} {
		u.tap(tab)
		u.see("28 events happen at time 0")
	}
	u.visit(page.Predict)
	u.see("28 events happen at time 0")
}

func TestDiagnosingSeveralModelsOfKevlar(t *testing.T) {
	u := newTester(t)
	u.openExample("kevlar")
	u.clickModel("minWB")
	u.see("Median time")
	u.tap("Diagnose")
	u.see("Hazard", "Cumulative hazard", "Density", "Distribution function", "Coefficients and their intervals")
	u.tap("Residuals")
	u.see("Cox-Snell residuals", "Quantile residuals")
	u.tap("PP and QQ plots")
	u.see("PP plot", "QQ plot", "ignores that the parameters were estimated")
	u.seeCells("minWB", "0.2816", "0.0348", "0.0523", "0.945")

	other := u.WS.Models()[1].Name
	u.tap("Overlay other models")
	u.tap(other)
	u.seeCells(other)
}

func TestIntervalsOnRequest(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.WS.Fit(cure.Spec{Baseline: "exponential", Causes: cure.None})
	u.WS.Wait()
	u.tap("Intervals")
	u.choose("Coefficient", "rate")
	u.tap("Profile")
	u.seeCells("rate", "0.03594 to 0.06046")

	u.enter("Resamples", "5")
	u.tap("Resample")
	u.see("the least is 40")
	u.tap("OK")
	u.enter("Resamples", "50")
	u.enter("Seed", "12")
	u.tap("Resample")
	u.see("50 resamples", "seed 12", "0 failed", "Profile of rate")
}
