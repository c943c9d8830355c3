package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const readingFiles = "../table/testdata/faults/"

// Each file holds the same 20 patients, of whom 7 died and 62.8% are cured.
func TestOrdinaryFilesGiveTheirPatients(t *testing.T) {
	const usual = "--time months --event died"
	for file, flags := range map[string]string{
		"01h-long-label.xpt": "--time a_long_variable_name --event died --event-value 0", "03a-min-max-rows.xlsx": usual,
		"03e-filled-down.xlsx": "--time days --event died", "05a-unformatted-date.dta": "--start rand --end lastdt --event died",
		"08-float.dta": usual, "09-inline-and-value.xlsx": usual, "13-plus-censored.csv": "--time months", "14-r-foreign.dta": usual,
		"15-hash-ids.csv": usual, "16-no-xl-folder.xlsx": usual, "17a-duration.xlsx": "--time run_time --event failed",
		"17c-days-shown-as-date.xlsx": "--time days --event died --type days=number", "18-month-dates.csv": "--start dx --end last --event died",
		"19a-prism.tsv": "--time Days",
	} {
		stdout, stderr, _ := runPlateau(strings.Fields("fit " + readingFiles + file + " --causes bernoulli --baseline weibull --json " + flags)...)
		var fit struct {
			N, Events int
			Cured     struct{ Estimate float64 } `json:"cure_fraction"`
		}
		if err := json.Unmarshal([]byte(stdout), &fit); err != nil || fit.N != 20 || fit.Events != 7 || math.Abs(fit.Cured.Estimate-0.628) > 1e-3 {
			t.Errorf("%s: got %+v %s", file, fit, stderr)
		}
	}
}

func TestOrdinaryFilesAreDescribedRightly(t *testing.T) {
	const all = "7 events, 13 censored"
	for command, want := range map[string]string{
		"01h-long-label.xpt --time a_long_variable_name --event died": "--event-value",
		"03b-summary-block.xlsx --time hours":                         "20 events", "03c-unlabelled-average.xlsx": "20 events",
		"05a-unformatted-date.dta --start rand --end lastdt --event died": "60 to 1980",
		"08-float.dta --where size<=2.2":                                  "8 of the 20", "08-float.dta --where dose=0.1": "10 of the 20",
		"08-float.dta --missing size=99.9 --complete size": "16 of the 20", "09-inline-and-value.xlsx": "2 to 66",
		"10a-genotype.csv --complete genotype": "FF, Ff and ff", "10b-genotype-constant.csv --complete genotype": "AA, Aa and aa",
		"10b-genotype-constant.csv --complete genotype --ignore-case genotype": "is constant",
		"11-seer.csv": "90+ number 0 40; 47; 54", "11-seer.csv --complete Grade": "Grade category 6",
		"13-plus-censored.csv": all, "17a-duration.xlsx": "20 to 660", "17c-days-shown-as-date.xlsx": "60 to 1980", "18-month-dates.csv": all,
		"19a-prism.tsv": all, "20a-xz.rds": "write.csv", "20b-blank-first-name.csv": "21 rows",
	} {
		stdout, stderr, _ := runPlateau(strings.Fields("convert --describe " + readingFiles + command)...)
		if text := strings.Join(strings.Fields(stdout+stderr), " "); !strings.Contains(text, want) && !strings.Contains(strings.ReplaceAll(text, `"`, ""), want) {
			t.Errorf("%s: want %q in\n%s%s", command, want, stdout, stderr)
		}
	}
}

func TestTheCensoredAreNeverAdvisedAway(t *testing.T) {
	for _, c := range []struct{ file, flags, advice string }{
		{"t\n2\n5\n60+\n60+\n", "--time t", "--censor-marks t"},
		{"t,e\n2,1\n5,1\n>60,0\n7,0\n", "--time t --event e", "--censor-marks t"},
		{"t,arm\n2,a\n5,a\n7,b\nalive,b\n", "--time t", "last contact"},
		{"t,e\n2,1\n5,1\n-1,0\n-1,0\n", "--time t --event e", "last contact"},
		{"t,e,last_seen\n2,1,2\n5,1,5\nNR,0,9\n", "--time t --event e", "--time t,last_seen"},
		{"a,b,e\n2001-01-01,2002-01-01,1\n2001-01-01,2003-01-01,1\n2001-01-01,still alive,0\n", "--start a --end b --event e", "last contact"},
		// A slip in one row, or a gap that another column fills, may be declared missing.
		{"t,e\n2,1\n5,0\n7,0\n8,0\n1O,1\n", "--time t --event e", "--missing t=1O"},
		{"t,e,last_seen\n2,1,2\n5,1,5\nNR,0,9\n", "--time t,last_seen --event e", "--missing t=NR"},
	} {
		_, stderr, status := runPlateau(append([]string{"explore", dataFile(t, "a.csv", c.file)}, strings.Fields(c.flags)...)...)
		if status != 1 || !strings.Contains(stderr, c.advice) || strings.Contains(stderr, "missing") != strings.Contains(c.advice, "missing") {
			t.Errorf("%q %s: got %q, want %s", c.file, c.flags, stderr, c.advice)
		}
	}
}

func TestACodeForTheLivingIsNotAdvisedAway(t *testing.T) {
	stdout, stderr, _ := runPlateau("convert", "--describe", dataFile(t, "a.csv", "t,e\n2,1\n5,1\n999,0\n999,0\n999,0\n"), "--time", "t", "--event", "e")
	if text := strings.Join(strings.Fields(stdout+stderr), " "); !strings.Contains(text, "last contact") || strings.Contains(text, "declare") {
		t.Error(stdout)
	}
}

func TestStatedUnitsAreConverted(t *testing.T) {
	stdout, stderr, _ := runPlateau("convert", "--describe", readingFiles+"17a-duration.xlsx", "--time", "run_time", "--unit", "days")
	if !strings.Contains(stdout, "to 27.5") {
		t.Errorf("660 hours are 27.5 days:\n%s%s", stdout, stderr)
	}
}

func TestEvenASummarySaysThatAProjectRestsOnAMisread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.html")
	_, stderr, _ := runPlateau("report", "../testdata/version1/03a.plateau", "--sections", "none", "-o", path)
	page, err := os.ReadFile(path)
	if want := "not 22"; err != nil || !strings.Contains(string(page), want) || !strings.Contains(stderr, want) {
		t.Errorf("got %v, %s", err, stderr)
	}
}
