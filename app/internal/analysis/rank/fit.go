package rank

import (
	"context"
	"errors"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/stats/cure"
)

// UsualResamples is how many a Cox model gets unasked: fewer where each takes long.
func UsualResamples(rows int) int {
	if rows > 5000 {
		return 200
	}
	return 1000
}

// Fit is a model as it is reported: with its result, or the reason why it has none.
type Fit struct {
	ID     int
	Name   string
	Spec   cure.Spec
	Result *cure.Result
	// Problem is set where Result is nil. BriefProblem may give it in a few words.
	Problem, BriefProblem string
	// Stale says that the result belongs to other data than the cohort's.
	Stale bool
	// These intervals are worked out on request. Profiles are in the order of the coefficients.
	Profiles    []Profile
	Bootstrap   *cure.Bootstrap
	CureProfile *cure.Interval

	// Names gives the terms their display names, and may be nil.
	Names  *cohort.Cohort
	Unseen Unseen
}

// Unseen says for whom the follow-up is known not to show a cured group.
type Unseen struct {
	Everybody bool
	// Otherwise it is for those with one of these values of the column.
	Column string
	Values []float64
}

// For reports whether that is so of a patient, who has a value for each of a model's columns.
func (u Unseen) For(m *cure.Model, patient []float64) bool {
	i := slices.IndexFunc(m.Columns(), func(c cure.Column) bool { return c.Name == u.Column })
	return u.Everybody || i >= 0 && slices.Contains(u.Values, patient[i]) || i < 0 && u.Values != nil
}

// Profile is a profile likelihood in a form that JSON can hold.
type Profile struct {
	cure.Term
	Limits cure.Interval `json:"limits"`
	// OpenBelow and OpenAbove tell a side with no limit from one whose limit
	// could not be found.
	OpenBelow bool                `json:"open_below,omitempty"`
	OpenAbove bool                `json:"open_above,omitempty"`
	Points    []cure.ProfilePoint `json:"points"`
}

// NamedBy returns the fit with its terms named as the cohort names its columns.
func (f Fit) NamedBy(c *cohort.Cohort) Fit {
	f.Names = c
	return f
}

// Usable reports whether the fit has estimates for the cohort.
func (f Fit) Usable() bool { return !f.Stale && f.Result != nil && f.Result.Status != cure.Failed }

// Status is the result's status, "stale" or "not fitted".
func (f Fit) Status() string {
	switch {
	case f.Stale:
		return "stale"
	case f.Result == nil:
		return "not fitted"
	}
	return string(f.Result.Status)
}

// Notes explain the status and any caveats, in sentences.
func (f Fit) Notes() []string {
	if f.Result == nil {
		return []string{"It could not be fitted: " + strings.TrimSuffix(f.Problem, ".") + "."}
	}
	var notes []string
	for _, note := range f.Result.TypedNotes() {
		// The default model has an ID below 0. How its intervals are found is for the methods to say, and is no caution.
		if f.ID >= 0 || note.Kind != cure.ProfiledShare {
			notes = append(notes, note.Text)
		}
	}
	return notes
}

// Try fits a model. One that cannot be fitted has a Problem.
func Try(ctx context.Context, data cure.Data, spec cure.Spec) Fit {
	f := Fit{Name: spec.Name(), Spec: spec}
	var err error
	if f.Result, err = cure.Fit(ctx, spec, data); err != nil {
		f.Problem = err.Error()
	}
	return f
}

// StaleNote says why a fit of other data must not be read.
const StaleNote = "The data have changed since this model was fitted, so its numbers belong to the earlier data. Fit it again."

// Refusal says that there is no prediction, or the like, from a fit that is not usable. It is nil for one that is.
func (f Fit) Refusal(what string) error {
	if f.Usable() {
		return nil
	}
	why := StaleNote
	if !f.Stale {
		why = f.Notes()[0]
	}
	return errors.New("there is no " + what + " from this model. " + why)
}

// Resampled gives a Cox model its bootstrap, if it has none.
func (f Fit) Resampled(ctx context.Context, c *cohort.Cohort) (_ Fit, err error) {
	if !f.Spec.Ranked() && f.Bootstrap == nil {
		f.Bootstrap, err = f.Result.Bootstrap(ctx, c.Data, UsualResamples(f.Result.N), 1, nil)
	}
	return f, err
}
