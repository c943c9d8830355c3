package views

import (
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/page"
)

func TestThePagesShareOneCheckOfTheFollowUp(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	check, groups := u.Evidence.FollowUp().Check, u.Evidence.Groups()
	for _, id := range []page.ID{page.Explore, page.Predict, page.Results} {
		u.visit(id)
		if check == nil || u.Evidence.FollowUp().Check != check || u.Evidence.Groups() != groups {
			t.Errorf("%s worked the evidence out again", id)
		}
	}
}

func TestExploreStartsWithTheGroupsOfResults(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.visit(page.Explore)
	u.see("Survival differs by ulcer")
	if got := findAll[*widget.Select](u)[0].Options[1:]; got[0] != "thickness" || got[1] != "ulcer" || len(got) != len(u.WS.Cohort().GroupColumns()) {
		t.Errorf("Group by offers %q", got)
	}
}
