package likelihood

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
)

// progress is the baseline's distribution function at a time.
type progress struct {
	cdf, survival float64
	logCumHazard  float64
	slope, bend   float64 // of log F against log H
}

var (
	notStarted = progress{survival: 1, logCumHazard: math.Inf(-1)}
	finished   = progress{cdf: 1}
)

// Past this cumulative hazard every cause has struck.
const exhausted = 700

var cdfSeries = [...]float64{1, -1. / 2, 1. / 6, -1. / 24, 1. / 120, -1. / 720, 1. / 5040}

func (p *progress) set(h, logH float64) {
	if h > exhausted {
		*p = finished
		return
	}
	p.logCumHazard = logH
	if h < 0.02 {
		c := &cdfSeries
		ratio := c[0] + h*(c[1]+h*(c[2]+h*(c[3]+h*(c[4]+h*(c[5]+h*c[6])))))
		p.cdf = h * ratio
		p.survival = 1 - p.cdf
		p.slope = p.survival / ratio
	} else {
		p.survival = fast.Exp(-h)
		p.cdf = 1 - p.survival
		p.slope = h * p.survival / p.cdf
	}
	p.bend = p.slope * (1 - h - p.slope)
}

// setLogG sets r to log G(F) = −log(1 + φuF)/φ.
func (c *causes) setLogG(r *inner, at *progress) {
	x := c.u * at.cdf
	var logG, q, inverse float64 // q = x/(1 + φx), and inverse = 1/(1 + φx)
	switch {
	case c.logU > 300:
		logG, q, inverse = c.hugeLogG(at)
	case c.phi == 0:
		logG, q, inverse = -x, x, 1
	case c.phi*x < -0.5:
		base := c.slack - c.phi*c.u*at.survival
		inverse = 1 / base
		logG, q = -fast.Log(base)/c.phi, x*inverse
	default:
		inverse = 1 / (1 + c.phi*x)
		logG, q = -fast.Log1p(c.phi*x)/c.phi, x*inverse
	}
	curve, cross, byPhi := -q*inverse, c.phi*q*q, -logG-q
	*r = inner{}
	r.v, r.g[slotH], r.g[slotU], r.g[slotPhi] = logG, -q*at.slope, -q, byPhi
	r.h[hh], r.h[uh], r.h[uu] = curve*at.slope*at.slope-q*at.bend, curve*at.slope, curve
	r.h[phiH], r.h[phiU], r.h[phiPhi] = cross*at.slope, cross, cross-byPhi
}

// hugeLogG works in logs, where u itself would overflow.
func (c *causes) hugeLogG(at *progress) (logG, q, inverse float64) {
	logX := c.logU + at.logCumHazard
	if at.cdf > 1e-17 {
		logX = c.logU + fast.Log(at.cdf)
	}
	if c.phi == 0 {
		x := fast.Exp(min(logX, 300))
		return -x, x, 1
	}
	s := Logistic(logX + fast.Log(c.phi))
	return s.LogNo / c.phi, s.Yes / c.phi, s.No
}

// run is one quantity for some rows, and what it is built from.
// Each layer of the model is a loop of its own over the rows: short loops let
// the processor overlap the exponentials and logarithms of neighbours.
type run struct {
	quantity Quantity
	// The baseline is ignored at time 0. For CureFraction it is a defective one's plateau.
	cumHazard, logCumHazard []float64
	causes                  []causes
	at                      []progress
	inner                   []inner
}

// evaluate is the formula of every model: it fills r.inner.
func (f *Form) evaluate(r *run) {
	event := r.quantity == Density || r.quantity == MassAtZero
	switch {
	case f.Incidence == absent:
		r.setWithoutCauses()
	case event:
		r.setLogG()
		r.finishEvent()
	default:
		r.setLogG()
		f.finishSurvival(r)
	}
	for i := range r.inner {
		row, c := &r.inner[i], &r.causes[i]
		if event && f.Pi != absent {
			row.addLogShare(slotPi, &c.pi, false)
		}
		if f.Zero != absent && (event || f.Incidence == absent) {
			row.addLogShare(slotZero, &c.w, r.quantity == MassAtZero)
		}
		if c.invalid() {
			row.v = math.NaN()
		}
	}
}

func (r *run) setWithoutCauses() {
	clear(r.inner)
	if r.quantity != Survival && r.quantity != CureFraction {
		return
	}
	for i := range r.inner {
		row, h := &r.inner[i], r.cumHazard[i]
		row.v, row.g[slotH], row.h[hh] = -h, -h, -h
	}
}

func (r *run) setLogG() {
	if r.quantity == Density && r.causes[0].phi == -1 {
		clear(r.inner) // G has the power 0
		return
	}
	for i := range r.at {
		switch r.quantity {
		case Density, Survival:
			r.at[i].set(r.cumHazard[i], r.logCumHazard[i])
		case SurvivalAtZero:
			r.at[i] = notStarted
		default:
			r.at[i] = finished
		}
	}
	for i := range r.inner {
		r.causes[i].setLogG(&r.inner[i], &r.at[i])
	}
}

// In an event's density log u cancels against (1 + φ)·log G. Past this, what is
// left is rounding error, on which a climb could rise without limit.
const largestLogCauses = 1e9

// finishEvent turns log G into log(1 − G) at time 0, and later into log u + (1 + φ)·log G.
func (r *run) finishEvent() {
	for i := range r.inner {
		row, c := &r.inner[i], &r.causes[i]
		if r.quantity == MassAtZero {
			row.apply(jet.Log1mExp(row.v))
			continue
		}
		g, h, k := &row.g, &row.h, 1+c.phi
		h[phiPhi] = k*h[phiPhi] + c.phi*(2*g[slotPhi]+row.v)
		h[phiH] = k*h[phiH] + c.phi*g[slotH]
		h[phiU] = k*h[phiU] + c.phi*g[slotU]
		g[slotPhi] = k*g[slotPhi] + c.phi*row.v
		row.v, g[slotH], g[slotU] = k*row.v+c.logU, k*g[slotH], k*g[slotU]+1
		h[hh], h[uh], h[uu] = k*h[hh], k*h[uh], k*h[uu]
		if c.logU > largestLogCauses && c.phi > 0 {
			row.v = math.NaN()
		}
	}
}

// A term this much smaller than the one beside it, in logs, is left out: it
// changes no digit, and its own derivatives may have overflowed.
const logVanished = -200

// finishSurvival turns log G(F) into the log of π + (1 − π)·((1 − w)·G(F) + w·G(1)).
func (f *Form) finishSurvival(r *run) {
	if f.Zero != absent && r.quantity != CureFraction {
		var odds inner // of the two terms
		for i := range r.inner {
			row, c := &r.inner[i], &r.causes[i]
			c.setLogG(&odds, &finished)
			odds.add(-1, row)
			odds.v += c.w.LogYes - c.w.LogNo
			if odds.g[slotZero]++; !(odds.v < logVanished) {
				odds.apply(jet.Softplus(odds.v))
				row.add(1, &odds)
			}
			row.addLogShare(slotZero, &c.w, false)
		}
	}
	if f.Pi == absent {
		return
	}
	for i := range r.inner {
		r.at[i].survival = r.causes[i].pi.No * fast.Exp(r.inner[i].v)
	}
	for i := range r.inner {
		row, pi, rest := &r.inner[i], &r.causes[i].pi, r.at[i].survival
		// As a function of log(rest/π), the log of the sum is log π plus a softplus.
		sum := pi.Yes + rest
		weight := rest / sum
		if row.v-pi.LogYes < logVanished {
			*row = inner{}
		}
		row.g[slotPi]--
		row.apply(jet.Smooth{D1: weight, D2: weight * (1 - weight)})
		row.addLogShare(slotPi, pi, true)
		row.v = fast.Log(sum)
	}
}
