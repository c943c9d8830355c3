package cure

import (
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/kernel"
)

// nesting records what it takes to reduce one model to another.
type nesting struct {
	simple, general Spec
	limits          int  // parameters held at an end of their range
	vanishes        bool // some parameter loses its meaning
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
	return !slices.ContainsFunc(s.Covariates, func(name string) bool { return !slices.Contains(outer.Covariates, name) })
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
	simple, err := dist.Lookup(n.simple.Baseline)
	general, err2 := dist.Lookup(n.general.Baseline)
	if err != nil || err2 != nil {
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
	return n.dispersion() && n.level()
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

// level compares theta or cure. Covariates carry over only through the same link.
func (n *nesting) level() bool {
	simple, general := n.simple, n.general
	inner, outer := simple.Setting(simple.Form()), general.Setting(general.Form())
	sameLink := simple.Form() == general.Form() && (simple.Form() == Cure || simple.bounded() == general.bounded())
	mixtures := simple.Causes == Bernoulli && general.Causes == Bernoulli && !simple.ZeroAdjusted && inner.Fixed == nil // cure is −log θ
	return (sameLink || mixtures || inner.plain() && len(simple.Setting(Zero).Covariates)+len(simple.Setting(Phi).Covariates) == 0) && inner.within(outer)
}
