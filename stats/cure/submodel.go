package cure

import (
	"context"
	"slices"
)

// submodel is a model one step simpler, and the link-scale value that the
// parameter it lacks has there.
type submodel struct {
	spec  Spec
	lacks string
	at    float64
}

// submodels drops one layer or one covariate at a time.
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
// simpler model's search finds: few events, and no clear peak.
func (d *design) deservesSubmodels(found finding) bool {
	return found.best != nil && d.rows() <= submodelRows && len(d.terms) <= submodelTerms &&
		(d.events() < 3*len(d.terms) && looseness(found.best) > 3 || found.best.contour == edged)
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
		// Both designs have the same working coordinates for the terms they share.
		s, terms := start{x: make([]float64, len(d.terms))}, simpler.publicTerms()
		for i, t := range d.terms {
			if at := slices.Index(terms, t.Term); at >= 0 {
				s.x[i] = best.X[at]
				continue
			}
			if s.held = append(s.held, i); t.Parameter == sub.lacks && t.column == absent {
				s.x[i] = sub.at
			}
		}
		starts = append(starts, s)
	}
	return starts
}
