package search

import (
	"math"

	"plateau/stats/internal/newton"
)

// The rules here judge, from what a search has found, how much more it deserves.

func (s *search) eventsPerCoefficient() float64 {
	return s.traits.Events / float64(s.traits.Coefficients)
}

func (s *search) small() bool { return s.traits.Rows <= s.policy.Effort.FewRows }

func (s *search) wide() bool { return s.traits.Effects > s.policy.Effort.Wide }

// exhaustive reports a problem that is small enough for every climb to be taken as far as it will go.
func (s *search) exhaustive() bool { return s.small() && !s.traits.Subsample }

// rivals counts the other maxima found that are not far below the best. Climbs to one limit end at slightly different heights.
func (s *search) rivals() (count int) {
	optima := s.distinct(s.smooth, s.policy.Margin)
	for i, other := range optima[min(1, len(optima)):] {
		if other.Ending == newton.Peak || other.Ending == newton.Flat && (s.exhaustive() || other.LogLik < optima[i].LogLik-s.policy.Stopping.Gap) {
			count++
		}
	}
	return count
}

// wanted is how many starts the surface deserves. Effort has the formula.
func (s *search) wanted() int {
	effort, events := &s.policy.Effort, s.eventsPerCoefficient()
	if len(s.smooth) == 0 {
		return effort.Limit + effort.Rugged/2
	}
	wanted := effort.PerRival * s.rivals()
	if se := s.best().largestSE(); se > effort.Calm {
		wanted += int(min(float64(effort.Limit), effort.PerError*se))
		if s.rivals() == 0 && events >= effort.Ample {
			wanted /= 2
		}
	}
	flexible := s.traits.Multimodal || s.traits.Dispersed || s.traits.ManyShapes
	for _, reason := range []bool{s.traits.Multimodal, flexible && events < effort.Sparse, events < effort.Sparse/2} {
		if reason {
			wanted += effort.Rugged
		}
	}
	switch {
	case s.wide() && events < effort.Sparse && s.atLimit(s.best()): // It is overfitted, and another limit would be no estimate either.
		return min(wanted, effort.Limit)
	case s.traits.Contended && s.traits.Subsample: // Its steps are cheap beside those to come.
		wanted = max(wanted, effort.Rugged)
	case wanted > effort.Limit && s.small() && !s.wide() && len(s.problem.Submodels()) > 2: // They will add starts of their own.
		wanted = effort.Limit + (wanted-effort.Limit)/3
	}
	return min(wanted, effort.Most)
}

// hopeless reports a submodel that is too far below its target for more starts to get there.
func (s *search) hopeless() bool {
	return s.best() != nil && max(s.best().LogLik, s.highestEdge()) < s.target-s.policy.Effort.Reach*(1+float64(s.policy.Effort.Limit)/float64(s.tried))
}

func (f outcome) height() float64 {
	if f.Best == nil {
		return math.Inf(-1)
	}
	return f.Best.LogLik
}

// promise is the fit's height, or that of an edge which a nested fit could force in its place.
func (f outcome) promise() float64 {
	return max(f.height(), min(f.search.highestEdge(), f.height()+f.search.policy.Margin))
}

// irregular reports a search that found no smooth maximum of the model's own.
func (f outcome) irregular() bool { return f.Best == nil || f.Best.Regularity == Edge || f.OnlyNested }

// amongEdges reports a surface on which heights are no guide to which submodels
// matter: any of them may come upon an edge far above the rest.
func (f outcome) amongEdges() bool { return f.irregular() || f.search.traits.TiedStart }

// contested reports a search that met other maxima, or an edge, not far below its best.
func (f outcome) contested() bool {
	return f.irregular() || f.search.rivals() > 0 || f.search.highestEdge() > f.Best.LogLik-f.search.policy.Margin
}

// needsSubmodels reports a surface on which a search may miss what a simpler model's search finds.
func (f outcome) needsSubmodels() bool {
	if f.amongEdges() {
		return true
	}
	s, doubt := f.search, &f.search.policy.Effort
	switch se, events := f.Best.largestSE(), s.eventsPerCoefficient(); {
	case s.small() && s.traits.Saturates:
		return true
	case s.traits.ManyShapes:
		return se > doubt.Doubtful || events < doubt.Sparse || se > doubt.Calm && f.contested()
	case s.small() && s.traits.Layered:
		return se > doubt.Doubtful || events < doubt.Sparse
	case se > doubt.Doubtful:
		invitesEdge := s.small() && s.traits.Dispersed && events < doubt.Ample
		return f.contested() || invitesEdge || se > doubt.Vague && events < doubt.Sparse/2
	}
	return false
}

// mayReach reports whether a model's own submodels could lift it to target.
func (f outcome) mayReach(target float64) bool {
	return f.irregular() || (f.contested() || f.search.traits.ManyShapes) && f.promise()+f.search.policy.Effort.Reach >= target
}
