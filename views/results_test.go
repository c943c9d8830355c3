package views

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/canvas"

	"plateau/stats/cure"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func (u *tester) ranking() *ui.Table { return findAll[*ui.Table](u)[0] }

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
	u.see("Cured: 64.5%", "thickness 3 against 1: survival at 10 years is", "Fitted and observed survival", "fit well agree")
	u.seeCells("DZIG", "-199.94", "7", "413.9", "best", "converged")
	u.seeCells("Poisson, Weibull", "-207.83", "11.8", "poor")

	u.tap("Coefficients")
	u.seeCells("p", "thickness", "logit", "Odds ratio of a latent cause surviving treatment, per 2")
	u.see("0.3895", "γ₂", "-199.9397")

	u.tap("Compare")
	u.see("Averaged over the 6 models", "Share cured by each model", "On a boundary")
	u.seeCells("Poisson, Weibull", "Negative binomial, Weibull", "12.62", "1", "< 0.001")

	u.tap("Overview")
	u.clickModel("DZINB")
	u.see("without zero inflation")
	u.clickModel("Poisson, Weibull")
	u.see("DZIG fits these data better, by 11.8")
}

func TestOverviewLeadsWithTheConclusionAndTheEffects(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.see("the data cannot say how many", "These models cannot tell cure from delay")
	u.tap("Compare the usual models")
	u.see("ulcer 1 against 0: survival at", "the data cannot tell cure from delay")
	u.seeNo("These models cannot tell")

	u.openExample("colon")
	u.tap("Don't save")
	u.see("About 48% are cured", "points more cured")
	if panes := ui.ScrollsIn(u.body); len(findAll[*canvas.Raster](u)) != 1 || panes[0].Content.MinSize().Width > panes[0].Size().Width {
		t.Errorf("the overview needs %v and has %v", panes[0].Content.MinSize(), panes[0].Size())
	}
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
	u.seeCells("DZIG", "stale")
	u.seeNo("Fitted and observed survival")
	for _, tab := range []string{"Coefficients", "Diagnose", "Compare", "Intervals", "Overview"} {
		u.tap(tab)
		u.see("belong to the earlier data")
	}
	u.tap("Fit again")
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
	for _, tab := range []string{"Overview", "Coefficients", "Diagnose", "Compare", "Intervals"} {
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
