package app

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"time"

	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

const studyJob = "simulation study"

// Simulation is the design on the Simulate page, and the last study that was run.
type Simulation struct {
	Design sim.Design `json:"design"`
	// Rows is the size of the single data set.
	Rows int `json:"rows"`
	// Result holds the design that it came from, which may be an earlier one.
	Result *sim.Result `json:"result,omitempty"`
	// Digest identifies the data from which Result's covariates were resampled.
	Digest string `json:"data_digest,omitempty"`
}

// UsualDesign is the design that a user starts from.
func UsualDesign() sim.Design {
	return sim.Design{
		Truth: sim.Truth{
			Spec:   cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli},
			Values: []sim.Value{{Name: "shape", Value: 1.5}, {Name: "scale", Value: 2}, {Name: cure.CureFraction, Value: 0.3}},
		},
		Censoring: sim.Censoring{Law: sim.UniformCensoring, Time: 10},
		Sizes:     []int{50, 100, 250, 500}, Replicates: 1000, Seed: 1,
	}
}

// CheckSimulable refuses data that a simulation cannot imitate.
func CheckSimulable(data cure.Data) error {
	if err := data.Only(0, "a simulation draws plain right-censored times, and"); err != nil {
		return fmt.Errorf("%w; type in the truth and the covariates' laws instead of taking them from these data", err)
	}
	return nil
}

// CheckResampling refuses a design that would draw weighted rows as if they were equal.
func (w *Workspace) CheckResampling(d sim.Design) error {
	if c := w.Cohort(); c != nil && c.Data.Weight != nil && w.resampledDigest(d) != "" {
		return CheckSimulable(c.Data)
	}
	return nil
}

// DesignOf takes a fit as the truth: its covariates are resampled from the data,
// and it is censored about as much as they are, with no longer follow-up. They must pass CheckSimulable.
func DesignOf(fit *cure.Result, data cure.Data) sim.Design {
	d := UsualDesign()
	d.Truth, d.Sizes = sim.TruthOf(fit.Model), []int{min(fit.N, sim.MaxRows)}
	if fit.N <= 5000 {
		d.Sizes = slices.Compact([]int{max(fit.N/2, min(fit.N, 20)), fit.N, 2 * fit.N})
	}
	for _, column := range fit.Model.Columns() {
		d.Covariates = append(d.Covariates, sim.Covariate{Column: column, Law: sim.Resampled})
	}
	const margin = 0.005
	switch censored := math.Round(1000*(1-float64(fit.Events)/float64(fit.N))) / 1000; {
	case fit.Events == fit.N:
		d.Censoring = sim.Censoring{Law: sim.NoCensoring}
	case censored > fit.CureFraction.Estimate+margin:
		d.Censoring = sim.Censoring{Law: sim.UniformCensoring, Share: censored, Longest: slices.Max(data.Time)}
	default:
		// So few beyond the cured are censored that everyone was followed about to the end.
		d.Censoring = sim.Censoring{Law: sim.FixedCensoring, Time: slices.Max(data.Time)}
	}
	return d
}

// Simulation returns the saved simulation, or else the usual one.
func (w *Workspace) Simulation() Simulation {
	if w.Settings.Simulation == nil {
		return Simulation{Design: UsualDesign(), Rows: 200}
	}
	return *w.Settings.Simulation
}

// SetDesign keeps a design, which the caller must not change afterwards, and the size of its single data set.
func (w *Workspace) SetDesign(design sim.Design, rows int) {
	if s := w.Simulation(); rows != s.Rows || !reflect.DeepEqual(design, s.Design) {
		s.Design, s.Rows = design, rows
		w.setSimulation(s)
	}
}

func (w *Workspace) setSimulation(s Simulation) {
	w.Settings.Simulation = &s
	w.Edited(SettingsChanged)
}

// Covariates returns the cohort's covariates, if there is a cohort.
func (w *Workspace) Covariates() []cure.Covariate {
	if w.data.cohort == nil {
		return nil
	}
	return w.data.cohort.Data.Covariates
}

// resampledDigest is empty for a design that does not rest on the data.
func (w *Workspace) resampledDigest(d sim.Design) string {
	var names []string
	for _, c := range d.Covariates {
		if c.Law == sim.Resampled {
			names = append(names, c.Name)
		}
	}
	if names == nil {
		return ""
	}
	return w.data.digests.of(names)
}

// StudyStale reports whether the design, or the data that it resamples, have changed since the study was run.
func (w *Workspace) StudyStale() bool {
	s := w.Simulation()
	return s.Result != nil && (!reflect.DeepEqual(s.Result.Design, s.Design) || s.Digest != w.resampledDigest(s.Design))
}

// StudyRunning reports whether a study is under way.
func (w *Workspace) StudyRunning() bool { return w.Running(studyJob) }

// RunStudy runs the design in the background, and calls done. Cancel keeps the
// finished replicates; with none finished, or on an error, the last result stays.
func (w *Workspace) RunStudy(done func(error)) {
	design, pool := w.Simulation().Design, w.Covariates()
	if err := w.CheckResampling(design); err != nil {
		done(err)
		return
	}
	digest := w.resampledDigest(design)
	Start(w, Job{Key: studyJob, Label: "Simulating", Independent: true},
		func(ctx context.Context, task *Task) (*sim.Result, error) {
			began := time.Now()
			return sim.Run(ctx, design, pool, func(finished int) {
				task.Progress(float64(finished)/float64(design.Replicates), StudyProgress(finished, design.Replicates, time.Since(began)))
			})
		},
		func(result *sim.Result, err error) {
			if err == nil {
				s := w.Simulation()
				s.Result, s.Digest = result, digest
				w.setSimulation(s)
			}
			done(err)
		})
}

// StudyProgress gives "120 of 1,000 replicates, about 40 s left".
func StudyProgress(finished, replicates int, elapsed time.Duration) string {
	text := phrase.Int(finished) + " of " + phrase.Count(replicates, "replicate")
	switch left := elapsed.Seconds() * float64(replicates-finished) / float64(finished); {
	case elapsed < time.Second/2:
		return text
	case left < 90:
		return fmt.Sprintf("%s, about %.0f s left", text, math.Ceil(left))
	case left < 90*60:
		return fmt.Sprintf("%s, about %.0f min left", text, left/60)
	default:
		return fmt.Sprintf("%s, about %.1f h left", text, left/3600)
	}
}

// StudyPresetOf finds the published study that a design is, whatever its sizes, replicates and seed.
func StudyPresetOf(d sim.Design) (sim.Preset, bool) {
	essence := func(d sim.Design) sim.Design {
		truth, _ := d.Truth.Completed(d.Columns()) // An invalid model matches no preset.
		truth.Spec = TidySpec(truth.Spec)
		return sim.Design{Truth: truth, Covariates: d.Covariates, Censoring: d.Censoring, Rivals: d.Rivals}
	}
	wanted := essence(d)
	for _, preset := range sim.Presets() {
		if reflect.DeepEqual(essence(preset.Design), wanted) {
			return preset, true
		}
	}
	return sim.Preset{}, false
}

// WithCovariate returns a copy of spec with one more covariate, where covariates usually go.
func WithCovariate(spec cure.Spec, column cure.Column) cure.Spec {
	for _, placed := range WithoutCovariates(spec).WithCovariates([]cure.Covariate{{Column: column}}).Settings {
		if len(placed.Covariates) > 0 && placed.Fixed == nil {
			return spec.On(placed.Parameter, slices.Concat(spec.Setting(placed.Parameter).Covariates, placed.Covariates)...)
		}
	}
	return spec
}
