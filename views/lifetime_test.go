package views

import (
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
	"plateau/views/internal/page"
)

func TestTheLifetimeTabIsFoldedAwayUntilThereIsALifeTable(t *testing.T) {
	u := newTester(t)
	roles := cohort.Roles{Time: "years", Event: "died", Covariates: []string{"rx", "node4"}}
	u.openCSV("colon_deaths.csv", roles)
	fit := func() {
		u.WS.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "rx", "node4").On("scale", "node4"))
		u.WS.Wait()
		u.visit(page.Predict)
	}
	fit()
	u.seeNo("Lifetime")

	roles.LifeTable, _ = lifetable.Bundled("us")
	roles.Age, roles.Sex, roles.OneYear = "age", "sex", 1986
	u.WS.SetRoles(roles)
	u.WS.Wait()
	fit()
	u.tap("Lifetime")
	u.enter("Horizon (years)", "60")
	u.see("Life years gained over", "Discounted at 3.5% a year", "(best without cure)", "mortality ratio 2")
	u.enter("Cured after (years)", "5")
	u.enter("Discount (% a year)", "1.5")
	u.see("those still alive at 5 years are cured", "Discounted at 1.5% a year")
	u.enter("Cured after (years)", "")
	u.tap("Compare the groups as arms")
	u.see("Mean survival: 13.8 years", "It is 22.4 years", "loses 8.63 life years", "Export workbook…") // from R
	u.screenshot("lifetime")
	if u.WS.Settings.Lifetime.Horizon != 60 {
		t.Errorf("the workspace keeps %+v", u.WS.Settings.Lifetime)
	}
	u.enter("Horizon (years)", "-1")
	u.see("For the horizon")
	u.seeNo("Mean survival: ")
}
