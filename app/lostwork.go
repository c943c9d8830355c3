package app

import (
	"context"
	"encoding/json"
	"fmt"
	"hash/crc32"
	"slices"
	"time"

	"plateau/app/internal/session"
	"plateau/assets"
)

// LostWork is unsaved work whose window did not close cleanly.
type LostWork struct {
	// Name is that of its data, if it had any, and Time when it last changed.
	Name string
	Time time.Time

	kept    keptWork
	session *session.Session
}

func findLostWork(folder string) (found []*LostWork) {
	for _, s := range session.Abandoned(folder) {
		var kept keptWork
		if contents, err := s.Read(); err != nil || json.Unmarshal(contents, &kept) != nil {
			s.Release()
			continue
		}
		found = append(found, &LostWork{Name: kept.Name, Time: kept.Time, kept: kept, session: s})
	}
	slices.SortFunc(found, func(a, b *LostWork) int { return b.Time.Compare(a.Time) })
	return found
}

// Lost lists the work that can be recovered, the latest first.
func (r *Recovery) Lost() []*LostWork { return slices.Clone(r.lost) }

// Discard deletes lost work.
func (r *Recovery) Discard(lost *LostWork) {
	r.forget(lost)
	lost.session.Remove()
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
	kept := lost.kept
	if moved != "" {
		kept.Origin = origin{Files: []string{moved}}
	}
	var changed bool
	r.ws.open("Recovering the work", func(err error) {
		if err != nil {
			done(false, err)
			return
		}
		r.ws.resumeFits(kept.Unfinished)
		r.forget(lost)
		r.keep(lost.session.Remove) // Not before the work is safe in this session.
		done(changed, nil)
	}, func(ctx context.Context, task *Task) (opened, error) {
		p, err := readArchive(Source{Name: "The unsaved work", Bytes: kept.Project})
		if err != nil {
			return opened{}, err
		}
		if p.Source != nil && !kept.Origin.nowhere() {
			if p.Source.Bytes, err = kept.data(); err != nil {
				return opened{}, err
			}
			changed = crc32.ChecksumIEEE(p.Source.Bytes) != kept.Checksum
		}
		p.Version = projectVersion // Whatever it says, its options tell how it was read.
		work, err := p.open(ctx, task, "The unsaved work")
		work.projectPath, work.origin, work.unsaved = kept.ProjectPath, kept.Origin, true
		return work, err
	})
}

// data prefers a file in which they are unchanged.
func (k keptWork) data() (found []byte, err error) {
	if k.Origin.Example != "" {
		return assets.Examples.ReadFile("examples/" + k.Origin.Example)
	}
	for _, path := range k.Origin.Files {
		data := dataIn(path)
		if data != nil && crc32.ChecksumIEEE(data) == k.Checksum {
			return data, nil
		}
		if found == nil {
			found = data
		}
	}
	if found == nil {
		return nil, &MissingDataError{k.Origin.Files[0]}
	}
	return found, nil
}

// dataIn returns the bytes of a data file or of a project's data, or nil.
func dataIn(path string) []byte {
	file, err := ReadSource(path)
	if err != nil || !IsProject(path) {
		return file.Bytes
	}
	if p, err := readArchive(file); err == nil && p.Source != nil {
		return p.Source.Bytes
	}
	return nil
}
