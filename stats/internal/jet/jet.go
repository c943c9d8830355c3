// Package jet carries a value with its exact first and second derivatives
// with respect to at most four variables, the parameters of a baseline.
package jet

// Variables is the number of variables that a Jet follows.
const Variables = 4

// Taylor is a value, its gradient and the lower triangle of its Hessian.
type Taylor struct {
	V float64
	G [Variables]float64
	H [Variables * (Variables + 1) / 2]float64
}

// Pad is the scratch space of a calculation. Results are written there and
// passed by reference, because copying them costs more than computing them.
type Pad struct {
	cells []Taylor
	used  int
}

// Reset ends the life of every Jet on the pad.
func (p *Pad) Reset() { p.used = 0 }

func (p *Pad) next() Jet {
	if p.used == len(p.cells) {
		p.cells, p.used = make([]Taylor, 2*len(p.cells)+8), 0
	}
	p.used++
	return Jet{&p.cells[p.used-1], p}
}

// Jet is a Taylor on a Pad. Its methods return new ones.
type Jet struct {
	*Taylor
	*Pad
}

// Index locates the entry (i, j) in a symmetric matrix packed by rows.
func Index(i, j int) int {
	if i < j {
		i, j = j, i
	}
	return i*(i+1)/2 + j
}

// Const returns a value that depends on no variable.
func (p *Pad) Const(v float64) Jet {
	x := p.next()
	*x.Taylor = Taylor{}
	x.V = v
	return x
}

// Var returns variable i at the value v.
func (p *Pad) Var(i int, v float64) Jet {
	x := p.Const(v)
	x.G[i] = 1
	return x
}

// ExpVar returns a multiple of the exponential of variable i, given its value.
func (p *Pad) ExpVar(i int, value float64) Jet {
	x := p.Const(value)
	x.G[i], x.H[Index(i, i)] = value, value
	return x
}

// Plus returns x + c.
func (x Jet) Plus(c float64) Jet {
	r := x.next()
	r.scale(x.V+c, 1, x.Taylor)
	return r
}

// Times returns c·x.
func (x Jet) Times(c float64) Jet {
	r := x.next()
	r.scale(c*x.V, c, x.Taylor)
	return r
}

// Add returns x + y.
func (x Jet) Add(y Jet) Jet {
	r := x.next()
	r.combine(x.V+y.V, 1, x.Taylor, 1, y.Taylor)
	return r
}

// Sub returns x − y.
func (x Jet) Sub(y Jet) Jet {
	r := x.next()
	r.combine(x.V-y.V, 1, x.Taylor, -1, y.Taylor)
	return r
}

// Mul returns x·y.
func (x Jet) Mul(y Jet) Jet {
	r := x.next()
	r.combine(x.V*y.V, y.V, x.Taylor, x.V, y.Taylor)
	r.addOuter(1, &x.G, &y.G)
	r.addOuter(1, &y.G, &x.G)
	return r
}

// Smooth is a function's value and first two derivatives at a point.
type Smooth struct{ V, D1, D2 float64 }

// Chain returns f(x), given f at x.V.
func (x Jet) Chain(f Smooth) Jet {
	r := x.next()
	r.scale(f.V, f.D1, x.Taylor)
	r.addOuter(f.D2, &x.G, &x.G)
	return r
}

// Smooth2 is a function of two arguments with its partial derivatives.
type Smooth2 struct{ V, X, Y, XX, XY, YY float64 }

// Chain2 returns f(x, y), given f at (x.V, y.V).
func Chain2(x, y Jet, f Smooth2) Jet {
	r := x.next()
	r.combine(f.V, f.X, x.Taylor, f.Y, y.Taylor)
	var withX, withY [Variables]float64
	for i := range withX {
		withX[i] = f.XX*x.G[i] + f.XY*y.G[i]
		withY[i] = f.XY*x.G[i] + f.YY*y.G[i]
	}
	r.addOuter(1, &withX, &x.G)
	r.addOuter(1, &withY, &y.G)
	return r
}

// The three below are unrolled because every likelihood spends its time in them.

func (x *Taylor) scale(v, a float64, p *Taylor) {
	x.V = v
	x.G[0], x.G[1], x.G[2], x.G[3] = a*p.G[0], a*p.G[1], a*p.G[2], a*p.G[3]
	x.H[0], x.H[1], x.H[2], x.H[3], x.H[4] = a*p.H[0], a*p.H[1], a*p.H[2], a*p.H[3], a*p.H[4]
	x.H[5], x.H[6], x.H[7], x.H[8], x.H[9] = a*p.H[5], a*p.H[6], a*p.H[7], a*p.H[8], a*p.H[9]
}

func (x *Taylor) combine(v, a float64, p *Taylor, b float64, q *Taylor) {
	x.V = v
	x.G[0], x.G[1] = a*p.G[0]+b*q.G[0], a*p.G[1]+b*q.G[1]
	x.G[2], x.G[3] = a*p.G[2]+b*q.G[2], a*p.G[3]+b*q.G[3]
	x.H[0], x.H[1] = a*p.H[0]+b*q.H[0], a*p.H[1]+b*q.H[1]
	x.H[2], x.H[3] = a*p.H[2]+b*q.H[2], a*p.H[3]+b*q.H[3]
	x.H[4], x.H[5] = a*p.H[4]+b*q.H[4], a*p.H[5]+b*q.H[5]
	x.H[6], x.H[7] = a*p.H[6]+b*q.H[6], a*p.H[7]+b*q.H[7]
	x.H[8], x.H[9] = a*p.H[8]+b*q.H[8], a*p.H[9]+b*q.H[9]
}

func (x *Taylor) addOuter(c float64, p, q *[Variables]float64) {
	p0, p1, p2, p3 := c*p[0], c*p[1], c*p[2], c*p[3]
	x.H[0] += p0 * q[0]
	x.H[1] += p1 * q[0]
	x.H[2] += p1 * q[1]
	x.H[3] += p2 * q[0]
	x.H[4] += p2 * q[1]
	x.H[5] += p2 * q[2]
	x.H[6] += p3 * q[0]
	x.H[7] += p3 * q[1]
	x.H[8] += p3 * q[2]
	x.H[9] += p3 * q[3]
}
