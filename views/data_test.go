package views

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"
	"github.com/xuri/excelize/v2"

	"plateau/views/internal/ui"
)

func dataTester(t *testing.T, path ...string) *tester {
	t.Helper()
	u := newTester(t)
	u.OpenPath(filepath.Join(path...))
	u.WS.Wait()
	return u
}

func pastingTester(t *testing.T, cells string) *tester {
	t.Helper()
	u := newTester(t)
	u.Program.Clipboard().SetContent(cells)
	u.tap("Paste cells")
	return u
}

func TestDataPageOnMelanoma(t *testing.T) {
	u := dataTester(t, "..", "assets", "examples", "melanoma.csv")
	u.see("57 events, 148 censored", "All 205 rows in use", "0.02739726", "Rows 2 to 11")
	u.tap("Next")
	u.see("Rows 12 to 21", "0.80821918")

	u.choose("Event", "status")
	u.see("more than two codes", "134 rows")
	u.tap("melanoma death")
	u.see("57 events, 148 censored")
	u.tap("other death")
	u.see("71 events, 134 censored")

	u.choose("Time", "days")
	u.tap("sex")
	u.choose("Reference level of sex", "male")
	if c := u.WS.Cohort(); c.TimeLabel() != "Time (days)" || !slices.Equal(c.Data.Covariates[0].Levels, []string{"male", "female"}) {
		t.Errorf("got %s and %v", c.TimeLabel(), c.Data.Covariates[0].Column)
	}

	u.tap("Filters")
	u.choose("Keep the rows where", "ulcer")
	u.choose("Value", "1")
	u.tap("Add filter")
	u.see("90 of the 205 rows", "ulcer is 1")
	u.tap("Rows left out")
	u.see("outside the filter", "115")
	u.tap("Filters")
	u.tap("Remove")
	u.see("All 205 rows")
}

func TestDataPageAsksWhatItCannotKnow(t *testing.T) {
	u := pastingTester(t, "start\tend\tstatus\tage\n01/02/2010\t03/04/2010\t1\t54\n02/02/2010\t05/06/2010\t2\t>60\n"+
		"03/03/2010\t04/03/2010\t2\t999\n04/02/2010\t07/08/2010\t1\t61\n05/02/2010\t07/02/2010\t2\t48\n")
	u.see("day/month/year or month/day/year")
	u.tap("Day, month, year")
	u.see("does not say which code is the event", "2010-04-03")
	u.tap("2")
	u.tap("age")
	u.see(`">60" in row 3`)
	u.tap("Treat as missing")
	u.see("2 events, 2 censored", `"999" in row 4`)

	u.tap("Column types")
	findAll[*ui.Table](u)[0].Select(3)
	u.tap("Change…")
	u.enter("Codes for missing", ">60; 999")
	u.choose("Type", "category")
	u.tap("Apply")
	u.see("1 event, 2 censored", "Reference level of age")
	if got := u.WS.Cohort().Data.Time; !slices.Equal(got, []float64{61, 184, 2}) {
		t.Errorf("got %v days", got)
	}

	u.tap("How it was read")
	u.see("Automatic: Tabs")
	u.choose("Order in dates", "Month, day, year")
	if got := u.WS.Cohort().Data.Time; !slices.Equal(got, []float64{61, 97, 61}) {
		t.Errorf("got %v days", got)
	}
}

func TestDataPagePicksASheet(t *testing.T) {
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "trial.xlsx")
	_, err := book.NewSheet("Later")
	_, other := book.NewSheet("Empty")
	if err := errors.Join(err, other,
		book.SetSheetCol("Sheet1", "A1", &[]any{"time", 1, 2}), book.SetSheetCol("Later", "A1", &[]any{"weeks", 1, 2, 3}), book.SaveAs(path)); err != nil {
		t.Fatal(err)
	}
	u := dataTester(t, path)
	u.see("choose one")
	u.tap("Later")
	u.see("3 events, 0 censored")
	u.choose("Sheet", "Sheet1")
	u.see("2 events, 0 censored")

	field[*widget.Select](u, "Sheet").SetSelected("Empty")
	u.WS.Wait()
	u.see("no rows of data")
	u.tap("OK")
	if u.see("2 events, 0 censored"); field[*widget.Select](u, "Sheet").Selected != "Sheet1" {
		t.Error("the list shows a sheet that was not read")
	}
}

func TestDamagedFileLeavesTheDataAlone(t *testing.T) {
	u := dataTester(t, "..", "app", "table", "testdata", "melanoma.sav")
	path := filepath.Join(t.TempDir(), "cut.sav")
	if err := os.WriteFile(path, u.WS.Source().Bytes[:2000], 0o600); err != nil {
		t.Fatal(err)
	}
	u.OpenPath(path)
	u.WS.Wait()
	u.see("damaged or incomplete")
	u.tap("OK")
	u.see("57 events, 148 censored")
}

func TestDataPageOnUntidyPublicFiles(t *testing.T) {
	folder := filepath.Join("..", "..", "shared", "files", "messy")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the public test files are absent")
	}
	dataTester(t, folder, "cbioportal_lihc_data_clinical_patient.txt").see("131 events, 240 censored", "371 of the 372 rows")
	u := dataTester(t, folder, "nsclc_radiogenomics.csv")
	u.see("63 events, 148 censored", "All 211 rows")
	u.choose("Time", "Time to Death (days)")
	u.see("63 events, 0 censored", "148 are censored")
	u.screenshot("data-lopsided")
	u.choose("Time", "From a start and an end date…")
	if u.see("63 events, 148 censored"); strings.Contains(u.text(), "left out for gaps") {
		t.Error("the warning outlived its cause")
	}
}
