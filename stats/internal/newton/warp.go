package newton

import (
	"math"
	"slices"
)

// Steps are taken in y, where x = knee·sinh(y/knee). Near 0 nothing changes.
// Far out steps become relative, which straightens the valleys that lead to a
// limit: there one coordinate grows as the exponential of another.
const knee = 6

// warp lists the coordinates that are left as they are.
type warp []int

// bend is 1/knee² for a coordinate that is warped, and otherwise 0.
func (w warp) bend(i int) float64 {
	if slices.Contains(w, i) {
		return 0
	}
	return 1.0 / (knee * knee)
}

// stretch is dx/dy.
func (w warp) stretch(i int, x float64) float64 { return math.Sqrt(1 + x*x*w.bend(i)) }

// move sets p.X a step in y away from x.
func (w warp) move(p *Point, x, step []float64) {
	for i, from := range x {
		if w.bend(i) == 0 {
			p.X[i] = from + step[i]
			continue
		}
		grown := math.Expm1(step[i] / knee)
		sinh, coshLessOne := grown*(grown+2)/(2*(grown+1)), grown*grown/(2*(grown+1))
		p.X[i] = from + from*coshLessOne + knee*w.stretch(i, from)*sinh
	}
}

// apply turns derivatives in x into derivatives in y.
func (w warp) apply(p *Point) {
	n := len(p.X)
	for i, x := range p.X {
		slope := p.Gradient[i]
		p.rescale(i, w.stretch(i, x))
		p.Hessian[i*n+i] += slope * x * w.bend(i)
	}
}

func (w warp) undo(p *Point) {
	n := len(p.X)
	for i, x := range p.X {
		p.Hessian[i*n+i] -= p.Gradient[i] / w.stretch(i, x) * x * w.bend(i)
	}
	for i, x := range p.X {
		p.rescale(i, 1/w.stretch(i, x))
	}
}

func (p *Point) rescale(i int, factor float64) {
	n := len(p.X)
	p.Gradient[i] *= factor
	for j := range n {
		p.Hessian[i*n+j] *= factor
		p.Hessian[j*n+i] *= factor
	}
}
