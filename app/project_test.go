package app

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/report"
	"plateau/app/tracing"
	"plateau/plotting"
	"plateau/stats/cure"
)

const fixture = "testdata/version1.plateau"

// fullWorkspace has a fit, a refusal, a stale model and settings of every kind.
func fullWorkspace(t *testing.T) *Workspace {
	t.Helper()
	w := openedExample(t, "melanoma.csv")
	setCovariates := func(names ...string) {
		roles := w.Roles()
		roles.Covariates = names
		w.SetRoles(roles)
		w.Wait()
	}
	setCovariates("thickness", "ulcer", "sex")
	w.Fit(plainMixture.On(cure.Cure, "sex"), plainMixture.On(cure.Cure, "absent"))
	w.Wait()
	setCovariates("thickness", "ulcer")
	dzig := w.Models()[2]
	w.Select(dzig.ID)

	design := UsualDesign()
	design.Sizes, design.Replicates, design.Seed = []int{50}, 10, math.MaxUint64
	w.SetDesign(design, 100)
	for _, action := range []func(done func(error)){
		w.RunStudy,
		func(done func(error)) { w.Profile(dzig, []int{0}, done) },
		func(done func(error)) { w.Bootstrap(dzig, 50, 7, done) },
	} {
		if err := await(w, action); err != nil {
			t.Fatal(err)
		}
	}
	w.SetFigureOptions("kaplan-meier", plotting.Options{WidthMM: 90, DPI: 600, Title: "Überleben ≥ 5", X: plotting.AxisOptions{Max: new(10.0)}})
	w.SetFigureStyle(plotting.Style{Palette: "jama", Shares: plotting.Percentages, RiskCounts: []plotting.RiskCount{plotting.CountAtRisk}, Test: true, Ratios: true,
		Groups: map[string]plotting.GroupStyle{w.Cohort().GroupName("ulcer", "1"): {Label: "Ulcerated", Colour: "#AA0000", Line: plotting.Dashed}}})
	w.RedrawResiduals()
	w.Settings.ReportSections = []string{"summary", "diagnostics"}
	distributions := w.Distributions()
	distributions.Span = 7
	w.SetDistributions(distributions)
	w.Settings.GroupBy, w.Settings.Ungrouped = "ulcer", true
	w.SetTrial(w.TrialPlan().Trial, "months")
	if err := await(w, func(done func(error)) { w.SimulateTrials(2, done) }); err != nil {
		t.Fatal(err)
	}
	w.Settings.Characteristics = []string{"age"}
	w.Settings.Tracings = []tracing.Figure{{Source: "Figure 2", Picture: w.Attach([]byte("a picture")), Curves: []tracing.Curve{{Name: "Control", AtRisk: "100 40"}}}}
	w.Settings.Lifetime = report.LifetimePlan{Horizon: 40, Cycle: 0.5, CuredAfter: 5, Discount: new(0.0), Arms: new(false)}
	w.Settings.Prediction = report.PredictionPlan{
		Patients: []report.Patient{{{Column: "ulcer", Value: "1"}, {Column: "thickness", Value: "1.94"}}}, Times: []float64{5},
	}
	return w
}

func saved(t *testing.T, w *Workspace, path string) []byte {
	t.Helper()
	if err := await(w, func(done func(error)) { w.Save(path, done) }); err != nil {
		t.Fatal(err)
	}
	contents, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return contents
}

// printed spells out every field, exported or not, so that NaN equals NaN.
func printed(value any) string { return printedValue(reflect.ValueOf(value)) }

func printedValue(v reflect.Value) (text string) {
	switch v.Kind() {
	case reflect.Pointer:
		return printedValue(v.Elem())
	case reflect.Struct:
		for field, value := range v.Fields() {
			text += field.Name + ":" + printedValue(value) + " "
		}
	case reflect.Slice:
		for _, value := range v.Seq2() {
			text += printedValue(value) + " "
		}
	case reflect.Map:
		var entries []string
		for key, value := range v.Seq2() {
			entries = append(entries, printedValue(key)+printedValue(value))
		}
		text = strings.Join(slices.Sorted(slices.Values(entries)), " ")
	default:
		text = fmt.Sprint(v)
	}
	return "{" + text + "}"
}

func TestAProjectRoundTrips(t *testing.T) {
	w, path := fullWorkspace(t), filepath.Join(t.TempDir(), "Étude 1.plateau")
	for field, value := range reflect.ValueOf(w.Settings).Fields() {
		if value.IsZero() {
			t.Errorf("fullWorkspace does not exercise Settings.%s", field.Name)
		}
	}
	first := saved(t, w, path)
	again := NewWorkspace(nil)
	if err := openPath(again, path); err != nil {
		t.Fatal(err)
	}
	if w.Unsaved() || again.Unsaved() || again.ProjectPath() != path {
		t.Errorf("unsaved %v and %v, path %q", w.Unsaved(), again.Unsaved(), again.ProjectPath())
	}
	if printed(again.Settings) != printed(w.Settings) || again.StudyStale() || !reflect.DeepEqual(again.Cohort().Data, w.Cohort().Data) ||
		!reflect.DeepEqual(staleNames(again), staleNames(w)) || len(staleNames(w)) != 1 {
		t.Errorf("the settings, the data or the stale models (%q) differ", staleNames(again))
	}
	before, _ := w.Selected()
	after, _ := again.Selected()
	if !reflect.DeepEqual(after.Result.Coefficients(), before.Result.Coefficients()) {
		t.Errorf("coefficients %v, want %v", after.Result.Coefficients(), before.Result.Coefficients())
	}
	if after.Intervals.Bootstrap == nil || printed(after.Intervals) != printed(before.Intervals) {
		t.Errorf("intervals %s, want %s", printed(after.Intervals), printed(before.Intervals))
	}
	if !bytes.Equal(saved(t, again, path), first) {
		t.Error("saving the reopened project gives other bytes")
	}
}

func TestAVersion1FileOpensForGood(t *testing.T) {
	w := NewWorkspace(nil)
	if err := openPath(w, fixture); err != nil {
		t.Fatal(err)
	}
	m, _ := w.Selected()
	if m.Name != "DZIG" || !m.Usable() || len(w.Models()) != 8 || w.Cohort().Events != 57 || len(w.Settings.Figures) == 0 {
		t.Fatalf("selected %q of %d models", m.Name, len(w.Models()))
	}
	if m.Intervals.Bootstrap == nil || len(m.Intervals.Profiles) != 1 || len(w.Settings.Prediction.Patients) != 1 ||
		w.Simulation().Result.Finished != 10 || w.Simulation().Design.Seed != math.MaxUint64 {
		t.Errorf("lost intervals or settings: %s", printed(w.Settings))
	}
	// The patient is ulcerated, with a thickness of 1.94; the values are from R.
	values := map[string]float64{"ulcer": 1, "thickness": 1.94}
	columns := m.Result.Model.Columns()
	survival := m.Result.Model.At(values[columns[0].Name], values[columns[1].Name]).Survival(5)
	if math.Abs(m.Result.LogLik+199.9397) > 1e-4 || math.Abs(survival-0.7422) > 1e-4 {
		t.Errorf("log-likelihood %v, survival at 5 years %v", m.Result.LogLik, survival)
	}
}

// edited returns the fixture with a text in its manifest replaced.
func edited(t *testing.T, whole []byte, old, replacement string) []byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(whole), int64(len(whole)))
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	copied := zip.NewWriter(&out)
	for _, name := range []string{"project.json", "data"} {
		contents, _ := fs.ReadFile(archive, name)
		if name != "data" && !bytes.Contains(contents, []byte(old)) {
			t.Fatalf("the manifest has no %s", old)
		}
		entry, _ := copied.Create(name)
		_, _ = entry.Write(bytes.Replace(contents, []byte(old), []byte(replacement), 1))
	}
	if err := copied.Close(); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func openBytes(t *testing.T, w *Workspace, folder string, contents []byte) error {
	t.Helper()
	path := filepath.Join(folder, "study.plateau")
	if err := os.WriteFile(path, contents, 0o600); err != nil {
		t.Fatal(err)
	}
	return openPath(w, path)
}

func TestABadProjectGetsAClearMessageAndHarmsNothing(t *testing.T) {
	whole, err := os.ReadFile(fixture)
	if err != nil {
		t.Fatal(err)
	}
	w, folder := openedExample(t, "kevlar.csv"), t.TempDir()
	for _, c := range []struct {
		want     string
		contents []byte
	}{
		{"is damaged", nil},
		{"is damaged", whole[:len(whole)/2]},
		{"is not a Plateau project", []byte("time,event\n1,1\n")},
		{"is not a Plateau project", edited(t, whole, "plateau-project", "other")},
		{"newer version", edited(t, edited(t, whole, `"version": 1`, `"version": 99`), `"selected": 3`, `"selected": [3]`)},
		{`newer version of Plateau (this one has no baseline "novel")`, edited(t, whole, `"baseline": "weibull"`, `"baseline": "novel"`)},
		{`newer version of Plateau (this one has no law of causes "novel")`, edited(t, whole, `"causes": "poisson"`, `"causes": "novel"`)},
		{`newer version of Plateau (this one does not know "roles.novel")`, edited(t, whole, `"time": "years"`, `"time": "years", "novel": "id"`)},
		{`does not know "models.result.novel.x"`, edited(t, whole, `"npar": 7`, `"npar": 7, "novel": {"x": [0]}`)},
		{"is damaged", edited(t, whole, `"npar": 7`, `"npar": 9`)},
		{"does not match its model", edited(t, whole, `"causes": "poisson"`, `"causes": "negbin"`)},
		{"out of order", edited(t, whole, `"id": 2`, `"id": 1`)},
	} {
		if err := openBytes(t, w, folder, c.contents); err == nil || !strings.Contains(err.Error(), c.want) || w.Source().Name != "kevlar.csv" {
			t.Errorf("error %v, want %q", err, c.want)
		}
	}

	// A flipped bit is either refused or of no consequence.
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		flipped := bytes.Clone(whole)
		flipped[random.IntN(len(flipped))] ^= 1 << random.IntN(8)
		w := NewWorkspace(nil)
		if err := openBytes(t, w, folder, flipped); err != nil {
			if !strings.HasPrefix(err.Error(), "study.plateau is ") {
				t.Fatalf("unclear message %q", err)
			}
		} else if m, _ := w.Selected(); !m.Usable() || math.Abs(m.Result.LogLik+199.9397) > 1e-4 {
			t.Fatal("a damaged file opened with other numbers")
		}
	}
}

func TestWorkStaysUnsavedUnlessTheFileHoldsIt(t *testing.T) {
	w, folder := NewWorkspace(nil), t.TempDir()
	w.Edited(SettingsChanged)
	err := await(w, func(done func(error)) { w.Save(filepath.Join(folder, "absent", "a.plateau"), done) })
	if err == nil || !w.Unsaved() || w.ProjectPath() != "" {
		t.Errorf("after a failed save: error %v, unsaved %v", err, w.Unsaved())
	}
	err = await(w, func(done func(error)) {
		w.Save(filepath.Join(folder, "a.plateau"), done)
		w.Edited(SettingsChanged)
	})
	if err != nil || !w.Unsaved() {
		t.Errorf("after an edit during a save: error %v, unsaved %v", err, w.Unsaved())
	}
	if err := openPath(w, w.ProjectPath()); err != nil || w.Table() != nil {
		t.Errorf("a project without data: error %v", err)
	}
}
