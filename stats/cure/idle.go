package cure

import (
	"context"
	"math"
	"slices"

	"plateau/stats/internal/newton"
)

// idleP reports a p that only multiplies a free theta, so that the model is
// the one without destruction, written with a parameter to spare.
func (l *layout) idleP() bool {
	return l.p != absent && l.blocks[l.p].intercept && !l.blocks[l.p].varies() &&
		l.blocks[l.level].intercept && !l.bounded && !l.hasWall()
}

// withoutIdleP returns the design without destruction, if that is the same model.
func (d *design) withoutIdleP(data Data) (*design, bool) {
	if !d.idleP() {
		return nil, false
	}
	subs := d.spec.submodels()
	i := slices.IndexFunc(subs, func(sub submodel) bool { return sub.lacks == P })
	if i < 0 {
		return nil, false
	}
	twin, err := newDesign(subs[i].spec, data)
	return twin, err == nil
}

// findAs searches the twin without an idle p, which has no ridge to crawl
// along. The two models then always score the same.
func (d *design) findAs(ctx context.Context, twin *design, data Data, hints []start) finding {
	var twinHints []start
	for _, hint := range hints {
		x := twin.sharedWith(d, hint.x, nil)
		x[twin.blocks[twin.level].from] += logistic(hint.x[d.blocks[d.p].from]).logYes
		twinHints = append(twinHints, start{x: x})
	}
	found := twin.findBest(ctx, data, twinHints)
	found.best, found.runnerUp = d.onRidge(twin, found.best), d.onRidge(twin, found.runnerUp)
	return found
}

// onRidge writes the twin's summit in this model, with p = ½.
func (d *design) onRidge(twin *design, fit *summit) *summit {
	if fit == nil {
		return nil
	}
	s := &summit{Point: newton.NewPoint(len(d.terms)), ending: newton.Level, height: fit.height, contour: fit.contour}
	s.X = d.sharedWith(twin, fit.X, nil)
	s.X[d.blocks[d.level].from] += math.Ln2
	for t := range d.terms {
		if slices.Contains(fit.held, d.source(t, nil, twin)) {
			s.held = append(s.held, t)
		}
	}
	return s
}
