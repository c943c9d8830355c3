package app

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/plotting"
	"plateau/stats/cure"
)

// trial has 40 rows, of which 36 pass the filter and 18 of those have the event.
// Each further row has the event, and is in the arm given.
func trial(header string, further ...string) string {
	file := header + "\n"
	for i := range 40 {
		file += fmt.Sprintf("%d,%d,%s,%d,%s\n", 1+i, i%2, []string{"Control", "Drug"}[i/2%2], 50+i*7%23, map[bool]string{true: "X", false: "Y"}[i < 4])
	}
	for i, arm := range further {
		file += fmt.Sprintf("%d.5,1,%s,61,Y\n", 3+i, arm)
	}
	return file
}

const trialHeader = "months,event,arm,age,site"

func written(t *testing.T, path, contents string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// openedTrial has a filter, a name, a missing code, a figure's settings and two models.
func openedTrial(t *testing.T, folder string) *Workspace {
	t.Helper()
	w := NewWorkspace(nil)
	if err := openPath(w, written(t, filepath.Join(folder, "trial.csv"), trial(trialHeader))); err != nil {
		t.Fatal(err)
	}
	if err := await(w, func(done func(error)) { w.SetOptions(table.Options{}.Answer(table.AskMissing, "age", "999"), done) }); err != nil {
		t.Fatal(err)
	}
	w.SetRoles(cohort.Roles{Time: "months", Event: "event", Covariates: []string{"arm", "age"},
		Filters: []cohort.Filter{{Column: "site", Op: cohort.Equal, Value: "Y"}}, Prepared: map[string]cohort.Preparation{"arm": {Name: "Treatment"}}})
	w.Wait()
	plain := cure.Spec{Baseline: "exponential", Causes: cure.None}
	w.Fit(plain, plain.WithCovariates(Named(w.Cohort().Data.Covariates, []string{"age"})))
	w.SetGroupBy("arm")
	w.SetFigureOptions("kaplan-meier", plotting.Options{Title: "Figure 1"})
	w.Wait()
	return w
}

func prepared(t *testing.T, w *Workspace, contents string, renamed map[string]string) (u *DataUpdate) {
	t.Helper()
	w.PrepareUpdate(written(t, filepath.Join(t.TempDir(), "later.csv"), contents), renamed, func(found *DataUpdate, err error) {
		if u = found; err != nil {
			t.Fatal(err)
		}
	})
	w.Wait()
	return u
}

func said(u *DataUpdate) string { return fmt.Sprint(u.Counts.Rows, u.Changes, u.Cautions, u.Refusal) }

func TestAnUpdateKeepsTheChoicesRefitsAndIsUndoneInOneStep(t *testing.T) {
	w := openedTrial(t, t.TempDir())
	before := w.Models()
	u := prepared(t, w, trial(trialHeader, "Active", "Active", "Drug"), nil)
	for _, want := range []string{"[Rows in the file 40 43]", "[Rows in use 36 39]", "[Events 18 21]", `Column "arm" has a new value, "Active".`} {
		if !strings.Contains(said(u), want) || w.Cohort().Events != 18 {
			t.Errorf("%s is not in %s", want, said(u))
		}
	}
	updated := func() {
		t.Helper()
		w.Wait()
		c := w.Cohort()
		if c.Events != 21 || c.Data.Covariates[0].Levels[0] != "Control" || c.ColumnName("arm") != "Treatment" ||
			w.Settings.Figures["kaplan-meier"].Title != "Figure 1" || len(w.Source().Options.Missing) != 1 || !w.Unsaved() {
			t.Errorf("%d events, roles %+v, settings %+v", c.Events, c.Roles, w.Settings)
		}
		for i, m := range w.Models() {
			if !m.Usable() || m.ID != before[i].ID || m.Result.N != 39 {
				t.Errorf("model %d was not fitted again: %+v", i, m)
			}
		}
	}
	w.ApplyUpdate(u)
	updated()

	var change string
	w.Undo(func(undone string, _ error) { change = undone })
	w.Wait()
	if change != "the data" || w.Source().Name != "trial.csv" || w.Models()[1].Result != before[1].Result || staleNames(w) != nil || len(w.origin.Files) != 1 {
		t.Errorf("undid %q, to %s from %q with stale models %q", change, w.Source().Name, w.origin.Files, staleNames(w))
	}
	w.Redo(func(string, error) {})
	updated()
}

func TestAnUpdateFollowsRenamedColumnsAndOwnsUpToLostOnes(t *testing.T) {
	for _, c := range []struct {
		file       string
		renamed    map[string]string
		said       string
		covariates []string // of the last model; nil if nothing is updated
	}{
		{trial("Months,Event,ARM,Age,Site"), nil, `Column "age" is now called "Age".`, []string{"Age"}},
		{trial("efs,event,arm,age,site"), nil, `needs "months"`, nil},
		{trial("months,event,arm,age,centre"), nil, `needs "site"`, nil},
		{trial("efs,event,arm,years old,site"), map[string]string{"months": "efs", "age": "years old"}, `"months" is now called "efs"`, []string{"years old"}},
		{trial("months,event,arm,weight,site"), nil, `The models will be fitted without "age".`, []string{}},
		{strings.Replace(trial(trialHeader), "39,0", "39,1", 1), nil, `Values have changed in column "event".`, []string{"age"}},
		{strings.Replace(trial(trialHeader), "40,1,Drug,70,Y\n", "", 1), nil, "fewer rows or events", []string{"age"}},
		{trial(trialHeader) + "7,1,Drug,999,Y\n", nil, "Missing values now leave out 1 row, against 0 before.", []string{"age"}},
	} {
		w := openedTrial(t, t.TempDir())
		u := prepared(t, w, c.file, c.renamed)
		w.ApplyUpdate(u)
		w.Wait()
		if !strings.Contains(said(u), c.said) || (w.Source().Name == "trial.csv") != (c.covariates == nil) {
			t.Errorf("%s holds the data after %s, want %s", w.Source().Name, said(u), c.said)
		}
		last := w.Models()[len(w.Models())-1]
		if c.covariates != nil && (!last.Usable() || !slices.Equal(last.Spec.Covariates(), c.covariates) || len(w.Models()) != 1+len(c.covariates) || w.Settings.GroupBy == "") {
			t.Errorf("after %s: %d models, the last %+v", c.said, len(w.Models()), last)
		}
	}
}

func TestAnUpdateIsReadByTodaysRules(t *testing.T) {
	w := openedTrial(t, t.TempDir())
	if err := await(w, func(done func(error)) { w.SetOptions(table.Options{AsVersion1: true, AsVersion2: true}, done) }); err != nil {
		t.Fatal(err)
	}
	w.ApplyUpdate(prepared(t, w, trial(trialHeader, "Drug"), nil))
	if w.Wait(); !reflect.DeepEqual(w.Source().Options, table.Options{}) {
		t.Errorf("read with %+v", w.Source().Options)
	}
}

func TestANewOutcomeIsNeverCensoredUnannounced(t *testing.T) {
	w := openedTrial(t, t.TempDir())
	roles := w.Roles()
	roles.EventValues = []string{"1"}
	w.SetRoles(roles)
	w.Wait()
	if u := prepared(t, w, trial(trialHeader)+"7,2,Drug,60,Y\n", nil); len(u.Cautions) == 0 || !strings.Contains(u.Cautions[0], `"2"`) {
		t.Error(said(u))
	}
}

func TestAProjectOffersItsFileOnlyOnceThatHasChanged(t *testing.T) {
	root := t.TempDir()
	folder, moved := filepath.Join(root, "study"), filepath.Join(root, "moved")
	if err := os.MkdirAll(filepath.Join(folder, "export"), 0o700); err != nil {
		t.Fatal(err)
	}
	w := openedTrial(t, filepath.Join(folder, "export"))
	saved(t, w, filepath.Join(folder, "trial.plateau"))
	if err := os.Rename(folder, moved); err != nil {
		t.Fatal(err)
	}
	for contents, want := range map[string]bool{
		trial(trialHeader): false, strings.ReplaceAll(trial(trialHeader), "\n", "\r\n"): false, "": false, trial(trialHeader, "Drug"): true,
	} {
		written(t, filepath.Join(moved, "export", "trial.csv"), contents)
		if err := openPath(w, filepath.Join(moved, "trial.plateau")); err != nil {
			t.Fatal(err)
		}
		offered := false
		w.CheckForUpdate(func(*DataUpdate) { offered = true })
		if w.Wait(); offered != want || w.Unsaved() {
			t.Errorf("offered %v for a file of %d bytes", offered, len(contents))
		}
	}
}

func TestACopyToShareHoldsNoPath(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "ward-seven")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	w := openedTrial(t, folder)
	for name, save := range map[string]func(string, func(error)){"whole": w.Save, "shared": w.SaveTrimmed} {
		path := filepath.Join(folder, name+ProjectExtension)
		if err := await(w, func(done func(error)) { save(path, done) }); err != nil {
			t.Fatal(err)
		}
		archive, err := zip.OpenReader(path)
		if err != nil {
			t.Fatal(err)
		}
		holdsPath := slices.ContainsFunc(archive.File, func(f *zip.File) bool {
			contents, _ := fs.ReadFile(archive, f.Name)
			return bytes.Contains(contents, []byte("ward-seven"))
		})
		if _ = archive.Close(); holdsPath != (name == "whole") {
			t.Errorf("the %s project holds the path: %v", name, holdsPath)
		}
	}
}
