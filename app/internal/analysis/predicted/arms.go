package predicted

import (
	"context"
	"fmt"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// ArmsOf returns the groups' column if the plan compares them as treatments, and otherwise "".
func (p LifetimePlan) ArmsOf(groups *cohort.Groups, spec cure.Spec) string {
	switch {
	case groups == nil:
	case p.Arms != nil && *p.Arms, p.Arms == nil && groups.AreTreatments() && slices.Contains(spec.Covariates(), groups.Column):
		return groups.Column
	}
	return ""
}

// findArms gives each arm its value of the column, and all the rows in place of its own.
func (l *Lifetime) findArms() error {
	if l.Arms == "" {
		return nil
	}
	name := phrase.Quote(l.Cohort.ColumnName(l.Arms))
	if !slices.Contains(l.Fit.Spec.Covariates(), l.Arms) {
		return fmt.Errorf("this model does not use %s, so it gives every arm the same survival; choose a model that has it as a covariate", name)
	}
	x, _ := l.Cohort.Data.Covariate(l.Arms)
	for i, g := range l.Groups[:len(l.Groups)-1] {
		if slices.ContainsFunc(g.Rows, func(row int) bool { return x.Values[row] != x.Values[g.Rows[0]] }) {
			return fmt.Errorf("%s is a measurement, and life years gained are for treatment arms; choose another column, or cut this one into groups", name)
		}
		l.levels, l.Groups[i].Rows = append(l.levels, x.Values[g.Rows[0]]), nil
	}
	if len(l.levels) < 2 {
		return fmt.Errorf("every row has the same %s, so there are no arms to compare; choose another column", name)
	}
	l.Reference = slices.Index(l.levels, slices.Min(l.levels))
	return nil
}

// DataOf returns what a group is averaged over. For an arm, every row has its treatment.
func (l *Lifetime) DataOf(data cure.Data, group int) cure.Data {
	if group >= len(l.levels) {
		return data
	}
	return lifetime.Standardised(data, l.Arms, l.levels[group])
}

// Compared lists the groups that have a gain.
func (l *Lifetime) Compared() (arms []int) {
	for arm := range l.levels {
		if arm != l.Reference {
			arms = append(arms, arm)
		}
	}
	return arms
}

func (l *Lifetime) gain(ctx context.Context, r *cure.Result, data cure.Data, group int, q lifetime.Request) (*lifetime.Gain, error) {
	if !slices.Contains(l.Compared(), group) {
		return nil, nil
	}
	gain, err := lifetime.Gained(ctx, r, l.DataOf(data, group), l.DataOf(data, l.Reference), q)
	return &gain, err
}
