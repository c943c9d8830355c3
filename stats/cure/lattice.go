package cure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/internal/parallel"
)

// lattice keeps a fit from falling below the models nested in it. Where the
// surface is treacherous it searches them as Fit would, and those nested in
// them, and carries each result up into the models that contain it.
type lattice struct {
	ctx   context.Context //nolint:containedctx // a lattice lives within one call
	data  Data
	known map[string]*member // by Spec.identity; nil for a model that is left out
	// highest is the best fit so far, which the model at the top must reach.
	highest float64
	// exhaustive is set where heights are no guide to which models matter.
	exhaustive   bool
	work, budget int
}

// member is one model of a lattice.
type member struct {
	finding
	// parts are the models one step simpler, once they have been searched.
	parts   []part
	settled bool
}

type part struct {
	submodel
	*member
}

// latticeBudget bounds a lattice in rows evaluated. It is some seconds' work, and
// more where every model matters and the rows are few, or cheap for being tied.
func latticeBudget(top finding) int {
	const usual = 30_000_000
	if top.amongEdges() && (top.search.rows() <= fewRows || top.search.tiesInviteEdge()) {
		return 3 * usual
	}
	return usual
}

// atLeastNested returns a finding improved by those of the model's submodels.
func atLeastNested(ctx context.Context, data Data, found finding) finding {
	if len(data.Time) > searchRows || !found.treacherous() {
		return found
	}
	l := &lattice{
		ctx: ctx, data: data, known: map[string]*member{},
		highest: found.height(), exhaustive: found.amongEdges(), budget: latticeBudget(found),
	}
	top := &member{finding: found}
	waiting := l.searchParts(top)
	for len(waiting) > 0 && !found.search.wide() && ctx.Err() == nil {
		slices.SortStableFunc(waiting, func(a, b *member) int { return cmp.Compare(b.promise(), a.promise()) })
		next := waiting[0]
		if waiting = waiting[1:]; l.exhaustive || next.mayReach(l.highest) {
			waiting = append(waiting, l.searchParts(next)...)
		}
	}
	top.settle()
	return top.finding
}

// bar is the height that a model must be able to reach to be worth searching.
func (l *lattice) bar() float64 {
	if l.exhaustive {
		return math.Inf(-1)
	}
	return l.highest
}

// searchParts searches a member's submodels, and returns the treacherous ones that are new.
func (l *lattice) searchParts(m *member) (treacherous []*member) {
	subs := m.search.spec.submodels()
	if m.search.wide() && (m.search.eventsPerParameter() >= 3 || !m.contested()) {
		subs = slices.DeleteFunc(subs, submodel.dropsCovariate)
	}
	if l.work+len(subs)*m.search.work() > l.budget {
		return nil
	}
	var designs []*design
	var fresh []*member
	for _, sub := range subs {
		identity := sub.spec.identity()
		simpler, met := l.known[identity]
		if !met {
			// A model with an idle p scores the same as the one without p, which is here too.
			if d, err := newDesign(sub.spec, l.data); err == nil && len(d.terms) > 0 && !d.idleP() {
				simpler = &member{}
				designs, fresh = append(designs, d), append(fresh, simpler)
			}
			l.known[identity] = simpler
		}
		if simpler != nil {
			m.parts = append(m.parts, part{sub, simpler})
		}
	}
	parallel.For(len(fresh), parallel.Workers(), func(_, i int) { fresh[i].finding = maximiseAbove(l.ctx, designs[i], l.bar()) })
	for _, simpler := range fresh {
		l.work, l.highest = l.work+simpler.search.work(), max(l.highest, simpler.height())
		if simpler.treacherous() {
			treacherous = append(treacherous, simpler)
		}
	}
	return treacherous
}

// settle continues the fit of each part in the member, simplest models first.
func (m *member) settle() {
	if m.settled || m.parts == nil {
		return
	}
	m.settled = true
	var floors []*summit
	hasBoundary := false
	for _, p := range m.parts {
		p.settle()
		hasBoundary = hasBoundary || p.best != nil && p.atLimit()
		// A part without a maximum of its own still passes on those within it.
		if fit := cmp.Or(p.best, p.search.floor); fit != nil {
			floors = append(floors, m.search.climber(0, 1).embed(p.submodel, p.search.design, fit))
		}
	}
	m.finding = m.search.climbOn(m.best, floors)
	if m.best == nil && hasBoundary { // where there is no maximum within, the answer is on a boundary
		m.best, m.stranded = m.search.floor, true
	}
}

// wide reports a model with so many covariates that its submodels are past counting.
func (d *design) wide() bool {
	effects := 0
	for _, setting := range d.spec.Settings {
		effects += len(setting.Covariates)
	}
	return effects > 5
}

// leansOnSubmodels reports a model whose lattice is large enough to add many
// starts, and whose rows are few enough for it to be searched.
func (d *design) leansOnSubmodels() bool {
	return d.rows() <= fewRows && !d.wide() && len(d.spec.submodels()) >= 3
}
