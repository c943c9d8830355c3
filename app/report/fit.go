package report

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/model"
	"plateau/internal/lists"
	"plateau/internal/numeric"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// Fit is a model as it is reported: with its result, or the reason why it has none.
type Fit struct {
	ID     int
	Name   string
	Spec   cure.Spec
	Result *cure.Result
	// Problem is set where Result is nil. BriefProblem may give it in a few words.
	Problem, BriefProblem string
	// Stale says that the result belongs to other data than the cohort's.
	Stale     bool
	Intervals Intervals

	names  *cohort.Cohort
	unseen rank.Unseen
}

// Intervals are those of a fit's intervals that are worked out on request.
type Intervals struct {
	// Profiles are in the order of the coefficients.
	Profiles  []Profile       `json:"profiles,omitempty"`
	Bootstrap *cure.Bootstrap `json:"bootstrap,omitempty"`
	// Cure is the share cured with its profile limits.
	Cure *cure.Interval `json:"cure_fraction_profile,omitempty"`
}

// Profile is a profile likelihood in a form that JSON can hold.
type Profile rank.Profile

// WithProfile returns a copy that holds this profile of a fit, in place of any
// earlier one of its coefficient.
func (in Intervals) WithProfile(r *cure.Result, p *cure.Profile) Intervals {
	kept := Profile{Term: p.Term, Limits: p.Interval, OpenBelow: math.IsInf(p.Interval.Lower, 0), OpenAbove: math.IsInf(p.Interval.Upper, 0)}
	kept.Points = slices.DeleteFunc(slices.Clone(p.Points), func(at cure.ProfilePoint) bool { return !numeric.Finite(at.LogLik) || !numeric.Finite(at.Value) })
	in.Profiles = append(slices.DeleteFunc(slices.Clone(in.Profiles), func(old Profile) bool { return old.Term == p.Term }), kept)
	terms := r.Model.Terms()
	slices.SortFunc(in.Profiles, func(a, b Profile) int { return cmp.Compare(slices.Index(terms, a.Term), slices.Index(terms, b.Term)) })
	return in
}

func (f Fit) inner() rank.Fit {
	return rank.Fit{
		ID: f.ID, Name: f.Name, Spec: f.Spec, Result: f.Result, Problem: f.Problem, BriefProblem: f.BriefProblem, Stale: f.Stale, Names: f.names, Unseen: f.unseen,
		Profiles: lists.Map(f.Intervals.Profiles, func(p Profile) rank.Profile { return rank.Profile(p) }), Bootstrap: f.Intervals.Bootstrap, CureProfile: f.Intervals.Cure,
	}
}

func publicFit(f rank.Fit) Fit {
	return Fit{f.ID, f.Name, f.Spec, f.Result, f.Problem, f.BriefProblem, f.Stale,
		Intervals{lists.Map(f.Profiles, func(p rank.Profile) Profile { return Profile(p) }), f.Bootstrap, f.CureProfile}, f.Names, f.Unseen}
}

// NamedBy returns the fit with its terms named as the cohort names its columns.
func (f Fit) NamedBy(c *cohort.Cohort) Fit { return publicFit(f.inner().NamedBy(c)) }

// Given returns the fit as it is to be worded in view of the follow-up, which may be nil.
func (f Fit) Given(check *followup.Check) Fit {
	f.unseen = rank.Unseen{Everybody: check != nil && check.Verdict != followup.Supported}
	return f
}

// Usable reports whether the fit has estimates for the cohort.
func (f Fit) Usable() bool { return f.inner().Usable() }

// Status is the result's status, "stale" or "not fitted".
func (f Fit) Status() string { return f.inner().Status() }

// Notices are what any number from the fit must be read with.
func (f Fit) Notices() []document.Notice { return model.Notices(f.inner()) }

// TermName is the function of that name, with the display names of NamedBy.
func (f Fit) TermName(t cure.Term) string { return model.TermNameIn(f.inner(), t) }

// Sections is the whole account of one fit, without the curves of Diagnose.
func (f Fit) Sections(c *cohort.Cohort) []document.Section { return model.Sections(f.inner(), c) }

// Answer says in plain words what the fit found. Cautions from elsewhere join its own.
func (f Fit) Answer(c *cohort.Cohort, cautions ...document.Notice) document.Section {
	return model.Answer(f.inner(), c, cautions...)
}

// Details gives the coefficients, the parameters and the measures of fit.
func (f Fit) Details(c *cohort.Cohort) []document.Section { return model.Details(f.inner(), c) }

// IntervalSections gives the profile and bootstrap intervals that the fit has.
func (f Fit) IntervalSections() []document.Section { return model.IntervalSections(f.inner()) }

// ProfileFigure draws one of the fit's profiles.
func (f Fit) ProfileFigure(p Profile) *plotting.Figure {
	return model.ProfileFigure(f.inner(), rank.Profile(p))
}

// CoefficientFigure is the forest plot of the fits' coefficients, or nil.
func CoefficientFigure(fits ...Fit) *plotting.Figure {
	return model.Forest(nil, lists.Map(fits, Fit.inner))
}

// Further is the parts of a fit's account that take more fits: what its cure time
// does, its effects within subgroups, and its curved effects. Most fits have none.
type Further struct {
	CureTime, Subgroups, Curves []document.Section
	// Tests are those of each interaction and each bend.
	Tests []TermTest
}

// TermTest asks whether a fit needs some of its terms.
type TermTest sensitivity.TermTest

// HasFurther reports whether Further would have anything to say.
func (f Fit) HasFurther() bool { return f.Usable() && f.FurtherTopics() != "" }

// FurtherTopics gives "subgroups and curves", or whichever the model has.
func (f Fit) FurtherTopics() string { return model.FurtherTopics(f.inner()) }

// Further makes the fits that it needs. The only error is the context's.
func (f Fit) Further(ctx context.Context, c *cohort.Cohort) (*Further, error) {
	if !f.HasFurther() {
		return &Further{}, nil
	}
	refits, err := sensitivity.Refit(ctx, c, f.inner())
	further := &Further{Tests: lists.Map(refits.Tests, func(t sensitivity.TermTest) TermTest { return TermTest(t) })}
	further.Subgroups, further.Curves, further.CureTime = model.Further(f.inner(), c, refits)
	return further, err
}

// Sections lists the parts in the order in which they are read.
func (f *Further) Sections() []document.Section {
	return slices.Concat(f.Subgroups, f.Curves, f.CureTime)
}
