package cure

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/newton"
)

// design is a model laid over a sample in working coordinates: covariates are
// centred and scaled, and the baseline's intercepts are measured from their
// anchors. There every coefficient is of order 1, whatever the user's units.
type design struct {
	*layout
	*sample
	// By term: the working covariate is (x − centre)·scale.
	centre, scale []float64
	// The mean and standard deviation of the log event times.
	logTypical, spread float64
}

func newDesign(spec Spec, data Data) (*design, error) {
	l, err := newLayout(spec, data.Columns())
	if err != nil {
		return nil, err
	}
	s, err := newSample(data, l.columns)
	if err != nil {
		return nil, err
	}
	if err := l.checkOutcomes(data, s); err != nil {
		return nil, err
	}
	d := &design{layout: l, sample: s, centre: make([]float64, len(l.terms)), scale: make([]float64, len(l.terms))}
	d.logTypical, d.spread = stat.PopMeanStdDev(s.logTime[:s.ends[eventLater]], nil)
	if !(d.spread > 1e-9) {
		d.spread = 1
	}
	for i := range l.terms {
		if err := d.standardise(i); err != nil {
			return nil, err
		}
	}
	for i := range l.blocks {
		if err := d.checkCollinear(&l.blocks[i]); err != nil {
			return nil, err
		}
	}
	for i := range l.terms {
		if b := l.terms[i].block; b < l.baselineSize() && l.base.PerTime[b] {
			d.scale[i] *= math.Exp(-d.logTypical)
		}
	}
	return d, nil
}

func (d *design) standardise(i int) error {
	t := &d.terms[i]
	if t.column == absent {
		d.scale[i] = 1
		return nil
	}
	values, sum, largest := d.values[t.column], 0.0, 0.0
	for _, v := range values {
		sum += t.of(v) / float64(len(values))
		largest = max(largest, math.Abs(t.of(v)))
	}
	if largest == 0 {
		return fmt.Errorf("no row has %s, so its effect cannot be estimated; remove that level", t.Name)
	}
	if d.blocks[t.block].intercept {
		d.centre[i] = sum
	}
	squares := 0.0
	for _, v := range values {
		x := (t.of(v) - d.centre[i]) / largest
		squares += x * x
	}
	d.scale[i] = 1 / (largest * math.Sqrt(squares/float64(len(values))))
	return nil
}

// over returns the same coordinates over other rows.
func (d *design) over(s *sample) *design {
	other := *d
	other.sample = s
	return &other
}

// fill writes a term's working covariate, for the rows that start at from.
// Levels are expanded here so that memory does not grow with their number.
func (d *design) fill(x []float64, term, from int) {
	t, centre, scale := &d.terms[term], d.centre[term], d.scale[term]
	values := d.values[t.column][from : from+len(x)]
	if t.level == absent {
		for i, v := range values {
			x[i] = (v - centre) * scale
		}
		return
	}
	for i, v := range values {
		x[i] = (t.of(v) - centre) * scale
	}
}

// anchored is the value of each baseline parameter at the covariates' centre,
// as a function of the working intercepts.
type anchored struct {
	eta [jet.Variables]jet.Jet
	pad jet.Pad
}

func (d *design) anchor(a *anchored, x []float64, logTime float64) {
	a.pad.Reset()
	for i := range d.baselineSize() {
		if b := &d.blocks[i]; b.intercept {
			a.eta[i] = a.pad.Var(i, x[b.from]).Times(d.scale[b.from])
		} else {
			a.eta[i] = a.pad.Const(b.offset)
		}
	}
	for _, anchor := range d.base.Anchors {
		if i := anchor.Parameter; d.blocks[i].intercept {
			a.eta[i] = a.eta[i].Add(anchor.At(&a.eta, logTime))
		}
	}
}

// unanchor sets the working intercepts of the baseline in x, so that its
// parameters at the covariates' centre are those in a.
func (d *design) unanchor(x []float64, a *anchored) {
	for i := range d.baselineSize() {
		if b := &d.blocks[i]; b.intercept {
			x[b.from] = a.eta[i].V / d.scale[b.from]
		}
	}
	for _, anchor := range d.base.Anchors {
		if b := &d.blocks[anchor.Parameter]; b.intercept {
			x[b.from] -= anchor.At(&a.eta, d.logTypical).V
		}
	}
}

// chain turns derivatives in the anchored values into those in the working intercepts.
func (d *design) chain(p *newton.Point, a *anchored) {
	n, size := len(p.X), d.baselineSize()
	var terms [jet.Variables]int
	free := terms[:0]
	for i := range size {
		if d.blocks[i].intercept {
			free = append(free, i)
		}
	}
	mix := func(v []float64, stride int) {
		var mixed [jet.Variables]float64
		for _, i := range free {
			for _, j := range free {
				mixed[j] += v[d.blocks[i].from*stride] * a.eta[i].G[j]
			}
		}
		for _, j := range free {
			v[d.blocks[j].from*stride] = mixed[j]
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
					p.Hessian[d.blocks[j].from*n+d.blocks[k].from] += p.Gradient[d.blocks[i].from] * a.eta[i].H[jet.Index(j, k)]
				}
			}
		}
	}
	mix(p.Gradient, 1)
}

// toUser returns the user's coefficients at x, and their derivatives in x.
func (d *design) toUser(x []float64) ([]float64, *mat.Dense) {
	var a anchored
	d.anchor(&a, x, d.logTypical)
	user, jacobian := make([]float64, len(x)), mat.NewDense(len(x), len(x), nil)
	for i := range d.blocks {
		b := &d.blocks[i]
		for t := b.from; t < b.to; t++ {
			user[t] = x[t] * d.scale[t]
			jacobian.Set(t, t, d.scale[t])
		}
		if !b.intercept {
			continue
		}
		for j := 0; j < d.baselineSize() && i < d.baselineSize(); j++ {
			if d.blocks[j].intercept {
				user[b.from] = a.eta[i].V
				jacobian.Set(b.from, d.blocks[j].from, a.eta[i].G[j])
			}
		}
		for t := b.slopes(); t < b.to; t++ {
			user[b.from] -= user[t] * d.centre[t]
			jacobian.Set(b.from, t, -d.scale[t]*d.centre[t])
		}
	}
	return user, jacobian
}

// fromUser inverts toUser.
func (d *design) fromUser(user []float64) []float64 {
	x := floats.DivTo(make([]float64, len(user)), user, d.scale)
	var a anchored
	for i := range d.blocks {
		b := &d.blocks[i]
		value := b.offset
		if b.intercept {
			value = user[b.from] + floats.Dot(user[b.from:b.to], d.centre[b.from:b.to])
			x[b.from] = value
		}
		if i < d.baselineSize() {
			a.eta[i] = a.pad.Const(value)
		}
	}
	d.unanchor(x, &a)
	return x
}
