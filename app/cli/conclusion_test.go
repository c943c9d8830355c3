package cli

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"plateau/stats/cure"
	"plateau/stats/followup"
)

type concluded struct {
	Conclusion conclusionJSON
	Effects    []effectJSON
	Models     []struct{ Name string }
}

const (
	trialFlags = " --time years --event event --covariates treated"
	recurrence = "../../assets/examples/colon.csv --time years --event recurred"
)

func holds(t *testing.T, what string, i cure.Interval, truth float64) {
	t.Helper()
	if !(i.Lower <= truth && truth <= i.Upper) {
		t.Errorf("%s: %+v leaves out the truth, %v", what, i, truth)
	}
}

// The truths are those that the studies were drawn from.
func TestDelayIsNotTakenForCure(t *testing.T) {
	for file, truth := range map[string]struct{ cure, ratio float64 }{"timing_only": {0, 2}, "reversed": {-0.1, 6}} {
		out := printedJSON[concluded](t, "compare testdata/conclusions/"+file+".csv"+trialFlags)
		if len(out.Models) != 66 || len(out.Effects) != 1 {
			t.Fatalf("%s: %d models and %d effects", file, len(out.Models), len(out.Effects))
		}
		effect := out.Effects[0]
		if effect.Cure == "more" || effect.Timing != "later" || !(effect.ColumnP < 0.001) {
			t.Errorf("%s: %+v", file, effect)
		}
		holds(t, file+": difference in cure", effect.CureDifference, truth.cure)
		holds(t, file+": ratio of medians", effect.MedianRatio, truth.ratio)
	}
}

func TestNoEffectOnCureIsStatedUnlessTimingIsFree(t *testing.T) {
	line := "fit " + reversed + "--preset mixture --on cure=treated"
	neverPrints(t, line, "in 100 are cured")
	printsText(t, line, "cannot tell cure from delay")
	isRefused(t, "compare "+recurrence+" --covariates-on shape", "choose cure, timing or both")
}

// Cure is supported in every arm of the colon trial, so it is these models that cannot compare it.
func TestTheDataAreNotBlamedForWhatAModelAssumes(t *testing.T) {
	for _, model := range []string{"mixture", "weibull"} {
		neverPrints(t, "fit "+recurrence+" --on scale=rx --preset "+model, "The data cannot tell")
	}
}

func TestUnseenCureIsARange(t *testing.T) {
	for file, truth := range map[string]float64{"short_30pct_cured": 0.3, "nobody_cured": 0} {
		data := " testdata/conclusions/" + file + ".csv --time time --event event"
		got := printedJSON[concluded](t, "explore"+data).Conclusion
		if got.Verdict == followup.Supported || !math.IsNaN(got.CureFraction.Estimate) || got.CureFraction.Upper > 0.9 {
			t.Errorf("%s: %+v", file, got)
		}
		holds(t, file, got.CureFraction, truth)
		if compared := printedJSON[concluded](t, "compare"+data+" --baselines weibull").Conclusion; compared.Sentence != got.Sentence {
			t.Errorf("compare says %q, and explore %q", compared.Sentence, got.Sentence)
		}
		lead, _, _ := strings.Cut(got.Sentence, ";")
		for _, command := range []string{"fit", "predict"} {
			printsText(t, command+data+" --preset mixture", lead, "the data cannot say how many", "extrapolation")
		}
	}
}

// Moertel et al. found that levamisole helps only with fluorouracil.
func TestTheColonTrial(t *testing.T) {
	out := printedJSON[concluded](t, "compare "+recurrence+" --covariates rx --reference rx=Obs --baselines lognormal")
	for _, effect := range out.Effects {
		if want := map[string]string{"Lev": "unclear", "Lev+5FU": "more"}[effect.Level]; effect.Cure != want || effect.Reference != "Obs" {
			t.Errorf("%+v, want %q", effect, want)
		}
	}
	if len(out.Effects) != 2 || out.Conclusion.Verdict != followup.Supported {
		t.Errorf("%+v", out)
	}
}

func TestDeathFromAnyCauseIsNeverCalledCure(t *testing.T) {
	for _, command := range []string{"fit " + recurrence + " --preset mixture", "compare " + recurrence + " --baselines lognormal --covariates rx"} {
		stdout, _, _ := runPlateau(strings.Fields(command + " --event-is any-death")...)
		text := strings.Join(strings.Fields(stdout), " ")
		for _, wrong := range []string{"never", "% are cured", "more cured", "fewer cured", "Cured in"} {
			if strings.Contains(text, wrong) {
				t.Errorf("%s says %q", command, wrong)
			}
		}
		if !strings.Contains(text, "a plateau is not a share cured") {
			t.Errorf("%s does not say what the plateau is:\n%s", command, stdout)
		}
	}
	isRefused(t, "explore "+recurrence+" --event-is death", "relapse, disease-death or any-death")
}

// The melanoma curve ends at 64.5%, and the model is held at 80%.
func TestAShareAboveTheEndOfTheCurveIsFlagged(t *testing.T) {
	printsText(t, "fit ../../assets/examples/melanoma.csv --time years --event died --preset mixture --fix cure=1.386", "levels off clearly above where the observed curve ends")
}

func TestTheReportTakesAModelAndSections(t *testing.T) {
	page := writtenReport(t, strings.Fields(recurrence+" --preset mixture --on cure=rx --on scale=rx --reference rx=Obs --sections methods")...)
	reportHas(t, page, "Summary", "more patients in 100 are cured in the Lev+5FU group than in the Obs group", "Methods", "was chosen by the analyst")
	for _, absent := range []string{"Diagnostics", "Cox-Snell", "Reproducing"} {
		if strings.Contains(page, absent) {
			t.Errorf("the report has %q", absent)
		}
	}
	isRefused(t, "report "+recurrence+" -o a.html --sections plots", `there is no section "plots"`)
}

// Half of one arm relapse within a year and nobody in the other does, which cure and endless delay explain alike.
func TestAnArmWithoutEventsIsNotSaidToMakeNoDifference(t *testing.T) {
	rows := "t,e,g\n"
	for i := range 50 {
		rows += fmt.Sprintf("%g,1,0\n%[2]g,0,0\n%[2]g,0,1\n%[2]g,0,1\n", math.Sqrt(-math.Log(1-(float64(i)+0.5)/50)), 5+float64(i)/10)
	}
	effect := printedJSON[concluded](t, "compare "+dataFile(t, "arms.csv", rows)+" --time t --event e --covariates g").Effects[0]
	if effect.Cure == "fewer" || !strings.Contains(effect.Sentence, "50 more patients in 100") {
		t.Errorf("%+v", effect)
	}
}
