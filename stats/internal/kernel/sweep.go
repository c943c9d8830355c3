package kernel

import (
	"plateau/stats/internal/jet"
	"plateau/stats/internal/vector"
)

// These are the Sweeps of the baselines that every comparison fits. The tests
// of package dist hold each to its family's Evaluate.

// smooths is a jet.Smooth for each row.
type smooths struct{ v, d1, d2 Column }

type scratch struct {
	logT, w                  Column
	logCumHazard, logDensity smooths // as functions of w
	shares                   vector.Shares
	work                     [8]Column
}

// SweepExponential is for the parameter rate.
func SweepExponential(r *Run) {
	n := r.rows()
	n.Mul(r.CumHazard, vector.View(r.T, r.CumHazard), &r.Value[0])
	n.Add(r.LogCumHazard.V, &r.Eta[0], r.logT())
	n.Fill(&r.LogCumHazard.G[0], 1)
	n.Sub(r.LogDensity.V, &r.Eta[0], r.CumHazard)
	n.Affine(&r.LogDensity.G[0], -1, r.CumHazard, 1)
	n.Scale(&r.LogDensity.H[0], -1, r.CumHazard)
}

// SweepWeibull is for the parameters shape and scale.
func SweepWeibull(r *Run) {
	r.locationScale(1, 1, func(n vector.Rows, s *scratch) {
		n.Exp(r.CumHazard, &s.w)
		n.Copy(&s.logCumHazard.v, &s.w)
		n.Fill(&s.logCumHazard.d1, 1)
		n.Sub(&s.logDensity.v, &s.w, r.CumHazard)
		n.Affine(&s.logDensity.d1, -1, r.CumHazard, 1)
		n.Scale(&s.logDensity.d2, -1, r.CumHazard)
	})
}

// SweepLoglogistic is for the parameters shape and scale.
func SweepLoglogistic(r *Run) {
	r.locationScale(1, 1, func(n vector.Rows, s *scratch) {
		cdf, h, f := &s.shares, &s.logCumHazard, &s.logDensity
		n.Logistic(cdf, &s.w)
		n.Scale(r.CumHazard, -1, &cdf.LogNo)
		n.Log(&h.v, r.CumHazard)
		n.Div(&h.d1, &cdf.Yes, r.CumHazard)
		n.Select(&h.v, &s.w, -36, &s.w, &h.v) // there H is eʷ to every digit
		n.Select(&h.d1, &s.w, -36, vector.Ones, &h.d1)
		n.Sub(&h.d2, &cdf.No, &h.d1)
		n.Mul(&h.d2, &h.d2, &h.d1)
		n.Add(&f.v, &cdf.LogYes, &cdf.LogNo)
		n.Sub(&f.d1, &cdf.No, &cdf.Yes)
		n.Mul(&f.d2, &cdf.Yes, &cdf.No)
		n.Scale(&f.d2, -2, &f.d2)
	})
}

// excessPolynomial gives (x + 4)·(λ(x) − x) for x ≥ 0, where λ is the normal hazard. It is
// the Chebyshev interpolant in (x − 4)/(x + 4), cut at 2e-16 and written in powers.
var excessPolynomial = []float64{
	1.8048571559157687, -1.1822045015192792, 0.40195670380623527, 0.06751792792276659, -0.13822449147915367, 0.03370366765351547,
	0.031656527489777486, -0.02080045431159896, -0.004488589890605869, 0.007961411150203152, -0.00037358596952200143, -0.00248579224219354,
	0.0005948559918031812, 0.0006654957847153117, -0.0002892918027857523, -0.0001503312905080569, 0.00010488754870985674, 2.55984107182394e-05,
	-3.170859414881326e-05, -1.4565187827615592e-06, 8.114172816411628e-06, -1.1267471643798474e-06, -1.6905634592427578e-06, 5.605918542801533e-07,
	2.5569143808187903e-07, -1.35294130819948e-07, -2.071114283078507e-08, 1.4804154022563533e-08,
}

// SweepLognormal is for the parameters meanlog and sdlog.
func SweepLognormal(r *Run) {
	r.locationScale(0, -1, func(n vector.Rows, s *scratch) {
		w, h, f := &s.w, &s.logCumHazard, &s.logDensity
		n.Scale(&f.d1, -1, w)
		n.Fill(&f.d2, -1)
		n.Mul(&f.v, w, w)
		n.Affine(&f.v, -0.5, &f.v, -LogRoot2Pi)

		// The smaller tail, its hazard, and that hazard's excess over |w|.
		logTail, tail, hazard, excess, a, b := &s.work[0], &s.work[1], &s.work[2], &s.work[3], &s.work[4], &s.work[5]
		n.Select(hazard, w, 0, &f.d1, w)
		n.Affine(a, 1, hazard, 4)
		n.Div(a, vector.Ones, a)
		n.Affine(b, -8, a, 1)
		n.Poly(excess, b, excessPolynomial)
		n.Mul(excess, excess, a)
		n.Add(hazard, hazard, excess)
		n.Log(logTail, hazard)
		n.Sub(logTail, &f.v, logTail)
		n.Exp(tail, logTail)

		n.Scale(a, -1, tail)
		n.Log1p(b, a)
		n.Select(r.CumHazard, w, 0, b, logTail)
		n.Scale(r.CumHazard, -1, r.CumHazard)
		n.Log(&h.v, r.CumHazard)
		n.Affine(a, 1, a, 1)
		n.Div(a, tail, a)
		n.Mul(a, a, hazard)
		n.Select(a, w, 0, a, hazard) // λ(w)
		n.Div(&h.d1, a, r.CumHazard)
		n.Sub(a, a, w)
		n.Select(a, w, 0, a, excess)
		n.Sub(a, a, &h.d1)

		const early = -9 // before this H and F agree to every digit
		n.Scale(b, -1, excess)
		n.Select(&h.v, w, early, logTail, &h.v)
		n.Select(&h.d1, w, early, hazard, &h.d1)
		n.Select(a, w, early, b, a)
		n.Mul(&h.d2, a, &h.d1)
	})
}

// locationScale sweeps a law of w = k·(log t − location), where the other
// parameter is k to this power. law sets CumHazard, and the scratch's logs as functions of w.
func (r *Run) locationScale(location int, power float64, law func(n vector.Rows, s *scratch)) {
	n, s, other := r.rows(), r.scratch, 1-location
	k := &r.Value[other]
	if power < 0 {
		k = &s.work[7]
		n.Div(k, vector.Ones, &r.Value[other])
	}
	logT := r.logT()
	n.Sub(&s.w, logT, &r.Eta[location])
	n.Mul(&s.w, &s.w, k)
	law(n, s)
	byLocation, byOther, both := &s.work[0], &s.work[1], &s.work[2]
	n.Scale(byLocation, -1, k)
	n.Scale(byOther, power, &s.w)
	lift := func(to *Columns, f *smooths) {
		n.Copy(to.V, &f.v)
		n.Mul(&to.G[location], &f.d1, byLocation)
		n.Mul(&to.G[other], &f.d1, byOther)
		n.AddMul(both, &f.d1, &f.d2, &s.w)
		n.Mul(&to.H[jet.Index(other, other)], both, &s.w)
		n.Mul(both, both, k)
		n.Scale(&to.H[jet.Index(0, 1)], -power, both)
		n.Mul(both, &f.d2, k)
		n.Mul(&to.H[jet.Index(location, location)], both, k)
	}
	if lift(&r.LogCumHazard, &s.logCumHazard); r.Density {
		f := &r.LogDensity
		lift(f, &s.logDensity)
		n.AddScaled(f.V, f.V, power, &r.Eta[other])
		n.Sub(f.V, f.V, logT)
		n.Affine(&f.G[other], 1, &f.G[other], power)
	}
}
