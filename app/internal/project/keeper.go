package project

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"hash/crc32"
	"io"
	"slices"
	"sync"
	"time"

	"plateau/app/internal/session"
	"plateau/internal/faultlog"
	"plateau/stats/cure"
)

// Kept is unsaved work, as it is kept for recovery.
type Kept struct {
	Name        string    `json:"name"`
	Time        time.Time `json:"time"`
	ProjectPath string    `json:"project_path,omitempty"`
	Origin      Origin    `json:"origin"`
	Checksum    uint32    `json:"checksum"`
	// Project is a project file, whose data are empty if they have an origin.
	Project    []byte `json:"project"`
	Unfinished []Fit  `json:"unfinished,omitempty"`

	session *session.Session
}

// Fit is a model that was still being fitted.
type Fit struct {
	ID   int       `json:"id"`
	Spec cure.Spec `json:"spec"`
}

// Remove deletes work that was lost.
func (k Kept) Remove() { k.session.Remove() }

// Release leaves work that was lost for a later window to find.
func (k Kept) Release() { k.session.Release() }

// Lost claims the work in a folder whose windows did not close cleanly, the latest
// first. What cannot be read is removed, since it may hold pasted patients.
func Lost(folder string) (found []Kept) {
	for _, s := range session.Abandoned(folder) {
		kept := Kept{session: s}
		contents, err := s.Read()
		if err == nil {
			err = json.Unmarshal(contents, &kept)
		}
		if err == nil {
			_, err = zip.NewReader(bytes.NewReader(kept.Project), int64(len(kept.Project)))
		}
		if err != nil {
			faultlog.Note("Unsaved work could not be read for recovery, and was removed.")
			s.Remove()
			continue
		}
		found = append(found, kept)
	}
	slices.SortFunc(found, func(a, b Kept) int { return b.Time.Compare(a.Time) })
	return found
}

// Keeper writes one window's unsaved work in the background, in the order given.
type Keeper struct {
	own *session.Session
	// last is closed when the latest write is done. Each waits for the one before.
	last   chan struct{}
	failed sync.Once
}

// NewKeeper starts a session in a folder.
func NewKeeper(folder string) (*Keeper, error) {
	own, err := session.New(folder)
	k := &Keeper{own: own, last: make(chan struct{})}
	close(k.last)
	return k, err
}

// Keep replaces what is kept, with nothing if work is nil, and then calls written in the background.
func (k *Keeper) Keep(work *Kept, file File, written func()) {
	before, done := k.last, make(chan struct{})
	k.last = done
	go func() {
		defer close(done)
		<-before
		if work == nil {
			k.own.Clear()
		} else if k.write(*work, file) != nil {
			k.failed.Do(func() { faultlog.Note("Unsaved work could not be kept for recovery.") })
			return
		}
		written()
	}()
}

func (k *Keeper) write(work Kept, file File) error {
	if work.Checksum = crc32.ChecksumIEEE(file.Data); !work.Origin.Nowhere() {
		file.Data = nil
	}
	var archive bytes.Buffer
	if err := file.Write(&archive); err != nil {
		return err
	}
	work.Project = archive.Bytes()
	return k.own.Write(func(out io.Writer) error { return json.NewEncoder(out).Encode(work) })
}

// Wait returns once all is written.
func (k *Keeper) Wait() { <-k.last }

// Close ends the session. Unless the exit is clean, what it holds is left to be offered back.
func (k *Keeper) Close(clean bool) {
	k.Wait()
	session.StopCatchingCrashes()
	if _, err := k.own.Read(); clean || err != nil {
		k.own.Remove()
	} else {
		k.own.Release()
	}
}
