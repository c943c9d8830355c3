package infer

import (
	"math"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/problem"
)

const (
	// leastShare is how near to 0 or 1 a profile follows a share before it takes that for the limit.
	leastShare = 1e-4
	// slightShare is an estimate so near to 0 or 1 that its limit on that side is not looked for.
	slightShare = 1e-3
	// slack makes the penalty ten times as curved as the likelihood. More would only slow the climbs.
	slack = 5
	// Below the root level, a profile's slope does not say where it will fall.
	level = 0.2
)

// shareWalk follows a profile to one side, on the scale of the log odds.
type shareWalk struct {
	*Profile
	fitted       *problem.Problem
	side, stride float64
	// The limit lies between inside and outside, if there is one yet.
	top, inside waypoint
	outside     *waypoint
}

var (
	lastOdds = dist.Logit.Apply(1 - leastShare)
	// farthest is as far as a target is set, so that it arrives beyond lastOdds.
	farthest   = lastOdds + 0.3
	slightOdds = dist.Logit.Apply(1 - slightShare)
)

func (w *shareWalk) topAtLimit() bool { return math.Abs(w.top.value) > lastOdds }

// limit homes in by Newton's method, since the penalty's slope is the profile's.
func (w *shareWalk) limit() float64 {
	if w.side*w.top.value > slightOdds {
		return max(0, w.side)
	}
	// A limit is seldom far short of the observed plateau, however small the estimate.
	target, from := w.top.value+w.side*w.stride, w.top.x
	if w.stride == 1 {
		target = w.side * max(w.side*target, w.side*dist.Logit.Apply(w.fitted.Plateau())-1.5)
	}
	if w.topAtLimit() {
		from = w.fresh(target)
	}
	for range 30 {
		next, ok := w.at(target, from)
		if !ok {
			break
		}
		stalled := !w.advances(next)
		aim, done := w.aimFrom(next)
		switch w.record(next); {
		case w.side*w.inside.value > lastOdds:
			return max(0, w.side)
		case done:
			return dist.Logit.Invert(aim)
		}
		// The penalty suits the distance to the limit. A heavier one can hold the share where two branches meet.
		slope := w.weight() * (next.target - next.value) * min(1, w.Z/next.root)
		if w.Unit = min(w.Unit, slack*max(math.Abs(aim-w.top.value), 0.01)); stalled {
			w.Unit, slope = w.Unit/3, 0
		}
		target, from = aim+slope/w.weight(), next.x
	}
	return math.NaN()
}

// at finds the point for a target. A point inside the interval is so for
// certain, but other starts may show that one at or beyond its limit is inside too.
func (w *shareWalk) at(target float64, from []float64) (p waypoint, ok bool) {
	if p, ok = w.penalised(from, target, math.Inf(-1)); !ok {
		if p, ok = w.penalised(w.fresh(target), target, math.Inf(-1)); !ok {
			return p, false
		}
	}
	_, done := w.aimFrom(p)
	cheap, rising := !w.climber.ManyRows(), w.side*p.target < w.side*p.value
	if done || !w.advances(p) || p.root >= w.Z && (cheap || rising) {
		p = w.challenged(p, from, done && cheap)
	}
	// On many rows, a share that steps along a covariate is too costly to move.
	stuck := w.side*(p.value-w.top.value) < 0.01*min(1, w.stride) && w.fitted.Traits().Rows > 5000
	return p, w.Higher == nil && !stuck
}

func (w *shareWalk) fresh(target float64) []float64 {
	return w.fitted.Curing(dist.Logit.Invert(target))
}

// advances reports a point that is not one of the bracket's ends again.
func (w *shareWalk) advances(p waypoint) bool {
	same := func(end *waypoint) bool {
		return end != nil && math.Abs(p.value-end.value) < 1e-3 && math.Abs(p.root-end.root) < 0.01
	}
	return !same(&w.inside) && !same(w.outside)
}

// challenged returns the best of p, which was reached from tried, and the points that other starts lead to.
func (w *shareWalk) challenged(p waypoint, tried []float64, thorough bool) waypoint {
	starts := [][]float64{w.climber.Freed(p.optimum)}
	for _, x := range [][]float64{w.inside.x, w.fresh(p.target)} {
		if !slices.Equal(x, tried) {
			starts = append(starts, x)
		}
	}
	if source := w.fitted.Starts(); thorough {
		starts = append(starts, source.Random().X, source.Mutated(p.x).X, source.Random().X, source.Mutated(w.top.x).X)
	}
	return w.bettered(p, starts...)
}

func (w *shareWalk) record(p waypoint) {
	switch {
	case p.root >= w.Z:
		w.outside = &p
	case w.side*p.value > w.side*w.inside.value:
		if w.inside, w.stride = p, min(1.8*w.stride, 2); p.root < level && w.side < 0 { // on the way to no cure
			w.stride = 2 * lastOdds
		}
		if w.outside != nil && w.side*(w.outside.value-p.value) < 0.02 { // that was on a lower branch
			w.outside = nil
		}
	}
}

// aimFrom says where to look after p, or that the limit is there.
func (w shareWalk) aimFrom(p waypoint) (aim float64, done bool) {
	w.record(p)
	// On the scale arcsin √share the root is nearly a power of the distance from the top, be that at a limit or not.
	angle := func(odds float64) float64 { return math.Atan(math.Exp(odds / 2)) }
	distance, rise := angle(p.value)-angle(w.top.value), w.weight()*(p.target-p.value)/w.DesignEffect
	power := rise / (p.root * p.root) * distance / (math.Sin(2*angle(p.value)) / 4)
	reach := angle(w.top.value) + distance*math.Pow(w.Z/p.root, 1/power)
	aim = 2 * math.Log(math.Tan(min(max(reach, 0), math.Pi/2)))

	near, far := max(w.side*w.inside.value, -farthest), min(w.side*w.inside.value+w.stride, farthest)
	if w.outside != nil {
		if far = w.side * w.outside.value; far < near+0.01 || far < -lastOdds {
			return w.outside.value, true
		}
	}
	switch along, sloping := w.side*aim, power > 0 && p.root > level; {
	case sloping && along >= near && along <= far:
		return aim, math.Abs(p.root-w.Z) < 0.1 && math.Abs(aim-p.value) < 0.2
	case math.Abs(p.root-w.Z) < 0.01:
		return p.value, true
	case w.outside == nil:
		return w.side * far, false
	case sloping && along < near && near == -farthest:
		return w.side * near, false
	}
	return w.side * (near + far) / 2, false
}
