package likelihood

import (
	"math"

	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/vector"
)

// progress is the baseline's distribution function at the rows' times.
type progress struct {
	cdf, survival column
	slope, bend   column // of log F against log H
}

var finished = func() *progress {
	p := new(progress) // on the heap, where columns are aligned
	p.cdf = *vector.Ones
	return p
}()

// Past this cumulative hazard every cause has struck.
const exhausted = 700

func (p *progress) set(n vector.Rows, cumHazard *column) {
	minus := &p.bend
	n.Clamp(minus, cumHazard, 1e-300, 2*exhausted)
	n.Scale(minus, -1, minus)
	n.ExpAndExpm1(&p.survival, &p.cdf, minus)
	n.Div(&p.slope, minus, &p.cdf)
	n.Scale(&p.cdf, -1, &p.cdf)
	n.Mul(&p.slope, &p.slope, &p.survival)
	n.Sub(&p.bend, minus, &p.slope)
	n.AddMul(&p.bend, &p.slope, &p.slope, &p.bend)
}

// layers is the formula of every model, from its causes and its baseline.
type layers struct {
	calculus
	form   *Form
	causes *causes
	at     *progress
	other  *inner
}

// evaluate sets r to the log of a quantity. The baseline is ignored at time 0,
// and for CureFraction it is a defective one's plateau.
func (l *layers) evaluate(r *inner, q Quantity, base *kernel.Run) {
	f, c, n := l.form, l.causes, l.n
	event := q == Density || q == MassAtZero
	switch {
	case f.Incidence == absent:
		if l.clearAll(r); q == Survival || q == CureFraction {
			n.Scale(&r.v, -1, base.CumHazard)
			n.Copy(&r.g[slotH], &r.v)
			n.Copy(r.h(slotH, slotH), &r.v)
		}
	case q == Density:
		l.setDensity(r, base)
	case q == MassAtZero:
		l.setMassAtZero(r)
	default:
		l.setSurvival(r, q, base)
	}
	if event && f.Pi != absent {
		l.addLogShare(r, slotPi, &c.pi, false)
	}
	if f.Zero != absent && (event || f.Incidence == absent) {
		l.addLogShare(r, slotZero, &c.w, q == MassAtZero)
	}
	if f.Constrained() {
		invalidate(&r.v, n.Below(&c.slack, 0))
	}
}

func invalidate(values *column, rows vector.Set) {
	for row := range rows.Each {
		values[row] = math.NaN()
	}
}

// setLogG sets r to log G(F) = −log(1 + φx)/φ, where x = uF.
func (l *layers) setLogG(r *inner, at *progress, logH *column) {
	f, c, n := l.form, l.causes, l.n
	slope, inverse := &r.g[slotU], &c.work[0] // −x/(1 + φx), and 1/(1 + φx)
	n.Mul(slope, &c.u, &at.cdf)
	n.Scale(slope, -1, slope)
	if f.poisson() {
		n.Copy(&r.v, slope)
		inverse = vector.Ones
	} else {
		l.setDispersed(&r.v, inverse, at)
		n.Mul(slope, slope, inverse)
	}
	if f.KnownPhi >= 0 && n.Above(&c.logU.v, hugeLogU) != 0 {
		l.mendHuge(r, inverse, at, logH)
	}
	n.Mul(&r.g[slotH], slope, &at.slope)
	n.Mul(r.h(slotU, slotU), slope, inverse)
	n.Mul(r.h(slotU, slotH), r.h(slotU, slotU), &at.slope)
	n.Mul(r.h(slotH, slotH), slope, &at.bend)
	n.AddMul(r.h(slotH, slotH), r.h(slotH, slotH), r.h(slotU, slotH), &at.slope)
	if f.Phi != absent {
		cross := r.h(slotPhi, slotU)
		n.Sub(&r.g[slotPhi], slope, &r.v)
		n.Mul(cross, &c.phi, slope)
		n.Mul(cross, cross, slope)
		n.Mul(r.h(slotPhi, slotH), cross, &at.slope)
		n.Sub(r.h(slotPhi, slotPhi), cross, &r.g[slotPhi])
	}
	if f.Pi != absent || f.Zero != absent {
		l.clear(r, func(slot int) bool { return slot == slotPi || slot == slotZero })
	}
}

// mendHuge works in logs for the rows where u itself may overflow.
func (l *layers) mendHuge(r *inner, inverse *column, at *progress, logH *column) {
	c, n := l.causes, l.n
	logX, logG, slope := &c.work[1], &c.work[2], &c.work[3]
	n.Log(logX, &at.cdf)
	n.Select(logX, &at.cdf, 1e-17, logH, logX)
	n.Add(logX, logX, &c.logU.v)
	if l.form.poisson() {
		n.Clamp(logX, logX, math.Inf(-1), hugeLogU)
		n.Exp(logG, logX)
		n.Scale(logG, -1, logG)
		slope = logG
	} else {
		n.Log(logG, &c.phi)
		n.Add(logX, logX, logG)
		n.Logistic(&c.share, logX)
		n.Div(logG, &c.share.LogNo, &c.phi)
		n.Div(slope, &c.share.Yes, &c.phi)
		n.Scale(slope, -1, slope)
		n.Select(inverse, &c.logU.v, hugeLogU, inverse, &c.share.No)
	}
	n.Select(&r.v, &c.logU.v, hugeLogU, &r.v, logG)
	n.Select(&r.g[slotU], &c.logU.v, hugeLogU, &r.g[slotU], slope)
}

// setDispersed sets log G and 1/(1 + φx), where φ is not 0.
func (l *layers) setDispersed(logG, inverse *column, at *progress) {
	c, n := l.causes, l.n
	scaled, product, exact := &c.work[1], &c.work[2], &c.work[3]
	n.Mul(scaled, &c.phi, &c.u)
	n.Mul(product, scaled, &at.cdf)
	n.Affine(inverse, 1, product, 1)
	n.Log1p(logG, product)
	if l.form.KnownPhi < 0 && n.Below(product, -0.5) != 0 { // there 1 + φx cancels
		n.Mul(exact, scaled, &at.survival)
		n.Sub(exact, &c.slack, exact)
		n.Select(inverse, product, -0.5, exact, inverse)
		n.Log(exact, exact)
		n.Select(logG, product, -0.5, exact, logG)
	}
	n.Div(inverse, vector.Ones, inverse)
	if l.form.Phi == absent {
		n.Scale(logG, -1/l.form.KnownPhi, logG)
	} else {
		n.Div(logG, logG, &c.phi)
		n.Scale(logG, -1, logG)
	}
}

// setDensity sets log u + (1 + φ)·log G.
func (l *layers) setDensity(r *inner, base *kernel.Run) {
	f, c, n := l.form, l.causes, l.n
	if f.KnownPhi == -1 {
		l.clearAll(r)
	} else {
		l.at.set(n, base.CumHazard)
		l.setLogG(r, l.at, base.LogCumHazard.V)
	}
	if !f.poisson() && f.KnownPhi != -1 {
		l.timesOnePlusPhi(r)
	}
	n.Add(&r.v, &r.v, &c.logU.v)
	n.Affine(&r.g[slotU], 1, &r.g[slotU], 1)
	if !f.poisson() && f.KnownPhi >= 0 {
		invalidate(&r.v, n.Above(&c.logU.v, largestLogU))
	}
}

func (l *layers) timesOnePlusPhi(r *inner) {
	n, phi, power := l.n, &l.causes.phi, &l.causes.work[0]
	n.Affine(power, 1, phi, 1)
	// The product rule, for a factor whose every derivative in log φ is φ.
	product := func(to, byPhi *column) {
		if n.Mul(to, to, power); byPhi != nil {
			n.AddMul(to, to, phi, byPhi)
		}
	}
	if l.form.Phi != absent {
		n.AddScaled(l.spare, &r.v, 2, &r.g[slotPhi])
		product(r.h(slotPhi, slotPhi), l.spare)
		product(r.h(slotPhi, slotH), &r.g[slotH])
		product(r.h(slotPhi, slotU), &r.g[slotU])
		product(&r.g[slotPhi], &r.v)
	}
	for _, to := range [...]*column{&r.v, &r.g[slotH], &r.g[slotU], r.h(slotH, slotH), r.h(slotU, slotH), r.h(slotU, slotU)} {
		product(to, nil)
	}
}

// setMassAtZero sets log(1 − G(1)).
func (l *layers) setMassAtZero(r *inner) {
	l.setLogG(r, finished, vector.Zeros)
	d1, d2 := &l.causes.work[0], &l.causes.work[1]
	for row := range l.n {
		f := jet.Log1mExp(r.v[row])
		r.v[row], d1[row], d2[row] = f.V, f.D1, f.D2
	}
	l.chain(r, d1, d2)
}

// A term this much smaller than the one beside it, in logs, is left out: it
// changes no digit, and its own derivatives may have overflowed.
const logVanished = -200

// setSurvival sets the log of π + (1 − π)·((1 − w)·G(F) + w·G(1)).
func (l *layers) setSurvival(r *inner, q Quantity, base *kernel.Run) {
	switch q {
	case Survival:
		l.at.set(l.n, base.CumHazard)
		l.setLogG(r, l.at, base.LogCumHazard.V)
	case SurvivalAtZero:
		l.clearAll(r)
	default:
		l.setLogG(r, finished, vector.Zeros)
	}
	if l.form.Zero != absent && q != CureFraction {
		l.adjustForZeros(r)
	}
	if l.form.Pi != absent {
		l.inflate(r)
	}
}

// adjustForZeros adds log(1 − w) and the softplus of the log odds of the two terms.
func (l *layers) adjustForZeros(r *inner) {
	c, n, odds, second := l.causes, l.n, l.other, &l.causes.share
	l.setLogG(odds, finished, vector.Zeros)
	l.add(odds, -1, r)
	n.Add(&odds.v, &odds.v, &c.w.LogYes)
	n.Sub(&odds.v, &odds.v, &c.w.LogNo)
	n.Fill(&odds.g[slotZero], 1)
	vanished := n.Below(&odds.v, logVanished)
	n.Logistic(second, &odds.v)
	n.Scale(&odds.v, -1, &second.LogNo)
	n.Mul(&second.No, &second.No, &second.Yes)
	l.chain(odds, &second.Yes, &second.No)
	l.clearRows(odds, vanished)
	l.add(r, 1, odds)
	l.addLogShare(r, slotZero, &c.w, false)
}

// inflate uses that, as a function of log(rest/π), the log of π + rest is log π plus a softplus.
func (l *layers) inflate(r *inner) {
	n, pi := l.n, &l.causes.pi
	sum, weight, bend := &l.causes.work[0], &l.causes.work[1], &l.causes.work[2]
	n.Exp(weight, &r.v)
	n.Mul(weight, weight, &pi.No)
	n.Add(sum, weight, &pi.Yes)
	n.Div(weight, weight, sum)
	n.Affine(bend, -1, weight, 1)
	n.Mul(bend, bend, weight)
	n.Sub(&r.v, &r.v, &pi.LogYes)
	l.clearRows(r, n.Below(&r.v, logVanished))
	n.Fill(&r.g[slotPi], -1)
	l.chain(r, weight, bend)
	l.addLogShare(r, slotPi, pi, true)
	n.Log(&r.v, sum)
}

// addBarrier adds weight·log(1 + φu), which keeps a search within the constraint 1 + φu > 0.
func (l *layers) addBarrier(r *inner, weight float64) {
	c, n, term := l.causes, l.n, l.spare
	n.Log(term, &c.slack)
	n.AddScaled(&r.v, &r.v, weight, term)
	n.Div(term, &c.u, &c.slack)
	n.AddScaled(&r.g[slotU], &r.g[slotU], weight*l.form.KnownPhi, term)
	n.Div(term, term, &c.slack)
	n.AddScaled(r.h(slotU, slotU), r.h(slotU, slotU), weight*l.form.KnownPhi, term)
}
