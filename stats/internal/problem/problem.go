// Package problem presents a cure model on some rows to the search: its traits,
// its starts, what counts as a spike, and how its submodels lie within it.
package problem

import (
	"context"
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

const absent = design.Absent

// Problem is a search.Problem.
type Problem struct {
	Form   *likelihood.Form
	Design *design.Design

	traits    search.Traits
	submodels func() []Submodel
	plateau   func() float64
}

// Submodel is a model one step simpler than another.
type Submodel struct {
	// Key is the same for one model reached by different routes.
	Key string
	// Lacks is the block that it does without, or design.Absent. Towards is the side
	// of the link scale to which that runs off, or 0 where it is 0 on that scale.
	Lacks   int
	Towards float64
	// Reduction is set where it has a simpler baseline.
	Reduction      *kernel.Reduction
	DropsCovariate bool
	Problem        func() (*Problem, error)
}

// New returns the problem of a model with this many effects of covariates. It calls submodels at most once.
func New(f *likelihood.Form, d *design.Design, effects int, submodels func() []Submodel) *Problem {
	s := d.Sample
	p := &Problem{Form: f, Design: d, submodels: sync.OnceValue(submodels), traits: search.Traits{
		Rows: s.Rows(), EventRows: s.Count(design.LaterEvents...), Size: s.Size(), Events: s.Events(), Coefficients: len(d.Terms), Effects: effects,
		Multimodal: d.Kernel.Rugged, Unbounded: d.Kernel.Exponents != nil, ManyShapes: d.BaselineSize() > 2 && d.Kernel.Wall == nil,
		Dispersed: f.Phi != absent, Layered: f.P != absent || f.Pi != absent, Constrained: f.Constrained() || d.Kernel.Wall != nil,
		Saturates: f.Bounded && f.KnownPhi > -1 && !f.CureForm && d.Blocks[f.Incidence].Varies(),
	}}
	if d.Kernel.Wall != nil && !f.Constrained() {
		p.traits.Clear = p.clearOfWall
	}
	p.traits.Contended = sharesCovariate(d)
	p.plateau = sync.OnceValue(func() float64 { return plateau(d) })
	p.traits.TiedStart = (p.traits.Dispersed || p.traits.ManyShapes) && firstEventsTied(s)
	for i, b := range d.Blocks {
		if b.Intercept && p.isShape(i) {
			p.traits.Shapes = append(p.traits.Shapes, b.From)
		} else if b.Intercept {
			p.traits.Groups = append(p.traits.Groups, p.termsOf(i))
		}
	}
	return p
}

func sharesCovariate(d *design.Design) bool {
	for t := range d.Terms {
		term := &d.Terms[t]
		if !term.IsIntercept() && slices.ContainsFunc(d.Terms[:t], func(earlier design.Term) bool { return term.SameCovariate(&earlier) }) {
			return true
		}
	}
	return false
}

// clearOfWall reports whether the baseline's barrier is still gentle at x.
func (p *Problem) clearOfWall(x []float64) bool {
	const steep = 1e4
	eta, wall := p.Design.Baseline(x, 0), newton.NewPoint(p.Design.BaselineSize())
	return !math.IsNaN(p.Design.Kernel.Wall(eta[:], 1, wall.Gradient, wall.Hessian)) && floats.Norm(wall.Gradient, math.Inf(1)) < steep
}

func (p *Problem) isShape(block int) bool {
	b := &p.Design.Blocks[block]
	unitless := !slices.ContainsFunc(p.Design.Kernel.Anchors, func(a kernel.Anchor) bool { return a.Parameter == block })
	return block < p.Design.BaselineSize() && b.Link == dist.Log && (b.Delays == 0 || b.Delays > 0 && unitless)
}

func (p *Problem) termsOf(blocks ...int) (terms []int) {
	for t := range p.Design.Terms {
		if slices.Contains(blocks, p.Design.Terms[t].Block) {
			terms = append(terms, t)
		}
	}
	return terms
}

// Traits implements search.Problem.
func (p *Problem) Traits() *search.Traits { return &p.traits }

// Likelihood returns the log-likelihood, for one goroutine that may use this many workers.
func (p *Problem) Likelihood(ctx context.Context, workers int) *likelihood.Objective {
	return likelihood.New(ctx, p.Form, p.Design, workers)
}

// Subsample implements search.Problem.
func (p *Problem) Subsample(rows int) search.Problem { return p.Thinned(rows) }

// Thinned is the same problem on about this many of its rows.
func (p *Problem) Thinned(rows int) *Problem {
	few := New(p.Form, p.Design.Thinned(rows), p.traits.Effects, p.submodels)
	few.traits.Subsample = true
	return few
}

// Submodels implements search.Problem.
func (p *Problem) Submodels() (all []search.Submodel) {
	for _, sub := range p.submodels() {
		all = append(all, search.Submodel{
			Key: sub.Key, DropsCovariate: sub.DropsCovariate, AtLimit: sub.Towards != 0 || sub.Reduction != nil && sub.Reduction.AtLimit,
			Problem: func() search.Problem {
				// A model with an idle p scores the same as the one without p, which is a submodel too.
				if simpler, err := sub.Problem(); err == nil && len(simpler.Design.Terms) > 0 && !simpler.idleP() {
					return simpler
				}
				return nil
			},
			Embedding: func(simpler search.Problem) search.Embedding { return p.Embedding(sub, simpler.(*Problem).Design) },
		})
	}
	return all
}

// Solve searches for the maximum, from the hints too.
func (p *Problem) Solve(ctx context.Context, hints ...search.Start) search.Result {
	if twin, same := p.withoutIdleP(); same {
		return p.solveAs(ctx, twin, hints)
	}
	return search.Maximise(ctx, p, &search.Default, hints...)
}
