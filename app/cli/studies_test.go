package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"plateau/stats/followup"
)

// The studies here were drawn from known truths, which are the expected values.
const (
	studies      = " testdata/conclusions/"
	usualData    = ".csv --time time --event event"
	oneModelOnly = " --causes bernoulli --baselines weibull --covariates-on both"
)

func claimed(t *testing.T, what string, got claimsJSON, supported bool, truth float64) {
	t.Helper()
	if (got.Verdict == followup.Supported) != supported || math.IsNaN(got.CureFraction.Estimate) == supported {
		t.Errorf("%s: %+v", what, got)
	}
	holds(t, what, got.CureFraction, truth)
}

func TestTheVerdictOnStudiesOfKnownTruth(t *testing.T) {
	for study, truth := range map[string]struct {
		supported bool
		cured     float64
	}{
		"two_speeds" + usualData:                    {false, 0},
		"few_cured" + usualData:                     {true, 0.15},
		"late_entry" + usualData + " --entry entry": {true, 0.5},
		"old_patients" + usualData + " --unit years --life-table us --age age --sex sex --year 2000": {true, 0.45},
		"rate_column.csv --time years --event died --expected-rate rate":                             {false, 0},
	} {
		got := printedJSON[concluded](t, "explore"+studies+study).Conclusion
		if claimed(t, study, got.claimsJSON, truth.supported, truth.cured); truth.supported && got.CureFraction.Upper-got.CureFraction.Lower > 0.1 {
			t.Errorf("%s: %+v", study, got.CureFraction)
		}
	}
	printsText(t, "explore"+studies+"two_speeds"+usualData+" --unit years", "go on at a slow, steady rate", "% a year")
	printsText(t, "explore"+studies+"late_entry"+usualData+" --entry entry", "Of those still event-free at time 1,")
	agrees(t, "first entry", printedJSON[concluded](t, "explore"+studies+"late_entry"+usualData+" --entry entry").Conclusion.Given, 1, 0.01)
}

func TestEachArmHasItsOwnVerdict(t *testing.T) {
	for study, truth := range map[string]struct {
		supported    [2]bool
		cured        [2]float64
		cure, timing string
	}{
		"one_arm" + usualData + " --covariates arm":       {[2]bool{false, true}, [2]float64{0, 0.35}, "more", "unclear"},
		"dormant" + usualData + " --covariates arm":       {[2]bool{true, false}, [2]float64{0.3, 0.3}, "unclear", "unclear"},
		"equal_medians" + usualData + " --covariates arm": {[2]bool{true, true}, [2]float64{0.35, 0.35}, "unclear", "unclear"},
	} {
		out := printedJSON[concluded](t, "compare"+studies+study+oneModelOnly)
		for i, g := range out.Conclusion.Groups {
			claimed(t, study+", arm "+g.Name, g.claimsJSON, truth.supported[i], truth.cured[i])
		}
		if effect := out.Effects[0]; len(out.Conclusion.Groups) != 2 || effect.Cure != truth.cure || effect.Timing != truth.timing {
			t.Errorf("%s: %+v", study, effect)
		}
	}
}

// Five points fewer are cured in the slow arm, which is far ahead when follow-up ends.
func TestADifferenceInCureThatIsWithheldIsWithheldEverywhere(t *testing.T) {
	const study, model = studies + "slow_arm.csv --time t --event e", " --preset mixture --on cure=g --on scale=g"
	for _, line := range []string{"compare" + study + " --covariates g" + oneModelOnly, "fit" + study + model, "contrast" + study + model + " --of g"} {
		neverPrints(t, line, "in 100 are cured", "more cured")
		printsText(t, line, "more patients in 100 were event-free")
	}
	if got := printedJSON[printedContrasts](t, "contrast"+study+model+" --of g").Contrasts[0].Cure; !math.IsNaN(got.Estimate) {
		t.Errorf("contrast gives %+v", got)
	}
	if page := writtenReport(t, strings.Fields(study+" --covariates g --sections all")...); strings.Contains(page, "in 100 are cured") {
		t.Error("the report states a difference in cure")
	}
}

func TestAnEffectSaysWhatItIsAdjustedFor(t *testing.T) {
	const study = "compare" + studies + "confounded" + usualData + oneModelOnly + " --covariates arm"
	printsText(t, study, "in arm B than in arm A (95% CI 12 to 31) This is not adjusted for anything else, so it shows a cause only if the groups were randomised.")
	printsText(t, study+",severity", "No clear difference in the share cured between arm B and arm A", "This is adjusted for severity, and for nothing else.")
}

// The United States table expects 73 late deaths of these patients. Their rates at exit would give 95.
func TestRatesAtExitDoNotOverstateTheExpectedDeaths(t *testing.T) {
	stdout, _, _ := runPlateau(strings.Fields("explore" + studies + "rate_column.csv --time years --event died --expected-rate rate")...)
	before, _, _ := strings.Cut(stdout, " expected) after")
	expected, _ := strconv.ParseFloat(before[strings.LastIndex(before, "(")+1:], 64)
	agrees(t, "expected deaths", expected, 73, math.Sqrt(73))
}

func TestRatesOfZeroChangeNothing(t *testing.T) {
	const study = "explore" + studies + "zero_background.csv --time t --event e"
	without, with := printedJSON[concluded](t, study).Conclusion, printedJSON[concluded](t, study+" --expected-rate z").Conclusion
	if agrees(t, "the most that can be cured", with.CureFraction.Upper, without.CureFraction.Upper, 1e-6); with.Verdict != without.Verdict {
		t.Errorf("%s, and %s", with.Verdict, without.Verdict)
	}
}

func TestCountedRowsGiveTheAnswerOfTheRowsRepeated(t *testing.T) {
	text, err := os.ReadFile("testdata/conclusions/counted.csv")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Fields(string(text))
	repeated := lines[0] + "\n"
	for _, line := range lines[1:] {
		count, _ := strconv.Atoi(line[strings.LastIndex(line, ",")+1:])
		repeated += strings.Repeat(line+"\n", count)
	}
	for _, command := range []string{"explore %s --by g", "predict %s --preset mixture --on cure=g --on scale=g"} {
		counted := printedJSON[concluded](t, fmt.Sprintf(command, studies+"counted.csv --time t --event e --weight w")).Conclusion
		if whole := printedJSON[concluded](t, fmt.Sprintf(command, dataFile(t, "repeated.csv", repeated)+" --time t --event e")).Conclusion; counted.Sentence != whole.Sentence {
			t.Errorf("counted: %s\nrepeated: %s", counted.Sentence, whole.Sentence)
		}
	}
}

func TestASmallStudyGetsAPlainMixture(t *testing.T) {
	for _, file := range []string{"small_study.csv", "small_study_later.csv"} {
		stdout, _, _ := runPlateau("compare", "testdata/conclusions/"+file, "--time", "EFS months", "--event", "Event", "--json",
			"--covariates", "Treatment,Age,Sex,Nodes,Grade,Obstruction", "--causes", "none", "--baselines", "weibull")
		var out struct {
			Chosen string
			Models []struct {
				Name, Status string
				Coefficients []struct {
					Term     string
					Estimate float64
				}
			}
		}
		if err := json.Unmarshal([]byte(stdout), &out); err != nil {
			t.Fatal(err)
		}
		chosen := out.Models[len(out.Models)-1]
		if chosen.Name != out.Chosen || !strings.HasPrefix(chosen.Name, "Mixture") || chosen.Status != "converged" {
			t.Errorf("%s: %+v", file, chosen)
		}
		for _, c := range chosen.Coefficients {
			if c.Term != "(Intercept)" && math.Abs(c.Estimate) > 3 {
				t.Errorf("%s: %+v", file, c)
			}
		}
	}
}
