package search

import "plateau/stats/internal/newton"

// Policy holds every threshold of the search. Heights and margins are in
// log-likelihood, distances in working coordinates, and work in rows evaluated.
type Policy struct {
	// A search needs only to rank optima; the best is then finished.
	// Sketching is Profiling for the many fits of a comparison, where two digits of a fall are plenty.
	Searching, Finishing, Profiling, Sketching newton.Settings

	// Dear steps, on more than Effort.FewRows, change those settings so.
	Dear DearSteps

	Same       SameHeights
	Margin     Margins
	Limits     Limits
	Monitor    Monitoring
	Effort     Effort
	Doubt      Doubt
	Subsamples Subsampling
	Mimic      Mimicry
	Lattice    Lattice
}

// DearSteps says how climbs save steps.
type DearSteps struct {
	// A larger RidgeGain lets a climb outrun the weaker coefficients, which then never catch up.
	// These replace the newton.Settings of the same names; FlatGain only where it is larger.
	RidgeGain, FlatGain float64
	// SearchSteps bounds a climb that only ranks optima.
	SearchSteps int
	Corrections int
}

// SameHeights are the differences that count as none.
type SameHeights struct {
	Climbs   float64 // between two climbs
	Gain     float64 // in a rise that would be a reason to go on
	Finished float64 // between two finished climbs
	Nested   float64 // between a fit and one nested in it
	Profiled float64 // between a maximum and a point of its profile
	Reported float64 // between maxima that the user is told of
}

// Margins are the leads that decide between optima.
type Margins struct {
	// An edge that leads the best smooth optimum by Edge is the data's own
	// feature, such as a true threshold, and no accident of one observation.
	Edge float64
	// Optima within Rival of the best call for more starts, and within Plausible are reported.
	Rival, Plausible float64
	// Up to Hopefuls climbs that were cut short within Hopeful of the best are
	// finished, and up to Edges edges. Finishing gives up Slip below where it began.
	Hopeful, Slip   float64
	Hopefuls, Edges int
}

// Limits say how far out a coordinate is.
type Limits struct {
	// Beyond Near a parameter is tried at its limit, which is At, and is there if its slope is below Flat.
	Near, At, Flat float64
	// A shape beyond Shape multiplies rounding error up to the size of real
	// differences, while the limit that it stands for has long been reached.
	Shape float64
	// Where coordinates are brought back to: held ones, a subsample's, and a profile's.
	Release, Restart, Profile float64
	// A part that a submodel lacks is put at Vanished, then at its square, and so on up to Farthest.
	Vanished, Farthest float64
	// Barriers are followed in turn within a constraint, and lower the height by at most BarrierDrop.
	Barriers    []float64
	BarrierDrop float64
}

// Monitoring says when a climb is stopped early.
type Monitoring struct {
	// SpikeSteps in a row that go deeper into a spike end a climb.
	SpikeSteps int
	// A climb duplicates the best if it is within JoinGap below it, and its last
	// gain is under JoinGain, JoinSlowing times the one before, and JoinReach times the gap.
	JoinGap, JoinGain, JoinSlowing, JoinReach float64
	// Every Interval steps, a climb must be on course to pass the best within Patience intervals.
	Interval int
	Patience float64
	// From RegularFrom steps it must be smooth, and from FollowFrom above a best that took over SlowSteps to near a limit.
	RegularFrom, FollowFrom, SlowSteps int
}

// Effort says how many starts a surface deserves.
type Effort struct {
	// Work bounds a search. A climb has at least LeastSteps, and otherwise at most ClimbWork.
	Work, ClimbWork, LeastSteps int
	// A step costs as much as StepCost more rows for each coefficient.
	StepCost int
	// Up to FewRows steps are cheap, and accidental maxima common. Above SharedRows the cores share a step's rows.
	FewRows, SharedRows int
	Round               int
	// Starts when nothing is found, for each degree of doubt, and for each other reason.
	Unfound, Slight, Some, Great, PerRival, Multimodal, Starved, Sparse, Contended int
	// There are at most Most, and one in Discount of those beyond Plenty where at least Submodels will add theirs.
	Most, Plenty, Discount, Submodels int
	// A submodel is given up GiveUp + GiveUpEarly/starts below the height that it must reach.
	GiveUp, GiveUpEarly float64
}

// Doubt grades what has been found.
type Doubt struct {
	// By the largest standard error: somewhat doubtful, doubtful, and as good as at a limit.
	Slight, Some, Great float64
	// Events for each coefficient, below which there is ever more room for accidental maxima.
	Ample, Sparse, Scarce, Starved float64
}

// Subsampling says how many rows are searched.
type Subsampling struct {
	// Above Rows, starts are tried on a subsample, if that is under a Saving-th of them.
	Rows, Saving int
	// It has at least these many rows, events and rows for each coefficient, times Multimodal where the baseline is.
	LeastRows, LeastEvents, PerCoefficient, Multimodal int
	// Each is Growth times the last, unless that is a NearlyAll-th of the rows.
	Growth, NearlyAll int
	// Up to Survivors optima within Margin go on. Where the best of several, or of a Contended
	// problem, has a standard error above Settled, up to ReopenRows are searched afresh. Beyond that, a limit is followed on the sample before.
	Survivors, ReopenRows int
	Margin, Settled       float64
	// A peak from which the next sample has Moved by this many of its standard errors goes on too.
	Moved float64
}

// Mimicry says when, and how far, a subsample leads the way for all the rows.
type Mimicry struct {
	// It has a Part of the rows, within LeastShare of the smallest useful subsample and all of that.
	// It is of no use above a Saving-th of them, and takes up to Steps at a time.
	LeastShare          float64
	Part, Saving, Steps int
	// It stops once Interval steps add less than Trust of its gain, which is about its own error.
	Interval int
	Trust    float64
	// A ridge on which it finds less than Level to gain is followed no further.
	Level float64
	// An optimum within Reach below another may be above it on all the rows.
	Reach float64
}

// Lattice bounds the search of submodels.
type Lattice struct {
	// Work is multiplied by AmongEdges where every submodel matters and the rows are cheap.
	Work, AmongEdges int
	// A model with more than Wide effects has submodels past counting.
	Wide int
	// Submodels can lift a model by Reach and PerRival more for each rival, up to MostReach.
	Reach, PerRival, MostReach float64
}

// Default was chosen on simulated problems, for few misses at little cost. Judge
// a change by the rates of "make stress" on fresh seeds, never by one problem.
var Default = Policy{
	Searching: newton.Settings{StepTolerance: 0.05, PeakGain: 1e-3, FlatGain: 2e-5, MaxSteps: 120},
	Finishing: newton.Settings{StepTolerance: 1e-5, PeakGain: 1e-9, FlatGain: 1e-9, MaxSteps: 600, Grace: 8},
	Profiling: newton.Settings{StepTolerance: 1e-3, PeakGain: 1e-7, FlatGain: 1e-6, MaxSteps: 300, Grace: 8},
	Sketching: newton.Settings{StepTolerance: 0.1, PeakGain: 2e-3, FlatGain: 1e-3, MaxSteps: 60, Enough: 0.01},

	Dear: DearSteps{RidgeGain: 0.3, FlatGain: 1e-6, SearchSteps: 60, Corrections: 3},

	Same:   SameHeights{Climbs: 2e-3, Gain: 1e-4, Finished: 1e-7, Nested: 0.005, Profiled: 0.05, Reported: 0.01},
	Margin: Margins{Edge: 4, Rival: 4, Plausible: 3, Hopeful: 0.3, Slip: 1, Hopefuls: 3, Edges: 4},
	Limits: Limits{
		Near: 8, At: 22, Flat: 1e-4, Shape: 17, Release: 7, Restart: 4, Profile: 4.5, Vanished: 42, Farthest: 1e100,
		Barriers: []float64{1, 1e-2, 1e-4, 1e-6}, BarrierDrop: 10,
	},
	Monitor: Monitoring{
		SpikeSteps: 3, JoinGap: 0.03, JoinGain: 0.2, JoinSlowing: 0.5, JoinReach: 3,
		Interval: 8, Patience: 12, RegularFrom: 16, FollowFrom: 24, SlowSteps: 30,
	},
	Effort: Effort{
		Work: 12_000_000, ClimbWork: 10_000_000, LeastSteps: 60, StepCost: 3, FewRows: 600, SharedRows: 4096, Round: 4,
		Unfound: 40, Slight: 6, Some: 12, Great: 24, PerRival: 10, Multimodal: 30, Starved: 60, Sparse: 30, Contended: 30,
		Most: 150, Plenty: 24, Discount: 3, Submodels: 3, GiveUp: 2, GiveUpEarly: 50,
	},
	Doubt: Doubt{Slight: 0.4, Some: 1.2, Great: 3, Ample: 8, Sparse: 6, Scarce: 3, Starved: 2.5},
	Subsamples: Subsampling{
		Rows: 5000, Saving: 2, LeastRows: 1000, LeastEvents: 300, PerCoefficient: 40, Multimodal: 3,
		Growth: 10, NearlyAll: 3, Survivors: 4, ReopenRows: 10_000, Margin: 5, Settled: 1, Moved: 3,
	},
	Mimic:   Mimicry{LeastShare: 0.4, Part: 7, Saving: 5, Steps: 200, Interval: 8, Trust: 0.02, Level: 1e-3, Reach: 20},
	Lattice: Lattice{Work: 30_000_000, AmongEdges: 3, Wide: 5, Reach: 1, PerRival: 0.5, MostReach: 3},
}
