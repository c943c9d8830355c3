package newton

import "math"

// Steps are taken in y, where x = knee·sinh(y/knee). Near 0 nothing changes.
// Far out steps become relative, which straightens the valleys that lead to a
// limit: there one coordinate grows as the exponential of another.
const knee = 6

// stretch is dx/dy.
func stretch(x float64) float64 { return math.Sqrt(1 + x*x/(knee*knee)) }

// move sets p.X a step in y away from x.
func (p *Point) move(x, step []float64) {
	for i, from := range x {
		grown := math.Expm1(step[i] / knee)
		sinh, coshLessOne := grown*(grown+2)/(2*(grown+1)), grown*grown/(2*(grown+1))
		p.X[i] = from + from*coshLessOne + knee*stretch(from)*sinh
	}
}

// warp turns derivatives in x into derivatives in y.
func (p *Point) warp() {
	n := len(p.X)
	for i, x := range p.X {
		slope := p.Gradient[i]
		p.rescale(i, stretch(x))
		p.Hessian[i*n+i] += slope * x / (knee * knee)
	}
}

// unwarp undoes warp.
func (p *Point) unwarp() {
	n := len(p.X)
	for i, x := range p.X {
		p.Hessian[i*n+i] -= p.Gradient[i] / stretch(x) * x / (knee * knee)
	}
	for i, x := range p.X {
		p.rescale(i, 1/stretch(x))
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
