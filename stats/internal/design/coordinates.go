package design

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/newton"
)

// Anchored is the value of each baseline parameter at the covariates' centre,
// as a function of the working intercepts.
type Anchored struct {
	eta [jet.Variables]jet.Jet
	pad jet.Pad
}

// anchored counts the blocks that an Anchored follows. A baseline too wide for a jet has no anchors.
func (l *Layout) anchored() int {
	if l.BaselineSize() > jet.Variables {
		return 0
	}
	return l.BaselineSize()
}

// Anchor sets a from the working coordinates x.
func (d *Design) Anchor(a *Anchored, x []float64) { d.anchorAt(a, x, d.LogTypical) }

func (d *Design) anchorAt(a *Anchored, x []float64, logTime float64) {
	a.pad.Reset()
	for i := range d.anchored() {
		if b := &d.Blocks[i]; b.Intercept {
			a.eta[i] = a.pad.Var(i, x[b.From]).Times(d.Scale[b.From])
		} else {
			a.eta[i] = a.pad.Const(b.Fixed)
		}
	}
	for _, anchor := range d.Kernel.Anchors {
		if i := anchor.Parameter; d.Blocks[i].Intercept {
			a.eta[i] = a.eta[i].Add(anchor.At(&a.eta, logTime))
		}
	}
}

// AtCentre returns a block's linear predictor at the covariates' centre, once a is set from x.
func (d *Design) AtCentre(a *Anchored, x []float64, block int) float64 {
	switch b := &d.Blocks[block]; {
	case block < d.anchored():
		return a.eta[block].V
	case b.Intercept:
		return x[b.From]
	default:
		return b.Fixed
	}
}

// Baseline returns the baseline's link-scale parameters at the covariates'
// centre, with every time later by delay in logs.
func (d *Design) Baseline(x []float64, delay float64) (eta kernel.Vector) {
	var a Anchored
	d.anchorAt(&a, x, d.LogTypical+delay)
	for i := range d.BaselineSize() {
		eta[i] = d.AtCentre(&a, x, i)
	}
	return eta
}

// SetBaseline sets the baseline's working intercepts in x, so that Baseline(x, 0) is eta.
func (d *Design) SetBaseline(x []float64, eta kernel.Vector) {
	var a Anchored
	for i := range d.BaselineSize() {
		if b := &d.Blocks[i]; b.Intercept {
			x[b.From] = eta[i] / d.Scale[b.From]
		}
	}
	for i := range d.anchored() {
		a.eta[i] = a.pad.Const(eta[i])
	}
	for _, anchor := range d.Kernel.Anchors {
		if b := &d.Blocks[anchor.Parameter]; b.Intercept {
			x[b.From] -= anchor.At(&a.eta, d.LogTypical).V
		}
	}
}

// Chain turns derivatives in the anchored values into those in the working intercepts.
func (d *Design) Chain(p *newton.Point, a *Anchored) {
	n := len(p.X)
	var blocks [jet.Variables]int
	free := blocks[:0]
	for i := range d.anchored() {
		if d.Blocks[i].Intercept {
			free = append(free, i)
		}
	}
	mix := func(v []float64, stride int) {
		var mixed [jet.Variables]float64
		for _, i := range free {
			for _, j := range free {
				mixed[j] += v[d.Blocks[i].From*stride] * a.eta[i].G[j]
			}
		}
		for _, j := range free {
			v[d.Blocks[j].From*stride] = mixed[j]
		}
	}
	if p.Hessian != nil {
		for row := range n {
			mix(p.Hessian[row*n:], 1)
		}
		for column := range n {
			mix(p.Hessian[column:], n)
		}
		for _, i := range free {
			for _, j := range free {
				for _, k := range free {
					p.Hessian[d.Blocks[j].From*n+d.Blocks[k].From] += p.Gradient[d.Blocks[i].From] * a.eta[i].H[jet.Index(j, k)]
				}
			}
		}
	}
	mix(p.Gradient, 1)
}

// ToUser returns the user's coefficients at x, and their derivatives in x.
func (d *Design) ToUser(x []float64) ([]float64, *mat.Dense) {
	var a Anchored
	d.Anchor(&a, x)
	user, jacobian := make([]float64, len(x)), mat.NewDense(len(x), len(x), nil)
	for i := range d.Blocks {
		b := &d.Blocks[i]
		for t := b.From; t < b.To; t++ {
			user[t] = x[t] * d.Scale[t]
			jacobian.Set(t, t, d.Scale[t])
		}
		if !b.Intercept {
			continue
		}
		for j := 0; j < d.anchored() && i < d.anchored(); j++ {
			if d.Blocks[j].Intercept {
				user[b.From] = a.eta[i].V
				jacobian.Set(b.From, d.Blocks[j].From, a.eta[i].G[j])
			}
		}
		for t := b.Slopes(); t < b.To; t++ {
			user[b.From] -= user[t] * d.Centre[t]
			jacobian.Set(b.From, t, -d.Scale[t]*d.Centre[t])
		}
	}
	return user, jacobian
}

// FromUser inverts ToUser.
func (d *Design) FromUser(user []float64) []float64 {
	x := floats.DivTo(make([]float64, len(user)), user, d.Scale)
	var baseline kernel.Vector
	for i := range d.Blocks {
		b := &d.Blocks[i]
		value := b.Fixed
		if b.Intercept {
			value = user[b.From] + floats.Dot(user[b.From:b.To], d.Centre[b.From:b.To])
			x[b.From] = value
		}
		if i < d.BaselineSize() {
			baseline[i] = value
		}
	}
	d.SetBaseline(x, baseline)
	return x
}
