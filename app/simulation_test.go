package app

import (
	"encoding/json"
	"math"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"plateau/stats/sim"
)

func studyOfTheSelectedFit(t *testing.T, w *Workspace) sim.Design {
	t.Helper()
	selected, _ := w.Selected()
	design := DesignOf(selected.Result, w.Cohort().Data)
	design.Sizes, design.Replicates = []int{5, 205}, 4
	w.SetDesign(design, 100)
	if err := await(w, w.RunStudy); err != nil {
		t.Fatal(err)
	}
	return design
}

func TestAFitBecomesTheTruth(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	studyOfTheSelectedFit(t, w)
	// DZIG cures 64.5% of these patients, of whom 148 in 205 are censored.
	if e := w.Simulation().Result.Expected; math.Abs(e.Cure-0.645) > 0.001 || math.Abs(e.Censoring.Share-148.0/205) > 0.001 {
		t.Errorf("%+v", e)
	}
	if got, longest := w.Simulation().Result.Expected.Censoring.Time, slices.Max(w.Cohort().Data.Time); got > longest {
		t.Errorf("follow-up runs to %v, and the study's to %v", got, longest)
	}
	if w.StudyStale() {
		t.Error("a fresh study is stale")
	}
	roles := w.Roles()
	roles.Covariates = []string{"ulcer"}
	w.SetRoles(roles)
	if w.Wait(); !w.StudyStale() {
		t.Error("the study is not stale, though the data that it resampled have changed")
	}
}

func TestAStudySurvivesInAProject(t *testing.T) {
	w, again, path := openedExample(t, "melanoma.csv"), NewWorkspace(nil), filepath.Join(t.TempDir(), "study.plateau")
	studyOfTheSelectedFit(t, w)
	saved(t, w, path)
	if err := openPath(again, path); err != nil {
		t.Fatal(err)
	}
	stored, _ := json.Marshal(again.Simulation())
	if err := await(again, again.RunStudy); err != nil || again.StudyStale() {
		t.Fatalf("error %v, stale %v", err, again.StudyStale())
	}
	first, _ := json.Marshal(w.Simulation())
	if rerun, _ := json.Marshal(again.Simulation()); len(first) == 0 || string(stored) != string(first) || string(rerun) != string(first) {
		t.Errorf("saved %s\nreopened %s\nrun again %s", first, stored, rerun)
	}
}

func TestGeneratedDataOpenUnchangedAndKeepTheSimulation(t *testing.T) {
	w := openedExample(t, "colon.csv")
	design := UsualDesign()
	for _, c := range w.Covariates() {
		design.Covariates = append(design.Covariates, sim.Covariate{Column: c.Column, Law: sim.Resampled})
	}
	clash := sim.Covariate{Law: sim.Normal, Parameters: []float64{0, 1e-7}}
	clash.Name = "Time"
	design.Covariates = append(design.Covariates, clash)
	w.SetDesign(design, 300)
	population, err := design.Population(w.Covariates())
	if err != nil {
		t.Fatal(err)
	}
	data, _ := population.Sample(300)
	if err := await(w, func(done func(error)) { w.OpenSample(data, done) }); err != nil || w.Cohort() == nil {
		t.Fatal(err, w.CohortError())
	}
	if !reflect.DeepEqual(w.Cohort().Data, data) || !w.Source().Synthetic || w.Simulation().Rows != 300 {
		t.Errorf("the data, their label or the simulation changed: %v", w.Cohort().Data.Columns())
	}
	if err := openPath(w, "../assets/examples/kevlar.csv"); err != nil || w.Settings.Simulation != nil {
		t.Errorf("other data kept the simulation (error %v)", err)
	}
}

// The values are R's, for an ulcer of 0 and a thickness of 1.94, the medians.
func TestAFittedDistributionIsThatOfATypicalPatient(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	selected, _ := w.Selected()
	truth, err := FittedDistribution(selected.Result, w.Cohort().Data)
	if err != nil {
		t.Fatal(err)
	}
	model, err := truth.Model(nil)
	causes := math.Exp(2.60) / (1 + math.Exp(4.42-0.866*1.94))
	if want := 0.3895 + 0.6105/(1+causes); err != nil || math.Abs(model.At().Cure()-want) > 0.002 {
		t.Errorf("%v: %+v does not cure %v", err, truth, want)
	}
}

func TestStudyProgressGivesTheTimeLeft(t *testing.T) {
	if got := StudyProgress(250, 1000, 10*time.Second); got != "250 of 1,000 replicates, about 30 s left" {
		t.Error(got)
	}
}
