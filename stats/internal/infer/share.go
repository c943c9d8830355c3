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

// leastShare is how near to 0 or 1 a profile follows a share before it takes that for the limit.
const leastShare = 1e-4

// ShareLimits is Limits for a Quantity that is a share cured, and needs no Unit
// or Reach. The maximum may have it at 0 or 1, where nothing has a slope to
// follow, so the profile is entered from within and worked outwards. A limit
// that could not be found is NaN.
func (p *Profile) ShareLimits(ctx context.Context, fitted *problem.Problem) (lower, upper float64) {
	share := p.Quantity
	estimate, _ := share(p.X)
	// The spring pulls on the log odds, and is stiffer than the likelihood can be.
	p.Unit = math.Sqrt(1e3 / max(200, fitted.Design.Sample.Size()/2))
	p.Quantity = func(x []float64) (float64, []float64) {
		value, gradient := share(x)
		floats.Scale(1/(value*(1-value)), gradient)
		return dist.Logit.Apply(value), gradient
	}
	p.climber = search.NewClimber(ctx, fitted, &search.Default, parallel.Workers())
	odds := dist.Logit.Apply(estimate)
	walk := shareWalk{p, fitted, waypoint{x: p.X, value: odds, target: odds}}
	return min(estimate, walk.limit(-1)), max(estimate, walk.limit(1))
}

type shareWalk struct {
	*Profile
	fitted *problem.Problem
	top    waypoint
}

func (w shareWalk) isTop(p waypoint) bool { return p.target == w.top.target }

// limit strides to one side until the likelihood has fallen enough.
func (w shareWalk) limit(side float64) float64 {
	end := dist.Logit.Apply(1 - leastShare)
	inside, stride := w.top, 0.7
	for side*inside.target < end-1e-9 {
		target := side * min(end, side*inside.target+stride)
		// The limit on the far side of the observed plateau is seldom short of it.
		if plateau := dist.Logit.Apply(w.fitted.Plateau()); w.isTop(inside) && side*(plateau-target) > 0 {
			target = plateau
		}
		next, ok := w.at(target, inside)
		switch {
		case !ok:
			return math.NaN()
		case next.root >= w.Z:
			return w.between(inside, next)
		}
		inside, stride = next, 1.8*stride
	}
	if side*inside.value < end-1 { // The share did not follow.
		return math.NaN()
	}
	return max(0, side)
}

// at holds the share from a nearby point. Where that fails or seems to be beyond
// the limit, a fresh start may yet find a better way to have this share.
func (w shareWalk) at(target float64, near waypoint) (waypoint, bool) {
	arrived := func(p waypoint, ok bool) bool { return ok && (p.root >= w.Z || math.Abs(p.value-target) < 1) }
	best, ok := w.hold(near.x, target)
	if ok = arrived(best, ok); ok && best.root < w.Z {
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

// between homes in by false position. On the scale arcsin √share the root is
// nearly straight, whether the maximum is at a limit or not.
func (w shareWalk) between(inside, outside waypoint) float64 {
	mix := func(a, b, part float64) float64 {
		angle := func(odds float64) float64 { return math.Atan(math.Exp(odds / 2)) }
		return math.Pow(math.Sin((1-part)*angle(a)+part*angle(b)), 2)
	}
	part := func() float64 { return (w.Z - inside.root) / (outside.root - inside.root) }
	for range 20 {
		if min(w.Z-inside.root, outside.root-w.Z) < 0.005 || math.Abs(outside.value-inside.value) < 1e-3 {
			break
		}
		if share := dist.Logit.Invert(outside.value); min(share, 1-share) < leastShare && w.isTop(inside) {
			return share
		}
		near := inside
		if w.isTop(inside) || part() > 0.5 {
			near = outside
		}
		next, ok := w.at(dist.Logit.Apply(mix(inside.target, outside.target, min(max(part(), 0.1), 0.9))), near)
		switch {
		case !ok:
			return math.NaN()
		case next.root < w.Z:
			inside = next
		default:
			outside = next
		}
	}
	return mix(inside.value, outside.value, part())
}
