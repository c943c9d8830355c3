package cure

import (
	"fmt"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
)

// nesting records what it takes to reduce one model to another.
type nesting struct {
	simple, general Spec
	limits          int               // parameters held at an end of their range
	vanishes        bool              // some parameter loses its meaning
	reduction       *kernel.Reduction // where the baselines differ
}

// nest reports whether simple is general with some parameters held.
func nest(simple, general Spec) (*nesting, bool) {
	n := &nesting{simple: simple, general: general}
	return n, n.baseline() && n.causes() &&
		n.optional(P, simple.Destructive, general.Destructive) &&
		n.optional(Pi, simple.ZeroInflated, general.ZeroInflated) &&
		n.optional(Zero, simple.ZeroAdjusted, general.ZeroAdjusted)
}

// within reports whether every value that s allows is one that outer allows.
func (s Setting) within(outer Setting) bool {
	switch {
	case outer.Fixed != nil:
		return s.Fixed != nil && *s.Fixed == *outer.Fixed
	case outer.NoIntercept && !s.NoIntercept:
		return false
	}
	if s.Formula == nil && outer.Formula == nil {
		return !slices.ContainsFunc(s.Covariates, func(name string) bool { return !slices.Contains(outer.Covariates, name) })
	}
	return !slices.ContainsFunc(s.Products(), func(p Product) bool { return !slices.ContainsFunc(outer.Products(), p.Within) })
}

func (s Setting) plain() bool { return s.Fixed == nil && !s.NoIntercept && len(s.Covariates) == 0 }

// toLimit sends a parameter of the general model to an end of its range.
func (n *nesting) toLimit(parameter string) bool {
	setting := n.general.Setting(parameter)
	n.limits++
	n.vanishes = n.vanishes || len(setting.Covariates) > 0
	return setting.Fixed == nil && !setting.NoIntercept
}

func (n *nesting) optional(parameter string, inSimple, inGeneral bool) bool {
	if !inSimple {
		return !inGeneral || n.toLimit(parameter)
	}
	inner, outer := n.simple.Setting(parameter), n.general.Setting(parameter)
	if inGeneral && inner.Fixed != nil && outer.Fixed == nil && parameter != Zero && (*inner.Fixed == 0 || *inner.Fixed == 1) {
		return n.toLimit(parameter)
	}
	return inGeneral && inner.within(outer)
}

func (n *nesting) baseline() bool {
	simple, err := n.simple.family()
	general, err2 := n.general.family()
	if err != nil || err2 != nil || !n.simple.Spline.equal(n.general.Spline) {
		return false
	}
	if simple == general {
		return !slices.ContainsFunc(simple.Parameters, func(p dist.Parameter) bool {
			return !n.simple.Setting(p.Name).within(n.general.Setting(p.Name))
		})
	}
	i := slices.IndexFunc(general.Kernel().Reductions, func(r kernel.Reduction) bool { return r.To == simple.Name })
	return i >= 0 && n.reduce(simple, general, general.Kernel().Reductions[i])
}

func (n *nesting) reduce(simple, general *dist.Family, r kernel.Reduction) bool {
	n.reduction = &r
	// Where parameters are rewritten, only free ones with intercepts carry over.
	for _, p := range general.Parameters {
		if outer := n.general.Setting(p.Name); outer.NoIntercept || outer.Fixed != nil && p.Name != r.Vanishes {
			return false
		}
	}
	for i, p := range simple.Parameters {
		inner := n.simple.Setting(p.Name)
		if r.Carries[i] == "" && !inner.plain() || r.Carries[i] != "" && !inner.within(n.general.Setting(r.Carries[i])) {
			return false
		}
	}
	n.vanishes = n.vanishes || r.Vanishes != ""
	if r.AtLimit {
		return n.toLimit(r.Parameter)
	}
	return n.general.Setting(r.Parameter).Fixed == nil
}

func (n *nesting) causes() bool {
	switch {
	case n.general.Causes == None:
		return n.simple.Causes == None
	case n.simple.Causes == None:
		// Only the mixture keeps its baseline when the cure fraction goes to 0.
		phi, known := n.general.dispersion()
		return known && phi == -1 && n.toLimit(n.general.Form())
	}
	return n.dispersion() && n.incidence()
}

func (n *nesting) dispersion() bool {
	phi, known := n.simple.dispersion()
	generalPhi, generalKnown := n.general.dispersion()
	switch {
	case generalKnown:
		return known && phi == generalPhi
	case !known:
		return n.simple.Setting(Phi).within(n.general.Setting(Phi))
	case phi == 0:
		return n.toLimit(Phi)
	}
	return phi > 0 && !n.general.Setting(Phi).NoIntercept
}

// incidence compares theta or cure. Covariates carry over only through the same link.
func (n *nesting) incidence() bool {
	simple, general := n.simple, n.general
	inner, outer := simple.Setting(simple.Form()), general.Setting(general.Form())
	sameLink := simple.Form() == general.Form() && (simple.Form() == Cure || simple.bounded() == general.bounded())
	mixtures := simple.Causes == Bernoulli && general.Causes == Bernoulli && !simple.ZeroAdjusted && inner.Fixed == nil // cure is −log θ
	return (sameLink || mixtures || inner.plain() && len(simple.Setting(Zero).Covariates)+len(simple.Setting(Phi).Covariates) == 0) && inner.within(outer)
}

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

// submodels drops one layer or one effect at a time, or takes a simpler baseline.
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
	for _, r := range s.traits().Kernel().Reductions {
		add(submodel{spec: s.reduced(&r), reduction: &r})
	}
	for _, setting := range s.Settings {
		products := setting.Products()
		for i, p := range products {
			if !slices.ContainsFunc(products, p.marginOf) {
				add(submodel{spec: s.With(setting.WithProducts(slices.Delete(slices.Clone(products), i, i+1)...))})
			}
		}
	}
	return all
}

func (s Spec) without(parameter string) Spec {
	s.Settings = slices.DeleteFunc(slices.Clone(s.Settings), func(t Setting) bool { return t.Parameter == parameter })
	return s
}

// reduced takes the simpler baseline, with all the covariates that carry over.
func (s Spec) reduced(r *kernel.Reduction) Spec {
	simple := s
	for _, p := range s.traits().Parameters {
		simple = simple.without(p.Name)
	}
	simple.Baseline = r.To
	parameters := simple.Parameters()
	for i, carrier := range r.Carries {
		if products := s.Setting(carrier).Products(); len(products) > 0 {
			simple = simple.With(simple.Setting(parameters[i].Name).WithProducts(products...))
		}
	}
	return simple
}

// identity is the same for one submodel reached by different routes.
func (s Spec) identity() string {
	identity := fmt.Sprint(s.Baseline, " ", s.Causes)
	for _, p := range s.Parameters() {
		identity += fmt.Sprintf(" %s%q", p.Name, s.Setting(p.Name).Products())
	}
	return identity
}
