package app

import (
	"slices"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// defaultM is the largest number of binomial causes until the user gives one.
const defaultM = 10

// Reshape completes a change to a model's four choices or its form, from before
// to after, so that a form never holds a contradiction. The choice just made
// wins over others, and covariates follow the parameter that they were meant for.
// An empty form leaves that as it was, if it can be.
func Reshape(before, after cure.Spec, form string, available []cure.Covariate) cure.Spec {
	after = settleChoices(before, settleFlexible(before, after))
	after.Settings = nil
	unset := before
	if unset.Settings = nil; form == "" && before.Form() != unset.Form() {
		form = before.Form() // It was the user's choice, not the default.
	}
	if after.Causes != cure.None && form != "" && !after.Destructive && !after.ZeroInflated {
		after = after.With(cure.Setting{Parameter: form})
	}

	if !after.Ranked() {
		after.Settings = nil
	}

	for _, s := range before.Settings {
		if after.Baseline != before.Baseline && (after.AssumesPlateau() || before.AssumesPlateau()) && s.Parameter == timing(before) {
			s.Parameter, s.Fixed, s.NoIntercept = timing(after), nil, false
		}
		if s.Parameter == before.Form() && after.Form() != s.Parameter {
			s.Parameter, s.Fixed = after.Form(), nil
		}
		if after.Baseline != before.Baseline && inBaseline(before, s.Parameter) {
			s.Fixed = nil // The same name may mean something else there.
		}
		if slices.ContainsFunc(after.Parameters(), func(p dist.Parameter) bool { return p.Name == s.Parameter }) {
			after = after.With(s)
		}
	}

	gained := after.Destructive && !before.Destructive || after.Causes != cure.None && before.Causes == cure.None
	if gained || len(after.Covariates()) < len(before.Covariates()) {
		after = WithoutCovariates(after).WithCovariates(Named(available, before.Covariates()))
	}
	return TidySpec(after)
}

// timing is the baseline's parameter that usually takes covariates.
func timing(spec cure.Spec) string {
	if bare := (cure.Spec{Baseline: spec.Baseline, Causes: cure.None}).WithCovariates([]cure.Covariate{{}}); len(bare.Settings) > 0 {
		return bare.Settings[0].Parameter
	}
	return ""
}

// settleFlexible keeps the spline and Cox baselines to the choices that they can have.
func settleFlexible(before, after cure.Spec) cure.Spec {
	chosen := after.Baseline != before.Baseline
	plainMixture := after.Causes == cure.Bernoulli && !after.Destructive && !after.ZeroInflated && !after.ZeroAdjusted
	switch {
	case !after.Ranked() && chosen:
		after = cure.Spec{Baseline: cure.CoxBaseline, Causes: cure.Bernoulli}
	case after.AssumesPlateau() && after.Causes == cure.None && chosen:
		after.Causes = cure.Poisson
	case after.AssumesPlateau() && after.Causes == cure.None:
		after.Baseline = "weibull"
	case !after.Ranked() && !plainMixture:
		after.Baseline = cure.SplineBaseline
	}
	if !after.HasKnots() {
		after.Spline = cure.SplineChoices{}
	}
	return after
}

func settleChoices(before, after cure.Spec) cure.Spec {
	if family, err := dist.Lookup(after.Baseline); err == nil && family.Defective && after.Causes != cure.None {
		if after.Baseline == before.Baseline {
			after.Baseline = "weibull"
		} else {
			after.Causes = cure.None
		}
	}
	if after.Causes == cure.None {
		after.Destructive, after.ZeroInflated = false, false
	}
	if after.Causes != cure.Binomial {
		after.M = 0
	} else if after.M == 0 {
		after.M = defaultM
	}
	return after
}

func inBaseline(spec cure.Spec, parameter string) bool {
	family, err := cure.LookupBaseline(spec.Baseline)
	return err == nil && slices.ContainsFunc(family.Parameters, func(p dist.Parameter) bool { return p.Name == parameter })
}

// Named returns those of the covariates that have one of these names.
func Named(covariates []cure.Covariate, names []string) []cure.Covariate {
	return slices.DeleteFunc(slices.Clone(covariates), func(c cure.Covariate) bool { return !slices.Contains(names, c.Name) })
}
