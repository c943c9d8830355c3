package cli

import (
	"archive/zip"
	"encoding/json"
	"io/fs"
	"math"
	"path/filepath"
	"strings"
	"testing"
)

const usualPlan = "plan --cured 40%,60% --median 0.69314718 --accrual 2 --follow-up 3 "

func planOf(t *testing.T, flags string) (got planJSON) {
	t.Helper()
	stdout, stderr, _ := runPlateau(strings.Fields(flags + " --json")...)
	if err := json.Unmarshal([]byte(stdout), &got); err != nil {
		t.Fatalf("%v: %s", err, stderr)
	}
	return got
}

// The figures wanted are those of a separate implementation in R.
func TestAPlanRunsBothWays(t *testing.T) {
	const design = "plan --cured 0.3,0.45 --median 1,1.3 --shape 1.5 --accrual 2 --follow-up 5 --dropout 0.05 --allocation 1:2 "
	if got := planOf(t, design+"--power 0.8"); got.Patients != 237 || got.Treated != 158 || math.Abs(got.Events-132.642) > 0.8 {
		t.Errorf("%+v", got)
	}
	if got := planOf(t, design+"--patients 237"); got.Power < 0.8 || got.Power > 0.805 {
		t.Errorf("%+v", got)
	}
}

// After one median nothing has levelled off, and after twenty nearly all of the uncured have had the event.
func TestCureIsShownOnlyAfterLongFollowUp(t *testing.T) {
	got := planOf(t, "plan --cured 30%,60% --median 1 --accrual 0.5 --follow-up 1 --patients 400 --reps 8 --simulate-at 20")
	if short, long := got.Simulated, got.ByFollowUp[1]; short.CureSupported > 0.25 || short.MoreCured > 0.25 || long.CureSupported < 0.75 || long.MoreCured < 0.75 || long.LogRank != 1 {
		t.Errorf("after 1: %+v; after 20: %+v", short, long)
	}
}

func TestTheProtocolHasEveryAssumptionAndTheFigure(t *testing.T) {
	path := filepath.Join(t.TempDir(), "protocol.docx")
	if _, stderr, status := runPlateau(append(strings.Fields(usualPlan+"--power 85% --dropout 1% --alpha 2.5% --shape 1.2 --allocation 2:3 --unit months -o"), path)...); status != 0 {
		t.Fatal(stderr)
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	text, _ := fs.ReadFile(archive, "word/document.xml")
	for _, want := range []string{"40% of patients", "60% in the treatment", "0.693 months", "shape 1.2", "ratio 2:3", "over 2 months", "end 3 months", "1% of those", "2.5% significance", "85% power", "<w:drawing>"} {
		if !strings.Contains(string(text), want) {
			t.Errorf("the protocol lacks %q", want)
		}
	}
}

func TestAPlanWarnsOfCrossingCurves(t *testing.T) {
	if got := planOf(t, "plan --cured 20%,50% --median 2,0.5 --accrual 2 --follow-up 8 --power 80%"); !strings.Contains(strings.Join(got.Notes, " "), "curves cross") {
		t.Error(got.Notes)
	}
}

func TestPlanRefusesWhatItCannotDo(t *testing.T) {
	for flags, want := range map[string]string{
		usualPlan:                                     "either --power",
		usualPlan + "--power 80":                      "between 0 and 1",
		usualPlan + "--power 0.8 --patients 100":      "either --power",
		usualPlan + "--power 0.8 --cured 0.4,0.4":     "arms are the same",
		usualPlan + "--power 0.8 --cured 0.4,0.40001": "not even a million",
		usualPlan + "--power 0.8 --allocation 2":      "such as 1:2",
		usualPlan + "--power 0.8 --reps 0":            "from 1 to",
		usualPlan + "--power 0.8 -o plan.txt":         ".docx",
		"plan --power 0.8":                            "give --cured",
	} {
		isRefused(t, flags, want)
	}
}
