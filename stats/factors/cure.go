package factors

import (
	"context"
	"errors"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

var errNoFit = errors.New("the cure model has no clear maximum with so many terms; use fewer factors, or merge levels")

// AddCureOdds adds the odds ratios of cure under a mixture that was fitted to the same data. Every factor
// goes on its cure part, and stays on whichever other parameters the mixture has it.
// A ratio alone comes from that model without the other factors.
func (t *Table) AddCureOdds(ctx context.Context, data cure.Data, mixture *cure.Result) error {
	// As in logistic regression, the ratios rest on the rarer of the two outcomes.
	r := t.blank(CureOdds, min(t.Events, t.Patients-t.Events-t.Competing))
	parallel.For(len(t.Factors)+1, coarse.Workers(data), func(_, i int) {
		if i > 0 {
			if fit := cureFit(ctx, data, mixture, t.Columns()[i-1:i]); fit != nil {
				r.Alone[i-1] = t.Factors[i-1].cureOdds(fit)
			}
			return
		}
		if r.Unadjusted != nil {
			return
		}
		fit := cureFit(ctx, data, mixture, t.Columns())
		if fit == nil {
			r.Unadjusted = errNoFit
			return
		}
		for k, f := range t.Factors {
			r.Adjusted[k] = f.cureOdds(fit)
		}
	})
	t.Ratios = append(t.Ratios, r)
	return ctx.Err()
}

// cureFit returns nil for a fit whose coefficients cannot be trusted.
func cureFit(ctx context.Context, data cure.Data, mixture *cure.Result, columns []string) *cure.Result {
	spec := mixture.Spec
	for _, s := range mixture.Spec.Settings {
		spec = spec.On(s.Parameter, slices.DeleteFunc(slices.Clone(s.Covariates), func(name string) bool { return !slices.Contains(columns, name) })...)
	}
	fit := mixture
	if len(mixture.Spec.Covariates()) != len(columns) || len(spec.Setting(cure.Cure).Covariates) != len(columns) {
		var err error
		if fit, err = cure.Fit(ctx, spec.On(cure.Cure, columns...), data); err != nil {
			return nil
		}
	}
	if fit.Status == cure.Failed || fit.Status == cure.Unidentified || fit.Edge {
		return nil
	}
	return fit
}

func (f Factor) cureOdds(fit *cure.Result) contrast.HazardRatios {
	ratios := f.blank()
	for _, b := range fit.Coefficients() {
		for i, c := range f.Comparisons {
			switch {
			case b.Parameter != cure.Cure || b.Column != f.Column:
			case c.Kind != contrast.Levels:
				ratios.Logs[i] = contrast.Estimate{Value: b.Estimate * (c.To - c.From), SE: b.SE * (c.To - c.From)}
			case b.Level == c.Level:
				ratios.Logs[i] = contrast.Estimate{Value: b.Estimate, SE: b.SE}
			}
		}
	}
	return tamed(ratios)
}
