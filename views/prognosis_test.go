package views

import (
	"os"
	"path/filepath"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/views/internal/page"
)

func TestFactorsAndScoresAreFoldedAwayUntilThereAreCovariates(t *testing.T) {
	u := newTester(t)
	roles := cohort.Roles{Time: "years", Event: "recurred", Covariates: []string{"rx"}}
	u.openCSV("colon.csv", roles)
	u.visit(page.Explore)
	u.seeNo("Prognostic factors")
	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli})
	u.visit(page.Predict)
	u.see("Over time")
	u.seeNo("All patients")

	roles.Covariates = append(roles.Covariates, "node4")
	u.WS.SetRoles(roles)
	u.visit(page.Explore)
	u.tap("Prognostic factors")
	u.see("2 of 2 factors are significantly associated", "2.43 (2.01 to 2.92)", "Odds ratios of cure", "Effect of rx within subgroups") // The ratio is R's.

	u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "rx", "node4"))
	u.visit(page.Predict)
	u.tap("All patients")
	u.see("Predictions for 929 patients", "Chance of cure given follow-up")
	path := filepath.Join(t.TempDir(), "clinic.csv")
	if err := os.WriteFile(path, []byte("rx,node4\nObs,1\nLev,0\nPlacebo,0\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	u.WS.OpenPatients(path, func(err error) { u.ShowError("", err) })
	u.WS.Wait()
	u.see("Predictions for 2 of 3 rows", "Placebo")
	u.tap("Validation")
	u.see("clinic.csv has no times and events")
	u.tap("Back to the study")
	u.see("corrected for optimism by 200 bootstrap resamples")
	u.tap("Outlook")
	u.tap("All patients")
	u.see("Discrimination and calibration")
}
