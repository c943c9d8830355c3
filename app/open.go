package app

import (
	"context"

	"plateau/app/cohort"
	"plateau/app/internal/project"
	"plateau/app/table"
)

// OpenFile replaces the work with a data or project file. If that fails, the
// work is untouched. It calls done in either case.
func (w *Workspace) OpenFile(path string, done func(error)) {
	w.open("Opening the file", done, func(ctx context.Context, task *Task) (opened, error) {
		source, err := ReadSource(path)
		if err != nil {
			return opened{}, err
		}
		if IsProject(path) {
			return readProject(ctx, task, path, source)
		}
		data, err := readDataset(ctx, task, source, cohort.Propose)
		data.guessed = true
		return opened{data: data, origin: project.Origin{Files: []string{path}}}, err
	})
}

// OpenData is OpenFile for data that are in no file, such as pasted cells.
// Without roles they are guessed.
func (w *Workspace) OpenData(source Source, roles *cohort.Roles, done func(error)) {
	choose := cohort.Propose
	if roles != nil {
		choose = fixedRoles(*roles)
	}
	w.open("Reading the data", done, func(ctx context.Context, task *Task) (opened, error) {
		data, err := readDataset(ctx, task, source, choose)
		data.guessed = roles == nil
		return opened{data: data, unsaved: true}, err
	})
}

// Reset discards all the work.
func (w *Workspace) Reset() { w.adopt(opened{project: &manifest{}}) }

func fixedRoles(roles cohort.Roles) func(*table.Table) cohort.Roles {
	roles = roles.Clone()
	return func(*table.Table) cohort.Roles { return roles }
}

// opened is work that is ready to take the place of the current work.
type opened struct {
	data    dataset
	origin  project.Origin
	unsaved bool
	// generated data come from the simulation, which they leave in place.
	generated bool
	// rebuilt data come from the traced figures, which they leave in place.
	rebuilt bool
	// project is nil for a data file.
	project     *manifest
	attached    project.Attachments
	projectPath string
}

func (w *Workspace) open(label string, done func(error), load func(context.Context, *Task) (opened, error)) {
	Start(w, Job{Key: openJob, Label: label, Independent: true}, load, func(work opened, err error) {
		if err == nil {
			w.adopt(work)
		}
		done(err)
	})
}

func (w *Workspace) adopt(work opened) {
	change := Everything &^ ProjectOpened
	simulation, tracings := w.Settings.Simulation, w.Settings.Tracings
	w.models, w.selected, w.Settings = nil, 0, Settings{Distributions: w.Settings.Distributions, Plan: w.Settings.Plan}
	// A figure that was traced before any data were open waits to join them.
	if tracings != nil && work.project == nil && (work.rebuilt || w.data.table == nil) {
		w.Settings.Tracings, work.unsaved = tracings, true
	}
	if work.generated {
		w.Settings.Simulation = simulation
	} else {
		w.Drop(studyJob)
	}
	if p := work.project; p != nil {
		// Jobs for the old settings must not write into the new ones.
		w.dropTasks(func(t *Task) bool { return !t.job.Lasting })
		w.models, w.selected, w.Settings, change = p.Models, p.Selected, p.Settings, Everything
		w.attached = work.attached
		for _, m := range p.Models {
			w.lastID = max(w.lastID, m.ID)
		}
	}
	w.setData(work.data)
	w.patients = nil
	w.openings++
	w.projectPath, w.origin, w.unsaved = work.projectPath, work.origin, work.unsaved
	w.forgetHistory()
	w.notify(change)
}
