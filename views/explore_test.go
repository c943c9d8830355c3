package views

import (
	"slices"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

func (u *tester) groupBy(column string) {
	u.t.Helper()
	list := findAll[*widget.Select](u)[0]
	if list.SetSelected(column); list.Selected != column {
		u.t.Fatalf("the groups on offer are %q, not %q", list.Options, column)
	}
	u.WS.Wait()
}

// seeCells fails unless some row of a table on show has these cells, in order.
func (u *tester) seeCells(wanted ...string) {
	u.t.Helper()
	for _, table := range findAll[*ui.Table](u) {
		for _, row := range table.Data().Rows {
			rest := wanted
			for _, cell := range row {
				if len(rest) > 0 && cell.Text == rest[0] {
					rest = rest[1:]
				}
			}
			if len(rest) == 0 {
				return
			}
		}
	}
	u.t.Fatalf("no row has %q in:\n%s", wanted, u.text())
}

func TestExploringMelanoma(t *testing.T) {
	u := newTester(t)
	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died"})
	u.visit(page.Explore)
	u.see("the data cannot say how many are cured", "At most 73% are cured", "Median survival was not reached")
	u.seeCells("All", "10", "23", "57", "0.6449 (0.5536 to 0.7221)")
	if offered := findAll[*widget.Select](u)[0].Options; slices.Contains(offered, "died") || slices.Contains(offered, "years") {
		t.Errorf("the outcome is on offer as a group: %q", offered)
	}

	u.groupBy("ulcer")
	u.see("Survival differs by ulcer (log-rank χ² = 29.6 on 1 df, p < 0.001)")
	u.seeCells("ulcer 1", "90", "41", "21.2")
	u.tap("Follow-up")
	u.see("The checks behind the conclusion", "If follow-up had been shorter")
	u.seeCells("All", "64.5% (55.4% to 72.2%)", "34", "6.65 (5.79 to 7.30)")
	u.seeCells("Shen", "No")
	u.tap("Hazard and TTT")
	u.see("Total time on test", "Smoothed hazard")
	u.tap("Survival")
	u.groupBy("thickness")
	u.see("split at its median")
	u.seeCells("thickness ≤ 1.94", "109")
	u.groupBy("status")
	u.see("comparing its groups proves nothing")

	// Other roles must not leave the old numbers on show.
	u.WS.SetRoles(cohort.Roles{Time: "days", Event: "status", EventValues: []string{"other death"}})
	u.WS.Wait()
	u.seeCells("All", "205", "14", "191")
	u.seeNo("64.5%")
}

func TestExploringCautionsOnAIDS(t *testing.T) {
	u := newTester(t)
	u.openCSV("aids.csv", cohort.Roles{Time: "days", Event: "died"})
	u.visit(page.Explore)
	u.see("the data cannot say how many", "Events had not stopped when follow-up ended",
		"Median survival is 480 days (95% CI 450 to 500)", "28 events at time 0")
	u.tap("Death from any cause")
	u.see("survival has not been seen to level off")
	u.seeNo("What is the event?")
}

func TestExploringUncensoredData(t *testing.T) {
	u := newTester(t)
	u.openCSV("kevlar.csv", cohort.Roles{Time: "time"})
	u.visit(page.Explore)
	u.see("Nobody is cured: every row had the event")
	u.tap("Follow-up")
	u.see("No time is censored")
	u.tap("Hazard and TTT")
	u.see("decreasing-increasing-decreasing")
	u.tap("Times")
	u.seeCells("All", "101", "1.025", "1.253", "3.002", "16.71", "0.8000", "7.890")
}
