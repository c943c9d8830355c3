package views

import "testing"

func TestThePagesShareOneCheckOfTheFollowUp(t *testing.T) {
	u := newTester(t)
	u.openExample("aids")
	check, groups := u.evidence.check.check, u.evidence.groups("")
	for _, id := range []pageID{pageExplore, pagePredict, pageResults} {
		u.visit(id)
		if check == nil || u.evidence.check.check != check || u.evidence.groups("") != groups {
			t.Errorf("%s worked the evidence out again", id)
		}
	}
}
