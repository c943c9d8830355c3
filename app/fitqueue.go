package app

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/project"
	"plateau/stats/cure"
)

// Fit fits models to the cohort in the background. Each joins Models as it
// finishes; one that is there already is fitted again only if it is stale. A
// single model becomes the selected one, and after several the default is.
func (w *Workspace) Fit(specs ...cure.Spec) { w.fit(specs, true) }

func (w *Workspace) fit(specs []cure.Spec, edit bool) {
	var wanted []Model
	w.selected = 0
	for _, spec := range specs {
		m, known := w.modelWith(spec)
		if !known {
			w.lastID++
			m = Model{ID: w.lastID, Spec: TidySpec(spec)}
		}
		if len(specs) == 1 {
			w.selected = m.ID
		}
		if !known || m.Stale {
			wanted = append(wanted, Model{ID: m.ID, Spec: m.Spec})
			w.awaited[m.ID] = request{spec: m.Spec}
		}
	}
	if edit && wanted != nil {
		w.history.modelsEdited()
	}
	w.startFits(wanted, edit)
}

// modelWith finds a model with this spec, among those fitted or on their way.
func (w *Workspace) modelWith(spec cure.Spec) (Model, bool) {
	for id, r := range w.awaited {
		if sameSpec(r.spec, spec) {
			return Model{ID: id, Spec: r.spec}, true
		}
	}
	for _, m := range w.models {
		if _, changing := w.awaited[m.ID]; !changing && sameSpec(m.Spec, spec) {
			return m, true
		}
	}
	return Model{}, false
}

// EditModel fits another spec in a model's place. The model stays as it was
// until that is done. If another model has that spec already, it gives way, as
// twins would double their Akaike weight.
func (w *Workspace) EditModel(id int, spec cure.Spec) {
	if id == analysis.PlainID { // The default model stays what it is.
		w.Fit(spec)
		return
	}
	if twin, ok := w.modelWith(spec); ok && twin.ID != id {
		w.RemoveModels(twin.ID)
	}
	w.selected = id
	w.history.modelsEdited()
	w.startFits([]Model{{ID: id, Spec: TidySpec(spec)}}, true)
}

// Refit fits every stale model again.
func (w *Workspace) Refit() {
	var wanted []Model
	for _, m := range w.models {
		if _, onItsWay := w.awaited[m.ID]; m.Stale && !onItsWay {
			wanted = append(wanted, Model{ID: m.ID, Spec: m.Spec})
		}
	}
	if wanted != nil {
		w.history.modelsEdited()
	}
	w.startFits(wanted, true)
}

// unfinished lists the models of fits under way.
func unfinished(awaited map[int]request) (fits []project.Fit) {
	for _, id := range slices.Sorted(maps.Keys(awaited)) {
		fits = append(fits, project.Fit{ID: id, Spec: awaited[id].spec})
	}
	return fits
}

// resumeFits starts again the fits that were under way when work was set aside.
func (w *Workspace) resumeFits(fits []project.Fit) {
	var models []Model
	for _, f := range fits {
		models, w.lastID = append(models, Model{ID: f.ID, Spec: f.Spec}), max(w.lastID, f.ID)
	}
	if models != nil {
		w.startFits(models, true)
	}
}

// Fitting counts the models that are still to come.
func (w *Workspace) Fitting() int { return len(w.awaited) }

// request is a fit under way. Only the latest batch to ask for a model is heard.
type request struct {
	spec  cure.Spec
	batch int
}

// startFits starts a batch. Its results count as unsaved work if edit is set.
func (w *Workspace) startFits(models []Model, edit bool) {
	defer w.notify(ModelsChanged | SelectionChanged)
	c := w.data.cohort
	if c == nil {
		clear(w.awaited)
	}
	if c == nil || len(models) == 0 {
		return
	}
	w.lastBatch++
	batch := w.lastBatch
	for i, m := range models {
		models[i].Digest = w.data.digests.of(m.Spec.Covariates())
		w.awaited[m.ID] = request{m.Spec, batch}
	}

	// Models wait here, so that a busy window takes many in one refresh.
	finished := make(chan Model, len(models))
	job := Job{Key: fmt.Sprint("fit ", batch), Label: "Fitting " + document.Counted(len(models), "model")}
	Start(w, job, func(ctx context.Context, task *Task) (done int, err error) {
		err = fitEach(ctx, c, models, func(m Model) {
			finished <- m
			task.post(func() { w.receive(batch, finished, edit) })
			done++
			task.Progress(float64(done)/float64(len(models)), fmt.Sprintf("%d done", done))
		})
		return done, err
	}, func(int, error) {
		before := len(w.awaited)
		maps.DeleteFunc(w.awaited, func(_ int, r request) bool { return r.batch == batch })
		if len(w.awaited) < before {
			w.notify(ModelsChanged)
		}
	})
}

func (w *Workspace) receive(batch int, finished <-chan Model, edit bool) {
	if len(finished) == 0 {
		return
	}
	before, _ := w.Selected()
	for len(finished) > 0 {
		m := <-finished
		if w.awaited[m.ID].batch != batch {
			continue
		}
		delete(w.awaited, m.ID)
		if i, found := slices.BinarySearchFunc(w.models, m.ID, func(m Model, id int) int { return cmp.Compare(m.ID, id) }); found {
			w.models[i] = m
		} else {
			w.models = slices.Insert(w.models, i, m)
		}
		w.resampleUnasked(m)
	}
	nameModels(w.Cohort(), w.models)

	change := ModelsChanged
	if after, _ := w.Selected(); after.ID != before.ID || after.Result != before.Result {
		change |= SelectionChanged
	}
	if edit || w.projectPath != "" {
		w.Edited(change)
	} else {
		w.edits++ // A save under way lacks these results.
		w.notify(change)
	}
}
