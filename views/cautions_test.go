package views

import (
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/views/internal/page"
)

func TestARefusedModelsRowSaysWhy(t *testing.T) {
	u := newTester(t)
	weibull := cure.Spec{Baseline: "weibull", Causes: cure.Poisson}
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness"}, Categorical: []string{"thickness"}})
	u.WS.Fit(weibull.On(cure.Theta, "thickness"))
	u.visit(page.Results)
	u.tap("Compare")
	u.see("not fitted: too few events")
}

func TestTheAnswerFollowsTheChosenModelAndSaysSo(t *testing.T) {
	u := newTester(t)
	u.openExample("colon")
	u.visit(page.Results)
	u.see("18 more patients in 100 are cured", "The model is the default")
	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On("scale", "rx"))
	u.WS.Wait()
	u.see("chosen in place of the default", "assumes that Treatment does not change the share cured")
	u.visit(page.Predict)
	u.tap("Cure by group")
	u.see("assumes that Treatment does not change the share cured")
	u.seeNo("Cured")
}

func TestEveryTabOfPredictDoubtsWhatResultsDoubts(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	u.WS.Select(u.WS.Models()[1].ID)
	u.visit(page.Predict)
	for _, tab := range []string{"Outlook", "Over time"} {
		u.tap(tab)
		u.see("does not show a plateau")
	}
	u.tap("Cure by group")
	u.see("has not been seen to level off")
}

func TestTheBestModelStaysSelectedWhenAllGoStale(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	roles := u.WS.Roles()
	roles.Time, roles.Unit = "days", cohort.Days
	u.WS.SetRoles(roles)
	u.WS.Wait()
	if m, _ := u.WS.Selected(); m.Name != "DZIG" || !m.Stale {
		t.Errorf("%s is selected, stale: %v", m.Name, m.Stale)
	}
}
