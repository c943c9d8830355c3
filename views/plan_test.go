package views

import (
	"path/filepath"
	"testing"

	"plateau/views/internal/page"
)

func TestPlanningATrialWithNoFileOpen(t *testing.T) {
	u := newTester(t)
	u.visit(page.Plan)
	if u.seeNo("Fill in from the open study"); u.WS.Unsaved() {
		t.Error("a look at the page counts as work")
	}
	u.retype("30", "40")
	u.retype("45", "60")
	u.retype("1", "0.693147")
	u.retype("1", "0.693147")
	u.enter("Accrual", "2")
	u.see("212 patients give 80% power", "about 104 events", "5 years") // from R
	u.choose("Work out", "The power")
	u.see("212 patients give 80% power")
	u.enter("Patients", "106")
	u.see("106 patients give 51% power") // Φ(2.8/√2 − 1.96)
	u.tap("Protocol")
	u.see("40% of patients in the control arm", "Save for Word, with the figure…")

	u.retype("60", "40")
	u.see("The two arms are the same")
	u.seeNo("Save for Word")
	u.enter("Accrual", "soon")
	u.see("accrual")
	u.seeNo("give 51% power")
}

func TestASavedPlanOpensOnItsPage(t *testing.T) {
	u, path := newTester(t), filepath.Join(t.TempDir(), "trial.plateau")
	u.visit(page.Plan)
	u.enter("Accrual", "4.5")
	u.WS.Save(path, func(err error) {
		if err != nil {
			t.Error(err)
		}
	})
	u.WS.Wait()
	u = newTester(t)
	u.OpenPath(path)
	u.WS.Wait()
	u.see("over the trial's 7.5 years")
}

func TestFillingAPlanFromTheOpenStudy(t *testing.T) {
	u := newTester(t)
	u.openExample("colon")
	u.visit(page.Plan)
	u.tap("Fill in from the open study")
	u.see("The control arm is now like", "Lev+5FU")
	u.enter("Accrual", "4")
	u.seeNo("The control arm is now like")
}
