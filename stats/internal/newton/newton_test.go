package newton

import (
	"math"
	"testing"
)

var precise = Settings{StepTolerance: 1e-7, PeakGain: 1e-12, FlatGain: 1e-10, MaxSteps: 200}

// valley is minus Rosenbrock's function, with its peak at (1, 1).
func valley(p *Point) {
	x, y := p.X[0], p.X[1]
	p.Value = -100*(y-x*x)*(y-x*x) - (1-x)*(1-x)
	copy(p.Gradient, []float64{400*x*(y-x*x) + 2*(1-x), -200 * (y - x*x)})
	copy(p.Hessian, []float64{400*y - 1200*x*x - 2, 400 * x, 400 * x, -200})
}

func TestFindsAPeakAndReturnsItsDerivatives(t *testing.T) {
	end := NewClimber(2).Climb(valley, []float64{-1.2, 9}, precise)
	if end.Ending != Peak || math.Hypot(end.X[0]-1, end.X[1]-1) > 1e-6 || math.Abs(end.Hessian[0]+802) > 1e-3 {
		t.Errorf("ending %d at %v with Hessian %v", end.Ending, end.X, end.Hessian)
	}
	// The inverse of [802 −400; −400 200] has the diagonal 0.5, 2.005.
	if variance := LargestVariance(end.Point); math.Abs(variance-2.005) > 1e-3 {
		t.Errorf("the largest variance is %g", variance)
	}
}

func TestHeldCoordinatesStay(t *testing.T) {
	settings := precise
	settings.Held = []int{0}
	if end := NewClimber(2).Climb(valley, []float64{3, 0}, settings); end.X[0] != 3 || math.Abs(end.X[1]-9) > 1e-6 {
		t.Errorf("ended at %v", end.X)
	}
}

func TestFollowsASupremumAtInfinity(t *testing.T) {
	end := NewClimber(1).Climb(func(p *Point) {
		e := math.Exp(-p.X[0])
		p.Value, p.Gradient[0], p.Hessian[0] = -e, e, -e
	}, []float64{-3}, precise)
	if end.Ending != Flat || end.Value < -1e-9 {
		t.Errorf("ending %d at %g", end.Ending, end.Value)
	}
}

func TestRefusesAStartThatIsNotFinite(t *testing.T) {
	if end := NewClimber(2).Climb(valley, []float64{math.NaN(), 0}, precise); end.Ending != Unusable {
		t.Errorf("ending %d", end.Ending)
	}
}

// The ridge is y = x²/4, along which the height rises towards 0.
func TestCorrectionsFollowABendingRidge(t *testing.T) {
	const steepness = 1e5
	ridge := func(p *Point) {
		x := p.X[0]
		off, fall := p.X[1]-x*x/4, math.Exp(-x)
		p.Value = -steepness*off*off/2 - fall
		copy(p.Gradient, []float64{steepness*off*x/2 + fall, -steepness * off})
		copy(p.Hessian, []float64{steepness*(off/2-x*x/4) - fall, steepness * x / 2, steepness * x / 2, -steepness})
	}
	plain := Settings{StepTolerance: 1e-5, PeakGain: 1e-9, FlatGain: 1e-9, MaxSteps: 80}
	corrected := plain
	corrected.Corrections = 3
	without, with := NewClimber(2).Climb(ridge, []float64{0, 0}, plain), NewClimber(2).Climb(ridge, []float64{0, 0}, corrected)
	if with.Ending == Peak || with.Value < without.Value/10 {
		t.Errorf("ending %d at %g with corrections, and at %g without", with.Ending, with.Value, without.Value)
	}
}
