package infer

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/newton"
	"plateau/stats/internal/problem"
	"plateau/stats/internal/search"
)

// Quantity is a function of the working coordinates, with its gradient.
type Quantity func(x []float64) (value float64, gradient []float64)

// Profile follows the likelihood along a quantity.
type Profile struct {
	Quantity Quantity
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

	// Points are those visited, in order of Value.
	Points  []ProfilePoint
	climber *search.Climber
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
	target      float64 // what the spring was set to
}

func (p *Profile) stiffness() float64 { return 1e3 / (p.Unit * p.Unit) }

// hold maximises with a stiff spring that pulls the quantity to target.
// Wherever that ends is exactly a point of the profile.
func (p *Profile) hold(from []float64, target float64) (waypoint, bool) {
	stiffness, n := p.stiffness(), len(from)
	best := p.climber.Penalised(from, func(at *newton.Point) {
		value, slope := p.Quantity(at.X)
		miss := value - target
		at.Value -= stiffness * miss * miss / 2
		floats.AddScaled(at.Gradient, -stiffness*miss, slope)
		for i := range n {
			floats.AddScaled(at.Hessian[i*n:(i+1)*n], -stiffness*slope[i], slope)
		}
	})
	if best == nil {
		return waypoint{}, false
	}
	value, _ := p.Quantity(best.X)
	drop := (p.LogLik - best.Value) / p.DesignEffect
	p.Points = append(p.Points, ProfilePoint{value, drop})
	return waypoint{best.X, value, math.Sqrt(2 * max(0, drop)), target}, true
}

// limit walks to one side until the likelihood has fallen enough, then homes in.
func (p *Profile) limit(estimate, side float64) float64 {
	inside, step := waypoint{x: p.X, value: estimate, target: estimate}, 0.3*p.Unit
	for range 80 {
		next, ok := p.hold(inside.x, inside.target+side*step)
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
		next, ok := p.hold(inside.x, inside.target+part*(outside.target-inside.target))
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
