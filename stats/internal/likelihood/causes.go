package likelihood

import (
	"math"

	"plateau/stats/internal/vector"
)

// causes is the part of the rows' model that does not depend on time.
type causes struct {
	u        column // the mean number of causes left
	phi      column
	slack    column // 1 + φu, free of cancellation; kept when φ < 0
	pi, w, p vector.Shares
	// logU has its derivatives in theta or cure in slotU. In the cure form it also follows zero and log φ.
	logU  inner
	pBend column // the second derivative of log p

	share vector.Shares
	work  [4]column
}

func newCauses(f *Form) *causes {
	c, n := new(causes), vector.Rows(vector.Length)
	for _, unit := range []*column{&c.pi.No, &c.w.No, &c.p.Yes, &c.logU.g[slotU]} {
		n.Fill(unit, 1)
	}
	n.Fill(&c.phi, f.KnownPhi)
	return c
}

// setLayer sets the shares or φ from one block's predictor, if that is such a block.
func (c *causes) setLayer(f *Form, n vector.Rows, block int, eta *column) {
	switch block {
	case f.Zero:
		n.Logistic(&c.w, eta)
	case f.Pi:
		n.Logistic(&c.pi, eta)
	case f.P:
		n.Logistic(&c.p, eta)
		n.Mul(&c.pBend, &c.p.Yes, &c.p.No)
		n.Scale(&c.pBend, -1, &c.pBend)
	case f.Phi:
		n.Clamp(&c.phi, eta, leastLogPhi, math.Inf(1))
		n.Exp(&c.phi, &c.phi)
	}
}

// setIncidence sets u from theta or cure, once the other layers are set.
func (c *causes) setIncidence(f *Form, n vector.Rows, eta *column) {
	logU := &c.logU
	switch {
	case f.CureForm:
		c.setFromCure(f, n, eta)
	case f.Bounded:
		present := &c.share
		n.Logistic(present, eta)
		n.Copy(&logU.g[slotU], &present.No)
		n.Scale(&c.u, -1, &present.Yes)
		n.Mul(logU.h(slotU, slotU), &c.u, &present.No)
		n.Mul(&c.u, &c.u, &c.p.Yes)
		n.Scale(&c.u, 1/f.KnownPhi, &c.u)
		n.Add(&logU.v, &present.LogYes, &c.p.LogYes)
		n.Affine(&logU.v, 1, &logU.v, -math.Log(-f.KnownPhi))
		n.AddMul(&c.slack, &present.No, &present.Yes, &c.p.No)
	default:
		n.Add(&logU.v, eta, &c.p.LogYes)
		n.Exp(&c.u, &logU.v)
		n.Affine(&c.slack, f.KnownPhi, &c.u, 1)
	}
}

// setFromCure uses logit p₀ = cure + log(1 − w) and u = (p₀^−φ − 1)/φ.
func (c *causes) setFromCure(f *Form, n vector.Rows, cure *column) {
	odds, cured, logU := &c.work[0], &c.share, &c.logU
	slope, bend := &logU.g[slotU], logU.h(slotU, slotU) // in the odds, and so in cure
	n.Add(odds, cure, &c.w.LogNo)
	n.Logistic(cured, odds)
	if f.KnownPhi == -1 {
		n.Copy(&logU.v, &cured.LogNo)
		n.Copy(&c.u, &cured.No)
		n.Copy(&c.slack, &cured.Yes)
		n.Scale(slope, -1, &cured.Yes)
		n.Mul(bend, slope, &cured.No)
	} else {
		// So far this is for Poisson causes, whose u is the depth −log p₀.
		n.Scale(&c.u, -1, &cured.LogYes)
		n.Log(&logU.v, &c.u)
		n.Div(slope, &cured.No, &cured.LogYes)
		n.Add(bend, &cured.Yes, slope)
		n.Mul(bend, bend, slope)
		n.Scale(bend, -1, bend)
		for row := range n.Above(odds, 36).Each {
			logU.v[row], slope[row], bend[row] = -odds[row], -1, 0
		}
		if !f.poisson() {
			c.disperse(f, n)
		}
	}
	if f.Zero == absent {
		return
	}
	byZero := &c.work[0] // the slope of the odds
	n.Scale(byZero, -1, &c.w.Yes)
	n.Mul(&logU.g[slotZero], byZero, slope)
	n.Mul(logU.h(slotZero, slotU), byZero, bend)
	n.Mul(logU.h(slotZero, slotZero), byZero, logU.h(slotZero, slotU))
	n.AddMul(logU.h(slotZero, slotZero), logU.h(slotZero, slotZero), &logU.g[slotZero], &c.w.No)
	n.Mul(logU.h(slotPhi, slotZero), byZero, logU.h(slotPhi, slotU))
}

// disperse multiplies the depth in u by (eʸ − 1)/y, where y is φ times the depth.
// In log y, the log of that factor has the slope r(y) − 1 and the curvature
// r(y)·(1 − r(−y)), where r(y) = y/(1 − e⁻ʸ).
func (c *causes) disperse(f *Form, n vector.Rows) {
	logU := &c.logU
	slope, bend, curvature := &logU.g[slotU], logU.h(slotU, slotU), logU.h(slotPhi, slotPhi)
	minus, fall, larger, smaller := &c.work[0], &c.work[1], &c.work[2], &c.work[3] // −|y|, e^−|y| − 1, r(|y|) and r(−|y|)
	n.Mul(minus, &c.phi, &c.u)
	if f.KnownPhi >= 0 {
		n.Add(&logU.v, &logU.v, minus)
		n.Scale(minus, -1, minus)
	}
	n.Clamp(minus, minus, math.Inf(-1), -1e-300)
	n.Expm1(fall, minus)
	n.Div(larger, minus, fall)
	n.AddMul(smaller, larger, larger, fall)
	n.Log(fall, larger)
	n.Sub(&logU.v, &logU.v, fall)
	n.Exp(&c.u, &logU.v)
	r, mirrored := larger, smaller
	if f.KnownPhi < 0 {
		n.Exp(&c.slack, minus)
		n.Mul(smaller, larger, &c.slack)
		r, mirrored = smaller, larger
	}
	n.Affine(curvature, -1, mirrored, 1)
	n.Mul(curvature, curvature, r)
	n.Affine(&logU.g[slotPhi], 1, r, -1)
	n.Mul(logU.h(slotPhi, slotU), curvature, slope)
	n.Mul(bend, bend, r)
	n.AddMul(bend, bend, logU.h(slotPhi, slotU), slope)
	n.Mul(slope, slope, r)
}
