package app

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"plateau/app/document"
	"plateau/app/report"
)

func TestIntervalsAndPatientsSurviveTheProjectFile(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	m, _ := w.Selected()
	for _, action := range []func(done func(error)){
		func(done func(error)) { w.Profile(m, []int{1, 0}, done) },
		func(done func(error)) { w.Bootstrap(m, 40, 9, done) },
	} {
		if err := await(w, action); err != nil {
			t.Fatal(err)
		}
	}
	w.Settings.Prediction = report.PredictionPlan{Patients: []report.Patient{{{Column: "ulcer", Value: "1"}}}, Times: []float64{2.5}}
	w.RedrawResiduals()
	path := filepath.Join(t.TempDir(), "study.plateau")
	saved(t, w, path)

	reopened := NewWorkspace(nil)
	if err := openPath(reopened, path); err != nil {
		t.Fatal(err)
	}
	before, _ := w.Selected()
	after, _ := reopened.Selected()
	if in := after.Intervals; len(in.Profiles) != 2 || in.Profiles[0].Parameter != "shape" || !in.Profiles[1].OpenAbove || in.Bootstrap.Seed != 9 {
		t.Fatalf("%+v", in)
	}
	if want, got := textOf(t, before.Fit().IntervalSections()), textOf(t, after.Fit().IntervalSections()); got != want {
		t.Errorf("saved:\n%s\nreopened:\n%s", want, got)
	}
	if !reflect.DeepEqual(reopened.Settings, w.Settings) {
		t.Errorf("settings %+v, want %+v", reopened.Settings, w.Settings)
	}
}

func TestIntervalsOfAReplacedFitAreDropped(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	old, _ := w.Selected()
	w.EditModel(old.ID, plainMixture)
	w.Wait()
	if err := await(w, func(done func(error)) { w.Profile(old, []int{0}, done) }); err != nil {
		t.Fatal(err)
	}
	if m, _ := w.Model(old.ID); m.Intervals.Profiles != nil {
		t.Error("the new fit has the old one's profile")
	}
}

func textOf(t *testing.T, sections []document.Section) string {
	t.Helper()
	var text strings.Builder
	if err := document.WriteText(&text, sections...); err != nil {
		t.Fatal(err)
	}
	return text.String()
}
