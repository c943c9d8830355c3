package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/spf13/cobra"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"plateau/app/cohort"
	"plateau/app/table"
)

func dataFile(t *testing.T, name, contents string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// melanomaForms returns the arguments that read the melanoma data in each form.
func melanomaForms(t *testing.T) map[string][]string {
	t.Helper()
	original, err := os.ReadFile(filepath.Join("..", "..", "assets", "examples", "melanoma.csv"))
	if err != nil {
		t.Fatal(err)
	}
	text, book := string(original), excelize.NewFile()
	dated, aligned := "start,death,seen,died,thickness,ulcer\n", ""
	for i, line := range strings.Split(strings.TrimSpace(text), "\n") {
		cells := strings.Split(line, ",")
		for j, cell := range cells {
			aligned += strings.Repeat(" ", 15-len(cell)) + cell
			name, _ := excelize.CoordinatesToCellName(j+1, i+1)
			if err := book.SetCellDefault("Sheet1", name, cell); err != nil {
				t.Fatal(err)
			}
		}
		aligned += "\n"
		if days, err := strconv.Atoi(cells[1]); err == nil {
			start := time.Date(1962, 1, 1+7*i, 0, 0, 0, 0, time.UTC)
			end := start.AddDate(0, 0, days).Format("02/01/06")
			outcome := map[string]string{"1": end + ",,Dead", "0": "N/A," + end + ",alive"}[cells[2]]
			dated += strings.Join([]string{start.Format("02/01/06"), outcome, cells[4], cells[5]}, ",") + "\n"
		}
	}
	var workbook strings.Builder
	if err := book.Write(&workbook); err != nil {
		t.Fatal(err)
	}
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(strings.NewReplacer(",", "\t", "\n", "\r\n").Replace(text))
	forms := map[string][]string{"dates": {dataFile(t, "a.csv", dated), "--start", "start", "--end", "death,seen", "--unit", "years"}}
	for name, contents := range map[string]string{
		"european.csv": "sep=;\nM\xe9lanome\n\n" + strings.NewReplacer(",", ";", ".", ",").Replace(text) + "\nSource: Odense\n",
		"pipes.txt":    "\ufeff# Odense\r" + strings.NewReplacer(",", "|", "\n", "\r").Replace(text),
		"unicode.txt":  wide, "aligned.txt": aligned, "book.xlsx": workbook.String(),
	} {
		forms[name] = []string{dataFile(t, name, contents), "--time", "years"}
	}
	for _, extension := range []string{"sav", "zsav", "dta", "xpt"} {
		forms[extension] = []string{filepath.Join("..", "table", "testdata", "melanoma."+extension), "--time", "years"}
	}
	return forms
}

func TestMelanomaGivesOneLikelihoodHoweverItWasSaved(t *testing.T) {
	for name, args := range melanomaForms(t) {
		stdout, stderr, _ := runPlateau(append([]string{"fit", "--json", "--event", "died", "--causes", "geometric", "--baseline", "weibull",
			"--destructive", "--zero-inflated", "--on", "p=thickness", "--on", "theta=ulcer"}, args...)...)
		var got struct{ N, Events, Loglik float64 }
		want := -199.9397
		if name == "dates" { // The published years have 365 days, which rescales each event's density.
			want += 57 * math.Log(365.25/365)
		}
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || got.N != 205 || got.Events != 57 || math.Abs(got.Loglik-want) > 1e-4 {
			t.Errorf("%s: got %+v %s", name, got, stderr)
		}
	}
}

func TestUntidyPublicFiles(t *testing.T) {
	folder := filepath.Join("..", "..", "..", "shared", "files", "messy")
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the public test files are absent")
	}
	const liver, lung = "cbioportal_lihc_data_clinical_patient.txt", "nsclc_radiogenomics.csv"
	for _, c := range []struct{ args, want []string }{
		{[]string{liver, "--time", "OS_MONTHS", "--event", "OS_STATUS"}, []string{"131 events, 240 censored", "371 of the 372 rows", "9909.36 in all"}},
		{[]string{lung, "--start", "CT Date", "--end", "Date of Death,Date of Last Known Alive", "--event", "Survival Status"},
			[]string{"63 events, 148 censored", "All 211 rows", "262902 in all"}},
		{[]string{lung, "--time", "Time to Death (days)", "--event", "Survival Status"}, []string{"Caution: Of the 148 rows left out for gaps, 148 are censored"}},
	} {
		stdout, stderr, _ := runPlateau(append([]string{"convert", "--describe", filepath.Join(folder, c.args[0])}, c.args[1:]...)...)
		for _, words := range c.want {
			if !strings.Contains(stdout, words) {
				t.Errorf("%q: no %q in %s%s", c.args, words, stdout, stderr)
			}
		}
	}
}

func TestConvert(t *testing.T) {
	labelled := filepath.Join("..", "table", "testdata", "melanoma.sav")
	untidy := dataFile(t, "a.csv", "Title\nt;arm\n1,5;a\n999;b\n3;A\n")
	for want, args := range map[string][]string{
		"0.02739726,Alive,6.76,1,male\n": {labelled},
		"0.02739726,1,6.76,1,1\n":        {labelled, "--codes"},
		"t,arm\n1.5,a\n,b\n3,A\n":        {untidy, "--missing", "999"},
		"t,arm\n1.5,a\n3,A\n":            {untidy, "--where", "arm=a"},
	} {
		if stdout, stderr, status := runPlateau(append([]string{"convert"}, args...)...); status != 0 || !strings.Contains(stdout, want) {
			t.Errorf("%q gave %.80q %s", args, stdout, stderr)
		}
	}
}

func TestAmbiguityIsRefusedAndNamesItsFlag(t *testing.T) {
	for text, flag := range map[string]string{
		"t,e\n1.5,1\n2,2\n":             "--event-value",
		"t;e\n1.234;1\n185;0\n":         "--decimal point or --decimal comma",
		"t,e\n1,1\n2,0\n>60,0\n":        "--censor-marks t",
		"t,e,day\n1.5,1,01/02/2003\n":   "--date-order dmy or --date-order mdy",
		"t,e\n1.5,1\n2,5,0\n3,0\n4,1\n": "--delimiter",
	} {
		stdout, stderr, status := runPlateau("convert", dataFile(t, "a.csv", text), "--time", "t", "--event", "e")
		if status == 0 || stdout != "" || !strings.Contains(stderr, flag) {
			t.Errorf("%q gave %q %q, want %s named", text, stdout, stderr, flag)
		}
	}
}

func TestDataFlagsInvertArguments(t *testing.T) {
	const text = "x;y\nfrom;to, or;last;e;a=b;age\n01/02/30;03/04/31;;-1;1;5,5\n01/02/30;;05/06/32;2;2;6\n01/02/30;;05/06/33;2;2;-9\n01/02/30;;05/06/33;2;2;90\n"
	options := table.Options{
		Encoding: "windows-1250", Delimiter: table.Semicolon, HeaderRow: 2, Decimal: table.DecimalComma, DateOrder: table.MDY, FirstYear: 1900,
		Missing: []table.MissingCode{{Code: "-9"}, {Column: "a=b", Code: "=?"}}, KeepUserMissing: true, Types: map[string]table.Kind{"a=b": table.Number},
	}
	roles := cohort.Roles{
		Start: "from", End: "to, or", Fallback: "last", Unit: cohort.Weeks, Event: "e", EventValues: []string{"-1"},
		Covariates: []string{"a=b", "age"}, Categorical: []string{"a=b"}, Reference: map[string]string{"a=b": "2"},
		Filters: []cohort.Filter{{Column: "age", Op: cohort.AtMost, Value: "80"}, {Column: "a=b", Op: cohort.Greater, Value: "0"}},
	}
	cmd := &cobra.Command{}
	cmd.SetContext(t.Context())
	flags := addDataFlags(cmd)
	if err := cmd.ParseFlags(cohort.Arguments(options, roles, "a=b")); err != nil {
		t.Fatal(err)
	}
	got, err := flags.load(cmd, dataFile(t, "a.csv", text), "a=b")
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(got.options, options) || !reflect.DeepEqual(got.cohort.Roles, roles) {
		t.Errorf("got %+v and %+v", got.options, got.cohort.Roles)
	}
}
