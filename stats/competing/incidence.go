package competing

import (
	"math"
	"sort"

	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Curve is the cumulative incidence of each event.
type Curve struct {
	// Steps has the chances just after each time at which either event happened.
	Steps []Chances
	// Either is the Kaplan-Meier curve of the first event, which has the numbers at risk.
	Either nonparam.Curve
}

// Incidence returns Aalen and Johansen's estimate. Its limits are on the log(−log)
// scale, with the infinitesimal jackknife's variance. It takes time n log n.
func Incidence(d Data) (Curve, error) {
	if err := d.Validate(); err != nil {
		return Curve{}, err
	}
	t := newRiskTable(d, eventTimes(d))
	c := Curve{Steps: make([]Chances, len(t.times)), Either: nonparam.Of(d.Either()).Observed}
	for outcome := range outcomes {
		for j, variance := range t.jackknife(outcome) {
			c.Steps[j].Time = t.times[j]
			*c.Steps[j].of(outcome) = logLog(t.sets[j].chances[outcome], math.Sqrt(variance), d.Confidence)
		}
	}
	return c, nil
}

// At returns the chances at time t. Past the end of follow-up they stay at their last values.
func (c Curve) At(t float64) Chances {
	at := Chances{Free: cure.Interval{Estimate: 1, Lower: 1, Upper: 1}}
	if next := sort.Search(len(c.Steps), func(j int) bool { return c.Steps[j].Time > t }); next > 0 {
		at = c.Steps[next-1]
	}
	at.Time = t
	return at
}

// influence is a row's effect on an estimate F(t), which is a − F(t)·b.
type influence struct{ a, b float64 }

func (u influence) plus(times float64, v influence) influence {
	return influence{u.a + times*v.a, u.b + times*v.b}
}

// moments are weighted sums over rows, from which the sum of squares of their influences follows.
type moments struct{ n, a, b, aa, ab, bb float64 }

func momentsOf(w float64, u influence) moments {
	return moments{w, w * u.a, w * u.b, w * u.a * u.a, w * u.a * u.b, w * u.b * u.b}
}

func (m *moments) add(o moments) {
	*m = moments{m.n + o.n, m.a + o.a, m.b + o.b, m.aa + o.aa, m.ab + o.ab, m.bb + o.bb}
}

// squares returns Σ w·(a − f·b − shift)².
func (m moments) squares(f, shift float64) float64 {
	return m.aa - 2*f*m.ab + f*f*m.bb - 2*shift*(m.a-f*m.b) + shift*shift*m.n
}

// jackknife returns the variance of one outcome's estimate at each time. With M a
// row's events less its hazard, its influence on an incidence F(t) is
//
//	Σ S(u−)·dMₖ/n − Σ (F(t) − F(u))·dM/(n − d),
//
// and on S(t) it is −S(t)·Σ dM/(n − d). Rows at risk differ only in what had
// accrued when they entered, so running moments serve for all rows at all times.
func (t riskTable) jackknife(outcome int) []float64 {
	jump := func(j, kind int) (u influence) {
		s := &t.sets[j]
		if s.staying > 0 {
			u.b = 1 / s.staying
		}
		if outcome != free {
			u.a = s.chances[outcome] * u.b
		}
		if kind == outcome {
			u.a += t.before(j)[free] / s.atRisk
		}
		return u
	}
	accrued := make([]influence, len(t.sets)+1)
	for j, s := range t.sets {
		accrued[j+1] = accrued[j]
		for kind, events := range s.events {
			accrued[j+1] = accrued[j+1].plus(events/s.atRisk, jump(j, kind))
		}
	}
	changes := make([]struct{ atRisk, left moments }, len(t.sets))
	t.eachRow(func(row, from, to int) {
		w, final := t.varianceWeight(row), accrued[from].plus(-1, accrued[to])
		if kind := t.outcome(row); kind != free {
			final = final.plus(1, jump(to-1, kind))
		}
		changes[from].atRisk.add(momentsOf(w, accrued[from]))
		changes[to-1].atRisk.add(momentsOf(-w, accrued[from]))
		changes[to-1].left.add(momentsOf(w, final))
	})
	var atRisk, left moments
	variances := make([]float64, len(t.sets))
	for j, change := range changes {
		atRisk.add(change.atRisk)
		left.add(change.left)
		f, now := t.sets[j].chances[outcome], accrued[j+1]
		variances[j] = max(0, left.squares(f, 0)+atRisk.squares(f, now.a-f*now.b))
	}
	return variances
}
