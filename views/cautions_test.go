package views

import (
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

func TestARefusedModelsRowSaysWhy(t *testing.T) {
	u := newTester(t)
	weibull := cure.Spec{Baseline: "weibull", Causes: cure.Poisson}
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness"}, Categorical: []string{"thickness"}})
	u.ws.Fit(weibull.On(cure.Theta, "thickness"))
	u.visit(pageResults)
	u.see("not fitted: too few events")
}

func TestAnAnswerIsNotFinalWhileModelsAreToCome(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.ws.Fit(cure.Spec{Baseline: "weibull", Causes: cure.None})
	u.goTo(pageResults)
	u.see("Not final: 1 model still to come.")
	u.ws.Wait()
	u.seeNo("Not final")
	u.tap("Show all 7")
	u.see("0% (assumed)")
}

func TestEveryTabOfPredictDoubtsWhatResultsDoubts(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	u.ws.Select(u.ws.Models()[1].ID)
	u.visit(pagePredict)
	for _, tab := range []string{"Outlook", "Over time", "Cure by group and covariate"} {
		u.tap(tab)
		u.see("Doubt the share cured")
	}
}

func TestAPatientIsNotToldToReportTheAverageOfEverybody(t *testing.T) {
	u := newTester(t)
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness", "ulcer"}})
	for _, baseline := range []string{"weibull", "lognormal"} {
		u.ws.Fit(cure.Spec{Baseline: baseline, Causes: cure.NegBin}.On(cure.Theta, "thickness", "ulcer"))
	}
	u.visit(pageResults)
	u.see("Report the model average", "Word report…")
	u.visit(pagePredict)
	u.see("try the other models")
	u.seeNo("Report the model average")
	u.tap("Add a patient to compare")
	u.see("Patient 1: ", "Patient 2: ")
}

func TestTheBestModelStaysSelectedWhenAllGoStale(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	roles := u.ws.Roles()
	roles.Time, roles.Unit = "days", cohort.Days
	u.ws.SetRoles(roles)
	u.ws.Wait()
	if m, _ := u.ws.Selected(); m.Name != "DZIG" || !m.Stale {
		t.Errorf("%s is selected, stale: %v", m.Name, m.Stale)
	}
}
