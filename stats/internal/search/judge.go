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

func (s *search) wide() bool { return s.traits.Effects > s.policy.Lattice.Wide }

// rivals counts the other maxima found that are not far below the best.
func (s *search) rivals() (count int) {
	for i, other := range s.distinct(s.smooth, s.policy.Margin.Rival) {
		if i > 0 && (other.Ending == newton.Peak || other.Ending == newton.Flat) {
			count++
		}
	}
	return count
}

// wanted is how many starts the surface deserves.
func (s *search) wanted() int {
	effort, doubt := &s.policy.Effort, &s.policy.Doubt
	if len(s.smooth) == 0 {
		return effort.Unfound
	}
	wanted, rivals, events := 0, s.rivals(), s.eventsPerCoefficient()
	switch se := s.best().largestSE(); {
	case se > doubt.Great:
		wanted += effort.Great
	case se > doubt.Some:
		wanted += effort.Some
	case se > doubt.Slight:
		wanted += effort.Slight
	}
	if rivals == 0 && events >= doubt.Ample {
		wanted /= 2
	}
	wanted += effort.PerRival * rivals
	if s.traits.Contended && s.standsIn {
		wanted = max(wanted, effort.Contended)
	}
	if s.traits.Multimodal {
		wanted += effort.Multimodal
	}
	switch {
	case events < doubt.Starved:
		wanted += effort.Starved
	case events < doubt.Sparse && (s.traits.Multimodal || s.traits.Dispersed || s.traits.ManyShapes):
		wanted += effort.Sparse
	}
	if wanted = min(wanted, effort.Most); wanted > effort.Plenty && s.small() && !s.wide() && len(s.problem.Submodels()) >= effort.Submodels {
		return effort.Plenty + (wanted-effort.Plenty)/effort.Discount
	}
	return wanted
}

// hopeless reports a search too far below its target for more starts to get there.
func (s *search) hopeless() bool {
	effort := &s.policy.Effort
	return s.best() != nil && max(s.best().LogLik, s.highestEdge()) < s.target-effort.GiveUp-effort.GiveUpEarly/float64(s.tried)
}

func (f outcome) height() float64 {
	if f.Best == nil {
		return math.Inf(-1)
	}
	return f.Best.LogLik
}

// promise is the fit's height, or that of an edge which a nested fit could force in its place.
func (f outcome) promise() float64 {
	return max(f.height(), min(f.search.highestEdge(), f.height()+f.search.policy.Margin.Edge))
}

// irregular reports a search that found no smooth maximum of the model's own.
func (f outcome) irregular() bool { return f.Best == nil || f.Best.Regularity == Edge || f.OnlyNested }

// amongEdges reports a surface on which heights are no guide to which submodels
// matter: any of them may come upon an edge far above the rest.
func (f outcome) amongEdges() bool { return f.irregular() || f.search.traits.TiedStart }

// contested reports a search that met other maxima, or an edge, not far below its best.
func (f outcome) contested() bool {
	return f.irregular() || f.search.rivals() > 0 || f.search.highestEdge() > f.Best.LogLik-f.search.policy.Margin.Edge
}

// needsSubmodels reports a surface on which a search may miss what a simpler model's search finds.
func (f outcome) needsSubmodels() bool {
	if f.amongEdges() {
		return true
	}
	s, doubt := f.search, &f.search.policy.Doubt
	switch se, events := f.Best.largestSE(), s.eventsPerCoefficient(); {
	case s.small() && s.traits.Saturates:
		return true
	case s.traits.ManyShapes:
		return se > doubt.Some || events < doubt.Sparse || se > doubt.Slight && f.contested()
	case s.small() && s.traits.Layered:
		return se > doubt.Some || events < doubt.Sparse
	case se > doubt.Some:
		invitesEdge := s.small() && s.traits.Dispersed && events < doubt.Ample
		return f.contested() || invitesEdge || se > doubt.Great && events < doubt.Scarce
	}
	return false
}

// mayReach reports whether a model's own submodels could lift it to target.
func (f outcome) mayReach(target float64) bool {
	if f.irregular() {
		return true
	}
	rule := &f.search.policy.Lattice
	reach := min(rule.MostReach, rule.Reach+rule.PerRival*float64(f.search.rivals()))
	return (f.contested() || f.search.traits.ManyShapes) && f.promise()+reach >= target
}
