package app

import (
	"math"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// The card says that excess deaths go on. The figures are those of R.
func TestTheDeathsExampleAgreesWithItsCard(t *testing.T) {
	w := openedExample(t, "colon_deaths.csv")
	check, err := followup.Assess(t.Context(), w.Cohort().Data)
	if err != nil || check.Verdict != followup.ShortFollowUp {
		t.Errorf("verdict %v, error %v", check.Verdict, err)
	}
	roles := w.Roles()
	roles.Covariates = []string{"rx", "node4"}
	w.SetRoles(roles)
	w.Wait()
	w.Fit(plainMixture.On(cure.Cure, "rx", "node4").On("scale", "node4"))
	w.Wait()
	if m, _ := w.Selected(); math.Abs(m.Result.LogLik+1279.07968) > 1e-4 || math.Abs(m.Result.CureFraction.Estimate-0.57398) > 1e-4 {
		t.Errorf("log-likelihood %v, share cured %v", m.Result.LogLik, m.Result.CureFraction)
	}
}

func TestEveryWayOfObservingMakesFitsStaleAndIsSaved(t *testing.T) {
	w := openedExample(t, "colon_deaths.csv")
	original := w.Roles()
	for name, change := range map[string]func(*cohort.Roles){
		"SMR":      func(r *cohort.Roles) { r.SMR = 2 },
		"year":     func(r *cohort.Roles) { r.OneYear = 1990 },
		"sexes":    func(r *cohort.Roles) { r.SexCodes = "male=female,female=male" },
		"no table": func(r *cohort.Roles) { r.Background = cohort.Background{} },
		"weights":  func(r *cohort.Roles) { r.Background, r.SamplingWeight = cohort.Background{}, "age" },
	} {
		roles := original.Clone()
		change(&roles)
		w.SetRoles(roles)
		if w.Wait(); w.Cohort() == nil || len(staleNames(w)) != len(w.Models()) {
			t.Fatalf("%s: error %v, stale models %q", name, w.CohortError(), staleNames(w))
		}
		path, again := filepath.Join(t.TempDir(), "a.plateau"), NewWorkspace(nil)
		saved(t, w, path)
		if err := openPath(again, path); err != nil || !reflect.DeepEqual(again.Cohort().Data, w.Cohort().Data) {
			t.Errorf("%s: error %v, or the data reopen otherwise", name, err)
		}
		if data := w.Cohort().Data; (CheckSimulable(data) == nil) != (data.Features() == 0) {
			t.Errorf("%s: a simulation would ignore %v", name, data.Features())
		}
	}
	w.SetRoles(original)
	if w.Wait(); staleNames(w) != nil || versionIn(t, saved(t, w, filepath.Join(t.TempDir(), "a.plateau"))) != 2 {
		t.Errorf("stale models %q, or saved as version 1", staleNames(w))
	}
}

// The fixture has every kind of row, and a life table that is not bundled.
func TestAVersion2FileOpensForGood(t *testing.T) {
	w := NewWorkspace(nil)
	if err := openPath(w, "testdata/version2.plateau"); err != nil || w.Cohort() == nil {
		t.Fatal(err, w.CohortError())
	}
	c := w.Cohort()
	const all = cure.DelayedEntry | cure.Intervals | cure.SamplingWeights | cure.BackgroundMortality
	if c.Data.Features() != all || !strings.HasSuffix(c.Roles.LifeTable.Name, ".csv") || c.Roles.SMR != 1.5 || c.Roles.SexCodes == "" {
		t.Errorf("the data have %v, with %+v", c.Data.Features(), c.Roles.Observation)
	}
	for _, m := range w.Models() {
		if !m.Usable() || m.Result.Features != all {
			t.Fatalf("%s is stale or has lost its result", m.Name)
		}
		again, err := cure.Fit(t.Context(), m.Spec, c.Data)
		if err != nil || math.Abs(again.LogLik-m.Result.LogLik) > 1e-4 || math.Abs(again.AIC()-m.Result.AIC()) > 1e-2 {
			t.Errorf("%s was saved with log-likelihood %v, but fits as %+v, %v", m.Name, m.Result.LogLik, again, err)
		}
	}
	if len(w.Models()) < 2 {
		t.Errorf("%d models", len(w.Models()))
	}
}
