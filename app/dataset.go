package app

import (
	"context"
	"slices"

	"plateau/app/cohort"
	"plateau/app/table"
)

const (
	openJob   = "open"
	cohortJob = "cohort"
)

// dataset is a source and all that follows from it. With a table it has either
// a cohort or the reason why not.
type dataset struct {
	source    Source
	table     *table.Table
	roles     cohort.Roles
	cohort    *cohort.Cohort
	cohortErr error
	digests   digests
	// guessed stays set until the user has confirmed or changed the roles.
	guessed bool
	// These are set only while the source is read as in version 1.
	today  *todaysReading
	change *table.Note
}

// readDataset reads a source and applies the roles that choose gives its table.
func readDataset(ctx context.Context, task *Task, source Source, choose func(*table.Table) cohort.Roles) (dataset, error) {
	t, err := table.Read(ctx, source.Name, source.Bytes, source.Options, func(done float64) { task.Progress(done, "") })
	if err != nil {
		return dataset{}, err
	}
	return dataset{source: source, table: t, today: readAsToday(ctx, source)}.withRoles(choose(t)), ctx.Err()
}

func (d dataset) withRoles(roles cohort.Roles) dataset {
	d.roles, d.digests = roles, digests{}
	d.cohort, d.cohortErr = guarded(func() (*cohort.Cohort, error) { return cohort.Build(d.table, roles) })
	if d.cohortErr == nil {
		d.digests = digest(d.cohort.Data)
	}
	d.compareWithToday()
	return d
}

// Source returns the open file. Its Name is empty if there is none.
func (w *Workspace) Source() Source { return w.data.source }

// Table returns the data as read, or nil.
func (w *Workspace) Table() *table.Table { return w.data.table }

// Roles returns a copy of the roles, to change and give to SetRoles.
func (w *Workspace) Roles() cohort.Roles { return w.data.roles.Clone() }

// RolesGuessed reports whether the roles are a guess that the user has yet to look at.
func (w *Workspace) RolesGuessed() bool { return w.data.guessed }

// ConfirmRoles accepts the guess.
func (w *Workspace) ConfirmRoles() {
	if w.data.guessed {
		w.data.guessed = false
		w.notify(DataChanged)
	}
}

// Cohort returns the rows that every model is fitted to, or nil.
func (w *Workspace) Cohort() *cohort.Cohort { return w.data.cohort }

// CohortError says why there is a table but no cohort. It may be a *table.Question.
func (w *Workspace) CohortError() error { return w.data.cohortErr }

// SetOptions reads the source again. The roles are kept if their columns are
// still there, and guessed afresh if not. If reading fails, nothing changes.
func (w *Workspace) SetOptions(options table.Options, done func(error)) {
	source, roles, edits := w.data.source, w.Roles(), w.roleEdits
	source.Options = options
	choose := func(t *table.Table) cohort.Roles { return rolesFor(t, roles) }
	Start(w, Job{Key: openJob, Label: "Reading the data", Independent: true},
		func(ctx context.Context, task *Task) (dataset, error) { return readDataset(ctx, task, source, choose) },
		func(data dataset, err error) {
			if err == nil {
				latest := w.data.roles
				data.guessed = w.data.guessed || data.roles.Endpoint() != roles.Endpoint()
				w.setData(data)
				if w.roleEdits != edits {
					w.SetRoles(rolesFor(data.table, latest))
				}
				w.Edited(DataChanged | ModelsChanged | SelectionChanged)
			}
			done(err)
		})
}

// rolesFor keeps earlier roles if they chose a time, and the table has all
// their columns.
func rolesFor(t *table.Table, earlier cohort.Roles) cohort.Roles {
	gone := slices.ContainsFunc(earlier.Columns(), func(name string) bool {
		_, err := t.Column(name)
		return err != nil
	})
	if gone || earlier.Time+earlier.Start == "" {
		guessed := cohort.Propose(t)
		guessed.Confidence = earlier.Confidence
		return guessed
	}
	return earlier
}

// SetRoles changes the roles at once, and the cohort when it has been rebuilt.
func (w *Workspace) SetRoles(roles cohort.Roles) { w.setRoles(roles, func() {}) }

// SetRolesAndRefit is SetRoles, and then fits the stale models again and calls done.
func (w *Workspace) SetRolesAndRefit(roles cohort.Roles, done func()) {
	w.setRoles(roles, func() {
		if w.Cohort() != nil {
			w.Refit()
		}
		done()
	})
}

func (w *Workspace) setRoles(roles cohort.Roles, done func()) {
	w.data.roles, w.data.guessed = roles.Clone(), false
	w.roleEdits++
	w.Edited(SavedChanged)
	data := w.data
	Start(w, Job{Key: cohortJob, Label: "Choosing the rows"},
		func(context.Context, *Task) (dataset, error) { return data.withRoles(data.roles), nil },
		func(data dataset, _ error) {
			w.setData(data)
			nameModels(data.cohort, w.models)
			w.Edited(DataChanged | ModelsChanged | SelectionChanged)
			done()
		})
}

func (w *Workspace) setData(data dataset) {
	w.dropTasks(func(t *Task) bool { return !t.job.Independent && !t.job.Lasting })
	clear(w.awaited)
	w.data = data
	w.markStale()
}
