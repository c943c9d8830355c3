package views

import (
	"path/filepath"
	"slices"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/views/internal/page"
)

func TestDataPageLeadsToWhatAFileMeans(t *testing.T) {
	for file, answers := range map[string][]string{
		"01a-labels-dod-ned.sav": nil, "01d-variable-label.dta": nil, "01e-label-alive-without-relapse.sav": {"“No” is the event"},
		"02a-patient-twice.csv": {"Use one row for each patient"}, "02b-two-endpoints.xpt": {"“0” is the event", "Keep PARAMCD = OS"},
		"04a-date-9999.csv": nil, "06b-os-flag-only.csv": nil, "07-death-date-no-status.csv": nil, "12-two-time-columns.csv": nil,
		"19b-redcap-events.csv": {"Use one row for each patient"},
	} {
		t.Run(file, func(t *testing.T) {
			u := dataTester(t, "..", "app", "cohort", "testdata", file)
			for _, answer := range answers {
				u.tap(answer)
			}
			u.see("7 events, 13 censored", ", in 7 rows. Censored: ")
		})
	}
}

func TestGuessIsMarkedAndItsPairsAreListed(t *testing.T) {
	u := pastingTester(t, "rtime\trecur\tdtime\tdeath\tarm\n1\t1\t5\t1\tActive\n2\t1\t6\t0\tPlacebo\n7\t0\t7\t0\tActive\n")
	u.see("Guessed from the columns' names", "the treatment is “arm”", "1 event, 2 censored")
	u.tap("That is right")
	u.seeNo("uessed")
	u.choose("Endpoint", "rtime and recur")
	u.see("2 events, 1 censored")
	u.choose("Event", "death")
	u.tap("Take the event from recur")
	if shown := field[*widget.Select](u, "Endpoint").Selected; shown != "rtime and recur" || u.WS.Cohort().Data.Covariates[0].Levels[0] != "Placebo" {
		t.Errorf("the endpoint is %q, with %v", shown, u.WS.Cohort().Data.Covariates)
	}
}

func TestPreparingTheData(t *testing.T) {
	u := dataTester(t, "..", "assets", "examples", "melanoma.csv")
	u.tap("thickness")
	u.choose("Unit", "years, converted to months")
	u.tap("Names, order and groups…")
	u.enter("Name in tables and figures", "Breslow depth")
	u.enter("Cut into groups at", "1; 2; 4")
	for _, entry := range findAll[*widget.Entry](u) {
		if entry.PlaceHolder == "<1" || entry.PlaceHolder == "1 to <2" {
			entry.SetText("Thin")
		}
	}
	u.tap("Down")
	u.tap("Apply")
	c := u.WS.Cohort()
	if levels := c.Data.Covariates[0].Levels; !slices.Equal(levels, []string{"1 to <2 or <1", "2 to <4", "≥4"}) || c.TimeLabel() != "Time (months)" {
		t.Fatalf("got %q and %s", levels, c.TimeLabel())
	}

	path := filepath.Join(t.TempDir(), "a.plateau")
	u.WS.Save(path, func(error) {})
	u.WS.Wait()
	u = dataTester(t, path)
	u.visit(page.Explore)
	u.see("Thin", "Breslow depth ≥4")
	u.tap("Table 1")
	// From R: table(sex) and quantile(age).
	u.see("by Breslow depth", "126 (61.5%)", "54 (42 to 65)")
	u.tap("Choose columns…")
	u.tap("age")
	u.tap("Apply")
	u.seeNo("54 (42")
}
