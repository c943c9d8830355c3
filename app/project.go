package app

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"log"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/atomicfile"
	"plateau/app/internal/project"
)

// ProjectExtension ends the name of a project file.
const ProjectExtension = ".plateau"

// IsProject reports whether a path names a project file.
func IsProject(path string) bool { return strings.EqualFold(filepath.Ext(path), ProjectExtension) }

// manifest is the work as a project file describes it; see docs/project-file.md.
type manifest struct {
	Source   *Source      `json:"source,omitempty"`
	Roles    cohort.Roles `json:"roles"`
	Models   []Model      `json:"models,omitempty"`
	Selected int          `json:"selected,omitempty"`
	Settings Settings     `json:"settings"`
}

// ProjectPath returns the file that the work was opened from or last saved to,
// or nothing if it has never been a project.
func (w *Workspace) ProjectPath() string { return w.projectPath }

// Attach keeps a file, such as a picture, and returns its name. The project holds
// the file for as long as its Settings hold the name.
func (w *Workspace) Attach(contents []byte) (name string) {
	w.attached, name = w.attached.With(contents)
	return name
}

// Attached returns the file that Attach gave this name to, or nil.
func (w *Workspace) Attached(name string) []byte { return w.attached[name] }

func (w *Workspace) manifest() manifest {
	m := manifest{Roles: w.data.roles, Models: w.models, Selected: w.selected, Settings: w.Settings}
	if w.data.table != nil {
		m.Source = new(w.data.source)
	}
	return m
}

// file encodes the work, after which it may be written in the background.
func (m manifest) file(attached project.Attachments) (f project.File, err error) {
	f.WrittenBy, f.Attached = "Plateau "+Version, attached
	if m.Source != nil {
		f.Data, f.Location = m.Source.Bytes, m.Source.location
	}
	if f.Work, err = json.MarshalIndent(m, "", " "); err != nil {
		log.Print(err)
		return f, ErrFault
	}
	return f, nil
}

// Save writes the work as it is now to a project file, and calls done. An
// earlier file of that name is replaced only once the new one is whole.
func (w *Workspace) Save(path string, done func(error)) {
	file, err := w.manifest().file(w.attached)
	if err != nil {
		done(err)
		return
	}
	data, edits, openings := w.data, w.edits, w.openings
	Start(w, Job{Key: "save " + path, Label: "Saving the project", Lasting: true},
		func(ctx context.Context, _ *Task) (string, error) { return path, w.write(ctx, path, file, data) },
		func(path string, err error) {
			if err == nil && w.openings == openings {
				w.projectPath, w.unsaved = path, w.edits != edits
				if !slices.Contains(w.origin.Files, path) {
					w.origin.Files = append(slices.Clip(w.origin.Files), path)
				}
				w.notify(SavedChanged)
			}
			done(err)
		})
}

// write may be called from any goroutine.
func (w *Workspace) write(ctx context.Context, path string, file project.File, data dataset) error {
	file.Version, file.Location = data.lowestVersion(ctx), file.Location.From(path)
	// A save that was superseded must not finish after its successor.
	w.saving.Lock()
	defer w.saving.Unlock()
	return atomicfile.Write(path, func(out io.Writer) error { return cmp.Or(file.Write(out), ctx.Err()) })
}

// readProject reads a project file, and the table in it.
func readProject(ctx context.Context, task *Task, path string, source Source) (opened, error) {
	file, m, err := project.Read[manifest](source.Name, source.Bytes)
	if err != nil {
		return opened{}, err
	}
	file.Location = file.Location.At(path)
	work, err := m.open(ctx, task, source.Name, file)
	work.projectPath, work.origin = path, project.Origin{Files: []string{path}}
	return work, err
}

// open reads the table in a project file. The name is what an error calls the project.
func (m manifest) open(ctx context.Context, task *Task, name string, file project.File) (work opened, err error) {
	if err := m.check(); err != nil {
		return opened{}, project.Damaged(name, err.Error())
	}
	work = opened{project: &m, attached: file.Attached}
	if m.Source != nil {
		m.Source.Bytes, m.Source.location = file.Data, file.Location
		work.data, err = m.readData(ctx, task, file.Header)
	}
	return work, err
}

// check catches what is well-formed but senseless, as after editing by hand.
func (m manifest) check() error {
	if m.Source == nil && len(m.Models) > 0 {
		return errors.New("it has models but no data")
	}
	if err := m.Roles.Confidence.Check(); err != nil {
		return err
	}
	lastID := 0
	for _, model := range m.Models {
		if model.ID <= lastID {
			return errors.New("its models are out of order")
		}
		lastID = model.ID
		if (model.Result == nil) == (model.Problem == "") {
			return errors.New("a model has lost its result")
		}
		if model.Result != nil && !sameSpec(model.Result.Spec, model.Spec) {
			return errors.New("a result does not match its model")
		}
	}
	return nil
}
