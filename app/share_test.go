package app

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

// registry has a column for every role, and some that identify patients.
func registry() Source {
	var file strings.Builder
	file.WriteString("patient id;surname;site;years;late;status;began;ended;seen;entry;upper;count;age;sex;year;rate;stage\n")
	for i := range 60 {
		years, status, ended := fmt.Sprintf("%d,25", 1+i%9), "dead", fmt.Sprintf("%d/03/2012", 1+i%28)
		if i%3 == 0 {
			status, ended = "alive", ""
		}
		late := years
		if i%10 == 0 {
			years = ""
		}
		fmt.Fprintf(&file, "P-%d;Roe%d;%s;%s;%s;%s;%d/02/2010;%s;20/05/2015;0,5;%s;%d;%d;%s;%d;0,01;%s\n",
			i/2*2+i%2*min(i/10, 1), i, []string{"Northside", "Southside", "Secret"}[i%7%3], years, late, status, 13+i%15, ended,
			map[string]string{"dead": "11"}[status], 1+i%3, 40+i, []string{"F", "m", "M", "f"}[i%4], 2000+i%5, []string{"I", "II", "III", "I", "II"}[i%5])
	}
	return Source{Name: "registry.csv", Bytes: []byte(file.String())}
}

func trimmedCopy(t *testing.T, w *Workspace) (copied *Workspace, manifest []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "copy.plateau")
	if err := await(w, func(done func(error)) { w.SaveTrimmed(path, done) }); err != nil {
		t.Fatal(err)
	}
	copied = NewWorkspace(nil)
	if err := openPath(copied, path); err != nil || copied.CohortError() != nil {
		t.Fatal(err, copied.CohortError())
	}
	file, _ := copied.manifest().file(nil)
	return copied, file.Work
}

func TestATrimmedProjectHasTheSameNumbersAndNothingElse(t *testing.T) {
	us, _ := lifetable.Bundled("us")
	type roles = cohort.Roles
	for columns, edit := range map[string]func(*roles){
		"years status":      func(*roles) {},
		"years late status": func(r *roles) { r.TimeFallback = "late" },
		"began ended seen status": func(r *roles) {
			r.Time, r.Start, r.End, r.Fallback = "", "began", "ended", "seen"
		},
		"years status entry count": func(r *roles) { r.Entry, r.Weight = "entry", "count" },
		"years upper count":        func(r *roles) { r.Event, r.TimeUpper, r.SamplingWeight = "", "upper", "count" },
		"years status rate":        func(r *roles) { r.ExpectedRate = "rate" },
		"years status age sex year": func(r *roles) {
			r.Background = cohort.Background{LifeTable: us, Age: "age", Sex: "sex", Year: "year"}
		},
		"years status sex age": func(r *roles) {
			r.Covariates, r.Reference = []string{"stage", "sex", "age"}, map[string]string{"sex": "m"}
			r.Prepare("age", cohort.Preparation{Name: "Age", Cuts: []float64{65}})
			r.Prepare("stage", cohort.Preparation{Merged: [][]string{{"I", "II"}}})
			r.Prepare("site", cohort.Preparation{LevelNames: map[string]string{"Secret": "Hidden"}})
		},
	} {
		t.Run(columns, func(t *testing.T) {
			r := roles{Time: "years", Event: "status", Covariates: []string{"stage"}, OneRowPer: "patient id",
				Filters: []cohort.Filter{{Column: "site", Op: cohort.NotEqual, Value: "Secret"}}}
			edit(&r)
			w := NewWorkspace(nil)
			if err := await(w, func(done func(error)) { w.OpenData(registry(), &r, done) }); err != nil || w.CohortError() != nil {
				t.Fatal(err, w.CohortError())
			}
			w.Fit(cure.Spec{Baseline: "exponential", Causes: cure.Bernoulli}.On(cure.Cure, "stage"))
			w.Wait()
			copied, manifest := trimmedCopy(t, w)

			if got, want := copied.Table().Names(), strings.Fields(columns+" stage"); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(want))) {
				t.Errorf("it has the columns %q", got)
			}
			if copied.Table().Rows() != len(w.Cohort().Data.Time) || !reflect.DeepEqual(copied.Cohort().Data.Time, w.Cohort().Data.Time) {
				t.Errorf("it has %d rows", copied.Table().Rows())
			}
			for _, private := range []string{"Roe", "P-1", "Secret", "side", "surname"} {
				if bytes.Contains(slices.Concat(manifest, copied.Source().Bytes), []byte(private)) {
					t.Errorf("it holds %q", private)
				}
			}
			m := copied.Models()[0]
			if m.Stale || m.Problem != w.Models()[0].Problem {
				t.Fatalf("the model came back as %+v", m)
			}
			if again, err := FitModel(t.Context(), copied.Cohort(), m.Spec); err == nil && again.LogLik != w.Models()[0].Result.LogLik {
				t.Errorf("fitted again, the log-likelihood is %v", again.LogLik)
			}
		})
	}
}

func TestATrimmedProjectKeepsLabelsAndDropsStaleModels(t *testing.T) {
	w := NewWorkspace(nil)
	if err := openPath(w, filepath.Join("table", "testdata", "melanoma.sav")); err != nil {
		t.Fatal(err)
	}
	editRoles(w, func(r *cohort.Roles) { r.Covariates = []string{"sex", "thickness"} })
	w.Wait()
	mixture := cure.Spec{Baseline: "exponential", Causes: cure.Bernoulli}
	w.Fit(mixture.On(cure.Cure, "sex"), mixture.On(cure.Cure, "thickness"))
	w.Wait()
	editRoles(w, func(r *cohort.Roles) { r.SetCovariate("thickness", false) })
	w.Wait()
	copied, manifest := trimmedCopy(t, w)
	if len(copied.Models()) != 1 || !copied.Models()[0].Usable() || bytes.Contains(manifest, []byte("thickness")) {
		t.Errorf("it holds %s", manifest)
	}
	if got, want := copied.Cohort().ColumnName("sex"), w.Cohort().ColumnName("sex"); got != want {
		t.Errorf("the column is called %q, not %q", got, want)
	}
}

func TestATrimmedProjectKeepsTheColumnsOfItsTableOfPatients(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	w.Settings.Characteristics = []string{"sex", "age"}
	copied, _ := trimmedCopy(t, w)
	if got := copied.Table().Names(); !slices.Equal(got, []string{"years", "status", "thickness", "ulcer", "sex", "age"}) {
		t.Errorf("it has the columns %q", got)
	}
}

func TestATrimmedCopyNeverReplacesTheWhole(t *testing.T) {
	w, path := openedExample(t, "drilling.csv"), filepath.Join(t.TempDir(), "whole.plateau")
	if err := await(w, func(done func(error)) { w.Save(path, done) }); err != nil {
		t.Fatal(err)
	}
	if await(w, func(done func(error)) { w.SaveTrimmed(path, done) }) == nil {
		t.Error("the project was replaced")
	}
}

func TestEveryPublicFileCanBeTrimmed(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join("..", "..", "shared", "files", "*", "*.*"))
	studies, _ := filepath.Glob(filepath.Join("..", "..", "shared", "data", "*.csv"))
	paths = append(paths, studies...)
	if paths == nil {
		t.Skip("the public test files are absent")
	}
	tried := 0
	defer func() { t.Logf("%d choices of columns", tried) }()
	for _, path := range paths {
		w := NewWorkspace(nil)
		if info, err := os.Stat(path); err != nil || info.Size() > 1<<20 || openPath(w, path) != nil || w.Cohort() == nil {
			continue
		}
		// Each column in turn is the covariate, or cannot be one.
		for _, column := range w.Table().Columns[:min(len(w.Table().Columns), 25)] {
			roles := w.Roles()
			if roles.Covariates = []string{column.Name}; column.Kind == table.Number && column.HasAtMost(5) {
				roles.Categorical = roles.Covariates
			}
			if data := w.data.withRoles(roles); data.cohort != nil {
				tried++
				if _, err := data.trimmed(t.Context(), &Task{ws: w}, nil); err != nil {
					t.Errorf("%s with %s: %v", filepath.Base(path), column.Name, err)
				}
			}
		}
	}
}
