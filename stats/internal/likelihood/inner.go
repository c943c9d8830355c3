package likelihood

import (
	"math"

	"plateau/stats/internal/jet"
)

// The log of a quantity depends on five inner variables. It is differentiated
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

// inner is the log of a quantity, less the baseline's log density, with its
// derivatives in the inner variables.
type inner struct {
	v float64
	g [slots]float64
	h [slotPairs]float64
}

// addLogShare adds log s.Yes, or log s.No, for the share in this slot.
func (r *inner) addLogShare(slot int, s *Share, yes bool) {
	if yes {
		r.v += s.LogYes
		r.g[slot] += s.No
	} else {
		r.v += s.LogNo
		r.g[slot] -= s.Yes
	}
	r.h[slot*(slot+3)/2] -= s.Yes * s.No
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

// substituteCure changes the variable in slotU from log u to cure.
func (r *inner) substituteCure(logU *jointDerivatives) {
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

// addBarrier adds weight·log(1 + φu), which keeps a search within the constraint 1 + φu > 0.
func (r *inner) addBarrier(weight float64, c *causes) {
	slope := c.phi * c.u / c.slack
	r.v += weight * math.Log(c.slack)
	r.g[slotU] += weight * slope
	r.h[uu] += weight * slope / c.slack
}
