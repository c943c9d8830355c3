package views

import "testing"

func TestThePagesShareOneCheckOfTheFollowUp(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	check, groups := u.evidence.check.check, u.evidence.groups()
	for _, id := range []pageID{pageExplore, pagePredict, pageResults} {
		u.visit(id)
		if check == nil || u.evidence.check.check != check || u.evidence.groups() != groups {
			t.Errorf("%s worked the evidence out again", id)
		}
	}
}

func TestExploreStartsWithTheGroupsOfResults(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.visit(pageExplore)
	u.see("Survival differs by ulcer")
	if got := covariatesFirst(u.ws.Cohort()); got[0] != "thickness" || got[1] != "ulcer" || len(got) != len(u.ws.Cohort().GroupColumns()) {
		t.Errorf("Group by offers %q", got)
	}
}
