package app

import (
	"context"
	"io"
	"time"

	"plateau/app/cohort"
	"plateau/app/document/export"
	"plateau/app/internal/atomicfile"
	"plateau/app/report/planning"
	"plateau/plotting"
	"plateau/stats/plan"
)

const trialsJob = "simulated trials"

// TrialPlan is the trial that is being planned.
type TrialPlan struct {
	Trial plan.Trial  `json:"trial"`
	Unit  cohort.Unit `json:"unit"`
	// Outlook is the last simulation, which may be of an earlier trial.
	Outlook *plan.Outlook `json:"outlook,omitempty"`
}

// Sized works out the plan, with its simulation if that is of this trial.
func (p TrialPlan) Sized() (sized planning.Plan, err error) {
	sized.Unit = p.Unit
	if o := p.Outlook; o != nil && o.Trial.Filled() == p.Trial.Filled() && o.Trials > 0 && len(o.Looks) > 0 {
		sized.Outlook = o
	}
	sized.Answer, err = p.Trial.Answer()
	return sized, err
}

// SaveProtocol writes the protocol's paragraph and figure, in the format that the path's extension names.
func (p TrialPlan) SaveProtocol(ctx context.Context, path string, figures map[string]plotting.Options, style plotting.Style) error {
	format, err := export.ReportFormatOf(path)
	if err != nil {
		return err
	}
	sized, err := p.Sized()
	if err != nil {
		return err
	}
	whole := export.Report{Title: "Plan of a trial", Subtitle: "Plateau " + Version, Sections: sized.Protocol(Version), FigureOptions: figures, FigureStyle: style}
	return atomicfile.Write(path, func(w io.Writer) error { return format.Write(ctx, w, whole) })
}

// TrialPlan returns the user's plan, or an example to start from.
func (w *Workspace) TrialPlan() TrialPlan {
	if w.Settings.Plan != nil {
		return *w.Settings.Plan
	}
	trial := plan.Trial{Control: plan.Arm{Cured: 0.3, Median: 1}, Treated: plan.Arm{Cured: 0.45, Median: 1}, Accrual: 3, FollowUp: 3, Power: 0.8}
	return TrialPlan{Trial: trial.Filled(), Unit: cohort.Years}
}

// SetTrial keeps a trial in the project. It stops a simulation of the last one.
func (w *Workspace) SetTrial(trial plan.Trial, unit cohort.Unit) {
	p := w.TrialPlan()
	if trial != p.Trial {
		w.Drop(trialsJob)
	}
	if trial != p.Trial || unit != p.Unit {
		w.Settings.Plan = &TrialPlan{trial, unit, p.Outlook}
		w.Edited(SettingsChanged)
	}
}

// TrialsRunning reports whether the planned trial is being simulated.
func (w *Workspace) TrialsRunning() bool { return w.Running(trialsJob) }

// SimulateTrials simulates the planned trial in the background, and calls done. Cancel keeps the finished trials.
func (w *Workspace) SimulateTrials(trials int, done func(error)) {
	trial := w.TrialPlan().Trial
	Start(w, Job{Key: trialsJob, Label: "Simulating trials", Independent: true},
		func(ctx context.Context, task *Task) (*plan.Outlook, error) {
			began := time.Now()
			return trial.Simulate(ctx, plan.Simulation{
				Trials: trials, Seed: 1, FollowUps: trial.FollowUpsToTry(), Conclude: ConcludeTrial,
				Progress: func(finished int) {
					task.Progress(float64(finished)/float64(trials), StudyProgress(finished, trials, time.Since(began)))
				},
			})
		},
		func(outlook *plan.Outlook, err error) {
			if p := w.TrialPlan(); err == nil {
				w.Settings.Plan = &TrialPlan{p.Trial, p.Unit, outlook}
				w.Edited(SettingsChanged)
			}
			done(err)
		})
}
