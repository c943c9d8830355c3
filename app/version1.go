package app

import (
	"context"
	"reflect"

	"plateau/app/internal/project"
	"plateau/app/report"
	"plateau/app/table"
)

// A project holds its data file and reads it again on opening, and some files are
// no longer read as they were by the releases that wrote versions 1 and 2. A project
// that rests on an earlier reading keeps it, by table.Options.AsVersion1 or
// AsVersion2, until the user asks for today's.

// asVersion returns the source as the release that wrote a version read it.
func (s Source) asVersion(version int) Source {
	s.Options.AsVersion1, s.Options.AsVersion2 = version == 1, version == 2
	return s
}

func (s Source) readAsEarlier() bool { return s.Options.AsVersion1 || s.Options.AsVersion2 }

// readData reads a project's data so that its results still match them.
func (m manifest) readData(ctx context.Context, task *Task, saved project.Header) (dataset, error) {
	best, err := readDataset(ctx, task, *m.Source, fixedRoles(m.Roles))
	for version := project.Latest - 1; version >= saved.Version && !m.Source.readAsEarlier(); version-- {
		if ctx.Err() != nil || len(m.Models) > 0 && best.matching(m.Models) == len(m.Models) {
			break
		}
		then, failure := readDataset(ctx, task, m.Source.asVersion(version), fixedRoles(m.Roles))
		if failure == nil && then.cohort != nil && !then.sameAs(best) && then.matching(m.Models) >= best.matching(m.Models) {
			best, err = then, nil
		}
	}
	return best, err
}

// matching counts the models that were fitted to these data.
func (d dataset) matching(models []Model) (n int) {
	for _, m := range models {
		if d.cohort != nil && m.Digest == d.digests.of(m.Spec.Covariates()) {
			n++
		}
	}
	return n
}

func (d dataset) sameAs(other dataset) bool { return reflect.DeepEqual(d.digests, other.digests) }

// lowestVersion is the first version of the format whose Plateau gets these data from the file.
func (d dataset) lowestVersion(ctx context.Context) int {
	if d.table == nil || d.source.Options.AsVersion1 {
		return 1
	}
	for version := project.Latest - 1; version >= 1; version-- {
		t, err := table.Read(ctx, d.source.Name, d.source.Bytes, d.source.asVersion(version).Options, nil)
		if err != nil || !d.sameAs(dataset{table: t}.withRoles(d.roles)) {
			return version + 1
		}
	}
	return 1
}

// todaysReading is what a file that is read as in an earlier version would give now.
type todaysReading struct {
	table *table.Table
	err   error
}

func readAsToday(ctx context.Context, source Source) *todaysReading {
	if !source.readAsEarlier() {
		return nil
	}
	t, err := table.Read(ctx, source.Name, source.Bytes, source.asVersion(project.Latest).Options, nil)
	return &todaysReading{t, err}
}

// compareWithToday puts what today's reading would change first among the cohort's notes.
func (d *dataset) compareWithToday() {
	if d.change = nil; d.today == nil || d.cohort == nil {
		return
	}
	now := dataset{table: d.today.table, cohortErr: d.today.err}
	if now.table != nil {
		now = now.withRoles(d.roles)
	}
	if !d.sameAs(now) {
		d.change = new(report.ReadingChange(d.cohort, now.cohort, now.cohortErr))
		d.cohort.Notes = append([]table.Note{*d.change}, d.cohort.Notes...)
	}
}

// ReadingChange says how the open project's data would differ if its file were
// read afresh. It is nil unless an earlier Plateau read the file differently.
func (w *Workspace) ReadingChange() *table.Note { return w.data.change }

// ReadAfresh reads the file by today's rules and, unless that raises a question, fits the stale models again.
func (w *Workspace) ReadAfresh(done func(error)) {
	w.SetOptions(w.data.source.asVersion(project.Latest).Options.Clone(), func(err error) {
		if err == nil && w.Cohort() != nil {
			w.Refit()
		}
		done(err)
	})
}
