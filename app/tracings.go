package app

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/atomicfile"
	"plateau/app/table"
	"plateau/app/tracing"
)

// ReadPicture reads the file of a figure, for tracing.Decode.
func ReadPicture(path string) (Source, error) {
	if info, err := os.Stat(path); err == nil && info.Size() > tracing.LargestFile {
		return Source{}, tracing.TooLarge(info.Name())
	}
	return ReadSource(path)
}

// SetTracings changes the published figures and the work on them. Changes made
// by typing are undone together, and any other by itself.
func (w *Workspace) SetTracings(figures []tracing.Figure, typing bool) {
	w.Settings.Tracings, w.history.merging = figures, w.history.merging && typing
	w.Edited(SettingsChanged)
	w.history.merging = w.history.merging && typing
}

// SaveRebuilt writes a figure's patients to a CSV file in the background, and calls done.
func (w *Workspace) SaveRebuilt(path string, r tracing.Rebuilt, done func(path string, err error)) {
	w.SaveFile(path, "Saving the patients", func(context.Context) error { return atomicfile.WriteBytes(path, r.Rows().CSV()) }, done)
}

// OpenRebuilt makes a figure's patients the current data. The figures stay in the project.
func (w *Workspace) OpenRebuilt(r tracing.Rebuilt, done func(error)) {
	w.openRows("Reconstructed patients.csv", Source{}, cohort.Roles{}, func() (*tracing.Rows, error) { return r.Rows(), nil }, done)
}

// JoinRebuilt is OpenRebuilt for the patients in use, in their groups, with the figure's as further arms. It needs a cohort.
func (w *Workspace) JoinRebuilt(r tracing.Rebuilt, done func(error)) {
	const ending = " with published arms.csv"
	study, by, source := w.Cohort(), w.GroupBy(), w.Source()
	name := strings.TrimSuffix(source.Name, ending)
	name = strings.TrimSuffix(name, filepath.Ext(name)) + ending
	w.openRows(name, source, study.Roles, func() (*tracing.Rows, error) { return r.Join(study, by) }, done)
}

func (w *Workspace) openRows(name string, study Source, studyRoles cohort.Roles, list func() (*tracing.Rows, error), done func(error)) {
	w.open("Opening the patients", done, func(ctx context.Context, task *Task) (opened, error) {
		rows, err := list()
		if err != nil {
			return opened{}, err
		}
		roles := rows.Roles()
		roles.EventIs, roles.Confidence = studyRoles.EventIs, studyRoles.Confidence
		source := Source{Name: name, Bytes: rows.CSV(), Options: table.Options{Delimiter: table.Comma}, Credit: study.Credit, Synthetic: study.Synthetic}
		data, err := readDataset(ctx, task, source, fixedRoles(roles))
		return opened{data: data, unsaved: true, rebuilt: true}, err
	})
}
