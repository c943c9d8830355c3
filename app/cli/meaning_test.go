package cli

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
)

const meaningFiles = "../cohort/testdata/"

// Each file holds the same 20 patients, of whom 7 died and 62.8% are cured.
func TestFilesMeanWhatTheySay(t *testing.T) {
	for _, c := range []struct{ file, flags, answer, event string }{
		{"01a-labels-dod-ned.sav", "--time months --event status", "", "status = DOD"},
		{"01b-labels-spanish.sav", "--time months --event status", "", "status = Fallecido"},
		{"01d-variable-label.dta", "--time months --event status", "", "Status = 0 (dead)"},
		{"01e-label-alive-without-relapse.sav", "--time months --event efs", "--event-value No", "= No"},
		{"01f-header-0-died.csv", "--time months --event Outcome(0=died)", "", "= 0"},
		{"02a-patient-twice.csv", "--time days --event vital_status", "--one-row-per case_submitter_id", "= Dead"},
		{"02b-two-endpoints.xpt", "--time AVAL --event CNSR --event-value 0", "--where PARAMCD=OS", "CNSR = 0"},
		{"04a-date-9999.csv", "--start dx --end death,last_seen --event died", "", "died = 1"},
		{"04a-date-9999.csv", "--start dx --end death --event died", "--end death,last_seen", "died = 1"},
		{"04a-date-9999.csv", "--start dx --end death,last_seen", "", "any value in death"},
		{"07-death-date-no-status.csv", "--start diagnosis_date --end death_date,last_contact_date", "", "any value in death_date"},
		{"07-death-date-no-status.csv", "--start diagnosis_date --end last_contact_date --event death_date", "", "any value in death_date"},
		{"12-two-time-columns.csv", "--time days_to_death,days_to_last_follow_up --event vital_status", "", "= Dead"},
		{"12-two-time-columns.csv", "--time days_to_last_follow_up,days_to_death", "", "any value in days_to_death"},
		{"12-two-time-columns.csv", "--time days_to_last_follow_up --event vital_status", "--time days_to_death,days_to_last_follow_up", "= Dead"},
		{"19b-redcap-events.csv", "--start dx_date --end death_date,last_contact_date --event vital_status", "--one-row-per record_id", "= 1"},
	} {
		args := strings.Fields("fit " + meaningFiles + c.file + " --causes bernoulli --baseline weibull --json " + c.flags)
		if c.answer != "" {
			if _, stderr, status := runPlateau(args...); status != 1 || !strings.Contains(stderr, strings.TrimSuffix(c.answer, " No")) {
				t.Errorf("%s %s: got %q, want a question that names %s", c.file, c.flags, stderr, c.answer)
			}
		}
		stdout, stderr, _ := runPlateau(append(args, strings.Fields(c.answer)...)...)
		var fit struct {
			N, Events int
			Notes     []string
			Cured     struct{ Estimate float64 } `json:"cure_fraction"`
		}
		if err := json.Unmarshal([]byte(stdout), &fit); err != nil || fit.N != 20 || fit.Events != 7 || math.Abs(fit.Cured.Estimate-0.628) > 5e-4 ||
			!strings.Contains(strings.Join(fit.Notes, ""), c.event+", in 7 rows") && !strings.Contains(strings.Join(fit.Notes, ""), c.event+" (died), in 7 rows") {
			t.Errorf("%s %s: got %+v %s", c.file, c.flags, fit, stderr)
		}
	}
}

func TestDescribeGuessesWhatIsNotGiven(t *testing.T) {
	for command, want := range map[string]string{
		"01d-variable-label.dta --event status": "7 events, 13 censored", "06a-os-flag.csv": "OS.time 60 to 1980",
		"06b-os-flag-only.csv": "Event OS event when 1", "06d-stset.dta": "Entry _t0", "06d-stset.dta --time _t --event _d": "--where _st=1",
		"07-death-date-no-status.csv": "7 events, 13 censored", "12-two-time-columns.csv": "7 events, 13 censored",
	} {
		stdout, stderr, _ := runPlateau(strings.Fields("convert --describe " + meaningFiles + command)...)
		if !strings.Contains(strings.Join(strings.Fields(stdout), " "), want) {
			t.Errorf("%s: want %q in\n%s%s", command, want, stdout, stderr)
		}
	}
}

func TestPreparationSurvivesTheReproducingCommand(t *testing.T) {
	path := dataFile(t, "a.csv", "days,e,size,site\n30,1,20,\"a, b\"\n60,0,21,c\n90,1,50,>=d\n120,0,51,e\n")
	roles := cohort.Roles{Time: "days", Unit: cohort.Days, ConvertTo: cohort.Months, Event: "e"}
	roles.Prepare("size", cohort.Preparation{Name: "Size = diameter", Cuts: []float64{20, 50}, AtMost: true, LevelNames: map[string]string{"≤20": "Small"}})
	roles.Prepare("site", cohort.Preparation{Merged: [][]string{{"a, b", "c"}}, Order: []string{"e", "a, b or c"}, LevelNames: map[string]string{">=d": "x=y"}})
	args := slices.Concat([]string{"explore", path}, cohort.Arguments(table.Options{}, roles))
	for by, labels := range map[string][]string{
		"size": {"Small", "Size = diameter >20 to 50"}, "site": {"site e", "site a, b or c", "site x=y", "months"},
	} {
		stdout, stderr, _ := runPlateau(append(args, "--by", by)...)
		for _, label := range labels {
			if !strings.Contains(stdout, label) {
				t.Errorf("by %s, want %q in\n%s%s", by, label, stdout, stderr)
			}
		}
	}
	predict := slices.Concat([]string{"predict"}, args[1:], strings.Fields("--causes bernoulli --baseline exponential --by size --json"))
	if stdout, stderr, _ := runPlateau(predict...); !strings.Contains(stdout, `"name": "size = ≤20"`) {
		t.Errorf("JSON lost the raw name:\n%s%s", stdout, stderr)
	}
	if stdout, _, _ := runPlateau(append(args, "--by", "size", "--json")...); !strings.Contains(stdout, `"name": "≤20"`) {
		t.Errorf("JSON lost the raw name:\n%s", stdout)
	}
}
