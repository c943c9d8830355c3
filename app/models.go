package app

import (
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/stats/cure"
)

// Model is a model that has been fitted, or that could not be.
type Model struct {
	// ID is unique in its workspace, and survives editing, refitting and saving.
	ID   int       `json:"id"`
	Name string    `json:"name"`
	Spec cure.Spec `json:"spec"`
	// Result is nil when there is a Problem. Its status may still be "failed".
	Result *cure.Result `json:"result,omitempty"`
	// Problem says, for the user, why the model could not be fitted.
	Problem string `json:"problem,omitempty"`
	// BriefProblem is the same in a few words, where there are such.
	BriefProblem string `json:"brief_problem,omitempty"`
	// Intervals are the profiles and the bootstrap that were asked for.
	Intervals report.Intervals `json:"intervals,omitzero"`
	// Digest identifies the data that it was fitted to.
	Digest string `json:"data_digest"`
	// Stale is set while those differ from the cohort. A stale model must not be
	// ranked with the others, or drawn over the present data.
	Stale bool `json:"-"`
}

// Usable reports whether the model has estimates for the present data.
func (m Model) Usable() bool { return !m.Stale && m.Result != nil && m.Result.Status != cure.Failed }

// Models lists the models in the order in which they were asked for.
func (w *Workspace) Models() []Model { return slices.Clone(w.models) }

// Model finds a model by its ID, the default one too.
func (w *Workspace) Model(id int) (Model, bool) {
	if usual, known := w.defaultModel(); known && (id == usual.ID || id == analysis.PlainID) {
		return usual, true
	}
	if i := w.modelIndex(id); i >= 0 {
		return w.models[i], true
	}
	return Model{}, false
}

func (w *Workspace) modelIndex(id int) int {
	return slices.IndexFunc(w.models, func(m Model) bool { return m.ID == id })
}

// Selected returns the model that the user chose, or else the default one of the Answer.
// Until there is an answer it is the best by AIC, so there is one whenever there are models.
func (w *Workspace) Selected() (Model, bool) {
	if m, ok := w.Model(w.selected); ok {
		return m, ok
	}
	if usual, known := w.defaultModel(); known || len(w.models) == 0 {
		return usual, known
	}
	return slices.MinFunc(w.models, byAIC), true
}

// Chosen reports whether the selected model is the user's own choice.
func (w *Workspace) Chosen() bool {
	usual, known := w.defaultModel()
	return w.modelIndex(w.selected) >= 0 && (!known || usual.ID != w.selected)
}

// byAIC puts the best model first, and those that cannot be ranked last.
func byAIC(a, b Model) int {
	if !a.Usable() && !b.Usable() {
		a.Stale, b.Stale = false, false // Among stale models, the one that was best stays selected.
	}
	switch {
	case a.Usable() && b.Usable():
		return report.ByRank(a.Result, b.Result)
	case a.Usable():
		return -1
	case b.Usable():
		return 1
	}
	return 0
}

// Select chooses the model that results and predictions are shown for.
func (w *Workspace) Select(id int) {
	if id == analysis.PlainID {
		id = 0
	}
	if w.selected != id {
		w.selected = id
		w.notify(SelectionChanged)
	}
}

// RemoveModels forgets models, and any fit of them that is under way.
func (w *Workspace) RemoveModels(ids ...int) {
	w.models = slices.DeleteFunc(w.models, func(m Model) bool { return slices.Contains(ids, m.ID) })
	for _, id := range ids {
		delete(w.awaited, id)
	}
	w.history.modelsEdited()
	w.Edited(ModelsChanged | SelectionChanged)
}

func (w *Workspace) markStale() {
	for i := range w.models {
		m := &w.models[i]
		m.Stale = w.data.cohort == nil || m.Digest != w.data.digests.of(m.Spec.Covariates())
	}
}
