package app

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"

	"plateau/app/document/export"
	"plateau/app/internal/analysis"
	"plateau/app/internal/atomicfile"
	"plateau/app/report"
	"plateau/plotting"
)

// Report is what a report will hold. It shares nothing that can change with a
// workspace, so a job may write it.
type Report struct {
	report.Whole
	// figures holds the user's settings by figure key.
	figures map[string]plotting.Options
	style   plotting.Style
}

// NewReport starts a report on a comparison, with the usual settings. The
// commands in it will call the data file by the source's name.
func NewReport(source Source, comparison *report.Comparison) Report {
	r := Report{Whole: report.Whole{
		Version: Version, Comparison: comparison, ResidualSeed: Settings{}.ResidualSeed(),
		Origin: report.Origin{
			File: source.Name, Bytes: source.Bytes, Options: source.Options, Credit: source.Credit, Synthetic: source.Synthetic,
		},
	}}
	if comparison != nil {
		r.By = analysis.UsualGroups(comparison.Cohort)
	}
	return r
}

// Report returns the work as it is now, or says why there is nothing to report.
func (w *Workspace) Report() (Report, error) {
	r := NewReport(w.Source(), nil)
	r.figures, r.Simulation = maps.Clone(w.Settings.Figures), w.Simulation().Result
	r.Only, r.style = slices.Clone(w.Settings.ReportSections), w.FigureStyle()
	switch {
	case w.Cohort() != nil:
		selected, _ := w.Selected()
		r.Comparison, r.By, r.Times, r.Answer = w.Comparison(), w.GroupBy(), w.Settings.Prediction.Times, w.answering.answer
		if w.Chosen() {
			r.Chosen = selected.ID
		}
		r.ResidualSeed, r.Plan, r.Lifetime = w.Settings.ResidualSeed(), w.Settings.Prediction, w.Settings.Lifetime
		r.Characteristics, r.Patients = w.Characteristics(), w.patients
		if w.Chosen() && !selected.Usable() {
			r.Caveats = append(r.Caveats, fmt.Sprintf("The selected model, %s, has no estimates for these data and is not described.", selected.Name))
		}
	case w.Table() != nil && w.CohortError() != nil:
		return r, fmt.Errorf("the data are not ready: %w", w.CohortError())
	case r.Simulation == nil:
		return r, errors.New("there is nothing to report yet; open some data or run a simulation study first")
	}
	if w.StudyStale() {
		r.Caveats = append(r.Caveats, "The simulation's design or data were changed after it was run. It is reported as it was run.")
	}
	return r, nil
}

// Save writes the report in the format that the path's extension names. An
// earlier file is replaced only once the new one is whole.
func (r Report) Save(ctx context.Context, path string, progress func(done float64)) error {
	format, err := export.ReportFormatOf(path)
	if err != nil {
		return err
	}
	whole := export.Report{Title: "Simulation report", Subtitle: "Plateau " + Version, FigureOptions: r.figures, FigureStyle: r.style}
	if r.Comparison != nil {
		whole.Title, whole.Subtitle = "Survival and cure analysis", r.Comparison.Cohort.Table().Name+" · "+whole.Subtitle
		if from := r.Comparison.Cohort.ReconstructedFrom(); from != "" {
			whole.Subtitle = "Data " + from + " · Plateau " + Version
		}
	}
	if progress != nil {
		const analysing = 0.7 // of the work; drawing the figures is the rest
		r.Progress = func(done float64) { progress(analysing * done) }
		whole.Progress = func(done float64) { progress(analysing + (1-analysing)*done) }
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		if whole.Sections, err = r.Sections(ctx); err != nil {
			return err
		}
		return format.Write(ctx, w, whole)
	})
}
