package cli

import (
	"encoding/json"
	"math"
	"os"
	"strings"
	"testing"
)

const misread = "testdata/misread/"

// said runs a command on files in testdata/misread, which it names with an @, and returns all that it prints on one line.
func said(line string, more ...string) (text string, status int) {
	stdout, stderr, status := runPlateau(append(strings.Fields(strings.ReplaceAll(line, "@", misread)), more...)...)
	return strings.Join(strings.Fields(stdout+stderr), " "), status
}

func TestTheDataAreHeldAgainstTheirRoles(t *testing.T) {
	const mixture = " --preset mixture"
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"convert @01a-reversed-beside-words.csv --describe", 0, "52 events"},
		{"explore @01a-reversed-beside-words.csv --time followup_months --event vital_status", 1, `where column "vital_status_text"`},
		{"explore @01a-reversed-beside-words.csv --time followup_months --event vital_status --event-value 0", 0, "52 events"},
		{"convert @02a-name-means-no-event.csv --describe", 0, "named after a good outcome"},
		{"convert @02a-name-means-no-event.csv --describe --event-value 0", 0, "24 events"},
		{"explore @03a-placeholder-for-censored.csv --time time_to_rejection --event rejection", 1, "--time time_to_rejection,last_seen"},
		{"explore @03a-placeholder-for-censored.csv --time time_to_rejection,last_seen --event rejection", 0, "taken as a placeholder"},
		{"convert @07a-wrong-time-guess.csv --describe", 0, "Time (years) Years survived"},
		{"explore @07a-wrong-time-guess.csv --time riskSurvScore --event Died", 0, "--time 'Years survived'"},
		{"explore @10a-plain.csv", 1, "add --time time --event event"},
		{"explore @table-right.csv --event rate", 1, "--time"},
		{"fit @11a-entry-unused.csv --time time --event event" + mixture, 0, "--entry entry"},
		{"fit @12a-entry-equals-exit.csv --time time --event event --entry entry" + mixture, 1, "(use --at-risk-only)"},
		{"fit @12a-entry-equals-exit.csv --time time --event event --entry entry --at-risk-only" + mixture, 0, `no time at risk after the entry in "entry" (rows 4`},
		{"convert @13a-event-not-guessed.csv --describe", 0, `Problem: column "censrel"`},
		{"explore @14a-zero-among-letters.csv --time months --event dead --by blood_group", 0, "AB"},
	} {
		if text, status := said(c.line); status != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%s: status %d, no %q in %s", c.line, status, c.want, text)
		}
	}
}

func TestLifeTablesAreHeldAgainstHumanMortality(t *testing.T) {
	const fit = "fit @patients.csv --time years --event dead --age age --sex sex --year year --preset mixture --life-table "
	gaps := dataFile(t, "gaps.csv", "year,age,rate\n1950,70,0.05\n1960,70,0.04\n1961-2000,70,0.03\n2001-2030,70,0.02\n")
	touched := dataFile(t, "touched.csv", "year,age,rate\n2000,70,0.03\n2010,70,0.02\n")
	for file, wanted := range map[string][]string{
		"@table-right.csv":             {"51.0%", `"rate" was read as the death rate per year`},
		"@table-right-bands.csv":       {"51.1%"},
		"@04a-yearly-prob-by-band.csv": {"51.1%", "the chance of surviving in one year"},
		"@06a-actuarial-Mx.csv":        {"51.0%", `"q(x)" was read`},
		"@08a-ages-0-1-1-2.csv":        {"51.0%"},
		"@08b-prob-of-dying.csv":       {"51.0%", "the chance of dying in one year"},
		"@09a-males-only.txt":          {"add the file for the other sex (use --life-table FILE, once for each sex)"},
		"@16a-under-one-year.csv":      {"47.8%", "use a table with death rates"}, // as 15b, which has the same rates
		"@15b-the-same-as-rates.csv":   {"47.8%"},
		"@16b-eurostat.csv":            {`"DEATHRATE" was read`},
		"@16c-ages-with-a-point.csv":   {`"rate" was read`},
		gaps:                           {"1951, 1952, 1953, 1954, 1955 and 4 more, which lie outside the follow-up"},
		touched:                        {"Caution: The life table has no rates for 2005"},

		"@09a-males-only.txt --life-table @09b-females-only.txt": {`"mx" was read`},
	} {
		text, _ := said(fit + file)
		for _, want := range wanted {
			if !strings.Contains(text, want) || strings.Contains(text, "missing") {
				t.Errorf("%s: no %q in %s", file, want, text)
			}
		}
	}
	const lifetime = "lifetime ../../assets/examples/colon_deaths.csv --time years --event died --age age --sex sex --year 1986 --preset mixture --life-table "
	for _, file := range []string{"@15a-open-last-band.csv", "@15b-the-same-as-rates.csv"} {
		var got struct {
			Mean struct{ Estimate float64 } `json:"mean_survival"`
		}
		if text, _ := said(lifetime + file + " --json"); json.NewDecoder(strings.NewReader(text)).Decode(&got) != nil || math.Abs(got.Mean.Estimate-14.5) > 0.1 {
			t.Errorf("%s: %s", file, text)
		}
	}
}

func TestAColumnOfRatesInAnotherUnitIsPointedOut(t *testing.T) {
	const fit = "fit @05a-rate-per-day.csv --time years --event dead --preset mixture --expected-rate "
	if text, _ := said(fit + "exp_rate"); !strings.Contains(text, "far too few") || !strings.Contains(text, "--expected-rate exp_rate_yearly") {
		t.Error(text)
	}
	if text, _ := said(fit + "exp_rate_yearly"); !strings.Contains(text, "51.0%") || strings.Contains(text, "far too") {
		t.Error(text)
	}
	if text, _ := said(fit + "exp_rate_yearly --unit months"); !strings.Contains(text, "far too many") {
		t.Error(text)
	}
}

func TestASexInUnknownWordsIsNotAdvisedAway(t *testing.T) {
	file := dataFile(t, "a.csv", "years,dead,age,sex\n"+strings.Repeat("1,1,70,H\n2,0,71,M\n3,0,72,H\n", 3))
	if text, _ := said("explore --time years --event dead --age age --sex sex --year 2000 --life-table uk", file); !strings.Contains(text, "--sex-codes H=male,M=female") {
		t.Error(text)
	}
}

func TestSASEncodings(t *testing.T) {
	for line, want := range map[string]string{
		"convert @17a-japanese.sas7bdat": "男性", "convert @17b-dos-852.sas7bdat": "Łódź", "convert @17b-dos-852.sas7bdat --encoding cp852": "Łódź",
	} {
		if text, status := said(line); status != 0 || !strings.Contains(text, want) || strings.Contains(text, "Caution") {
			t.Errorf("%s: %s", line, text)
		}
	}
	data, err := os.ReadFile(misread + "17b-dos-852.sas7bdat")
	if err != nil {
		t.Fatal(err)
	}
	for code, known := range map[byte]bool{
		38: true, 41: true, 42: true, 45: true, 46: true, 48: true, 49: true, 52: true, 58: true, 59: true, 76: true, 128: true, 142: true, 167: true, 227: true, 242: true, 246: true,
		44: false, 57: false, 119: false, 250: false,
	} {
		data[70] = code
		if text, status := said("convert", dataFile(t, "a.sas7bdat", string(data))); status != 0 || strings.Contains(text, "does not know") == known {
			t.Errorf("encoding %d: %s", code, text)
		}
	}
}

func TestADamagedWorkbookIsNotCalledAWordDocument(t *testing.T) {
	data, err := os.ReadFile("../table/testdata/kinds.xls")
	if err != nil {
		t.Fatal(err)
	}
	damaged := strings.Replace(string(data), "W\x00o\x00r\x00k\x00b\x00", "W\x00\x7f\x00r\x00k\x00b\x00", 1)
	if text, _ := said("convert", dataFile(t, "a.xls", damaged)); !strings.Contains(text, "damaged") {
		t.Error(text)
	}
}

func TestATermAmongCovariatesPointsToOn(t *testing.T) {
	for _, term := range []string{"age:sex", "log(age)"} {
		if text, status := said("compare @patients.csv --time years --event dead --covariates " + term); status != 1 || !strings.Contains(text, "--on") {
			t.Error(text)
		}
	}
}
