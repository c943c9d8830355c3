package app

import (
	"fmt"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/plotting"
	"plateau/stats/cure"
)

// state is all that a project would hold, and what follows from it.
func state(t *testing.T, w *Workspace) string {
	t.Helper()
	file, err := w.manifest().file(nil)
	if err != nil {
		t.Fatal(err)
	}
	return fmt.Sprintf("%s %s %v", file.Work, w.data.digests.of(w.Roles().Covariates), staleNames(w))
}

func editRoles(w *Workspace, edit func(*cohort.Roles)) {
	roles := w.Roles()
	edit(&roles)
	w.SetRoles(roles)
}

func TestEveryKindOfChangeIsUndoneAndRedone(t *testing.T) {
	w := openedExample(t, "melanoma.csv")
	exponential := cure.Spec{Baseline: "exponential", Causes: cure.None}
	changes := []struct {
		name string
		make func()
	}{
		{"the models", func() { w.Fit(exponential) }},
		{"the models", func() { w.EditModel(w.Models()[1].ID, cure.Spec{Baseline: "weibull", Causes: cure.None}) }},
		{"the models", func() { w.RemoveModels(w.Models()[0].ID, w.Models()[2].ID, w.Models()[3].ID) }},
		{"the columns' roles or labels", func() { editRoles(w, func(r *cohort.Roles) { r.Time, r.Unit = "days", cohort.Days }) }},
		{"the models", w.Refit},
		{"the filters", func() {
			editRoles(w, func(r *cohort.Roles) { r.Filters = []cohort.Filter{{Column: "sex", Op: cohort.Equal, Value: "male"}} })
		}},
		{"the columns' roles or labels", func() {
			editRoles(w, func(r *cohort.Roles) { r.Prepared = map[string]cohort.Preparation{"ulcer": {Name: "Ulceration"}} })
		}},
		{"a figure's settings", func() { w.SetFigureOptions("km", plotting.Options{Title: "Survival"}) }},
		{"the grouping", func() { w.SetGroupBy("thickness") }},
		{"how the file is read", func() {
			w.SetOptions(table.Options{Missing: []table.MissingCode{{Column: "days", Code: "10"}}}, func(error) {})
		}},
	}
	states := []string{state(t, w)}
	for _, change := range changes {
		change.make()
		w.Wait()
		states = append(states, state(t, w))
	}
	step := func(move func(func(string, error)) bool, change, reached int) {
		t.Helper()
		var name string
		moved := move(func(changed string, _ error) { name = changed })
		if w.Wait(); !moved || name != changes[change].name || state(t, w) != states[reached] {
			t.Fatalf("change %d was called %q, and did not lead to state %d", change, name, reached)
		}
	}
	for i := len(changes) - 1; i >= 0; i-- {
		step(w.Undo, i, i)
	}
	if w.Undo(nil) {
		t.Error("opening the example can be undone")
	}
	for i := range changes {
		step(w.Redo, i, i+1)
	}
	// Without waiting between them.
	for w.Undo(func(string, error) {}) {
	}
	if w.Wait(); state(t, w) != states[0] {
		t.Error("quick undoing did not lead back to the start")
	}
	if w.SetGroupBy("sex"); w.Redo(nil) {
		t.Error("a new change left something to redo")
	}
}

func TestAFitUnderWayIsUndoneAndRedone(t *testing.T) {
	w := openedExample(t, "drilling.csv")
	before := len(w.Models())
	w.Fit(cure.Spec{Baseline: "exponential", Causes: cure.None})
	for i, move := range []func(func(string, error)) bool{w.Undo, w.Redo} {
		move(func(string, error) {})
		if w.Wait(); len(w.Models()) != before+i {
			t.Fatalf("%d models, want %d", len(w.Models()), before+i)
		}
	}
}

func TestTypingInOneFormIsOneStep(t *testing.T) {
	w := NewWorkspace(nil)
	for _, time := range []float64{1, 12, 120} {
		w.Settings.Prediction.Times = []float64{time}
		w.Edited(SettingsChanged)
	}
	if w.Undo(func(string, error) {}); w.Settings.Prediction.Times != nil {
		t.Errorf("the times are %v", w.Settings.Prediction.Times)
	}
}

func TestUndoingBackToAGuessLeavesItUnconfirmed(t *testing.T) {
	w := NewWorkspace(nil)
	path, _ := melanomaFile(t)
	if err := openPath(w, path); err != nil {
		t.Fatal(err)
	}
	editRoles(w, func(r *cohort.Roles) { r.Time = "days" })
	w.Undo(func(string, error) {})
	if w.Wait(); !w.RolesGuessed() {
		t.Error("the guess passes for the user's choice")
	}
}
