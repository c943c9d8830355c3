package cure

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

// Validate reports why the specification is not a model, with the remedy.
func (s Spec) Validate() error {
	family, err := s.family()
	if err != nil {
		return err
	}
	switch {
	case !slices.Contains(AllCauses(), s.Causes):
		return fmt.Errorf("there is no law of causes called %q; choose none, bernoulli, binomial, poisson, geometric or negbin", s.Causes)
	case s.Causes == Binomial && s.M < 1:
		return errors.New("binomial causes need m, the largest number of causes; give a whole number of 1 or more")
	case s.Causes != Binomial && s.M != 0:
		return errors.New("m belongs to binomial causes only; remove it or choose binomial causes")
	case family.Defective && s.Causes != None:
		return fmt.Errorf("the %s baseline has a cured share of its own; choose causes none, or another baseline", family.Title)
	case s.Causes == None && (s.Destructive || s.ZeroInflated):
		return errors.New("destructive and zero-inflated models act on latent causes; choose causes other than none (for events at time 0, use zero adjustment)")
	case s.find(Theta) >= 0 && s.find(Cure) >= 0:
		return errors.New("theta and cure are two forms of the same part of the model; use one of them")
	case s.Form() == Cure && (s.Destructive || s.ZeroInflated):
		return errors.New("destructive and zero-inflated models have no parameter cure; use theta instead")
	}
	if err := s.validateFlexible(); err != nil {
		return err
	}
	parameters := s.Parameters()
	for i, setting := range s.Settings {
		at := slices.IndexFunc(parameters, func(p dist.Parameter) bool { return p.Name == setting.Parameter })
		if at < 0 {
			return fmt.Errorf("this model has no parameter %q; its parameters are %s", setting.Parameter, parameterNames(parameters))
		}
		if s.find(setting.Parameter) != i {
			return fmt.Errorf("%s is set twice; set it once", setting.Parameter)
		}
		if err := setting.validate(parameters[at], family); err != nil {
			return err
		}
	}
	return nil
}

func parameterNames(parameters []dist.Parameter) string {
	names := make([]string, len(parameters))
	for i, p := range parameters {
		names[i] = p.Name
	}
	return listed(names)
}

// listed joins words as a sentence would.
func listed(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

func (s Setting) validate(p dist.Parameter, family *dist.Family) error {
	for i, name := range s.Covariates {
		if slices.Index(s.Covariates, name) != i {
			return fmt.Errorf("%q is on %s twice; name it once", name, p.Name)
		}
	}
	if s.Fixed == nil {
		if s.NoIntercept && len(s.Covariates) == 0 {
			return fmt.Errorf("%s has neither an intercept nor covariates; give it a covariate, or fix it at a value", p.Name)
		}
		return s.validateFormula()
	}
	value := *s.Fixed
	switch {
	case len(s.Covariates) > 0 || s.NoIntercept:
		return fmt.Errorf("%s is fixed, so it cannot have covariates or lose its intercept; choose one or the other", p.Name)
	case p.Name == Phi && (value < -1 || !numeric.Finite(value)):
		return fmt.Errorf("phi can be fixed at -1 or above, not at %g", value)
	case p.Name == Phi, p.Name == Pi && value == 0, p.Name == P && value == 1:
		return nil
	}
	for _, r := range family.Kernel().Reductions {
		if r.AtLimit && r.Parameter == p.Name && r.Value == value {
			return fmt.Errorf("%s with %s = %g is the baseline %s; choose that baseline", family.Title, p.Name, value, r.To)
		}
	}
	return p.Check(value)
}

// Warnings lists what is likely to go wrong with a valid model, before any fit.
// Columns, where given, describe the covariates at hand.
func (s Spec) Warnings(columns ...Covariate) (warnings []string) {
	p, theta := s.Setting(P), s.Setting(Theta)
	if s.Destructive && p.Fixed == nil && theta.Fixed == nil {
		var shared []string
		for _, name := range p.Covariates {
			if slices.Contains(theta.Covariates, name) {
				shared = append(shared, name)
			}
		}
		bothIntercepts := !p.NoIntercept && !theta.NoIntercept
		switch {
		case len(shared) > 0:
			warnings = append(warnings, fmt.Sprintf("The data mostly tell only the product of p and theta, so a covariate on both (%s) can rarely be told apart. Put it on one of them.", listed(shared)))
		case bothIntercepts && !s.bounded() && !hasManyValues(p.Covariates, columns):
			warnings = append(warnings, "Only the product of p and theta can be estimated unless p has a numeric covariate with three or more values. Add one, remove the intercept of theta, or fix p. The cure fraction is not affected.")
		case bothIntercepts && len(p.Covariates) == 0 && len(theta.Covariates) == 0:
			warnings = append(warnings, "Only the product of p and theta can be estimated without covariates. Add one, or fix p. The cure fraction is not affected.")
		}
	}
	for _, setting := range s.Settings {
		if warning := setting.marginWarning(); warning != "" {
			warnings = append(warnings, warning)
		}
	}
	if s.ZeroInflated && s.Causes == Bernoulli && s.Setting(Pi).Fixed == nil && theta.Fixed == nil && len(theta.Covariates)+len(p.Covariates)+len(s.Setting(Pi).Covariates) == 0 {
		warnings = append(warnings, "With one cause at most, pi and theta describe the same cured share and cannot be told apart. Turn off zero inflation, or add a covariate.")
	}
	return warnings
}

// bounded reports whether theta acts through θ/(1 + θ).
func (s Spec) bounded() bool { return s.Causes == Bernoulli || s.Causes == Binomial }

// hasManyValues reports whether the named columns can trace the bend of a logistic curve.
func hasManyValues(names []string, columns []Covariate) bool {
	if len(names) != 1 {
		return len(names) > 1
	}
	i := slices.IndexFunc(columns, func(c Covariate) bool { return c.Name == names[0] })
	if i < 0 {
		return true
	}
	var seen []float64
	for _, v := range columns[i].Values {
		if len(seen) < 3 && !slices.Contains(seen, v) {
			seen = append(seen, v)
		}
	}
	return columns[i].Levels == nil && len(seen) == 3
}
