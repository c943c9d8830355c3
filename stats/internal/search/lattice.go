package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/internal/parallel"
)

// lattice keeps a fit from falling below the models nested in it. Where the
// surface is difficult it searches them as it would on their own, and those
// nested in them, and carries each result up into the models that contain it.
type lattice struct {
	ctx    context.Context //nolint:containedctx // a lattice lives within one call
	policy *Policy
	known  map[string]*member // by Submodel.Key; nil for a model that is left out
	// highest is the best fit so far, which the model at the top must reach.
	highest float64
	// exhaustive is set where heights are no guide to which models matter.
	exhaustive bool
	work       int
}

// member is one model of a lattice.
type member struct {
	found outcome
	// parts are the models one step simpler, once they have been searched.
	parts   []part
	settled bool
}

type part struct {
	submodel Submodel
	member   *member
}

// atLeastNested returns an outcome improved by those of the model's submodels.
func atLeastNested(ctx context.Context, found outcome) outcome {
	s := found.search
	if s.policy.Subsamples.suits(s.traits) || ctx.Err() != nil || !found.needsSubmodels() {
		return found
	}
	l := &lattice{
		ctx: ctx, policy: s.policy, known: map[string]*member{},
		highest: found.height(), exhaustive: found.amongEdges(),
	}
	top := &member{found: found}
	waiting := l.searchParts(top)
	for len(waiting) > 0 && !s.wide() && ctx.Err() == nil {
		slices.SortStableFunc(waiting, func(a, b *member) int { return cmp.Compare(b.found.promise(), a.found.promise()) })
		next := waiting[0]
		if waiting = waiting[1:]; l.exhaustive || next.found.mayReach(l.highest) {
			waiting = append(waiting, l.searchParts(next)...)
		}
	}
	top.settle()
	return top.found
}

// searchAbove gives up on a model that stays far below what the lattice has reached.
func (l *lattice) searchAbove(problem Problem) outcome {
	s := newSearch(l.ctx, problem, l.policy)
	if s.target = l.highest; l.exhaustive {
		s.target = math.Inf(-1)
	}
	if s.explore(nil); s.hopeless() {
		return s.conclude(s.best())
	}
	return s.finish()
}

// searchParts searches a member's submodels, and returns the new ones that need theirs searched.
func (l *lattice) searchParts(m *member) (difficult []*member) {
	s := m.found.search
	subs := s.problem.Submodels()
	if s.wide() && (s.eventsPerCoefficient() >= l.policy.Effort.Sparse/2 || !m.found.contested()) {
		subs = slices.DeleteFunc(slices.Clone(subs), func(sub Submodel) bool { return sub.DropsCovariate })
	}
	if l.work+len(subs)*s.work() > l.policy.Effort.LatticeWork {
		return nil
	}
	var problems []Problem
	var fresh []*member
	for _, sub := range subs {
		simpler, met := l.known[sub.Key]
		if !met {
			if problem := sub.Problem(); problem != nil {
				simpler = &member{}
				problems, fresh = append(problems, problem), append(fresh, simpler)
			}
			l.known[sub.Key] = simpler
		}
		if simpler != nil {
			m.parts = append(m.parts, part{sub, simpler})
		}
	}
	parallel.For(len(fresh), parallel.Workers(), func(_, i int) { fresh[i].found = l.searchAbove(problems[i]) })
	for _, simpler := range fresh {
		l.work, l.highest = l.work+simpler.found.search.work(), max(l.highest, simpler.found.height())
		if simpler.found.needsSubmodels() {
			difficult = append(difficult, simpler)
		}
	}
	return difficult
}

// settle continues the fit of each part in the member, simplest models first.
func (m *member) settle() {
	if m.settled || m.parts == nil {
		return
	}
	m.settled = true
	var nested []*Optimum
	s, hasBoundary := m.found.search, false
	for _, p := range m.parts {
		p.member.settle()
		simpler := p.member.found
		hasBoundary = hasBoundary || simpler.Best != nil && p.submodel.AtLimit
		// A part without a maximum of its own still passes on those within it.
		if fit := cmp.Or(simpler.Best, simpler.search.bestNested); fit != nil {
			nested = append(nested, s.climber(0, 1).Embed(p.submodel.Embedding(simpler.search.problem), fit))
		}
	}
	m.found = s.climbOn(m.found.Best, nested)
	if m.found.Best == nil && hasBoundary { // where there is no maximum within, the answer is on a boundary
		m.found.Best, m.found.OnlyNested = s.bestNested, true
	}
}
