package cure

import (
	"fmt"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
)

// submodel is a model one step simpler than another.
type submodel struct {
	spec Spec
	// lacks is the parameter that it does without, if any. towards is the side
	// of the link scale to which that runs off, or 0 where it is 0 on that scale.
	lacks   string
	towards float64
	// reduction is set where it has a simpler baseline.
	reduction *kernel.Reduction
}

func (s submodel) dropsCovariate() bool { return s.lacks == "" && s.reduction == nil }

func (s submodel) atLimit() bool { return s.towards != 0 || s.reduction != nil && s.reduction.AtLimit }

// submodels drops one layer or one covariate at a time, or takes a simpler baseline.
func (s Spec) submodels() (all []submodel) {
	if form := s.Form(); form != "" {
		s = s.With(s.Setting(form)) // the default form may differ without a layer
	}
	add := func(sub submodel) {
		if _, nested := nest(sub.spec, s); nested && sub.spec.Validate() == nil {
			all = append(all, sub)
		}
	}
	drop := func(parameter string, towards float64, change func(*Spec)) {
		if s.uses(parameter) && s.Setting(parameter).Fixed == nil {
			simpler := s.without(parameter)
			change(&simpler)
			add(submodel{spec: simpler, lacks: parameter, towards: towards})
		}
	}
	drop(Pi, -1, func(s *Spec) { s.ZeroInflated = false })
	drop(P, 1, func(s *Spec) { s.Destructive = false })
	drop(Zero, -1, func(s *Spec) { s.ZeroAdjusted = false })
	drop(Phi, -1, func(s *Spec) { s.Causes = Poisson })
	drop(Phi, 0, func(s *Spec) { s.Causes = Geometric })
	noCure := func(s *Spec) { *s = s.without(Phi); s.Causes, s.M = None, 0 }
	drop(Cure, -1, noCure)
	drop(Theta, 1, noCure)
	if family, err := dist.Lookup(s.Baseline); err == nil {
		for i := range family.Kernel().Reductions {
			r := &family.Kernel().Reductions[i]
			add(submodel{spec: s.reduced(family, r), reduction: r})
		}
	}
	for _, setting := range s.Settings {
		for i := range setting.Covariates {
			add(submodel{spec: s.On(setting.Parameter, slices.Delete(slices.Clone(setting.Covariates), i, i+1)...)})
		}
	}
	return all
}

func (s Spec) without(parameter string) Spec {
	s.Settings = slices.DeleteFunc(slices.Clone(s.Settings), func(t Setting) bool { return t.Parameter == parameter })
	return s
}

// reduced takes the simpler baseline, with all the covariates that carry over.
func (s Spec) reduced(family *dist.Family, r *kernel.Reduction) Spec {
	simple := s
	for _, p := range family.Parameters {
		simple = simple.without(p.Name)
	}
	simple.Baseline = r.To
	parameters := simple.Parameters()
	for i, carrier := range r.Carries {
		if covariates := s.Setting(carrier).Covariates; len(covariates) > 0 {
			simple = simple.On(parameters[i].Name, covariates...)
		}
	}
	return simple
}

// identity is the same for one submodel reached by different routes.
func (s Spec) identity() string {
	identity := fmt.Sprint(s.Baseline, " ", s.Causes)
	for _, p := range s.Parameters() {
		identity += fmt.Sprintf(" %s%q", p.Name, s.Setting(p.Name).Covariates)
	}
	return identity
}
