package search

import "plateau/stats/internal/newton"

// Policy holds every threshold of the search. Heights are in log-likelihood, distances and standard
// errors in working coordinates, and work in rows evaluated. All are positive; Default has their values.
type Policy struct {
	// Searching only ranks optima, and Finishing takes the best to full precision. Profiling is for
	// a coefficient's profile, and Sketching for a share's, where two digits of a fall are plenty.
	Searching, Finishing, Profiling, Sketching newton.Settings

	// Heights within Same are one optimum, and only those Distinct apart are told to the user.
	// A point of a profile must be Higher than the fit to send the search there.
	Same, Distinct, Higher float64
	// An optimum within Margin of the best is its rival, and within Plausible is reported. An edge must lead the
	// best smooth optimum by Margin to be the data's own feature, and no accident of one observation.
	// A climb that ended off a peak, within Hopeful of the best, is finished too.
	Margin, Plausible, Hopeful float64

	// A log shape beyond ±Shape only magnifies rounding error, so the excess costs (|x| − Shape)³.
	// Any other parameter beyond ±Near is near its limit. A start that is to leave one is brought back within ±Release.
	Shape, Near, Release float64
	// Barriers are the weights of the log barrier, taken in turn, that keeps a climb within a constraint.
	Barriers []float64

	Stopping   Stopping
	Effort     Effort
	Subsamples Subsampling
}

// Stopping says when a climb ends early.
type Stopping struct {
	// It repeats the best optimum once it is slowing down within Gap below it.
	Gap float64
	// Every Interval steps, height + Patience × (the gain over those steps) must pass the best.
	Interval int
	Patience float64
	// Where the best is a limit and the search not exhaustive, from Race steps it must be ahead of the climbs before it.
	Race int
}

// Effort says how many starts a surface deserves: at most Most, of
//
//	min(Limit, PerError × SE) + PerRival × rivals + Rugged × reasons
//
// SE is the best's largest standard error, and counts only above Calm, and by half with no rival and Ample events for each
// coefficient. The reasons are a multimodal baseline, a flexible model with under Sparse events for each
// coefficient, and any model with under half of that. The method wanted has the three exceptions.
type Effort struct {
	Most, Limit, PerRival, Rugged int
	PerError, Calm, Ample, Sparse float64
	// A standard error above Doubtful calls for a search of the submodels, and one above Vague is as good as a limit.
	Doubtful, Vague float64
	// Up to FewRows, steps are cheap and accidental maxima common.
	FewRows int
	// Work bounds the starts of one model, and the steps of one climb. LatticeWork bounds the search of its submodels.
	Work, LatticeWork int
	// A model with more than Wide effects has submodels past counting, so only those one step down are searched.
	Wide int
	// Its own submodels can lift a model by about Reach.
	Reach float64
}

// Subsampling says how many rows are searched.
type Subsampling struct {
	// A first subsample has this many Rows and Events, or as few as half on few rows, and PerCoefficient rows. A baseline of
	// several shapes needs three times that. It is used if Saving times smaller, and each later one is Growth times the last.
	Rows, Events, PerCoefficient, Saving, Growth int
	// Up to Survivors rivals go on to the next, or are finished. Up to Affordable rows, a doubtful peak has them all searched.
	Survivors, Affordable int
	// On a surrogate, a ridge with under Level to gain is followed no further.
	Level float64
}

// Default was chosen on simulated problems, for few misses at little cost. Judge
// a change by the rates of "make stress" on fresh seeds, never by one problem.
var Default = Policy{
	Searching: newton.Settings{StepTolerance: 0.05, PeakGain: 1e-3, FlatGain: 2e-5, MaxSteps: 120},
	Finishing: newton.Settings{StepTolerance: 1e-5, PeakGain: 1e-9, FlatGain: 1e-9, MaxSteps: 600, Grace: 8},
	Profiling: newton.Settings{StepTolerance: 1e-3, PeakGain: 1e-7, FlatGain: 1e-6, MaxSteps: 300, Grace: 8},
	Sketching: newton.Settings{StepTolerance: 0.1, PeakGain: 2e-3, FlatGain: 1e-3, MaxSteps: 60, Enough: 0.01},

	Same: 2e-3, Distinct: 0.01, Higher: 0.05, Margin: 4, Plausible: 3, Hopeful: 0.3,
	Shape: 17, Near: 7, Release: 4.5, Barriers: []float64{1, 1e-2, 1e-4, 1e-6},

	Stopping: Stopping{Gap: 0.03, Interval: 8, Patience: 12, Race: 24},
	Effort: Effort{
		Most: 64, Limit: 24, PerRival: 10, Rugged: 30, PerError: 10, Calm: 0.4, Ample: 8, Sparse: 6, Doubtful: 1.2, Vague: 3,
		FewRows: 600, Work: 12_000_000, LatticeWork: 30_000_000, Wide: 5, Reach: 2,
	},
	Subsamples: Subsampling{Rows: 1000, Events: 300, PerCoefficient: 40, Saving: 4, Growth: 10, Survivors: 4, Affordable: 10_000, Level: 1e-3},
}
