package views

import (
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/page"
)

func TestThePagesShareOneAnswer(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	answer, _ := u.WS.Answer()
	groups := u.Evidence.Groups()
	for _, id := range []page.ID{page.Explore, page.Predict, page.Results} {
		u.visit(id)
		if now, _ := u.WS.Answer(); answer == nil || now != answer || u.Evidence.Groups() != groups {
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
