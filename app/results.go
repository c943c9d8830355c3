package app

import (
	"context"
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/internal/lists"
	"plateau/stats/cure"
)

// Fit returns the model as package report takes it.
func (m Model) Fit() report.Fit {
	return report.Fit{
		ID: m.ID, Name: m.Name, Spec: m.Spec, Result: m.Result,
		Problem: m.Problem, BriefProblem: m.BriefProblem, Stale: m.Stale, Intervals: m.Intervals,
	}
}

// Compare ranks models of one cohort.
func Compare(c *cohort.Cohort, models []Model) *report.Comparison {
	return report.Compare(c, lists.Map(models, Model.Fit))
}

// ResidualSeed is the seed of the randomised residuals.
func (s Settings) ResidualSeed() uint64 { return s.ResidualDraws + 1 }

// RedrawResiduals moves on to the next seed.
func (w *Workspace) RedrawResiduals() {
	w.Settings.ResidualDraws++
	w.Edited(SettingsChanged)
}

// Profile follows the likelihood of these coefficients of a usable model in the
// background. Each profile joins the model's Intervals as it finishes.
func (w *Workspace) Profile(m Model, coefficients []int, done func(error)) {
	data := w.Cohort().Data
	job := Job{Key: fmt.Sprint("profile ", m.ID, coefficients), Label: "Profiling " + document.Counted(len(coefficients), "coefficient")}
	Start(w, job, func(ctx context.Context, task *Task) (struct{}, error) {
		for i, coefficient := range coefficients {
			profile, err := m.Result.Profile(ctx, data, coefficient)
			if err != nil {
				return struct{}{}, err
			}
			task.post(func() {
				w.changeIntervals(m, func(in *report.Intervals) { *in = in.WithProfile(m.Result, profile) })
			})
			task.Progress(float64(i+1)/float64(len(coefficients)), "")
		}
		return struct{}{}, nil
	}, func(_ struct{}, err error) { done(err) })
}

// ProfileCure is Profile for the share cured.
func (w *Workspace) ProfileCure(m Model, done func(error)) {
	data := w.Cohort().Data
	Start(w, Job{Key: fmt.Sprint("profile cure ", m.ID), Label: "Profiling the share cured"},
		func(ctx context.Context, _ *Task) (cure.Interval, error) { return m.Result.CureProfile(ctx, data) },
		func(share cure.Interval, err error) {
			if err == nil {
				w.changeIntervals(m, func(in *report.Intervals) { in.Cure = &share })
			}
			done(err)
		})
}

// Bootstrap resamples a usable model in the background, and keeps the outcome in
// its Intervals in place of any earlier one.
func (w *Workspace) Bootstrap(m Model, resamples int, seed uint64, done func(error)) {
	data := w.Cohort().Data
	job := Job{Key: fmt.Sprint("bootstrap ", m.ID), Label: "Fitting " + document.Counted(resamples, "resample")}
	Start(w, job, func(ctx context.Context, task *Task) (*cure.Bootstrap, error) {
		return m.Result.Bootstrap(ctx, data, resamples, seed, func(fitted int) { task.Progress(float64(fitted)/float64(resamples), "") })
	}, func(bootstrap *cure.Bootstrap, err error) {
		if err == nil {
			w.changeIntervals(m, func(in *report.Intervals) { in.Bootstrap = bootstrap })
		}
		done(err)
	})
}

// resampleUnasked bootstraps a new Cox model, whose other intervals take the last event time as given.
func (w *Workspace) resampleUnasked(m Model) {
	if m.Usable() && !m.Spec.Ranked() {
		w.Bootstrap(m, report.UsualResamples(m.Result.N), 1, func(error) {})
	}
}

// changeIntervals does nothing if the model has since been removed or fitted again.
func (w *Workspace) changeIntervals(m Model, change func(*report.Intervals)) {
	if m.ID == analysis.PlainID {
		w.adoptDefault()
	}
	if i := slices.IndexFunc(w.models, func(own Model) bool { return own.Result == m.Result }); i >= 0 {
		change(&w.models[i].Intervals)
		w.Edited(ModelsChanged)
	}
}
