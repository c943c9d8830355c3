package app

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/stats/sim"
)

var errNotTrimmable = errors.New("the rows and columns in use would not give the same numbers by themselves; " +
	"delete the other columns in a copy of the data file, and make a project of that")

// TrimmedColumns lists the columns that SaveTrimmed keeps. It needs a cohort.
func (w *Workspace) TrimmedColumns() []string { return w.Cohort().ExtractColumns(w.shownColumns()) }

// shownColumns are those that the user has put in a table or figure, with or without a role.
func (w *Workspace) shownColumns() []string {
	return append([]string{w.GroupBy()}, w.Settings.Characteristics...)
}

// SaveTrimmed writes a copy of the project that holds only the rows and columns in
// use, once it has checked that they give the same data. It needs a cohort.
func (w *Workspace) SaveTrimmed(path string, done func(error)) {
	if slices.ContainsFunc(w.origin.Files, func(whole string) bool { return sameFile(whole, path) }) {
		done(fmt.Errorf("%s holds the whole of these data, which the copy would replace; choose another name", filepath.Base(path)))
		return
	}
	data, shown, attached := w.data, w.shownColumns(), w.attached
	p := manifest{Selected: w.selected}
	p.Models = slices.DeleteFunc(w.Models(), func(m Model) bool { return m.Stale })
	if settings, err := json.Marshal(w.Settings); err != nil || json.Unmarshal(settings, &p.Settings) != nil {
		done(ErrFault)
		return
	}
	p.Settings.forgetAllBut(w.TrimmedColumns())
	Start(w, Job{Key: "save " + path, Label: "Saving the copy", Lasting: true},
		func(ctx context.Context, task *Task) (string, error) {
			trimmed, err := data.trimmed(ctx, task, shown)
			if err != nil {
				return path, err
			}
			p.Source, p.Roles = &trimmed.source, trimmed.roles
			file, err := p.file(attached)
			if err != nil {
				return path, err
			}
			return path, w.write(ctx, path, file, trimmed)
		}, func(_ string, err error) { done(err) })
}

func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	second, other := os.Stat(b)
	return err == nil && other == nil && os.SameFile(first, second)
}

func (d dataset) trimmed(ctx context.Context, task *Task, shown []string) (dataset, error) {
	extract, err := d.cohort.Extract(shown)
	if err != nil {
		return dataset{}, err
	}
	const ending = " (in use).csv"
	name := strings.TrimSuffix(d.source.Name, ending)
	source := Source{
		Name: strings.TrimSuffix(name, filepath.Ext(name)) + ending, Bytes: extract.CSV, Options: extract.Options,
		Credit: strings.TrimSpace(d.source.Credit + " " + trimming(d.cohort)), Synthetic: d.source.Synthetic,
	}
	trimmed, err := readDataset(ctx, task, source, fixedRoles(extract.Roles))
	if ctx.Err() == nil && (err != nil || !reflect.DeepEqual(trimmed.digests, d.digests)) {
		err = errNotTrimmable
	}
	return trimmed, err
}

// trimming accounts for the rows that the copy lacks. A filter's value stays behind, as it may be a name.
func trimming(c *cohort.Cohort) string {
	account := fmt.Sprintf("These are the %s in use, of the %s in the original file", document.Counted(len(c.Data.Time), "row"), document.Count(c.Table().Rows()))
	choosing := cohort.Roles{Filters: c.Roles.Filters, OneRowPer: c.Roles.OneRowPer}
	if c.Roles.AtRiskOnly {
		choosing.Entry = c.Roles.Entry
	}
	if by := choosing.Columns(); c.Filtered > 0 {
		account += fmt.Sprintf("; %s left out by %s", document.Count(c.Filtered), phrase.Quoted(by, len(by)))
	}
	if c.Dropped > 0 {
		account += fmt.Sprintf("; %s left out for gaps", document.Count(c.Dropped))
	}
	return account + "."
}

// forgetAllBut removes what the settings remember of other columns.
func (s *Settings) forgetAllBut(columns []string) {
	if !slices.Contains(columns, s.GroupBy) {
		s.GroupBy = ""
	}
	s.Characteristics = slices.DeleteFunc(s.Characteristics, func(name string) bool { return !slices.Contains(columns, name) })
	s.GroupLooks = slices.DeleteFunc(s.GroupLooks, func(l groupLook) bool { return l.Column != "" && !slices.Contains(columns, l.Column) })
	if !slices.Contains(columns, s.Prediction.Contrast.Column) {
		s.Prediction.Contrast = report.ContrastPlan{}
	}
	for i, patient := range s.Prediction.Patients {
		s.Prediction.Patients[i] = slices.DeleteFunc(patient, func(t report.Trait) bool { return !slices.Contains(columns, t.Column) })
	}
	resamplesOthers := func(d sim.Design) bool {
		return slices.ContainsFunc(d.Covariates, func(x sim.Covariate) bool { return x.Law == sim.Resampled && !slices.Contains(columns, x.Name) })
	}
	if study := s.Simulation; study != nil && (resamplesOthers(study.Design) || study.Result != nil && resamplesOthers(study.Result.Design)) {
		s.Simulation = nil
	}
}
