package kernel

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/vector"
)

// gammaSeries holds Σ xⁿ/((a + 1)…(a + n)) and its two derivatives in the shape a, as polynomials in x.
type gammaSeries struct {
	shape, reach float64
	// log Γ(a + 1), with its derivatives in a.
	logGamma       jet.Smooth
	sum, byA, byAA []float64
}

func (g *gammaSeries) set(a float64) {
	// Up to reach the upper tail is above a thousandth, so 1 − P keeps thirteen digits.
	g.shape, g.reach, g.logGamma = a, a+3+2.5*math.Sqrt(a), logGammaOfOnePlus(a)
	g.sum, g.byA, g.byAA = append(g.sum[:0], 1), append(g.byA[:0], 0), append(g.byAA[:0], 0)
	var harmonic, squares float64
	for n, c, term := 1.0, 1.0, 1.0; term > gammaTolerance; n++ {
		r := 1 / (a + n)
		c, term, harmonic, squares = c*r, term*g.reach*r, harmonic+r, squares+r*r
		g.sum, g.byA, g.byAA = append(g.sum, c), append(g.byA, -c*harmonic), append(g.byAA, c*(harmonic*harmonic+squares))
	}
}

// terms is how many the series needs for these x.
func (g *gammaSeries) terms(n vector.Rows, x *Column) int {
	largest := g.reach
	for range 4 {
		if n.Above(x, largest/4) == 0 {
			largest /= 4
		}
	}
	terms, power := 1, largest
	for ; terms < len(g.sum) && g.sum[terms]*power > gammaTolerance; terms++ {
		power *= largest
	}
	return terms
}

// SweepGamma is for the parameters shape and rate. Where the rows share a moderate
// shape, the lower tail is one polynomial for them all. The rest go one by one.
func SweepGamma(r *Run) {
	n, s, g, a := r.rows(), r.scratch, &r.series, r.Value[0][0]
	if !(a > 0.2 && a < 30) || n.Outside(&r.Value[0], a, a) != 0 {
		r.oneByOne(n.All())
		return
	}
	if g.shape != a {
		g.set(a)
	}
	logX, x, sum, byA, ratio := &s.w, &s.work[0], &s.work[1], &s.work[2], &s.work[3]
	logT := r.logT()
	n.Add(logX, logT, &r.Eta[1])
	n.Exp(x, logX)

	// First the log density of log x, less log a.
	f, h := &r.LogDensity, &r.LogCumHazard
	n.Affine(f.V, a, logX, -g.logGamma.V)
	n.Sub(f.V, f.V, x)
	n.Affine(&f.G[0], a, logX, -a*g.logGamma.D1)
	n.Affine(&f.G[1], -1, x, a)
	n.Affine(&f.H[0], 1, &f.G[0], -a*a*g.logGamma.D2)
	n.Fill(&f.H[1], a)
	n.Scale(&f.H[2], -1, x)

	// Then log P, which is that plus the log of the series.
	terms := g.terms(n, x)
	n.Poly(sum, x, g.sum[:terms])
	n.Poly(byA, x, g.byA[:terms])
	n.Poly(&h.H[0], x, g.byAA[:terms])
	n.Log(h.V, sum)
	n.Add(h.V, h.V, f.V)
	n.Div(ratio, vector.Ones, sum)
	n.Scale(&h.G[1], a, ratio)
	n.Mul(byA, byA, &h.G[1])
	n.Add(&h.G[0], &f.G[0], byA)
	n.Affine(sum, -1, byA, 1)
	n.Mul(&h.H[1], sum, &h.G[1])
	n.Mul(&h.H[0], &h.H[0], &h.G[1])
	n.AddScaled(&h.H[0], &f.H[0], a, &h.H[0])
	n.AddMul(&h.H[0], &h.H[0], sum, byA)
	n.Sub(&h.H[2], &f.G[1], &h.G[1])
	n.Mul(&h.H[2], &h.H[2], &h.G[1])

	far := n.Above(x, g.reach)
	r.fromLogCDF(n)
	n.Sub(f.V, f.V, logT)
	n.Add(f.V, f.V, &r.Eta[0])
	n.Affine(&f.G[0], 1, &f.G[0], 1)
	r.oneByOne(far)
}

// fromLogCDF turns log F in LogCumHazard into log H, as FromLogCDF does, and sets CumHazard.
func (r *Run) fromLogCDF(n vector.Rows) {
	h, s := &r.LogCumHazard, r.scratch
	cdf, inverse, d1, d2, part := &s.work[0], &s.work[1], &s.work[2], &s.work[3], &s.work[4]
	n.Exp(cdf, h.V)
	n.Scale(inverse, -1, cdf)
	n.Log1p(r.CumHazard, inverse)
	n.Scale(r.CumHazard, -1, r.CumHazard)
	n.Affine(inverse, 1, inverse, 1)
	n.Div(inverse, vector.Ones, inverse)
	n.Div(d1, cdf, r.CumHazard)
	n.Mul(d1, d1, inverse)
	n.Select(d1, h.V, -37, vector.Ones, d1)
	n.Sub(d2, inverse, d1)
	n.Mul(d2, d2, d1)
	n.Log(part, r.CumHazard)
	n.Select(h.V, h.V, -37, h.V, part)
	for i := range h.G {
		n.Mul(part, d2, &h.G[i])
		for j := range i + 1 {
			second := &h.H[jet.Index(i, j)]
			n.Mul(second, second, d1)
			n.AddMul(second, second, part, &h.G[j])
		}
	}
	for i := range h.G {
		n.Mul(&h.G[i], &h.G[i], d1)
	}
}
