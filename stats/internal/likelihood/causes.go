package likelihood

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// Share is a probability with its complement and both logs.
type Share struct{ Yes, No, LogYes, LogNo float64 }

var nobody = Share{No: 1, LogYes: math.Inf(-1)}

// Logistic returns the share with these log odds.
func Logistic(x float64) Share {
	e := fast.Exp(-math.Abs(x))
	r, log := 1/(1+e), fast.Log1p(e)
	if x > 0 {
		return Share{r, e * r, -log, -x - log}
	}
	return Share{e * r, r, x - log, -log}
}

// causes is the part of a row's model that does not depend on time.
type causes struct {
	u, logU  float64 // the mean number of causes left
	phi      float64
	slack    float64 // 1 + φu, free of cancellation; kept when φ < 0
	pi, w, p Share
	// How log u follows theta or cure.
	byIncidence jet.Smooth
	// In the cure form log u also follows zero and log φ. These are its
	// derivatives with respect to (cure, zero, log φ), packed as in a jet.
	joint jointDerivatives
}

type jointDerivatives struct {
	G [3]float64
	H [6]float64
}

func (c *causes) invalid() bool { return c.phi < 0 && c.slack < 0 }

// resetCauses gives the rows the values of the layers that the model lacks.
func (f *Form) resetCauses(rows []causes) {
	for i := range rows {
		rows[i] = causes{phi: f.KnownPhi, pi: nobody, w: nobody, p: Share{Yes: 1}}
	}
}

// setCauses fills each row's causes from its predictors, which eta returns by
// block. For any block but Incidence it may return nil, to keep what is there.
func (f *Form) setCauses(rows []causes, eta func(block int) []float64) {
	changed := func(block int) []float64 {
		if block == absent {
			return nil
		}
		return eta(block)
	}
	for i, x := range changed(f.Zero) {
		rows[i].w = Logistic(x)
	}
	for i, x := range changed(f.Pi) {
		rows[i].pi = Logistic(x)
	}
	for i, x := range changed(f.P) {
		rows[i].p = Logistic(x)
	}
	for i, x := range changed(f.Phi) {
		// Near the smallest floats phi has too few digits to divide by, and is 0 for every purpose.
		if rows[i].phi = 0; x > -600 {
			rows[i].phi = fast.Exp(x)
		}
	}
	if f.Incidence == absent {
		return
	}
	for i, x := range eta(f.Incidence) {
		if f.CureForm {
			f.setFromCure(&rows[i], x)
		} else {
			f.setFromTheta(&rows[i], x)
		}
	}
}

func (f *Form) setFromTheta(c *causes, logTheta float64) {
	survives := &c.p
	if !f.Bounded {
		c.byIncidence.D1 = 1
		c.logU = logTheta + survives.LogYes
		c.u = fast.Exp(c.logU)
		c.slack = 1 + c.phi*c.u
		return
	}
	present := Logistic(logTheta)
	c.byIncidence = jet.Smooth{D1: present.No, D2: -present.Yes * present.No}
	c.u = -present.Yes * survives.Yes / c.phi
	c.logU = present.LogYes + survives.LogYes
	if c.phi != -1 {
		c.logU -= fast.Log(-c.phi)
	}
	c.slack = present.No + present.Yes*survives.No
}

// setFromCure uses logit p₀ = cure + log(1 − w) and u = (p₀^−φ − 1)/φ.
func (f *Form) setFromCure(c *causes, cure float64) {
	odds := cure + c.w.LogNo
	var logU jet.Smooth2 // in terms of (odds, log φ)
	if c.phi == -1 {
		cured := Logistic(odds)
		logU = jet.Smooth2{V: cured.LogNo, X: -cured.Yes, XX: -cured.Yes * cured.No}
		c.u, c.slack = cured.No, cured.Yes
	} else {
		logDepth, depth := jet.LogSoftplus(-odds) // depth = −log p₀
		var growth jet.Smooth                     // as a function of log(φ·depth)
		c.u = depth.V
		if y := c.phi * depth.V; c.phi != 0 {
			growth = jet.LogExprel(y).Of(jet.Smooth{D1: y, D2: y})
			c.u = fast.Exp(logDepth.V + growth.V)
			if c.phi < 0 {
				c.slack = fast.Exp(y)
			}
		}
		logU = jet.Smooth2{
			V: logDepth.V + growth.V, X: -logDepth.D1 * (1 + growth.D1), Y: growth.D1,
			XX: logDepth.D2*(1+growth.D1) + growth.D2*logDepth.D1*logDepth.D1, XY: -growth.D2 * logDepth.D1, YY: growth.D2,
		}
	}
	c.logU = logU.V
	if !f.jointCure() {
		c.byIncidence = jet.Smooth{D1: logU.X, D2: logU.XX}
		return
	}
	c.byIncidence = jet.Smooth{D1: 1}
	w := c.w.Yes
	c.joint.G = [3]float64{logU.X, -w * logU.X, logU.Y}
	h := &c.joint.H
	h[0], h[1], h[2] = logU.XX, -w*logU.XX, w*w*logU.XX-w*c.w.No*logU.X
	h[3], h[4], h[5] = logU.XY, -w*logU.XY, logU.YY
}

// jointCure reports whether log u depends on zero or phi as well as on cure.
func (f *Form) jointCure() bool { return f.CureForm && (f.Zero != absent || f.Phi != absent) }

// fall returns S(a) − S(b) from the baseline's cumulative hazards at a and b. It
// keeps its digits where both are so near the plateau that subtracting would lose them.
func (c *causes) fall(a, b float64) float64 {
	survival := fast.Exp(-a)
	before, between := -c.u*math.Expm1(-a), -c.u*survival*math.Expm1(a-b)
	if c.phi != 0 {
		base := 1 + c.phi*before
		if c.phi < 0 {
			base = c.slack - c.phi*c.u*survival
		}
		before, between = math.Log1p(c.phi*before)/c.phi, math.Log1p(c.phi*between/base)/c.phi
	}
	return -c.pi.No * c.w.No * fast.Exp(-before) * math.Expm1(-between)
}
