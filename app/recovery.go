package app

import (
	"context"
	"fmt"
	"slices"
	"time"

	"plateau/app/internal/project"
)

// recoveryDelay lets a burst of changes be written once.
const recoveryDelay = 300 * time.Millisecond

// Recovery keeps a workspace's unsaved choices and results on the disk, so that
// they can be offered back after a crash. It belongs to the workspace's goroutine.
type Recovery struct {
	ws          *Workspace
	keeper      *project.Keeper
	lost        []*LostWork
	due, closed bool
}

// LostWork is unsaved work whose window did not close cleanly.
type LostWork struct {
	// Name is that of its data, if it had any, and Time when it last changed.
	Name string
	Time time.Time

	kept project.Kept
}

// NewRecovery starts to keep the workspace's unsaved work in a folder, and looks
// there for work that was lost.
func NewRecovery(w *Workspace, folder string) (r *Recovery, err error) {
	r = &Recovery{ws: w}
	for _, kept := range project.Lost(folder) {
		r.lost = append(r.lost, &LostWork{kept.Name, kept.Time, kept})
	}
	if r.keeper, err = project.NewKeeper(folder); err != nil {
		return nil, err
	}
	w.Listen(func(change Change) {
		if change != JobsChanged && !r.due {
			r.due = true
			time.AfterFunc(recoveryDelay, func() { w.mailbox.put(func() { r.keep(func() {}) }) })
		}
	})
	return r, nil
}

// keep writes the work as it is now, in the background, and there calls written.
func (r *Recovery) keep(written func()) {
	if r.due = false; r.closed {
		return
	}
	w := r.ws
	if !w.unsaved && (len(w.awaited) == 0 || w.history.edition == 0) {
		r.keeper.Keep(nil, project.File{}, written)
	} else if file, err := w.manifest().file(w.attached); err == nil {
		kept := project.Kept{Name: w.data.source.Name, Time: time.Now(), ProjectPath: w.projectPath, Origin: w.origin, Unfinished: unfinished(w.awaited)}
		r.keeper.Keep(&kept, file, written)
	}
}

// Close ends the keeping. After a clean exit nothing of this work remains; after
// any other, such as logging out, what is unsaved is left to be offered back.
func (r *Recovery) Close(clean bool) {
	if !clean {
		r.keep(func() {})
	}
	r.closed = true
	r.keeper.Close(clean)
	for _, lost := range r.lost {
		lost.kept.Release()
	}
}

// Lost lists the work that can be recovered, the latest first.
func (r *Recovery) Lost() []*LostWork { return slices.Clone(r.lost) }

// Discard deletes lost work.
func (r *Recovery) Discard(lost *LostWork) {
	r.forget(lost)
	lost.kept.Remove()
}

func (r *Recovery) forget(lost *LostWork) {
	r.lost = slices.DeleteFunc(r.lost, func(other *LostWork) bool { return other == lost })
}

// MissingDataError says that lost work cannot find the file of its data.
type MissingDataError struct{ Path string }

func (e *MissingDataError) Error() string {
	return fmt.Sprintf("the data were in %s, which cannot be read now; connect its disk, or find where it went", e.Path)
}

// Recover replaces the work with lost work, whose data it reads again: from the
// file at moved, unless that is empty. It tells done whether they have changed,
// in which case the results that rest on the change are stale.
func (r *Recovery) Recover(lost *LostWork, moved string, done func(changed bool, err error)) {
	const name = "The unsaved work"
	kept := lost.kept
	if moved != "" {
		kept.Origin = project.Origin{Files: []string{moved}}
	}
	var changed bool
	r.ws.open("Recovering the work", func(err error) {
		if err != nil {
			done(false, err)
			return
		}
		r.ws.resumeFits(kept.Unfinished)
		r.forget(lost)
		r.keep(kept.Remove) // Not before the work is safe in this session.
		done(changed, nil)
	}, func(ctx context.Context, task *Task) (opened, error) {
		file, m, err := project.Read[manifest](name, kept.Project)
		if err != nil {
			return opened{}, err
		}
		if m.Source != nil && !kept.Origin.Nowhere() {
			if file.Data, changed = kept.Data(dataIn); file.Data == nil {
				return opened{}, &MissingDataError{append(kept.Origin.Files, kept.Origin.Example)[0]}
			}
		}
		file.Version = project.Latest // Whatever it says, its options tell how it was read.
		work, err := m.open(ctx, task, name, file)
		work.projectPath, work.origin, work.unsaved = kept.ProjectPath, kept.Origin, true
		return work, err
	})
}

// dataIn returns the bytes of a data file or of a project's data, or nil.
func dataIn(path string) []byte {
	source, err := ReadSource(path)
	if err != nil || !IsProject(path) {
		return source.Bytes
	}
	if file, m, err := project.Read[manifest](path, source.Bytes); err == nil && m.Source != nil {
		return file.Data
	}
	return nil
}
