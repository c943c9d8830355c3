package app

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/internal/project"
	"plateau/app/internal/update"
	"plateau/app/table"
)

// DataUpdate is a later file of the open data, read by the project's choices. Nothing changes until ApplyUpdate.
type DataUpdate struct {
	Path string
	// Counts, Changes and Cautions say how the file differs.
	Counts            *document.Table
	Changes, Cautions []string
	// Lost lists the columns with a role that may have been renamed, and Spare the new columns that they may have become.
	Lost, Spare []string
	// Refusal says why the file cannot take the place of the data, if it cannot.
	Refusal error
	// Same is set if the file holds the present data.
	Same bool

	data  dataset
	names update.Names
}

// PrepareUpdate reads a later file of the open data. Renamed gives the later names of any Lost columns.
func (w *Workspace) PrepareUpdate(path string, renamed map[string]string, done func(*DataUpdate, error)) {
	w.prepareUpdate(renamed, func() (Source, error) {
		if IsProject(path) {
			return Source{}, fmt.Errorf("%s is a project; choose the data file, such as a spreadsheet", filepath.Base(path))
		}
		return ReadSource(path)
	}, done)
}

// CheckForUpdate calls offer if the file that the project's data came from now holds other data.
func (w *Workspace) CheckForUpdate(offer func(*DataUpdate)) {
	saved, projectPath := w.data.source, w.projectPath
	if projectPath == "" || w.data.table == nil || saved.Credit != "" {
		return
	}
	w.prepareUpdate(nil, func() (Source, error) {
		source, err := ReadSource(saved.location.Find(saved.Name, projectPath))
		if err == nil && bytes.Equal(source.Bytes, saved.Bytes) {
			err = errors.New("the file has not changed")
		}
		return source, err
	}, func(u *DataUpdate, err error) {
		if err == nil && !u.Same { // A project is whole without its file, so a failure is no news.
			offer(u)
		}
	})
}

func (w *Workspace) prepareUpdate(renamed map[string]string, read func() (Source, error), done func(*DataUpdate, error)) {
	earlier, shown, edits := w.data, w.shownColumns(), w.roleEdits
	Start(w, Job{Key: openJob, Label: "Comparing the data", Independent: true},
		func(ctx context.Context, task *Task) (*DataUpdate, error) {
			source, err := read()
			if err != nil {
				return nil, err
			}
			u := &DataUpdate{Path: source.location.Path, names: update.Names{Earlier: earlier.table, Chosen: renamed}}
			if err := u.read(ctx, task, earlier, source); err != nil {
				return nil, err
			}
			u.compare(earlier, shown)
			return u, ctx.Err()
		}, func(u *DataUpdate, err error) {
			if err == nil && w.roleEdits != edits {
				w.prepareUpdate(renamed, read, done)
				return
			}
			done(u, err)
		})
}

// read first reads the file for its columns' names, which the options for single columns need.
func (u *DataUpdate) read(ctx context.Context, task *Task, earlier dataset, source Source) (err error) {
	was := earlier.source.Options
	options := was.Answer(table.AskEncoding, "", was.Encoding) // This forgets the single columns.
	options.Catalogue, options.AsVersion1, options.AsVersion2 = source.Options.Catalogue, false, false
	if earlier.source.Credit != "" || !strings.EqualFold(filepath.Ext(source.Name), filepath.Ext(earlier.source.Name)) {
		// The layout of an example, a shared copy or another format says nothing about this file.
		options = table.Options{Catalogue: options.Catalogue, Missing: options.Missing}
	}
	read := func() {
		u.names.Later, err = table.Read(ctx, source.Name, source.Bytes, options, func(done float64) { task.Progress(done, "") })
	}
	options.Sheet = earlier.table.Detected.Sheet
	if read(); err != nil && options.Sheet != "" { // The sheet may have been renamed.
		options.Sheet = ""
		read()
	}
	if err != nil {
		return err
	}
	if len(was.Missing)+len(was.Types)+len(was.KeepCase)+len(was.CensorMarks) > 0 {
		options = u.names.Options(options, was)
		if read(); err != nil {
			return err
		}
	}
	source.Options = options
	u.data = dataset{source: source, table: u.names.Later, guessed: earlier.guessed}.withRoles(u.names.Roles(earlier.roles, earlier.cohort))
	return nil
}

func (u *DataUpdate) compare(earlier dataset, shown []string) {
	byName := update.Names{Earlier: earlier.table, Later: u.data.table}
	if u.Spare = byName.Added(); len(u.Spare) > 0 {
		u.Lost = byName.Gone(earlier.roles.Columns())
	}
	u.Changes = u.names.Changes(earlier.roles, shown)
	u.Same = u.Changes == nil && earlier.table.Rows() == u.data.table.Rows()

	// Without a covariate the study is still the same one, but not without its time, its event or a filter.
	essential := earlier.roles
	essential.Covariates, essential.Categorical = nil, nil
	if gone := u.names.Gone(essential.Columns()); len(gone) > 0 {
		u.Refusal = fmt.Errorf("the analysis needs %s, which this file lacks; choose a file that has it, under that name or another", phrase.Quoted(gone, len(gone)))
		u.Counts = u.names.Counts(nil, nil)
		return
	}
	u.Counts = u.names.Counts(earlier.cohort, u.data.cohort)
	if gone := u.names.Gone(earlier.roles.Covariates); len(gone) > 0 {
		u.Cautions = []string{"The models will be fitted without " + phrase.Quoted(gone, len(gone)) + "."}
	}
	if u.data.cohort == nil {
		u.Cautions = append(u.Cautions, "Before the models can be fitted again, the Data page will ask you to settle this: "+u.data.cohortErr.Error()+".")
	} else if earlier.cohort != nil {
		u.Cautions = append(u.Cautions, u.names.Cautions(earlier.cohort, u.data.cohort)...)
	}
}

// ApplyUpdate puts the later data in the place of the present ones, and fits the models again. One Undo takes it back.
func (w *Workspace) ApplyUpdate(u *DataUpdate) {
	if u.Refusal != nil || u.names.Earlier != w.data.table {
		return
	}
	fits := unfinished(w.awaited)
	for _, m := range w.models {
		// A model that was set aside with one of its covariates stays as it is.
		usable := !slices.ContainsFunc(m.Spec.Covariates(), func(name string) bool { return !slices.Contains(w.data.roles.Covariates, name) })
		if _, onItsWay := w.awaited[m.ID]; usable && !onItsWay {
			fits = append(fits, project.Fit{ID: m.ID, Spec: m.Spec})
		}
	}
	w.setData(u.data)
	var wanted, kept []project.Fit
	for _, f := range fits {
		f.Spec = TidySpec(u.names.Spec(f.Spec))
		if slices.ContainsFunc(kept, func(other project.Fit) bool { return sameSpec(other.Spec, f.Spec) }) {
			w.models = slices.DeleteFunc(w.models, func(m Model) bool { return m.ID == f.ID }) // It differed only by a lost covariate.
			continue
		}
		kept = append(kept, f)
		if m, known := w.Model(f.ID); !known || m.Stale || !sameSpec(m.Spec, f.Spec) {
			wanted = append(wanted, f)
		}
	}
	w.Settings.rename(u.names.Of)
	w.Settings.forgetAllBut(u.data.table.Names())
	w.origin.Files = append([]string{u.Path}, w.origin.Files...)
	w.history.modelsEdited()
	w.Edited(Everything)
	w.resumeFits(wanted)
}

// rename makes the settings follow their columns.
func (s *Settings) rename(name func(column string) string) {
	columns := []*string{&s.GroupBy, &s.Prediction.Contrast.Column}
	for i := range s.Characteristics {
		columns = append(columns, &s.Characteristics[i])
	}
	for i := range s.GroupLooks {
		columns = append(columns, &s.GroupLooks[i].Column)
	}
	for _, patient := range s.Prediction.Patients {
		for i := range patient {
			columns = append(columns, &patient[i].Column)
		}
	}
	for _, column := range columns {
		*column = cmp.Or(name(*column), *column)
	}
}
