package app

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

// openedExample returns a workspace with an example's models fitted.
func openedExample(t *testing.T, file string) *Workspace {
	t.Helper()
	return openedWith(t, exampleIn(file))
}

// exampleCohort spares the time of fitting.
func exampleCohort(t *testing.T, file string) *cohort.Cohort {
	t.Helper()
	example := exampleIn(file)
	example.models = nil
	return openedWith(t, example).Cohort()
}

func exampleIn(file string) Example {
	return Examples()[slices.IndexFunc(Examples(), func(e Example) bool { return e.File == file })]
}

func openedWith(t *testing.T, example Example) *Workspace {
	t.Helper()
	w := NewWorkspace(nil)
	if err := await(w, func(done func(error)) { w.OpenExample(example, done) }); err != nil {
		t.Fatal(err)
	}
	return w
}

// await runs an action that reports through a callback, to its end.
func await(w *Workspace, action func(done func(error))) error {
	err := errors.New("the action never reported")
	action(func(e error) { err = e })
	w.Wait()
	return err
}

func openPath(w *Workspace, path string) error {
	return await(w, func(done func(error)) { w.OpenFile(path, done) })
}

func staleNames(w *Workspace) (names []string) {
	for _, m := range w.Models() {
		if m.Stale {
			names = append(names, m.Name)
		}
	}
	return names
}

var plainMixture = cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}

func TestMelanomaExampleGivesThePapersComparison(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	want := map[string]float64{
		"DZIP": -201.1804, "DZINB": -198.9581, "DZIG": -199.9397,
		"Poisson, Weibull": -207.8338, "Negative binomial, Weibull": -201.5223, "Geometric, Weibull": -205.4175,
	}
	if len(w.Models()) != len(want) || w.Unsaved() {
		t.Fatalf("%d models, unsaved %v", len(w.Models()), w.Unsaved())
	}
	for _, m := range w.Models() {
		if math.Abs(m.Result.LogLik-want[m.Name]) > 1e-3 {
			t.Errorf("%s: log-likelihood %.4f, want %.4f", m.Name, m.Result.LogLik, want[m.Name])
		}
	}
	if best, _ := w.Selected(); best.Name != "DZIG" || math.Abs(best.Result.CureFraction.Estimate-0.645) > 5e-4 {
		t.Errorf("selected %s with cure fraction %v", best.Name, best.Result.CureFraction)
	}
}

func TestEveryExampleFitsItsModels(t *testing.T) {
	rows := []int{205, 929, 929, 137, 2843, 7062, 101, 72, 50, 50}
	for i, example := range Examples() {
		w := openedExample(t, example.File)
		if n := len(w.Cohort().Data.Time); n != rows[i] || len(w.Models()) != len(example.models) {
			t.Errorf("%s: %d rows and %d models", example.File, n, len(w.Models()))
		}
		for _, m := range w.Models() {
			if !m.Usable() {
				t.Errorf("%s, %s: not fitted: %s", example.File, m.Name, m.Problem)
			}
		}
		if synthetic := strings.Contains(example.File, "synthetic"); w.Source().Synthetic != synthetic ||
			strings.Contains(example.Title, "synthetic") != synthetic {
			t.Errorf("%s is wrongly labelled", example.File)
		}
	}
}

func TestAResultIsStaleExactlyWhileItsDataDiffer(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	w.Fit(plainMixture)
	w.Wait()
	original := w.Roles()
	for _, c := range []struct {
		name       string
		time       string
		covariates []string
		stale      int
	}{
		{"another covariate with no gaps", "years", []string{"age", "thickness", "ulcer"}, 0},
		{"a covariate taken away", "years", []string{"thickness"}, 6},
		{"another time", "days", original.Covariates, 7},
		{"no cohort at all", "sex", original.Covariates, 7},
		{"the change undone", "years", original.Covariates, 0},
	} {
		roles := original.Clone()
		roles.Time, roles.Covariates = c.time, c.covariates
		w.SetRoles(roles)
		w.Wait()
		if got := staleNames(w); len(got) != c.stale {
			t.Errorf("%s: stale %q, want %d of them", c.name, got, c.stale)
		}
	}

	original.Time = "days"
	w.SetRoles(original)
	w.Wait()
	w.Refit()
	w.Wait()
	if dzig := w.Models()[2]; len(staleNames(w)) > 0 || math.Abs(dzig.Result.LogLik+536.2338) > 1e-3 {
		t.Errorf("in days, DZIG has log-likelihood %v, and %q are stale", dzig.Result.LogLik, staleNames(w))
	}
}

func TestFitsForDataThatHaveChangedAreDropped(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	w.Fit(plainMixture)
	roles := w.Roles()
	roles.Time = "days"
	w.setData(w.data.withRoles(roles)) // Before any result has been delivered.
	w.Wait()
	if len(w.Models()) != 6 || w.Fitting() != 0 {
		t.Errorf("%d models, %d to come", len(w.Models()), w.Fitting())
	}
}

func TestModelsAreEditedInPlaceAndNeverTwinned(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	w.Fit(plainMixture, plainMixture, plainMixture.On(cure.Cure, "ulcer", "thickness"))
	w.Fit(plainMixture.On(cure.Cure, "thickness", "ulcer"))
	w.Wait()
	selected, _ := w.Selected()
	if len(w.Models()) != 8 || selected.Name != "Mixture, Weibull; 2 covariates on cure" || !w.Unsaved() {
		t.Fatalf("%d models, selected %q", len(w.Models()), selected.Name)
	}
	first := w.Models()[0].ID
	w.EditModel(first, plainMixture)
	w.Wait()
	if edited, _ := w.Model(first); len(w.Models()) != 7 || !sameSpec(edited.Result.Spec, plainMixture) {
		t.Errorf("%d models after editing one into the twin of another", len(w.Models()))
	}
}

func TestOneBadModelStopsNoOther(t *testing.T) {
	c := exampleCohort(t, "aids.csv")
	adjusted := plainMixture
	adjusted.ZeroAdjusted = true
	models, err := FitAll(t.Context(), c, []cure.Spec{plainMixture, adjusted}, nil)
	if err != nil || !strings.Contains(models[0].Problem, `in column "days", rows`) || !models[1].Usable() {
		t.Fatalf("error %v, problem %q", err, models[0].Problem)
	}
	if got := models[1].Result.LogLik; math.Abs(got+13152.63729) > 1e-3 {
		t.Errorf("log-likelihood %v", got)
	}
}

func TestAFailedOpenLeavesTheWorkUntouched(t *testing.T) {
	w, folder := openedExample(t, "melanoma.csv"), t.TempDir()
	broken := filepath.Join(folder, "broken.xlsx")
	if err := os.WriteFile(broken, []byte("PK\x03\x04 and nothing more"), 0o600); err != nil {
		t.Fatal(err)
	}
	before := w.Cohort()
	for _, path := range []string{broken, folder, filepath.Join(folder, "absent.csv")} {
		if err := openPath(w, path); err == nil || w.Cohort() != before || len(w.Models()) != 6 {
			t.Errorf("%s: error %v, %d models", path, err, len(w.Models()))
		}
	}
}

func TestJobs(t *testing.T) {
	w := NewWorkspace(nil)
	var heard []string
	start := func(key string, work func(context.Context) string) {
		Start(w, Job{Key: key}, func(ctx context.Context, _ *Task) (string, error) { return work(ctx), nil },
			func(value string, err error) {
				if errors.Is(err, ErrFault) {
					value = "fault"
				}
				heard = append(heard, value)
			})
	}
	untilCancelled := func(value string) func(context.Context) string {
		return func(ctx context.Context) string {
			<-ctx.Done()
			return value
		}
	}
	start("a", untilCancelled("superseded"))
	start("a", untilCancelled("partial"))
	start("b", func(context.Context) string { panic("oops") })
	w.Cancel()
	w.Wait()
	if slices.Sort(heard); !slices.Equal(heard, []string{"fault", "partial"}) || w.Running("a") {
		t.Errorf("heard %q", heard)
	}
}
