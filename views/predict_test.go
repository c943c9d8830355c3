package views

import (
	"testing"

	"plateau/stats/cure"
	"plateau/views/internal/page"
)

func TestPredictingForAMelanomaPatient(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.tap("Predict for a patient")
	u.choose("ulcer", "1")
	u.enter("thickness", "1,94")
	u.enter("Times (years)", "5")
	u.see("Event-free at 5 years: 74.2%", "The model's chance of cure is 55.8%", "74.2% (", "75.2% (", "Predicted survival")
	u.tap("Over time")
	u.see("4.506 (", "not reached", "The chance of cure passes 95%")
	u.tap("Cure by group")
	u.see("Chance of cure against thickness")
	u.seeCells("1", "90")

	u.tap("Outlook")
	u.tap("Add a patient to compare")
	u.see("Event-free at 5 years: 74.2% against", "2: ulcer 0")
	u.enter("thickness", "30")
	u.see("Patient 1. This prediction is an extrapolation: thickness 30 is outside")
	u.tap("Remove")
	u.see("whose ulcer is 0 and thickness is 1.94")
	if plan := u.WS.Settings.Prediction; len(plan.Patients) != 1 || plan.Patients[0].Value("ulcer") != "0" || plan.Times[0] != 5 || !u.WS.Unsaved() {
		t.Errorf("the workspace keeps %+v", plan)
	}
}

func TestAnUnreadableEntryTakesTheOldPredictionAway(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.visit(page.Predict)
	for label, want := range map[string]string{"thickness": "For thickness", "Times (years)": "is not a time"} {
		u.enter(label, "x")
		u.see(want)
		u.seeNo("chance of cure is")
		u.enter(label, "2")
		u.see("chance of cure is")
	}
}

func TestTheFormFollowsTheModel(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.visit(page.Predict)
	u.choose("ulcer", "1")
	dzig, _ := u.WS.Selected()

	u.WS.Fit(cure.Spec{Baseline: "exponential", Causes: cure.None})
	u.WS.Wait()
	// The rate is 57 deaths in 1,209.1 years.
	u.see("This model has no covariates", "Event-free at 10 years: 62.4%")
	for _, tab := range []string{"Over time", "Outlook"} {
		u.tap(tab)
		u.see("Every patient")
	}
	u.WS.Select(dzig.ID)
	u.WS.Wait()
	u.see("chance of cure is 55.8%")
}

func TestComparingTreatments(t *testing.T) {
	u := newTester(t)
	u.openExample("colon")
	u.visit(page.Predict)
	u.tap("Compare treatments")
	u.choose("Against", "Obs")
	u.see("Lev+5FU against Obs: ", "18 more patients in 100 are cured", "Restricted mean to 5 years", "Difference in survival over time", "0.60 (0.47 to 0.76)")
	u.seeNo("Add a patient to compare")
	u.screenshot("compare")
	if plan := u.WS.Settings.Prediction.Contrast; plan.Column != "rx" || plan.Against != "Obs" {
		t.Errorf("the workspace keeps %+v", plan)
	}
}

func TestComparingTwoValuesOfAMeasurement(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.tap("Predict for a patient")
	u.tap("Compare treatments")
	u.see("ulcer 1 against 0")
	u.choose("Compare by", "thickness")
	u.see("thickness 3 against 1")
	u.enter("Value", "x")
	u.see("For thickness")
	u.enter("Value", "5")
	u.see("thickness 5 against 1")
	u.enter("Against", "5")
	u.see("two different values")
}
