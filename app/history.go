package app

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"maps"
	"reflect"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/project"
)

const (
	undoJob   = "undo"
	mostSteps = 200
)

// snapshot is all of the user's choices at one time, with the results that they
// had. It takes each part whole, so a choice added to one can be undone too.
type snapshot struct {
	// change names what set it apart from the snapshot before.
	change   string
	source   Source
	origin   project.Origin
	roles    cohort.Roles
	guessed  bool
	settings map[string]json.RawMessage

	// edition changes when the user asks for models or removes them, but not as results arrive.
	edition  int
	models   []Model
	awaited  map[int]request
	selected int
}

// history is the steps that can be undone and redone since the work was opened.
type history struct {
	steps []snapshot
	// at is the step that the workspace holds, and heading the one that it is about to.
	at, heading          int
	edition, lastEdition int
	// merging lets the next change of the same form join the last step.
	merging bool
}

// modelsEdited marks the next change of the models as the user's.
func (h *history) modelsEdited() {
	h.lastEdition++
	h.edition = h.lastEdition
}

func (w *Workspace) snapshot() snapshot {
	s := snapshot{
		source: w.data.source, origin: w.origin, roles: w.data.roles, guessed: w.data.guessed,
		edition: w.history.edition, models: slices.Clone(w.models), awaited: maps.Clone(w.awaited), selected: w.selected,
	}
	if settings, err := json.Marshal(w.Settings); err == nil {
		_ = json.Unmarshal(settings, &s.settings) // It reads its own output.
	}
	return s
}

func (w *Workspace) forgetHistory() {
	w.Drop(undoJob)
	w.history = history{}
	w.history.steps = []snapshot{w.snapshot()}
}

// recordStep adds a step if a choice has changed, and else brings the present one's results up to date.
func (w *Workspace) recordStep() {
	h, now := &w.history, w.snapshot()
	last := h.steps[h.at]
	if now.change = now.changeFrom(last); now.change == "" {
		now.change = last.change
		h.steps[h.at] = now
		return
	}
	w.Drop(undoJob)
	if h.steps = h.steps[:h.at+1]; h.merging && now.change == last.change {
		h.steps = h.steps[:h.at]
	}
	h.steps = slices.Delete(append(h.steps, now), 0, max(0, len(h.steps)-mostSteps))
	h.at, h.heading = len(h.steps)-1, len(h.steps)-1
	h.merging = slices.Contains(continuous, now.change)
}

// settingNames words the keys of Settings.
var settingNames = map[string]string{
	"figures": "a figure's settings", "group_by": "the grouping", "ungrouped": "the grouping", "residual_draws": "the residuals",
	"prediction": "the patients", "simulation": "the simulation", "distributions": "the distributions",
	"figure_style": "the figures' style", "group_looks": "the figures' style", "tracings": "the published figure",
	"characteristics": "the table of patients", "report_sections": "the report's sections", "lifetime": "the lifetime view",
	"plan": "the plan of a trial",
}

// continuous are the changes that come with every key pressed or slider moved.
var continuous = []string{settingNames["prediction"], settingNames["simulation"], settingNames["distributions"], settingNames["lifetime"], settingNames["plan"], settingNames["tracings"]}

// changeFrom names the choice in which s differs, if any.
func (s snapshot) changeFrom(earlier snapshot) string {
	switch {
	case !s.source.sameFile(earlier.source):
		return "the data"
	case !reflect.DeepEqual(s.source, earlier.source):
		return "how the file is read"
	case !slices.Equal(s.roles.Filters, earlier.roles.Filters):
		return "the filters"
	case s.roles.Confidence != earlier.roles.Confidence:
		return "the confidence level"
	case !reflect.DeepEqual(s.roles, earlier.roles):
		return "the columns' roles or labels"
	case s.edition != earlier.edition:
		return "the models"
	}
	for _, key := range slices.Concat(slices.Sorted(maps.Keys(s.settings)), slices.Sorted(maps.Keys(earlier.settings))) {
		if !bytes.Equal(s.settings[key], earlier.settings[key]) {
			return cmp.Or(settingNames[key], "the settings")
		}
	}
	return ""
}

// Undo takes back the last change of a choice, and reports whether there was one.
// It then calls done with what changed, such as "the filters". Listeners hear
// Everything, as they do when a project is opened.
func (w *Workspace) Undo(done func(change string, err error)) bool { return w.step(-1, done) }

// Redo is the reverse of Undo.
func (w *Workspace) Redo(done func(change string, err error)) bool { return w.step(1, done) }

func (w *Workspace) step(by int, done func(string, error)) bool {
	h := &w.history
	from, to := h.heading, h.heading+by
	if to < 0 || to >= len(h.steps) {
		return false
	}
	h.heading = to
	target, change := h.steps[to], h.steps[max(from, to)].change
	w.Drop(openJob)
	w.Drop(undoJob)

	data := w.data
	sameSource := reflect.DeepEqual(data.source, target.source)
	if sameSource && reflect.DeepEqual(data.roles, target.roles) && !w.Running(cohortJob) {
		w.restore(to, nil)
		done(change, nil)
		return true
	}
	Start(w, Job{Key: undoJob, Label: "Restoring " + change, Independent: true},
		func(ctx context.Context, task *Task) (dataset, error) {
			if sameSource {
				return data.withRoles(target.roles), nil
			}
			return readDataset(ctx, task, target.source, fixedRoles(target.roles))
		},
		func(data dataset, err error) {
			if h.heading = h.at; err == nil {
				w.restore(to, &data)
			}
			done(change, err)
		})
	return true
}

// restore makes a step the present one. Its data are nil if they are the present ones.
func (w *Workspace) restore(to int, data *dataset) {
	h, target := &w.history, w.history.steps[to]
	h.at, h.heading, h.merging = to, to, false
	w.Settings = Settings{}
	if settings, err := json.Marshal(target.settings); err == nil {
		_ = json.Unmarshal(settings, &w.Settings) // A project relies on the same round trip.
	}
	// Otherwise the models are left alone, with the intervals that they have gained since.
	otherModels := target.edition != h.edition
	if otherModels {
		h.edition, w.models, w.selected = target.edition, slices.Clone(target.models), target.selected
	}
	if data == nil && otherModels {
		data = &w.data
	}
	if !target.source.sameFile(w.data.source) {
		w.origin = target.origin
	}
	if data != nil {
		w.setData(*data)
	}
	w.data.guessed = target.guessed
	h.steps[to] = w.snapshot()
	h.steps[to].change = target.change
	w.Edited(Everything)
	if otherModels {
		w.resumeFits(unfinished(target.awaited))
	}
}
