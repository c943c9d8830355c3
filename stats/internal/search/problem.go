// Package search finds the highest usable maximum of a log-likelihood that may
// have several, or be unbounded. It sees a [Problem] and a [Policy], and no model.
//
// It climbs from starts in rounds, for as long as what it finds suggests that
// there is more. Many rows are searched on subsamples first. Where the surface
// is difficult it also searches the submodels, so that no fit is below one nested in it.
package search

import (
	"context"
	"math"
	"slices"

	"plateau/stats/internal/newton"
)

// Problem is a log-likelihood to maximise, in coordinates that are all of order 1.
type Problem interface {
	Traits() *Traits
	// Objective returns one for a single goroutine, which may use this many workers.
	Objective(ctx context.Context, workers int) Objective
	// Starts returns a source that gives the same starts every time.
	Starts() Starts
	// Subsample is the same problem on about this many of its rows.
	Subsample(rows int) Problem
	Submodels() []Submodel
}

// Traits are what the search knows of a problem before it begins.
type Traits struct {
	// Rows set the cost of a step, and EventRows of them have an event after time 0.
	Rows, EventRows int
	// Size is the weight of all the rows.
	Size, Events float64
	Coefficients int
	// Effects counts the covariates, once for each parameter that they are on.
	Effects int
	// Shapes are coordinates that can grow until they only magnify rounding error.
	Shapes []int
	// Groups are the coordinates, intercept first, of each other parameter that has an intercept.
	Groups [][]int

	Subsample   bool // the rows stand for many more
	Multimodal  bool // the baseline has several maxima as a rule
	Unbounded   bool // part of it can become a spike
	ManyShapes  bool // it has more than two parameters
	Dispersed   bool // a dispersion is estimated
	Layered     bool // several parameters account for one cured share
	Contended   bool // one covariate acts on several parameters, which can trade its effect
	Saturates   bool // a share can reach 1 for some rows, however sharp the peak
	Constrained bool // some points are outside the model
	TiedStart   bool // the density can start abruptly, and enough first events are tied for that to pay
	// Clear, if set, reports a point that is well inside the constraint.
	Clear func(x []float64) bool
}

// Objective evaluates a problem.
type Objective interface {
	// LogLik sets the value and derivatives at p.X.
	LogLik(p *newton.Point)
	// Imprecise reports whether the last value was mostly rounding error.
	Imprecise() bool
	// SetBarrier adds to LogLik this multiple of a term that falls without limit at a constraint.
	SetBarrier(weight float64)
	// Calibrate changes the weights of a Subsample's rows as little as will give LogLik the
	// gradients of these points. It reports whether it could, with positive weights.
	Calibrate(at []*newton.Point) bool
	Regularity(x []float64) Regularity
	// SpikeGrowth is a quick measure that passes 1 where x has entered a spike.
	SpikeGrowth(x []float64) float64
}

// Regularity is how a fitted density looks around the events.
type Regularity int

const (
	// Smooth densities have no feature as narrow as one observation.
	Smooth Regularity = iota
	// Edge densities jump at an event time, as when they start at the first
	// event or stop at the last. The likelihood is bounded, but such a fit
	// rests on one observation, and neither AIC nor Wald's theory applies.
	Edge
	// Spike densities pile up on an event time. The likelihood is unbounded.
	Spike
)

// Start is where a climb begins. With Held coordinates it first fits the
// nested model that they define, and then lets them go.
type Start struct {
	X    []float64
	Held []int
}

// Starts is a source of starts.
type Starts interface {
	// Opening are tried on every problem, and Further once where those leave doubt.
	Opening() []Start
	Further() []Start
	Random() Start
	// Mutated is partly x and partly random.
	Mutated(x []float64) Start
}

// Submodel is a model one step simpler than a problem's.
type Submodel struct {
	// Key is the same for one model reached by different routes.
	Key                     string
	DropsCovariate, AtLimit bool
	// Problem returns nil for a model that is not worth searching.
	Problem func() Problem
	// Embedding takes what Problem returned for this Key.
	Embedding func(simpler Problem) Embedding
}

// Embedding writes a submodel's points in a larger model.
type Embedding struct {
	// Source gives each coordinate's counterpart in the submodel, or a negative number.
	Source []int
	// Place puts what the submodel lacks this far towards its limit.
	Place func(x []float64, far float64) []float64
}

// Optimum is where one climb ended.
type Optimum struct {
	Point  *newton.Point
	Ending newton.Ending
	// LogLik includes what the last step promised.
	LogLik     float64
	Regularity Regularity
	// Held lists the coordinates that were not free to move.
	Held []int
	// OnConstraint is set where it is pressed against the problem's constraint.
	OnConstraint bool

	steps   int
	reviews []float64 // the heights on the way
	// nested is the smooth fit of the nested model that the climb began with, if any.
	nested *Optimum
	// duplicate marks a climb that stopped just short of the best optimum so far.
	duplicate bool
}

func (o *Optimum) usable() bool {
	return o != nil && o.Ending != newton.Unusable && o.Regularity != Spike
}

// largestSE is the largest standard error of a coordinate; infinite off a peak.
func (o *Optimum) largestSE() float64 {
	if o.Ending != newton.Peak {
		return math.Inf(1)
	}
	return math.Sqrt(newton.LargestVariance(o.Point))
}

// clamped brings the extreme coordinates of x back to where the likelihood
// still feels them, in case a climb overshot onto a plateau.
func clamped(x []float64, limit float64) []float64 {
	x = slices.Clone(x)
	for i := range x {
		x[i] = min(max(x[i], -limit), limit)
	}
	return x
}

// Result is the outcome of a search.
type Result struct {
	Best *Optimum // nil where there is no usable maximum
	// RunnerUp is a lower, separate maximum that fits nearly as well, if any.
	RunnerUp *Optimum
	// HigherEdge is set where Best is smooth and an Edge scores more.
	HigherEdge bool
	// OnlyNested is set where Best is a submodel's fit, since every way up from it is degenerate.
	OnlyNested bool
	// MetSpike is set where some climb ended in a Spike.
	MetSpike bool
}

// Maximise searches the problem, from the hints as well as from its own starts.
// The result is the same on any number of cores.
func Maximise(ctx context.Context, problem Problem, policy *Policy, hints ...Start) Result {
	found := atLeastNested(ctx, maximise(ctx, problem, policy, hints))
	found.MetSpike = found.search.spikes > 0
	return found.Result
}

// From searches from these rounds of starts and no others.
func From(ctx context.Context, problem Problem, policy *Policy, rounds ...[]Start) Result {
	s := newSearch(ctx, problem, policy)
	for _, starts := range rounds {
		s.round(starts)
	}
	return s.finish().Result
}
