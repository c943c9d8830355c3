package app

import (
	"context"
	"reflect"

	"plateau/app/internal/project"
	"plateau/app/report"
	"plateau/app/table"
)

// A project holds its data file and reads it again on opening, and some files
// are no longer read as they were when version 1 was the only format. A project
// that rests on the earlier reading keeps it, by table.Options.AsVersion1, until
// the user asks for today's.

// readData reads a project's data so that its results still match them.
func (m manifest) readData(ctx context.Context, task *Task, saved project.Header) (dataset, error) {
	now, err := readDataset(ctx, task, *m.Source, fixedRoles(m.Roles))
	if saved.Version > 1 || ctx.Err() != nil || len(m.Models) > 0 && now.matching(m.Models) == len(m.Models) {
		return now, err
	}
	source := *m.Source
	source.Options.AsVersion1 = true
	then, failure := readDataset(ctx, task, source, fixedRoles(m.Roles))
	if failure != nil || then.cohort == nil || then.sameAs(now) || now.matching(m.Models) > then.matching(m.Models) {
		return now, err
	}
	return then, nil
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
	options := d.source.Options
	options.AsVersion1 = true
	t, err := table.Read(ctx, d.source.Name, d.source.Bytes, options, nil)
	if err != nil || !d.sameAs(dataset{table: t}.withRoles(d.roles)) {
		return 2
	}
	return 1
}

// todaysReading is what a file that is read as in version 1 would give now.
type todaysReading struct {
	table *table.Table
	err   error
}

func readAsToday(ctx context.Context, source Source) *todaysReading {
	if !source.Options.AsVersion1 {
		return nil
	}
	source.Options.AsVersion1 = false
	t, err := table.Read(ctx, source.Name, source.Bytes, source.Options, nil)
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
	options := w.data.source.Options.Clone()
	options.AsVersion1 = false
	w.SetOptions(options, func(err error) {
		if err == nil && w.Cohort() != nil {
			w.Refit()
		}
		done(err)
	})
}
