package views

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/plotting"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/figures"
	"plateau/views/internal/page"
)

func TestExportingAllFiguresWritesAFolderWithEachFiguresSettings(t *testing.T) {
	u := newTester(t)
	u.allFiguresItem().Action()
	u.see("There are no figures yet")
	u.tap("OK")

	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died"})
	u.visit(page.Explore)
	if len(figures.In(u.body)) == 0 {
		t.Fatal("no figure was found on the page")
	}
	u.Figures.KeepOptions("kaplan-meier", plotting.Options{X: plotting.AxisOptions{Ticks: []float64{10}}})
	parent := t.TempDir()
	u.Program.Preferences().SetString(dialogs.LastFolderKey, parent)
	u.allFiguresItem().Action()
	u.tap("PNG")
	u.tap("CSV (numbers)")
	u.tap("Choose where…")
	u.tap("Choose this folder")

	pdfs, _ := filepath.Glob(filepath.Join(parent, "figures", "*.pdf"))
	numbers, _ := filepath.Glob(filepath.Join(parent, "figures", "*-kaplan-meier.csv"))
	if len(pdfs) < 4 || len(numbers) != 1 {
		t.Fatalf("wrote %q and %q", pdfs, numbers)
	}
	// R's survival has 23 at risk at 10 years.
	if table, _ := os.ReadFile(numbers[0]); !strings.Contains(string(table), "risk table,,,10,,,,,23,") {
		t.Errorf("the risk table is not at the user's tick:\n%s", table)
	}
}
