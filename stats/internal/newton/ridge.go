package newton

// A likelihood that rises towards a limit does so along a narrow ridge that
// bends. A straight step falls off it, so a trust region alone allows only tiny
// ones. Steps across the ridge, as in numerical continuation, bring a long step back onto it.

// corrector is the working space of those steps.
type corrector struct {
	damped, next *Point
	solver       solver
}

// damping is how many times the curvature along the ridge is added in every
// direction, so that a correction moves only in those that are much steeper.
const damping = 100

// Only a step that promises less than ridgeGain is corrected. With more, a climb outruns the weaker coefficients.
const ridgeGain = 0.3

// correct moves the trial back onto the ridge, for as long as that is worth a
// fair part of what its step promised. It returns the evaluations made.
func (c *Climber) correct(evaluate func(*Point) bool, length, promised float64, s Settings) (evaluations int) {
	if promised >= ridgeGain || c.trial.Value-c.here.Value >= 0.7*promised {
		return 0
	}
	n := len(c.here.X)
	if c.corrector == nil {
		c.corrector = &corrector{NewPoint(n), NewPoint(n), newSolver(n)}
	}
	k := c.corrector
	k.solver.shift = 0
	for evaluations < s.Corrections {
		copy(k.damped.Gradient, c.trial.Gradient)
		copy(k.damped.Hessian, c.trial.Hessian)
		for i := range n {
			k.damped.Hessian[i*n+i] -= damping * promised / (length * length)
		}
		step, gain, _ := k.solver.step(k.damped, length/2)
		if loss := c.here.Value - c.trial.Value; !(gain > promised/5) || gain < loss/2 {
			break
		}
		warp(s.Logs).move(k.next, c.trial.X, step)
		if evaluations++; !evaluate(k.next) || k.next.Value <= c.trial.Value {
			break
		}
		c.trial, k.next = k.next, c.trial
	}
	return evaluations
}
