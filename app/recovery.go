package app

import (
	"bytes"
	"encoding/json"
	"hash/crc32"
	"io"
	"slices"
	"sync"
	"time"

	"plateau/app/internal/session"
	"plateau/internal/faultlog"
)

// recoveryDelay lets a burst of changes be written once.
const recoveryDelay = 300 * time.Millisecond

// Recovery keeps a workspace's unsaved choices and results on the disk, so that
// they can be offered back after a crash. It belongs to the workspace's goroutine.
type Recovery struct {
	ws          *Workspace
	own         *session.Session
	lost        []*LostWork
	due, closed bool
	// last is closed when the latest write is done. Each waits for the one before.
	last   chan struct{}
	failed sync.Once
}

// origin says where data can be read again. With none, they exist nowhere else.
type origin struct {
	// Files are the data file and the projects that hold a copy of it.
	Files   []string `json:"files,omitempty"`
	Example string   `json:"example,omitempty"`
}

func (o origin) nowhere() bool { return o.Files == nil && o.Example == "" }

// keptWork is what a session holds.
type keptWork struct {
	Name        string    `json:"name"`
	Time        time.Time `json:"time"`
	ProjectPath string    `json:"project_path,omitempty"`
	Origin      origin    `json:"origin"`
	Checksum    uint32    `json:"checksum"`
	// Project is a project file, whose data are empty if they have an origin.
	Project []byte `json:"project"`
	// Unfinished are the models that were still being fitted.
	Unfinished []Model `json:"unfinished,omitempty"`
}

// NewRecovery starts to keep the workspace's unsaved work in a folder, and looks
// there for work that was lost.
func NewRecovery(w *Workspace, folder string) (*Recovery, error) {
	r := &Recovery{ws: w, lost: findLostWork(folder), last: make(chan struct{})}
	close(r.last)
	var err error
	if r.own, err = session.New(folder); err != nil {
		return nil, err
	}
	w.Listen(func(change Change) {
		if change != JobsChanged && !r.due {
			r.due = true
			time.AfterFunc(recoveryDelay, func() { w.mailbox.put(func() { r.keep(nil) }) })
		}
	})
	return r, nil
}

// keep writes the work as it is now, in the background, and there calls written unless that is nil.
func (r *Recovery) keep(written func()) {
	if r.due = false; r.closed {
		return
	}
	write := r.writer()
	before, done := r.last, make(chan struct{})
	r.last = done
	go func() {
		defer close(done)
		<-before
		if _, err := guarded(func() (struct{}, error) { return struct{}{}, write() }); err != nil {
			r.failed.Do(func() { faultlog.Note("Unsaved work could not be kept for recovery.") })
		} else if written != nil {
			written()
		}
	}()
}

// writer reads the workspace, and returns the part that may be done in the background.
func (r *Recovery) writer() func() error {
	w := r.ws
	if !w.unsaved && (len(w.awaited) == 0 || w.history.edition == 0) {
		return func() error {
			r.own.Clear()
			return nil
		}
	}
	source := w.data.source
	kept := keptWork{Name: source.Name, Time: time.Now(), ProjectPath: w.projectPath, Origin: w.origin, Unfinished: unfinished(w.awaited)}
	kept.Origin.Files = slices.Clone(kept.Origin.Files)
	manifest, err := w.project().manifest()
	return func() error {
		if err != nil {
			return err
		}
		if kept.Checksum = crc32.ChecksumIEEE(source.Bytes); !kept.Origin.nowhere() {
			source.Bytes = nil
		}
		var archive bytes.Buffer
		if err := writeArchive(&archive, manifest, source.Bytes); err != nil {
			return err
		}
		kept.Project = archive.Bytes()
		return r.own.Write(func(file io.Writer) error { return json.NewEncoder(file).Encode(kept) })
	}
}

// Close ends the keeping. After a clean exit nothing of this work remains; after
// any other, such as logging out, what is unsaved is left to be offered back.
func (r *Recovery) Close(clean bool) {
	if !clean {
		r.keep(nil)
	}
	r.closed = true
	<-r.last
	session.StopCatchingCrashes()
	if _, err := r.own.Read(); clean || err != nil {
		r.own.Remove()
	} else {
		r.own.Release()
	}
	for _, lost := range r.lost {
		lost.session.Release()
	}
}
