package problem

import (
	"context"
	"math"
	"slices"

	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

// idleP reports a p that only multiplies a free theta, so that the model is
// the one without destruction, written with a parameter to spare.
func (p *Problem) idleP() bool {
	f, blocks := p.Form, p.Design.Blocks
	return f.P != absent && blocks[f.P].Intercept && !blocks[f.P].Varies() && blocks[f.Incidence].Intercept && !f.Bounded && !f.Constrained()
}

// withoutIdleP returns the problem without destruction, if that is the same model.
func (p *Problem) withoutIdleP() (*Problem, bool) {
	if !p.idleP() {
		return nil, false
	}
	i := slices.IndexFunc(p.submodels(), func(sub Submodel) bool { return sub.Lacks == p.Form.P })
	if i < 0 {
		return nil, false
	}
	twin, err := p.submodels()[i].Problem()
	return twin, err == nil
}

func (p *Problem) intercept(block int) int { return p.Design.Blocks[block].From }

// solveAs searches the twin without an idle p, which has no ridge to crawl
// along. The two models then always score the same.
func (p *Problem) solveAs(ctx context.Context, twin *Problem, hints []search.Start) search.Result {
	var twinHints []search.Start
	for _, hint := range hints {
		x := twin.sharedWith(p.Design, hint.X, nil)
		x[twin.intercept(twin.Form.Incidence)] += likelihood.Logistic(hint.X[p.intercept(p.Form.P)]).LogYes
		twinHints = append(twinHints, search.Start{X: x})
	}
	found := twin.Solve(ctx, twinHints...)
	found.Best, found.RunnerUp = p.onRidge(twin, found.Best), p.onRidge(twin, found.RunnerUp)
	return found
}

// onRidge writes the twin's optimum in this model, with p = ½.
func (p *Problem) onRidge(twin *Problem, fit *search.Optimum) *search.Optimum {
	if fit == nil {
		return nil
	}
	o := &search.Optimum{Point: newton.NewPoint(len(p.Design.Terms)), Ending: newton.Flat, LogLik: fit.LogLik, Regularity: fit.Regularity}
	o.Point.X = p.sharedWith(twin.Design, fit.Point.X, nil)
	o.Point.X[p.intercept(p.Form.Incidence)] += math.Ln2
	for t := range p.Design.Terms {
		if slices.Contains(fit.Held, p.Design.Source(t, nil, twin.Design.Layout)) {
			o.Held = append(o.Held, t)
		}
	}
	return o
}
