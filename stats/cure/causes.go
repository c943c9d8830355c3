package cure

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// share is a logistic probability with its complement and both logs.
type share struct{ yes, no, logYes, logNo float64 }

var nobody = share{no: 1, logYes: math.Inf(-1)}

func logistic(x float64) share {
	e := fast.Exp(-math.Abs(x))
	r, log := 1/(1+e), fast.Log1p(e)
	if x > 0 {
		return share{r, e * r, -log, -x - log}
	}
	return share{e * r, r, x - log, -log}
}

// causes is the part of a row's model that does not depend on time.
type causes struct {
	u, logU  float64 // the mean number of causes left
	phi      float64
	floor    float64 // 1 + φu, free of cancellation; kept when φ < 0
	pi, w, p share
	// How log u follows the level, which is theta or cure.
	byLevel jet.Smooth
	// In the cure form log u also follows zero and log φ. These are its
	// derivatives with respect to (cure, zero, log φ), packed as in a jet.
	joint jointDerivatives
}

type jointDerivatives struct {
	G [3]float64
	H [6]float64
}

// setCauses fills each row's causes from its predictors, which eta returns by
// block. Unless all is set, it keeps what no covariate changes.
func (l *layout) setCauses(rows []causes, eta func(block int) []float64, all bool) {
	changed := func(block int) []float64 {
		if block == absent || !all && !l.blocks[block].varies() {
			return nil
		}
		return eta(block)
	}
	if all {
		for i := range rows {
			rows[i] = causes{phi: l.knownPhi, pi: nobody, w: nobody, p: share{yes: 1}}
		}
	}
	for i, x := range changed(l.zero) {
		rows[i].w = logistic(x)
	}
	for i, x := range changed(l.pi) {
		rows[i].pi = logistic(x)
	}
	for i, x := range changed(l.p) {
		rows[i].p = logistic(x)
	}
	for i, x := range changed(l.phi) {
		// Near the smallest floats phi has too few digits to divide by, and is 0 for every purpose.
		if rows[i].phi = 0; x > -600 {
			rows[i].phi = fast.Exp(x)
		}
	}
	if l.level == absent {
		return
	}
	for i, x := range eta(l.level) {
		if l.cureForm {
			l.setFromCure(&rows[i], x)
		} else {
			l.setFromTheta(&rows[i], x)
		}
	}
}

func (l *layout) setFromTheta(c *causes, logTheta float64) {
	survives := &c.p
	if !l.bounded {
		c.byLevel.D1 = 1
		c.logU = logTheta + survives.logYes
		c.u = fast.Exp(c.logU)
		c.floor = 1 + c.phi*c.u
		return
	}
	present := logistic(logTheta)
	c.byLevel = jet.Smooth{D1: present.no, D2: -present.yes * present.no}
	c.u = -present.yes * survives.yes / c.phi
	c.logU = present.logYes + survives.logYes
	if c.phi != -1 {
		c.logU -= fast.Log(-c.phi)
	}
	c.floor = present.no + present.yes*survives.no
}

// setFromCure uses logit p₀ = cure + log(1 − w) and u = (p₀^−φ − 1)/φ.
func (l *layout) setFromCure(c *causes, cure float64) {
	odds := cure + c.w.logNo
	var logU jet.Smooth2 // in terms of (odds, log φ)
	if c.phi == -1 {
		cured := logistic(odds)
		logU = jet.Smooth2{V: cured.logNo, X: -cured.yes, XX: -cured.yes * cured.no}
		c.u, c.floor = cured.no, cured.yes
	} else {
		logDepth, depth := jet.LogSoftplus(-odds) // depth = −log p₀
		var growth jet.Smooth                     // as a function of log(φ·depth)
		c.u = depth.V
		if y := c.phi * depth.V; c.phi != 0 {
			growth = jet.LogExprel(y).Of(jet.Smooth{D1: y, D2: y})
			c.u = fast.Exp(logDepth.V + growth.V)
			if c.phi < 0 {
				c.floor = fast.Exp(y)
			}
		}
		logU = jet.Smooth2{
			V: logDepth.V + growth.V, X: -logDepth.D1 * (1 + growth.D1), Y: growth.D1,
			XX: logDepth.D2*(1+growth.D1) + growth.D2*logDepth.D1*logDepth.D1, XY: -growth.D2 * logDepth.D1, YY: growth.D2,
		}
	}
	c.logU = logU.V
	if !l.jointCure() {
		c.byLevel = jet.Smooth{D1: logU.X, D2: logU.XX}
		return
	}
	c.byLevel = jet.Smooth{D1: 1}
	w := c.w.yes
	c.joint.G = [3]float64{logU.X, -w * logU.X, logU.Y}
	h := &c.joint.H
	h[0], h[1], h[2] = logU.XX, -w*logU.XX, w*w*logU.XX-w*c.w.no*logU.X
	h[3], h[4], h[5] = logU.XY, -w*logU.XY, logU.YY
}

// jointCure reports whether log u depends on zero or phi as well as on cure.
func (l *layout) jointCure() bool { return l.cureForm && (l.zero != absent || l.phi != absent) }
