package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/internal/atomicfile"
	"plateau/app/internal/update"
	"plateau/app/report"
	"plateau/app/table"
)

// ReadPatients reads another file of patients, with the missing codes and types that were given for the study's columns.
func ReadPatients(ctx context.Context, path string, study *table.Table, given table.Options) (*table.Table, error) {
	if IsProject(path) {
		return nil, fmt.Errorf("%s is a project; choose a data file, such as a spreadsheet", filepath.Base(path))
	}
	source, err := ReadSource(path)
	if err != nil {
		return nil, err
	}
	// The layout and the decimal mark belong to each file, but the meaning of codes and dates to the study.
	options := table.Options{Catalogue: source.Options.Catalogue, DateOrder: given.DateOrder, FirstYear: given.FirstYear, DayZero: given.DayZero, KeepUserMissing: given.KeepUserMissing}
	options.Missing = slices.DeleteFunc(slices.Clone(given.Missing), func(m table.MissingCode) bool { return m.Column != "" })
	t, err := table.Read(ctx, source.Name, source.Bytes, options, nil)
	if err == nil && len(given.Missing)+len(given.Types)+len(given.KeepCase)+len(given.CensorMarks) > 0 {
		t, err = table.Read(ctx, source.Name, source.Bytes, update.Names{Earlier: study, Later: t}.Options(options, given), nil)
	}
	if err == nil && t.Question != nil {
		return nil, fmt.Errorf("%s cannot be read without a choice (%s); save its patients as a plain table on one sheet", source.Name, t.Question.Text)
	}
	return t, err
}

// Patients returns the other file that is being scored, or nil for the study itself. It is not saved with the project.
func (w *Workspace) Patients() *table.Table { return w.patients }

// OpenPatients chooses another file to score, or with no path the study itself.
func (w *Workspace) OpenPatients(path string, done func(error)) {
	study, options := w.Table(), w.Source().Options
	Start(w, Job{Key: "patients", Label: "Reading the patients"}, func(ctx context.Context, _ *Task) (*table.Table, error) {
		if path == "" {
			return nil, nil
		}
		return ReadPatients(ctx, path, study, options)
	}, func(t *table.Table, err error) {
		if done(err); err == nil {
			w.patients = t
			w.notify(SelectionChanged)
		}
	})
}

// ScoreFileExtensions lists the kinds of file that SaveScores writes.
func ScoreFileExtensions() []string { return []string{".xlsx", ".csv"} }

// SaveScores writes every patient's row with its predictions, atomically. A workbook has a second sheet that explains them.
func SaveScores(ctx context.Context, path string, s *prognosis.Scores) error {
	extension, scores := strings.ToLower(filepath.Ext(path)), report.Scores(s)
	if !slices.Contains(ScoreFileExtensions(), extension) {
		return errors.New("the patients' file is an Excel workbook or CSV; end its name with .xlsx or .csv")
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if extension == ".csv" {
			return cmp.Or(export.WriteCSV(w, scores.File(false)), ctx.Err())
		}
		return cmp.Or(export.WriteSheets(w, scores.File(true), scores.About()), ctx.Err())
	})
}

// Prognosis is the answer with the patients to predict for. It shares nothing that can change with a workspace.
type Prognosis struct {
	analysis *analysis.Analysis
	patients *table.Table
}

// Prognosis is zero until there is an answer.
func (w *Workspace) Prognosis() (p Prognosis) {
	if a := w.analysis(); a != nil {
		p = Prognosis{a, w.patients}
	}
	return p
}

// Ready reports whether there is an answer to work from.
func (p Prognosis) Ready() bool { return p.analysis != nil }

// Factors gives the table of prognostic factors.
func (p Prognosis) Factors(ctx context.Context) ([]document.Section, error) {
	f, err := prognosis.FactorsOf(ctx, p.analysis)
	if err != nil {
		return nil, err
	}
	return report.Factors(f), nil
}

// Scores says what is predicted, and shows some rows.
func (p Prognosis) Scores(ctx context.Context) (document.Section, error) {
	scores, err := prognosis.ScoresOf(ctx, p.analysis, p.patients, p.analysis.Choices.Times)
	if err != nil {
		return document.Section{}, err
	}
	return report.Scores(scores).Section(), nil
}

// Save writes the patients' file.
func (p Prognosis) Save(ctx context.Context, path string) error {
	scores, err := prognosis.ScoresOf(ctx, p.analysis, p.patients, p.analysis.Choices.Times)
	if err != nil {
		return err
	}
	return SaveScores(ctx, path, scores)
}

// Validation says how good the predictions are.
func (p Prognosis) Validation(ctx context.Context, progress func(done float64)) (document.Section, error) {
	scores, err := prognosis.ScoresOf(ctx, p.analysis, p.patients, p.analysis.Choices.Times)
	if err != nil {
		return document.Section{}, err
	}
	return report.Validation(scores.Validate(ctx, scores.UsualResamples(), progress)), ctx.Err()
}
