package views

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/views/internal/page"
)

func TestWritingAReportFromTheFileMenu(t *testing.T) {
	u := newTester(t)
	u.webReportItem().Action()
	u.see("There is nothing to report yet")
	u.tap("OK")

	u.openCSV("melanoma.csv", cohort.Roles{Time: "years", Event: "died"})
	u.visit(page.Explore)
	u.groupBy("ulcer")
	u.webReportItem().Action()
	path := filepath.Join(t.TempDir(), "study")
	u.saveAs(path)
	u.see("Saved study.html")
	if page, err := os.ReadFile(path + ".html"); err != nil || !strings.Contains(string(page), "29.6") {
		t.Errorf("the report lacks the log-rank test by ulcer (%v)", err)
	}
}
