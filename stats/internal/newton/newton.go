// Package newton maximises a function with exact derivatives by Newton's
// method within a trust region.
//
// It differs from gonum's optimisers in what a cure model needs: it steps
// through regions that are not concave, follows a ridge out to a supremum at
// infinity, says which of these happened, and allocates nothing per step.
package newton

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Point is a function's value and derivatives at X. Hessian is square, by rows.
type Point struct {
	X, Gradient, Hessian []float64
	Value                float64
}

// NewPoint returns the origin in n dimensions.
func NewPoint(n int) *Point {
	all := make([]float64, n*(n+2))
	return &Point{X: all[:n:n], Gradient: all[n : 2*n : 2*n], Hessian: all[2*n:]}
}

// Clear zeroes everything but X.
func (p *Point) Clear() {
	p.Value = 0
	clear(p.Gradient)
	clear(p.Hessian)
}

// Clone returns a copy that shares nothing with p.
func (p *Point) Clone() *Point {
	return &Point{slices.Clone(p.X), slices.Clone(p.Gradient), slices.Clone(p.Hessian), p.Value}
}

func (p *Point) usable() bool {
	sum := p.Value + floats.Sum(p.Gradient) + floats.Sum(p.Hessian)
	return !math.IsNaN(sum) && math.Abs(sum) < 1e150
}

// Ending says why a climb stopped.
type Ending int

// The endings.
const (
	// Unusable: the function is not finite at the start.
	Unusable Ending = iota
	// Peak: the function is concave and Newton's step is negligible.
	Peak
	// Flat: steps are long but gain nothing, as on a ridge or towards a limit.
	Flat
	// Unfinished: the steps ran out, or no step could be taken.
	Unfinished
	// Stopped: Settings.Stop asked for it.
	Stopped
)

// Settings steer a climb.
type Settings struct {
	// A Peak is where Newton's step is shorter than StepTolerance and would
	// gain less than PeakGain. Flat is where steps gain less than FlatGain.
	StepTolerance, PeakGain, FlatGain float64
	MaxSteps                          int
	// A rough climb is also Flat where a step of any fair length promises less than Enough.
	Enough float64
	// A step along a ridge may have up to Corrections further ones, across it.
	Corrections int
	// Held coordinates stay where they start.
	Held []int
	// Logs are coordinates in which a step is relative already, and needs no warp.
	Logs []int
	// Leap, if set, looks far ahead of a point from which Newton's steps are slow. It may change that point.
	Leap func(from *Point) Proposal
	// Grace is how many steps a climb still has, to reach a Peak, once a leap has found its ridge level.
	Grace int
	// Stop, if set, sees the X and Value of each accepted point.
	Stop func(p *Point, steps int) bool
}

// Result is where a climb ended. Its Point belongs to the Climber until the next climb.
type Result struct {
	*Point
	Ending Ending
	Steps  int
	// Promised is what one more step, to Next, would gain.
	Promised float64
	Next     []float64
}

// Climber holds the working space of climbs in a fixed dimension.
type Climber struct {
	here, trial *Point
	solver      solver
	corrector   *corrector
}

// NewClimber returns a Climber for n dimensions.
func NewClimber(n int) *Climber {
	return &Climber{here: NewPoint(n), trial: NewPoint(n), solver: newSolver(n)}
}

// Climb maximises f from start.
func (c *Climber) Climb(f func(*Point), start []float64, s Settings) Result {
	w := warp(s.Logs)
	evaluate := func(p *Point) bool {
		f(p)
		w.apply(p)
		p.hold(s.Held)
		return p.usable()
	}
	c.solver.shift = 0 // a climb must not depend on the one before
	copy(c.here.X, start)
	if !evaluate(c.here) {
		return Result{Point: c.here, Ending: Unusable}
	}
	radius, lastGain, quiet := 1.5, math.Inf(1), 0
	onRidge, nearPeak, leaps := false, false, leaper{Climber: c, evaluate: evaluate, settings: &s, next: 2, pause: 4, last: math.MaxInt}
	for steps := 1; ; steps++ {
		step, promised, full := c.solver.step(c.here, radius)
		length, noise := floats.Norm(step, 2), 4e-16*math.Abs(c.here.Value)
		end := func(e Ending) Result {
			w.move(c.trial, c.here.X, step)
			w.undo(c.here)
			return Result{c.here, e, steps, promised, c.trial.X}
		}
		// Just beside a ridge every step is short, so there a peak must hold for two.
		confirmed := nearPeak || !onRidge || promised <= noise
		nearPeak = full && s.negligible(length, promised-noise)
		switch {
		case nearPeak && confirmed:
			return end(Peak)
		case quiet >= 2 || steps > leaps.last || s.level(promised, noise, radius):
			return end(Flat)
		case steps > s.MaxSteps || radius < 1e-10 || promised <= noise/16:
			return end(Unfinished)
		}
		w.move(c.trial, c.here.X, step)
		gain := math.Inf(-1)
		if evaluate(c.trial) {
			corrections := c.correct(evaluate, length, promised, s)
			steps, onRidge = steps+corrections, onRidge || corrections > 0
			gain = c.trial.Value - c.here.Value
		}
		radius = nextRadius(radius, length, (gain+8*noise)/(promised+8*noise))
		if gain <= -8*noise || gain <= 0 && !full {
			if promised < s.FlatGain/100 {
				quiet++
			}
			continue
		}
		c.here, c.trial = c.trial, c.here
		gain, steps = leaps.take(gain, lastGain, full, steps)
		if s.Stop != nil && s.Stop(c.here, steps) {
			return end(Stopped)
		}
		// Gains that grow, however small, are the way off a plateau.
		if gain < s.FlatGain && gain < 1.2*lastGain+noise && length > s.StepTolerance {
			quiet++
		} else {
			quiet = 0
		}
		lastGain = gain
	}
}

func (s *Settings) level(promised, noise, radius float64) bool {
	return promised <= noise && radius >= 1 || promised < s.Enough*min(1, radius)
}

func (s *Settings) negligible(length, gain float64) bool {
	return length <= s.StepTolerance && gain <= s.PeakGain
}

func nextRadius(radius, length, delivered float64) float64 {
	switch {
	case delivered < 0:
		return length / 3
	case delivered < 0.25:
		return length / 2
	case delivered > 0.7:
		return min(max(radius, 2*length), 2*knee)
	}
	return radius
}

// hold makes the point a maximum in the held coordinates.
func (p *Point) hold(held []int) {
	n := len(p.X)
	for _, i := range held {
		for j := range n {
			p.Hessian[i*n+j], p.Hessian[j*n+i] = 0, 0
		}
		p.Gradient[i], p.Hessian[i*n+i] = 0, -1
	}
}
