package infer

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/dist"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

const (
	// leastShare is how near to 0 or 1 a profile follows a share before it takes that for the limit.
	leastShare = 1e-4
	// slightShare is an estimate so near to 0 or 1 that its limit on that side is not looked for.
	slightShare = 1e-3
)

// ShareLimits is Limits for a Quantity that is a share cured, and needs no Reach.
// Its Unit is the standard error of the log odds, or NaN. The maximum may have the
// share at 0 or 1, where nothing has a slope to follow, so the profile is then
// entered from within. A limit that could not be found is NaN.
func (p *Profile) ShareLimits(ctx context.Context, fitted *problem.Problem) (lower, upper float64) {
	share := p.Quantity
	estimate, _ := share(p.X)
	// The spring pulls on the log odds. Much stiffer than the likelihood, it would only slow the climbs.
	if p.Unit *= 10; !(p.Unit > 0 && p.Unit < 3) {
		p.Unit = 3
	}
	p.Quantity = func(x []float64) (float64, []float64) {
		value, gradient := share(x)
		floats.Scale(1/(value*(1-value)), gradient)
		return dist.Logit.Apply(value), gradient
	}
	// Many fits of a comparison need this, and three digits of a fall are plenty.
	policy := search.Default
	policy.Profiling = policy.Searching
	p.climber = search.NewClimber(ctx, fitted, &policy, parallel.Workers())
	odds := dist.Logit.Apply(estimate)
	walk := shareWalk{p, fitted, waypoint{x: p.X, value: odds, target: odds}}
	return min(estimate, walk.limit(-1)), max(estimate, walk.limit(1))
}

// shareWalk follows a profile on the scale of the log odds.
type shareWalk struct {
	*Profile
	fitted *problem.Problem
	top    waypoint
}

func (w shareWalk) isTop(p waypoint) bool { return p.target == w.top.target }

// limit strides to one side until the likelihood has fallen enough.
func (w shareWalk) limit(side float64) float64 {
	end, slight := dist.Logit.Apply(1-leastShare), dist.Logit.Apply(1-slightShare)
	if side*w.top.value > slight {
		return max(0, side)
	}
	// A limit is seldom far short of the observed plateau, however small the estimate.
	inside, stride := w.top, 1.0
	target := side * max(side*w.top.value+stride, side*dist.Logit.Apply(w.fitted.Plateau())-1.5)
	for {
		next, ok := w.at(side*min(end, side*target), inside)
		switch {
		case !ok:
			return math.NaN()
		case next.root >= w.Z:
			return w.between(inside, next)
		case side*next.target >= end:
			return max(0, side)
		case next.root-inside.root < w.Z/4 && side < 0: // It is levelling off on its way to no cure.
			stride *= 2
		}
		inside, target, stride = next, next.target+side*stride, 1.8*stride
	}
}

// at holds the share from a nearby point. Where that fails, or the point is a
// maximum at a limit, a fresh start may find a better way to have this share.
func (w shareWalk) at(target float64, near waypoint) (waypoint, bool) {
	arrived := func(p waypoint, ok bool) bool { return ok && (p.root >= w.Z || math.Abs(p.value-target) < 1) }
	best, ok := w.hold(near.x, target)
	if ok = arrived(best, ok); ok && (best.root < w.Z || math.Abs(near.value) < dist.Logit.Apply(1-slightShare)) {
		return best, true
	}
	if fresh, found := w.hold(w.fitted.Curing(dist.Logit.Invert(target)), target); arrived(fresh, found) && (!ok || w.cost(fresh) < w.cost(best)) {
		return fresh, true
	}
	return best, ok
}

// cost is twice the fall of the log-likelihood with the spring's energy.
func (w shareWalk) cost(p waypoint) float64 {
	return w.DesignEffect*p.root*p.root + w.stiffness()*(p.value-p.target)*(p.value-p.target)
}

// between homes in by the Illinois method. On the scale arcsin √share the root
// is nearly straight, whether the maximum is at a limit or not.
func (w shareWalk) between(inside, outside waypoint) float64 {
	mix := func(a, b, part float64) float64 {
		angle := func(odds float64) float64 { return math.Atan(math.Exp(odds / 2)) }
		return math.Pow(math.Sin((1-part)*angle(a)+part*angle(b)), 2)
	}
	short, over, wasInside := w.Z-inside.root, outside.root-w.Z, 0
	for range 20 {
		if min(w.Z-inside.root, outside.root-w.Z) < 0.02 || math.Abs(outside.value-inside.value) < 0.01 {
			break
		}
		if share := dist.Logit.Invert(outside.value); min(share, 1-share) < leastShare && w.isTop(inside) {
			return share
		}
		near, part := inside, short/(short+over)
		if w.isTop(inside) || part > 0.5 {
			near = outside
		}
		next, ok := w.at(dist.Logit.Apply(mix(inside.target, outside.target, part)), near)
		switch {
		case !ok:
			return math.NaN()
		case next.root < w.Z:
			inside, short, wasInside = next, w.Z-next.root, max(wasInside, 0)+1
			over /= float64(wasInside)
		default:
			outside, over, wasInside = next, next.root-w.Z, min(wasInside, 0)-1
			short /= float64(-wasInside)
		}
	}
	return mix(inside.value, outside.value, (w.Z-inside.root)/(outside.root-inside.root))
}
