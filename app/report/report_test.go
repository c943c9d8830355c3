package report

import (
	"math"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/stats/cure"
)

// Arm A has 3 events in 10 years and arm B 2 in 20, so exponential fits have closed forms.
const sevenRows = `years,died,arm,age
4,0,A,50
1,1,A,60
2,1,A,70
3,1,A,80
5,1,B,55
6,1,B,65
9,0,B,75
,1,B,60
`

func sevenRowCohort(t *testing.T, edit func(*cohort.Roles)) *cohort.Cohort {
	t.Helper()
	read, err := table.Read(t.Context(), "seven.csv", []byte(sevenRows), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	roles := cohort.Roles{Time: "years", Event: "died", Covariates: []string{"arm"}}
	if edit != nil {
		edit(&roles)
	}
	c, err := cohort.Build(read, roles)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

var (
	oneRate  = cure.Spec{Baseline: "exponential", Causes: cure.None}
	twoRates = oneRate.On("rate", "arm")
)

func fitOf(t *testing.T, c *cohort.Cohort, id int, spec cure.Spec) Fit {
	t.Helper()
	result, err := cure.Fit(t.Context(), spec, c.Data)
	if err != nil {
		t.Fatal(err)
	}
	return Fit{ID: id, Name: "Model " + string(rune('0'+id)), Spec: spec, Result: result}
}

// shows checks that the sections print some words, whatever the line breaks.
func shows(t *testing.T, sections []document.Section, wanted ...string) {
	t.Helper()
	var out strings.Builder
	if err := document.WriteText(&out, sections...); err != nil {
		t.Fatal(err)
	}
	text := strings.Join(strings.Fields(out.String()), " ")
	for _, words := range wanted {
		if !strings.Contains(text, words) {
			t.Errorf("there is no %q in:\n%s", words, out.String())
		}
	}
}

func isNear(t *testing.T, name string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-5*max(1, math.Abs(want))) {
		t.Errorf("%s is %.8g, want %.8g", name, got, want)
	}
}

func TestTheDataAreAccountedFor(t *testing.T) {
	c := sevenRowCohort(t, nil)
	shows(t, []document.Section{Cohort(c)}, "5 events, 2 censored", `Has no value in "years" 1 9`)
	e, err := Explore(c, "arm")
	if err != nil {
		t.Fatal(err)
	}
	// Arm A stands at exactly a half from 2 to 3 years, and arm B falls below it at 6.
	shows(t, []document.Section{e.Survival()}, "arm A 4 3 1 2.50", "arm B 3 2 1 6.00")
}

func TestAFitShowsItsClosedForm(t *testing.T) {
	c := sevenRowCohort(t, nil)
	// The log ratio of rates is log(0.1/0.3), with the variance 1/3 + 1/2.
	// The log-likelihood is 3·log 0.3 + 2·log 0.1 − 5.
	shows(t, fitOf(t, c, 1, twoRates).Details(c), "-1.099 0.9129", "-13.2171 30.43")
}

func TestModelsAreRankedAndWeightedByAIC(t *testing.T) {
	c := sevenRowCohort(t, nil)
	stale := fitOf(t, c, 3, oneRate)
	stale.Stale = true
	comparison := Compare(c, []Fit{stale, fitOf(t, c, 2, twoRates), fitOf(t, c, 1, oneRate)})
	gain := 3*math.Log(0.3) + 2*math.Log(0.1) - 5*math.Log(5.0/30)
	rows := comparison.Rows
	if rows[0].ID != 1 || rows[1].ID != 2 || !math.IsNaN(rows[2].Weight) {
		t.Fatalf("the order is %d, %d, %d, and the stale fit has the weight %g", rows[0].ID, rows[1].ID, rows[2].ID, rows[2].Weight)
	}
	isNear(t, "ΔAIC", rows[1].DeltaAIC, 2-2*gain)
	isNear(t, "the best's weight", rows[0].Weight, 1/(1+math.Exp(gain-1)))
	shows(t, []document.Section{comparison.Tests(0)}, "0.223") // the tail of chi-square beyond 2·gain
}

func TestAPredictionIsForThePatientNamed(t *testing.T) {
	c := sevenRowCohort(t, nil)
	fit := fitOf(t, c, 1, twoRates)
	p, err := Predict(c, fit, PredictionPlan{Patients: []Patient{{{"arm", "b"}}, nil}, Times: []float64{10}})
	if err != nil {
		t.Fatal(err)
	}
	isNear(t, "survival in arm B", p.Outlooks[0].Survival[0].Estimate, math.Exp(-1))
	isNear(t, "survival in the commoner arm", p.Outlooks[1].Survival[0].Estimate, math.Exp(-3))
	shows(t, p.Sections(), "36.8%", "5.0%", "commonest level", "beyond 9.00 years")
	if _, err := Predict(c, fit, PredictionPlan{Patients: []Patient{{{"arm", "C"}}}}); err == nil || !strings.Contains(err.Error(), `"A" and "B"`) {
		t.Errorf("an unknown level gives %v", err)
	}
}

func TestParseTimes(t *testing.T) {
	for text, want := range map[string][]float64{"1, 2.5 10": {1, 2.5, 10}, "0,5; 2": {0.5, 2}, "-1": nil, "NaN": nil, "inf": nil} {
		if got, err := ParseTimes(text); !slices.Equal(got, want) || (err != nil) != (want == nil) {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
}

func TestAShellReadsAQuotedWordAsItWas(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no POSIX shell")
	}
	for _, word := range []string{"", "a b", "it's", `"x"`, "$HOME", "=1+1", "size>=50", "*", "~", `a\b`, "Überleben (%)"} {
		if out, err := exec.Command("sh", "-c", "printf '[%s]' "+ShellWord(word)).Output(); err != nil || string(out) != "["+word+"]" {
			t.Errorf("%q came back as %q: %v", word, out, err)
		}
	}
}
