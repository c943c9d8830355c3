package cure

import (
	"context"
	"slices"

	"plateau/stats/dist"
)

// submodel is a model one step simpler, and the link-scale value that the
// parameter it lacks has there.
type submodel struct {
	spec  Spec
	lacks string
	at    float64
}

// submodels drops one layer or one covariate at a time, or takes a simpler baseline.
func (s Spec) submodels() (all []submodel) {
	const limit = 2 * farOut
	if form := s.Form(); form != "" {
		s = s.With(s.Setting(form)) // the default form may differ without a layer
	}
	drop := func(parameter string, at float64, change func(*Spec)) {
		if setting := s.Setting(parameter); s.uses(parameter) && setting.Fixed == nil && !setting.NoIntercept {
			simpler := s
			simpler.Settings = slices.DeleteFunc(slices.Clone(s.Settings), func(t Setting) bool { return t.Parameter == parameter })
			change(&simpler)
			all = append(all, submodel{simpler, parameter, at})
		}
	}
	drop(Pi, -limit, func(s *Spec) { s.ZeroInflated = false })
	drop(P, limit, func(s *Spec) { s.Destructive = false })
	drop(Phi, -limit, func(s *Spec) { s.Causes = Poisson })
	drop(Phi, 0, func(s *Spec) { s.Causes = Geometric })
	if family, err := dist.Lookup(s.Baseline); err == nil {
		for _, r := range family.Kernel().Reductions {
			sub := submodel{spec: s, lacks: r.Parameter, at: -limit}
			sub.spec.Baseline = r.To
			sub.spec.Settings = slices.DeleteFunc(slices.Clone(s.Settings), func(t Setting) bool { return !s.uses(t.Parameter) })
			if i := slices.IndexFunc(family.Parameters, func(p dist.Parameter) bool { return p.Name == r.Parameter }); i >= 0 && !r.AtLimit {
				sub.at = family.Parameters[i].Link.Apply(r.Value)
			}
			if _, nested := nest(sub.spec, s); nested {
				all = append(all, sub)
			}
		}
	}
	for _, setting := range s.Settings {
		for i := range setting.Covariates {
			all = append(all, submodel{spec: s.On(setting.Parameter, slices.Delete(slices.Clone(setting.Covariates), i, i+1)...)})
		}
	}
	return all
}

// Beyond this many rows or coefficients, searching every submodel would be felt.
const (
	submodelRows  = 600
	submodelTerms = 16
)

// deservesSubmodels reports a surface on which a search may miss what a
// simpler model's search finds: one with very few events, or several limits to choose from.
func (d *design) deservesSubmodels(found finding) bool {
	if found.best == nil || d.rows() > submodelRows || len(d.terms) > submodelTerms {
		return false
	}
	loose, contested := looseness(found.best) > 3, found.search.rivals() > 0
	return found.best.contour == edged || d.events() < 2*len(d.terms) || loose && (contested || d.events() < 3*len(d.terms)) || contested && d.base.Rugged
}

// submodelStarts searches each submodel in full, and places its best fit in this model.
func (d *design) submodelStarts(ctx context.Context, data Data) (starts []start) {
	for _, sub := range d.spec.submodels() {
		simpler, err := newDesign(sub.spec, data)
		if err != nil || len(simpler.terms) == 0 {
			continue
		}
		best := maximise(ctx, simpler, nil).best
		if best == nil {
			continue
		}
		starts = append(starts, d.embed(sub, simpler, best.X))
	}
	return starts
}

// embed places a submodel's fit x in this model, holding what the submodel
// lacks. The designs have the same working coordinates for the terms that they
// share. Another baseline shares none, so there the rest is held while it is refitted.
func (d *design) embed(sub submodel, simpler *design, x []float64) start {
	g, terms := newGuesser(d), simpler.publicTerms()
	s, sameBaseline := start{x: g.at(g.plain)}, simpler.family == d.family
	for i, t := range d.terms {
		at := slices.Index(terms, t.Term)
		switch {
		case t.Parameter == sub.lacks && t.column == absent:
			s.x[i] = sub.at
		case !sameBaseline && t.block < d.baselineSize() && t.Parameter != sub.lacks:
			continue
		case at < 0:
			s.x[i] = 0
		default:
			if s.x[i] = x[at]; sameBaseline {
				continue
			}
		}
		s.held = append(s.held, i)
	}
	return s
}
