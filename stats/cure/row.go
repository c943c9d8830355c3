package cure

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// A row's log-likelihood depends on five inner variables. It is differentiated
// by hand with respect to these; the chain rule does the rest.
const (
	slotH    = iota // log of the baseline's cumulative hazard
	slotU           // log u
	slotPi          // logit π
	slotZero        // logit w
	slotPhi         // log φ
	slots
)

// The entries of the inner Hessian, packed as jet.Index does.
const (
	hh = iota
	uh
	uu
	piH
	piU
	piPi
	zeroH
	zeroU
	zeroPi
	zeroZero
	phiH
	phiU
	phiPi
	phiZero
	phiPhi
	slotPairs
)

// inner is a row's log-likelihood, less the baseline's log density, with its
// derivatives in the inner variables.
type inner struct {
	v float64
	g [slots]float64
	h [slotPairs]float64
}

// outcome is what a row observed. Rows are stored in this order.
type outcome int

const (
	eventLater outcome = iota
	censoredLater
	eventAtZero
	censoredAtZero
	outcomes
	// neverEvent is no observation: its likelihood is the cure fraction.
	neverEvent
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

var cdfSeries = [...]float64{1, -1. / 2, 1. / 6, -1. / 24, 1. / 120, -1. / 720, 1. / 5040}

func progressAt(base *kernel.Terms) progress {
	h := base.CumHazard
	if h > 700 {
		return finished
	}
	p := progress{logCumHazard: base.LogCumHazard.V}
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
	return p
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
		base := c.floor - c.phi*c.u*at.survival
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
	s := logistic(logX + fast.Log(c.phi))
	return s.logNo / c.phi, s.yes / c.phi, s.no
}

// addLogShare adds log s.yes, or log s.no, for the share in this slot.
func (r *inner) addLogShare(slot int, s *share, yes bool) {
	if yes {
		r.v += s.logYes
		r.g[slot] += s.no
	} else {
		r.v += s.logNo
		r.g[slot] -= s.yes
	}
	r.h[slot*(slot+3)/2] -= s.yes * s.no
}

// apply replaces r by f(r).
func (r *inner) apply(f jet.Smooth) {
	g, h := &r.g, &r.h
	a, b, c, d, e := f.D2*g[0], f.D2*g[1], f.D2*g[2], f.D2*g[3], f.D2*g[4]
	k := f.D1
	h[0], h[1], h[2] = k*h[0]+a*g[0], k*h[1]+b*g[0], k*h[2]+b*g[1]
	h[3], h[4], h[5] = k*h[3]+c*g[0], k*h[4]+c*g[1], k*h[5]+c*g[2]
	h[6], h[7], h[8], h[9] = k*h[6]+d*g[0], k*h[7]+d*g[1], k*h[8]+d*g[2], k*h[9]+d*g[3]
	h[10], h[11], h[12], h[13], h[14] = k*h[10]+e*g[0], k*h[11]+e*g[1], k*h[12]+e*g[2], k*h[13]+e*g[3], k*h[14]+e*g[4]
	r.v, g[0], g[1], g[2], g[3], g[4] = f.V, k*g[0], k*g[1], k*g[2], k*g[3], k*g[4]
}

func (r *inner) add(weight float64, other *inner) {
	r.v += weight * other.v
	for i := range r.g {
		r.g[i] += weight * other.g[i]
	}
	for i := range r.h {
		r.h[i] += weight * other.h[i]
	}
}

// mixWithOne replaces r by log(s + (1 − s)·eʳ), for the share s in this slot.
func (r *inner) mixWithOne(slot int, s *share) {
	r.v += s.logNo - s.logYes
	r.g[slot]--
	f := jet.Softplus(r.v)
	r.apply(f)
	r.addLogShare(slot, s, true)
}

// setRow sets r for a row with this outcome. base is ignored at time 0, and
// for neverEvent holds the plateau of a defective baseline.
func (l *layout) setRow(r *inner, o outcome, c *causes, base *kernel.Terms) {
	if l.level == absent {
		*r = inner{}
		if o == censoredLater || o == neverEvent {
			r.v, r.g[slotH], r.h[hh] = -base.CumHazard, -base.CumHazard, -base.CumHazard
		}
		if l.zero != absent {
			r.addLogShare(slotZero, &c.w, o == eventAtZero)
		}
		return
	}
	switch o {
	case eventLater:
		at := progressAt(base)
		l.setEvent(r, c, &at)
	case eventAtZero:
		c.setLogG(r, &finished)
		r.apply(jet.Log1mExp(r.v))
	default:
		l.setSurvival(r, o, c, base)
	}
	if o == eventLater || o == eventAtZero {
		if l.pi != absent {
			r.addLogShare(slotPi, &c.pi, false)
		}
		if l.zero != absent {
			r.addLogShare(slotZero, &c.w, o == eventAtZero)
		}
	}
	if c.phi < 0 && c.floor < 0 {
		r.v = math.NaN()
	}
}

// setEvent sets r to log u + (1 + φ)·log G.
func (l *layout) setEvent(r *inner, c *causes, at *progress) {
	if c.phi == -1 {
		*r = inner{}
	} else {
		c.setLogG(r, at)
		k := 1 + c.phi
		r.h[phiPhi] = k*r.h[phiPhi] + c.phi*(2*r.g[slotPhi]+r.v)
		r.h[phiH] = k*r.h[phiH] + c.phi*r.g[slotH]
		r.h[phiU] = k*r.h[phiU] + c.phi*r.g[slotU]
		r.g[slotPhi] = k*r.g[slotPhi] + c.phi*r.v
		r.v, r.g[slotH], r.g[slotU] = k*r.v, k*r.g[slotH], k*r.g[slotU]
		r.h[hh], r.h[uh], r.h[uu] = k*r.h[hh], k*r.h[uh], k*r.h[uu]
	}
	r.v += c.logU
	r.g[slotU]++
}

// setSurvival sets r to the log of π + (1 − π)·((1 − w)·G(F) + w·G(1)).
func (l *layout) setSurvival(r *inner, o outcome, c *causes, base *kernel.Terms) {
	at := finished
	switch o {
	case censoredLater:
		at = progressAt(base)
	case censoredAtZero:
		at = notStarted
	default:
	}
	c.setLogG(r, &at)
	if l.zero != absent && o != neverEvent {
		var cured inner
		c.setLogG(&cured, &finished)
		// Factor out the larger, G(F), and mix the ratio with one under 1 − w.
		cured.add(-1, r)
		cured.v += c.w.logYes - c.w.logNo
		cured.g[slotZero]++
		cured.apply(jet.Softplus(cured.v))
		r.add(1, &cured)
		r.addLogShare(slotZero, &c.w, false)
	}
	if l.pi != absent {
		r.mixWithOne(slotPi, &c.pi)
	}
}

// substituteCure changes the variable in slotU from log u to cure.
func (r *inner) substituteCure(logU *jet.Jet) {
	byCure, byZero, byPhi := logU.G[0], logU.G[1], logU.G[2]
	g, h, bend := r.g[slotU], &r.h, &logU.H
	withZero, withPhi := h[zeroU]+byZero*h[uu], h[phiU]+byPhi*h[uu]
	h[zeroZero] += byZero*(h[zeroU]+withZero) + g*bend[2]
	h[phiZero] += byZero*h[phiU] + byPhi*withZero + g*bend[4]
	h[phiPhi] += byPhi*(h[phiU]+withPhi) + g*bend[5]
	h[zeroH] += byZero * h[uh]
	h[phiH] += byPhi * h[uh]
	h[zeroU], h[phiU] = byCure*withZero+g*bend[1], byCure*withPhi+g*bend[3]
	h[uh], h[uu] = byCure*h[uh], byCure*byCure*h[uu]+g*bend[0]
	r.g[slotU] = g * byCure
	r.g[slotZero] += g * byZero
	r.g[slotPhi] += g * byPhi
}
