package views

import (
	"testing"

	"plateau/app/cohort"
	"plateau/views/internal/page"
)

func TestDeathFromAnyCauseOffersALifeTable(t *testing.T) {
	u := newTester(t)
	u.openCSV("colon_deaths.csv", cohort.Roles{Time: "years", Event: "died"})
	u.visit(page.Data)
	u.seeNo("Use the US life table")
	u.seeNo("Entry time")
	u.visit(page.Explore)
	u.tap("Death from any cause")
	u.tap("Use the US life table")
	u.enter("Year at time 0", "1986")
	u.screenshot("life-table-dialog")
	u.tap("Allow for it")
	u.seeNo("Use the US life table")
	u.see("no faster than the general population", "452 deaths", "net survival is 63.4%")

	u.visit(page.Data)
	u.screenshot("life-table-roles")
	u.choose("Sex", "node4")
	u.tap("0 is female, 1 is male")
	if c := u.WS.Cohort(); c == nil || c.Roles.SexCodes != "0=female,1=male" || c.Roles.OneYear != 1986 {
		t.Fatalf("error %v with roles %+v", u.WS.CohortError(), u.WS.Roles().Background)
	}
	u.choose("Background mortality", "None")
	u.choose("Weight", "age")
	if data := u.WS.Cohort().Data; data.ExpectedHazard != nil || data.Weight[0] != 43 {
		t.Errorf("the data have %v", data.Features())
	}
}
