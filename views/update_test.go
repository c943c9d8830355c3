package views

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/app/cohort"
)

func TestAChangedFileIsOfferedOnOpeningItsProject(t *testing.T) {
	rows, err := os.ReadFile("../assets/examples/melanoma.csv")
	if err != nil {
		t.Fatal(err)
	}
	u, folder := newTester(t), t.TempDir()
	data, project := filepath.Join(folder, "study.csv"), filepath.Join(folder, "study.plateau")
	write := func(contents string) {
		if err := os.WriteFile(data, []byte(contents), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	write(strings.Join(strings.SplitAfter(string(rows), "\n")[:151], ""))
	u.OpenPath(data)
	u.WS.Wait()
	u.WS.SetRoles(cohort.Roles{Time: "years", Event: "died", Covariates: []string{"ulcer"}})
	u.WS.Wait()
	u.saveTo(project, nil)
	u.WS.Wait()

	write(strings.Replace(string(rows), "years", "follow-up", 1))
	u.OpenPath(project)
	u.WS.Wait()
	u.see("study.csv no longer matches this project", `needs "years"`)
	u.choose("“years” is now called", "follow-up")
	u.tap("Update")
	if c := u.WS.Cohort(); len(c.Data.Time) != 205 || c.Events != 57 {
		t.Errorf("%d rows with %s", len(c.Data.Time), c.Summary())
	}
}
