package cure

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/parallel"
	"plateau/stats/internal/newton"
)

var errNoFit = errors.New("this fit failed, so it has no intervals")

// ProfilePoint is the best log-likelihood with one coefficient held at Value.
type ProfilePoint struct {
	Value  float64 `json:"value"`
	LogLik float64 `json:"loglik"`
}

// Profile is the profile likelihood of one coefficient, on its link scale.
type Profile struct {
	Term Term
	// Interval is at the result's level of confidence. A limit is infinite where the likelihood
	// never falls far enough, and NaN where it could not be followed.
	Interval Interval
	Points   []ProfilePoint // in order of Value
}

// Profile follows the likelihood of the coefficient with this index, on the
// data that were fitted.
func (r *Result) Profile(ctx context.Context, data Data, coefficient int) (*Profile, error) {
	if r.Model == nil || coefficient < 0 || coefficient >= r.NPar {
		return nil, errNoFit
	}
	d, err := r.Model.designOn(data)
	if err != nil {
		return nil, err
	}
	top := ProfilePoint{r.Model.coefficients[coefficient], r.LogLik}
	p := profiler{
		climber: newClimber(ctx, d, parallel.Workers()), coefficient: coefficient, top: top, z: r.Confidence.Z(),
		unit: r.uncertainty.of(coefficient).se(), points: []ProfilePoint{top},
	}
	x := d.fromUser(r.Model.coefficients)
	_, jacobian := d.toUser(x)
	if natural := floats.Norm(jacobian.RawRowView(coefficient), 2); !(p.unit > 0 && p.unit < natural) {
		p.unit = natural
	}
	profile := &Profile{Term: d.terms[coefficient].Term, Interval: Interval{r.Coefficients()[coefficient].Estimate, p.limit(x, -1), p.limit(x, 1)}}
	slices.SortFunc(p.points, func(a, b ProfilePoint) int { return cmp.Compare(a.Value, b.Value) })
	profile.Points = p.points
	return profile, ctx.Err()
}

type profiler struct {
	*climber
	coefficient int
	top         ProfilePoint
	z           float64 // the root at which the interval ends
	unit        float64 // a step over which the likelihood changes a little
	points      []ProfilePoint
}

// waypoint is a point of the profile, with the root of twice its drop from the top.
type waypoint struct {
	x           []float64
	value, root float64
	target      float64 // what the spring was set to
}

// hold maximises with a stiff spring that pulls the coefficient to target.
// Wherever that ends is exactly a point of the profile.
func (p *profiler) hold(from []float64, target float64) (waypoint, bool) {
	stiffness, n := 1e3/(p.unit*p.unit), len(from)
	pulled := func(at *newton.Point) {
		p.fenced(at)
		user, jacobian := p.toUser(at.X)
		miss, slope := user[p.coefficient]-target, jacobian.RawRowView(p.coefficient)
		at.Value -= stiffness * miss * miss / 2
		floats.AddScaled(at.Gradient, -stiffness*miss, slope)
		for i := range n {
			floats.AddScaled(at.Hessian[i*n:(i+1)*n], -stiffness*slope[i], slope)
		}
	}
	settings := newton.Settings{StepTolerance: 1e-3, PeakGain: 1e-7, LevelGain: 1e-6, MaxSteps: 300}
	settings.Stop = func(at *newton.Point, _ int) bool { return p.lastRiskGrowth(at.X) > 1 }
	var best *newton.Point
	// The second start frees parameters that sit at a limit but should now leave it.
	for i, x := range [][]float64{from, recalled(from, extreme).x} {
		if i == 1 && slices.Equal(x, from) {
			break
		}
		end := p.newton.Climb(pulled, x, settings)
		if end.Ending != newton.Unusable && end.Ending != newton.Stopped && (best == nil || end.Value > best.Value) {
			best = end.Clone()
		}
	}
	if best == nil {
		return waypoint{}, false
	}
	p.logLik(best)
	user, _ := p.toUser(best.X)
	p.points = append(p.points, ProfilePoint{user[p.coefficient], best.Value})
	return waypoint{best.X, user[p.coefficient], math.Sqrt(2 * max(0, p.top.LogLik-best.Value)), target}, true
}

// limit walks to one side until the likelihood has fallen enough, then homes in.
func (p *profiler) limit(x []float64, side float64) float64 {
	inside, step := waypoint{x: x, value: p.top.Value, target: p.top.Value}, 0.3*p.unit
	// Past this the coefficient is at its limit for every purpose.
	reach := 2*math.Abs(p.top.Value) + 40*max(p.unit, p.scale[p.coefficient])
	for range 80 {
		next, ok := p.hold(inside.x, inside.target+side*step)
		switch {
		case !ok && step > 0.01*p.unit:
			step /= 4
			continue
		case !ok:
			return math.NaN()
		case next.root >= p.z:
			return p.between(inside, next)
		case math.Abs(next.value-p.top.Value) > reach:
			return math.Inf(int(side))
		case next.root-inside.root < 0.2:
			step *= 1.7
		}
		inside = next
	}
	return math.NaN()
}

func (p *profiler) between(inside, outside waypoint) float64 {
	for range 30 {
		part := (p.z - inside.root) / (outside.root - inside.root)
		if outside.root-inside.root > 1 {
			part = 0.5
		}
		if min(p.z-inside.root, outside.root-p.z) < 5e-3 && outside.root-inside.root <= 1 {
			return inside.value + part*(outside.value-inside.value)
		}
		next, ok := p.hold(inside.x, inside.target+part*(outside.target-inside.target))
		switch {
		case !ok:
			return math.NaN()
		case next.root < p.z:
			inside = next
		default:
			outside = next
		}
	}
	return (inside.value + outside.value) / 2
}
