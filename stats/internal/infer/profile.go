package infer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Profile follows the likelihood along a quantity.
type Profile struct {
	// Quantity may be nil for ShareLimits, and is then the mean share cured.
	Quantity search.Quantity
	// X and LogLik are the maximum, in the unit of the sample's weights.
	X      []float64
	LogLik float64
	// Unit is a step in the quantity over which the likelihood changes a little,
	// and beyond Reach from the maximum it is at its limit for every purpose.
	Unit, Reach float64
	// DesignEffect divides every drop. It is 1 without sampling weights.
	DesignEffect float64
	// Z is the root of twice the drop at which the interval ends.
	Z float64
	// Doubting asks ShareLimits to give up at the first point clearly above X, with another share, which is then Higher.
	Doubting bool
	Higher   []float64

	// Points are those visited, in order of Value.
	Points  []ProfilePoint
	top     float64 // the quantity at X
	climber *search.Climber
	over    func(few search.Problem) search.Quantity
}

// ProfilePoint is how far below the maximum the likelihood is, with the quantity held at Value.
type ProfilePoint struct{ Value, Drop float64 }

// Limits returns the interval. A limit is infinite where the likelihood never
// falls far enough, and NaN where it could not be followed.
func (p *Profile) Limits(ctx context.Context, fitted *problem.Problem, estimate float64) (lower, upper float64) {
	p.climber, p.Points = search.NewClimber(ctx, fitted, &search.Default, parallel.Workers()), []ProfilePoint{{estimate, 0}}
	lower, upper = p.limit(estimate, -1), p.limit(estimate, 1)
	slices.SortFunc(p.Points, func(a, b ProfilePoint) int { return cmp.Compare(a.Value, b.Value) })
	return lower, upper
}

// waypoint is a point of the profile, with the root of twice its drop from the top.
type waypoint struct {
	x           []float64
	value, root float64
	target      float64 // the penalty's
	optimum     *search.Optimum
}

// weight is 1000 times the curvature of a likelihood whose standard error is Unit.
func (p *Profile) weight() float64 { return 1e3 / (p.Unit * p.Unit) }

func (p *Profile) penalty(target float64) *search.Penalty {
	return &search.Penalty{Quantity: p.Quantity, Over: p.over, Target: target, Weight: p.weight()}
}

// penalised maximises with a heavy penalty on the quantity's distance from target. Wherever that
// ends is exactly a point of the profile. It fails unless the height, less the penalty, is above toBeat.
func (p *Profile) penalised(from []float64, target, toBeat float64) (waypoint, bool) {
	penalty := p.penalty(target)
	best := p.climber.Penalised(from, penalty, toBeat)
	if best == nil {
		return waypoint{}, false
	}
	value := p.Quantity(best.Point.X).Value
	drop := (p.LogLik - best.LogLik - penalty.Cost(value)) / p.DesignEffect
	if p.Doubting && drop < -search.Default.Higher && math.Abs(value-p.top) > 0.01 {
		p.Higher = best.Point.X
	}
	return waypoint{best.Point.X, value, math.Sqrt(2 * max(0, drop)), target, best}, true
}

// bettered returns the best of a point and those that these starts lead to. A start may be nil.
func (p *Profile) bettered(best waypoint, starts ...[]float64) waypoint {
	starts = slices.DeleteFunc(starts, func(x []float64) bool { return x == nil })
	for _, x := range p.climber.Promising(best.optimum, p.penalty(best.target), starts) {
		if p.Higher != nil {
			break
		}
		if other, ok := p.penalised(x, best.target, best.optimum.LogLik); ok {
			best = other
		}
	}
	return best
}

// visit finds the point for a target from a nearby one, and records it.
func (p *Profile) visit(from []float64, target float64) (waypoint, bool) {
	found, ok := p.penalised(from, target, math.Inf(-1))
	if ok {
		found = p.bettered(found, p.climber.Freed(found.optimum))
		p.Points = append(p.Points, ProfilePoint{found.value, found.root * found.root / 2})
	}
	return found, ok
}

// limit walks to one side until the likelihood has fallen enough, then homes in.
func (p *Profile) limit(estimate, side float64) float64 {
	inside, step := waypoint{x: p.X, value: estimate, target: estimate}, 0.3*p.Unit
	for range 80 {
		next, ok := p.visit(inside.x, inside.target+side*step)
		switch {
		case !ok && step > 0.01*p.Unit:
			step /= 4
			continue
		case !ok:
			return math.NaN()
		case next.root >= p.Z:
			return p.between(inside, next)
		case math.Abs(next.value-estimate) > p.Reach:
			return math.Inf(int(side))
		case next.root-inside.root < 0.2:
			step *= 1.7
		}
		inside = next
	}
	return math.NaN()
}

func (p *Profile) between(inside, outside waypoint) float64 {
	for range 30 {
		part := (p.Z - inside.root) / (outside.root - inside.root)
		if outside.root-inside.root > 1 {
			part = 0.5
		}
		if min(p.Z-inside.root, outside.root-p.Z) < 5e-3 && outside.root-inside.root <= 1 {
			return inside.value + part*(outside.value-inside.value)
		}
		next, ok := p.visit(inside.x, inside.target+part*(outside.target-inside.target))
		switch {
		case !ok:
			return math.NaN()
		case next.root < p.Z:
			inside = next
		default:
			outside = next
		}
	}
	return (inside.value + outside.value) / 2
}
