package predicted

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// Change is how a scenario departs from the base case.
type Change string

// The changes, in the order of the scenarios.
const (
	BaseCase       Change = "base_case"
	OtherModel     Change = "other_model"
	WithoutCure    Change = "without_cure"
	OtherCureTime  Change = "cure_time"
	OtherMortality Change = "mortality_ratio"
)

// Scenario is the lifetime under other assumptions.
type Scenario struct {
	Change Change
	// Ranked has no DeltaAIC if the model was fitted with another mortality ratio.
	rank.Ranked
	// SMR is 0 where the mortality ratio is the cohort's own.
	CuredAfter, SMR float64
	// Groups and Gains have an entry for each of the lifetime's groups, and the last
	// projection has the curve. They are nil if the model could not be fitted.
	Groups []*lifetime.Projection
	Gains  []*lifetime.Gain
}

// Among returns the lifetime with its scenarios: other models that fit well, the best
// without cure, several cure times, and with a life table several mortality ratios.
func (l *Lifetime) Among(ctx context.Context, comparison *rank.Comparison) (*Lifetime, error) {
	candidates := l.candidates(ctx, comparison)
	base := Scenario{Change: BaseCase, Ranked: rank.Ranked{Fit: l.Fit, DeltaAIC: math.NaN()}, CuredAfter: l.CuredAfter}
	if i := slices.IndexFunc(candidates, func(r rank.Ranked) bool { return r.Result == l.Fit.Result }); i >= 0 {
		base.DeltaAIC = candidates[i].DeltaAIC
	}
	all, err := l.wellFitting(ctx, base, candidates)
	if err != nil {
		return nil, err
	}
	add := func(s Scenario) {
		if !slices.ContainsFunc(all, func(t Scenario) bool { return t.Result == s.Result && t.CuredAfter == s.CuredAfter && t.SMR == s.SMR }) {
			all = append(all, s)
		}
	}
	// Appraisals impose a cure time on a model that has no cure of its own.
	held := base.Ranked
	if i := slices.IndexFunc(candidates, func(r rank.Ranked) bool { return !r.Spec.HasCure() }); i >= 0 {
		if add(Scenario{Change: WithoutCure, Ranked: candidates[i]}); l.Fit.Spec.HasCure() && l.CuredAfter == 0 {
			held = candidates[i]
		}
	}
	for _, years := range []float64{0, 2, 5, 10} {
		if time := math.Round(years / l.YearsPerUnit); time < l.Horizon { // None is, if the unit is unknown.
			add(Scenario{Change: OtherCureTime, Ranked: held, CuredAfter: time})
		}
	}
	for _, ratio := range []float64{1, 1.5, 2} {
		if l.HasTable() && ratio != cmp.Or(l.Cohort.Roles.SMR, 1) {
			add(Scenario{Change: OtherMortality, Ranked: rank.Ranked{Fit: l.Fit, DeltaAIC: math.NaN()}, CuredAfter: l.CuredAfter, SMR: ratio})
		}
	}
	with := *l
	with.Scenarios = all
	return &with, parallel.Each(ctx, len(all), func(i int) error { return l.workOut(ctx, &all[i]) })
}

// candidates ranks the models that can be projected for these groups. If none is without cure, it fits some.
func (l *Lifetime) candidates(ctx context.Context, comparison *rank.Comparison) []rank.Ranked {
	var fits []rank.Fit
	for _, r := range comparison.Ranked {
		if lifetime.Check(r.Result, l.Cohort.Data) == nil && (l.Arms == "" || slices.Contains(r.Spec.Covariates(), l.Arms)) {
			fits = append(fits, r.Fit)
		}
	}
	if !slices.ContainsFunc(fits, func(f rank.Fit) bool { return !f.Spec.HasCure() }) {
		covariates := slices.DeleteFunc(slices.Clone(l.Cohort.Data.Covariates), func(x cure.Covariate) bool { return !slices.Contains(l.Fit.Spec.Covariates(), x.Name) })
		for _, baseline := range []string{"weibull", "lognormal", "loglogistic", "gamma"} {
			spec := cure.Spec{Baseline: baseline, Causes: cure.None, ZeroAdjusted: l.Fit.Spec.ZeroAdjusted}
			fits = append(fits, rank.Try(ctx, l.Cohort.Data, spec.WithCovariates(covariates)))
		}
	}
	return rank.Compare(l.Cohort, fits).Ranked
}

// wellFitting returns the base case and some models that fit well: the best, and the
// two whose answers are furthest apart, which near-copies of the best would hide.
func (l *Lifetime) wellFitting(ctx context.Context, base Scenario, candidates []rank.Ranked) ([]Scenario, error) {
	const mostTried, best = 30, 3
	tried := slices.DeleteFunc(slices.Clone(candidates[:min(len(candidates), mostTried)]), func(r rank.Ranked) bool { return r.DeltaAIC > rank.CloseWithin })
	answers := make([]float64, len(tried))
	err := parallel.Each(ctx, len(tried), func(i int) (err error) {
		answers[i], err = l.answer(ctx, tried[i].Result)
		return err
	})
	kept := []Scenario{base}
	for i, r := range tried {
		if r.Result != base.Result && (i < best || answers[i] == slices.Min(answers) || answers[i] == slices.Max(answers)) {
			kept = append(kept, Scenario{Change: OtherModel, Ranked: r, CuredAfter: l.CuredAfter})
		}
	}
	return kept, err
}

// answer sums the arms' gains under a model, or without arms is the mean of all the rows.
func (l *Lifetime) answer(ctx context.Context, r *cure.Result) (sum float64, err error) {
	q := l.request(len(l.Groups)-1, l.CuredAfter)
	if q.Quick = true; l.Arms == "" {
		p, err := lifetime.Project(ctx, r, l.Cohort.Data, q)
		if err != nil {
			return 0, err
		}
		return p.Mean.Estimate, nil
	}
	for _, arm := range l.Compared() {
		gain, err := l.gain(ctx, r, l.Cohort.Data, arm, q)
		if err != nil {
			return 0, err
		}
		sum += gain.Plain.Estimate
	}
	return sum, nil
}

// workOut projects a scenario. Another mortality ratio changes the excess deaths, so the model is fitted again.
func (l *Lifetime) workOut(ctx context.Context, s *Scenario) error {
	c := l.Cohort
	if s.SMR != 0 {
		roles := c.Roles.Clone()
		roles.SMR = s.SMR
		var err error
		if c, err = cohort.Build(c.Table(), roles); err != nil {
			return err
		}
		if s.Result = rank.Try(ctx, c.Data, s.Spec).Result; !s.Usable() {
			return ctx.Err()
		}
	}
	for g := range l.Groups {
		q := l.request(g, s.CuredAfter)
		gain, err := l.gain(ctx, s.Result, c.Data, g, q)
		if err != nil {
			return err
		}
		if q.Quick = true; g == len(l.Groups)-1 {
			q.Times = l.Curve
		}
		p, err := lifetime.Project(ctx, s.Result, l.DataOf(c.Data, g), q)
		if err != nil {
			return err
		}
		s.Groups, s.Gains = append(s.Groups, p), append(s.Gains, gain)
	}
	return nil
}

// FitsWell reports whether a scenario differs from the base case at most in its model, which the data support.
func (s Scenario) FitsWell() bool {
	return (s.Change == BaseCase || s.Change == OtherModel) && s.DeltaAIC <= rank.CloseWithin
}

// Range returns the least and the greatest value over the scenarios that have one.
func (l *Lifetime) Range(value func(Scenario) float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, s := range l.Scenarios {
		if s.Groups != nil && !math.IsNaN(value(s)) {
			low, high = min(low, value(s)), max(high, value(s))
		}
	}
	return low, high
}
