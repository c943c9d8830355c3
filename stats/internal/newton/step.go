package newton

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// solver finds trust-region steps by Moré and Sorensen's iteration. Its
// Cholesky factorisation is its own: at these sizes the general routines spend
// longer on checks and dispatch than a whole likelihood takes.
type solver struct {
	factor, direction, scratch []float64
	shift                      float64 // the last one used, a good guess at the next
}

func newSolver(n int) solver {
	return solver{factor: make([]float64, n*n), direction: make([]float64, n), scratch: make([]float64, n)}
}

// leastShift keeps rounding noise from steering along an exactly flat direction.
const leastShift = 1e-11

// step maximises the quadratic model within about the radius. full reports Newton's own step.
func (s *solver) step(p *Point, radius float64) (step []float64, promised float64, full bool) {
	n := len(p.X)
	low, high := leastShift, 0.0
	for i := range n {
		low = max(low, p.Hessian[i*n+i])
		high = max(high, floats.Norm(p.Hessian[i*n:(i+1)*n], 1))
	}
	high += floats.Norm(p.Gradient, 2)/radius + 2*leastShift
	shift, solved := low, false
	for try := range 40 {
		if solved = s.solve(p, shift); !solved {
			low, shift = shift, math.Sqrt(shift*high)
			if try == 0 && s.shift > low && s.shift < high {
				shift = s.shift
			}
			continue
		}
		length := floats.Norm(s.direction, 2)
		if full = shift == leastShift && length <= 1.2*radius; full || length <= 1.2*radius && (length >= 0.8*radius || shift < 1.05*low) {
			break
		}
		if length > radius {
			low = shift
		} else {
			high = shift
		}
		copy(s.scratch, s.direction)
		s.forward(s.scratch)
		ratio := length / floats.Norm(s.scratch, 2)
		if shift += ratio * ratio * (length - radius) / radius; !(shift > low && shift < high) {
			shift = math.Sqrt(low * high)
		}
		solved = false
	}
	if !solved {
		shift = high
		s.solve(p, shift)
	}
	s.shift = shift
	return s.direction, (floats.Dot(p.Gradient, s.direction) + shift*floats.Dot(s.direction, s.direction)) / 2, full
}

// solve sets direction to (shift·I − H)⁻¹g, if that matrix is positive definite.
func (s *solver) solve(p *Point, shift float64) bool {
	n := len(p.X)
	for i := range n {
		row := s.factor[i*n : i*n+i+1]
		for j := range row {
			sum := -p.Hessian[i*n+j]
			for k, other := range s.factor[j*n : j*n+j] {
				sum -= row[k] * other
			}
			if j < i {
				row[j] = sum * s.factor[j*n+j]
			} else if sum += shift; sum > 0 {
				row[j] = 1 / math.Sqrt(sum) // the diagonal is kept inverted
			} else {
				return false
			}
		}
	}
	x := s.direction
	copy(x, p.Gradient)
	s.forward(x)
	for i := n - 1; i >= 0; i-- {
		x[i] *= s.factor[i*n+i]
		for j, entry := range s.factor[i*n : i*n+i] {
			x[j] -= entry * x[i]
		}
	}
	return true
}

func (s *solver) forward(x []float64) {
	n := len(x)
	for i := range x {
		for j, entry := range s.factor[i*n : i*n+i] {
			x[i] -= entry * x[j]
		}
		x[i] *= s.factor[i*n+i]
	}
}

// LargestVariance returns the largest diagonal entry of the inverse of minus
// the Hessian, or +Inf where the function is not concave.
func LargestVariance(p *Point) (largest float64) {
	s := newSolver(len(p.X))
	if !s.solve(p, 0) {
		return math.Inf(1)
	}
	for i := range p.X {
		clear(s.scratch)
		s.scratch[i] = 1
		s.forward(s.scratch)
		largest = max(largest, floats.Dot(s.scratch, s.scratch))
	}
	return largest
}
