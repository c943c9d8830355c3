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
	u.see("not fitted: too few events")
}

func TestAnAnswerIsNotFinalWhileModelsAreToCome(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.None})
	u.GoTo(page.Results)
	u.see("Not final: 1 model still to come.")
	u.WS.Wait()
	u.seeNo("Not final")
	u.see("0% (assumed)")
}

func TestEveryTabOfPredictDoubtsWhatResultsDoubts(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	u.WS.Select(u.WS.Models()[1].ID)
	u.visit(page.Predict)
	for _, tab := range []string{"Outlook", "Over time", "Cure by group"} {
		u.tap(tab)
		u.see("does not show a plateau")
	}
}

func TestAPatientIsNotToldToReportTheAverageOfEverybody(t *testing.T) {
	u := newTester(t)
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness", "ulcer"}})
	for _, baseline := range []string{"weibull", "lognormal"} {
		u.WS.Fit(cure.Spec{Baseline: baseline, Causes: cure.NegBin}.On(cure.Theta, "thickness", "ulcer"))
	}
	u.visit(page.Results)
	u.see("Do not report the figure of one alone", "Word report…")
	u.visit(page.Predict)
	u.see("try the other models")
	u.seeNo("Do not report the figure of one alone")
	u.tap("Add a patient to compare")
	u.see("Patient 1: ", "Patient 2: ")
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
