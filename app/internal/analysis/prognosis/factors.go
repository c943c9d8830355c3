// Package prognosis works out the table of prognostic factors, every patient's prediction, and how good those predictions are.
package prognosis

import (
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/factors"
)

// Factors is the table of a cohort's covariates, with one of them compared within subgroups of the others.
type Factors struct {
	*factors.Table
	Cohort *cohort.Cohort
	// Mixture is the model behind the odds ratios of cure, or nil where there are none.
	Mixture *cure.Result
	// Unsupported is set if one of those is left out because a group does not level off.
	Unsupported bool
	// Treatment is the index among the Factors of the one that is compared within Subgroups, or −1.
	Treatment int
	Subgroups []Subgroups
}

// Subgroups is the treatment's effect in each group of one other factor.
type Subgroups struct {
	By *cohort.Groups
	factors.Subgroups
}

// FactorsOf makes the table. The treatment is the column whose groups the analysis compares,
// or if that is no factor with groups, the first that is.
func FactorsOf(ctx context.Context, a *analysis.Analysis) (*Factors, error) {
	c := a.Cohort
	table, err := factors.Of(ctx, c.Data, c.Competing)
	if err != nil {
		return nil, err
	}
	f := &Factors{Table: table, Cohort: c}
	if err := f.addCureOdds(ctx, a); err != nil {
		return nil, err
	}
	if f.Treatment = slices.IndexFunc(f.Factors, func(x factors.Factor) bool { return x.Groups != nil && a.By != nil && x.Column == a.By.Column }); f.Treatment < 0 {
		f.Treatment = slices.IndexFunc(f.Factors, func(x factors.Factor) bool { return x.Groups != nil })
	}
	for i, x := range f.Factors {
		if f.Treatment < 0 || i == f.Treatment {
			continue
		}
		if groups, err := c.GroupBy(x.Column); err == nil && ctx.Err() == nil {
			f.Subgroups = append(f.Subgroups, Subgroups{groups, factors.Within(c.Data, f.Factors[f.Treatment], groups.Index, len(groups.Names))})
		}
	}
	return f, ctx.Err()
}

// addCureOdds gives no ratio between two compared groups unless both level off, since the odds of the other may be 0.
func (f *Factors) addCureOdds(ctx context.Context, a *analysis.Analysis) (err error) {
	if a.ByUser && a.CureSupported() && !isPlainMixture(a.Model.Spec) {
		if a, err = a.With(ctx, analysis.Choices{By: a.Choices.By}, nil); err != nil {
			return err
		}
	}
	if !a.CureSupported() || !a.Model.Usable() || !isPlainMixture(a.Model.Spec) {
		return nil
	}
	f.Mixture = a.Model.Result
	if err := f.AddCureOdds(ctx, f.Cohort.Data, f.Mixture); err != nil {
		return err
	}
	odds, withheld := f.Ratios[len(f.Ratios)-1], contrast.Estimate{Value: math.NaN(), SE: math.NaN()}
	for i, x := range f.Factors {
		for k, comparison := range x.Comparisons {
			if g := slices.IndexFunc(a.Between, func(e analysis.Effect) bool { return e.Column == x.Column && e.Level == comparison.Level }); g >= 0 &&
				(!a.Groups[0].Supported() || !a.Groups[g+1].Supported()) {
				odds.Alone[i].Logs[k], odds.Adjusted[i].Logs[k], f.Unsupported = withheld, withheld, true
			}
		}
	}
	return nil
}

// isPlainMixture reports whether a model's cure part is a logistic regression on columns as they stand.
func isPlainMixture(s cure.Spec) bool {
	return s.Causes == cure.Bernoulli && s.Form() == cure.Cure && s.Ranked() && !s.Destructive && !s.ZeroInflated &&
		!slices.ContainsFunc(s.Settings, func(t cure.Setting) bool { return t.Formula != nil || t.NoIntercept || t.Fixed != nil })
}
