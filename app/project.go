package app

import (
	"context"
	"errors"
	"io"
	"log"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/atomicfile"
)

// ProjectExtension ends the name of a project file.
const ProjectExtension = ".plateau"

// IsProject reports whether a path names a project file.
func IsProject(path string) bool { return strings.EqualFold(filepath.Ext(path), ProjectExtension) }

// project is the manifest of a project file; docs/project-file.md describes it.
type project struct {
	projectHeader
	Source   *Source      `json:"source,omitempty"`
	Roles    cohort.Roles `json:"roles"`
	Models   []Model      `json:"models,omitempty"`
	Selected int          `json:"selected,omitempty"`
	Settings Settings     `json:"settings"`
}

// ProjectPath returns the file that the work was opened from or last saved to,
// or nothing if it has never been a project.
func (w *Workspace) ProjectPath() string { return w.projectPath }

func (w *Workspace) project() *project {
	p := &project{projectHeader: currentHeader(), Roles: w.data.roles, Models: w.models, Selected: w.selected, Settings: w.Settings}
	if w.data.table != nil {
		p.Source = new(w.data.source)
	}
	return p
}

// Save writes the work as it is now to a project file, and calls done. An
// earlier file of that name is replaced only once the new one is whole.
func (w *Workspace) Save(path string, done func(error)) {
	p := w.project()
	manifest, err := p.manifest()
	if err != nil {
		log.Print(err)
		done(ErrFault)
		return
	}
	data, edits, openings := w.data, w.edits, w.openings
	Start(w, Job{Key: "save " + path, Label: "Saving the project", Lasting: true},
		func(ctx context.Context, _ *Task) (string, error) {
			if p.Version == 1 && data.needsVersion2(ctx) {
				manifest = withVersion2(manifest)
			}
			// A save that was superseded must not finish after its successor.
			w.saving.Lock()
			defer w.saving.Unlock()
			return path, atomicfile.Write(path, func(file io.Writer) error {
				if err := writeArchive(file, manifest, data.source.Bytes); err != nil {
					return err
				}
				return ctx.Err()
			})
		},
		func(path string, err error) {
			if err == nil && w.openings == openings {
				w.projectPath, w.unsaved = path, w.edits != edits
				if !slices.Contains(w.origin.Files, path) {
					w.origin.Files = append(w.origin.Files, path)
				}
				w.notify(SavedChanged)
			}
			done(err)
		})
}

// readProject reads a project file, and the table in it.
func readProject(ctx context.Context, task *Task, path string, file Source) (opened, error) {
	p, err := readArchive(file)
	if err != nil {
		return opened{}, err
	}
	work, err := p.open(ctx, task, file.Name)
	work.projectPath, work.origin = path, origin{Files: []string{path}}
	return work, err
}

// open reads the project's table. The name is what an error calls the project.
func (p *project) open(ctx context.Context, task *Task, name string) (work opened, err error) {
	if err := p.check(); err != nil {
		return opened{}, damaged(name, err.Error())
	}
	work = opened{project: p}
	if p.Source != nil {
		work.data, err = p.readData(ctx, task)
	}
	return work, err
}

// check catches what is well-formed but senseless, as after editing by hand.
func (p *project) check() error {
	if p.Source == nil && len(p.Models) > 0 {
		return errors.New("it has models but no data")
	}
	if err := p.Roles.Confidence.Check(); err != nil {
		return err
	}
	lastID := 0
	for _, m := range p.Models {
		if m.ID <= lastID {
			return errors.New("its models are out of order")
		}
		lastID = m.ID
		if (m.Result == nil) == (m.Problem == "") {
			return errors.New("a model has lost its result")
		}
		if m.Result != nil && !sameSpec(m.Result.Spec, m.Spec) {
			return errors.New("a result does not match its model")
		}
	}
	return nil
}
