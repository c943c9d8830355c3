package likelihood

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/design"
	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// terms turns readings of the model into each row's term of the log-likelihood:
//
//	weight · (first + link(second − first) − entry)
//
// An exact or censored time needs only the first, log f or log S. An interval
// has log S at its two ends, and a death with background mortality log S and
// log f. entry is log S at a delayed entry.
type terms struct {
	batch                *batch
	sample               *design.Sample
	first, second, entry *reading
	bases                [3]*kernel.Run // of those three
	paired, late         bool
	weights              []float64

	link        [kernel.RunLength]jet.Smooth
	gap         []column // by block: the score of second − first
	times, logs column
}

func newTerms(b *batch) *terms {
	s := b.design.Sample
	t := &terms{batch: b, sample: s, first: b.newReading()}
	t.bases[0] = b.newRun()
	if s.Upper != nil || s.Expected != nil {
		t.second, t.bases[1], t.gap = b.newReading(), b.newRun(), make([]column, len(b.eta))
	}
	if s.Entry != nil {
		t.entry, t.bases[2] = b.newReading(), b.newRun()
	}
	return t
}

// observe evaluates the rows from:to, which are of one kind. Exact times are moved by delay, in logs.
func (t *terms) observe(from, to int, kind design.Kind, delay float64) {
	b, s, base := t.batch, t.sample, t.bases[0]
	b.load(from, to)
	times, logs := s.Time[from:to], s.LogTime[from:to]
	if delay != 0 {
		times, logs = floats.ScaleTo(t.times[:b.rows], math.Exp(delay), times), append(t.logs[:0], logs...)
		floats.AddConst(delay, logs)
	}
	quantity := firstQuantity[kind]
	if quantity <= Survival {
		b.setTimes(base, times, logs, kind == design.Exact)
	} else {
		b.setEnds(base, quantity)
	}
	switch t.paired = true; {
	case kind == design.Exact && s.Expected != nil:
		t.first.read(Survival, base, b.barrier)
		t.second.read(Density, base, b.barrier)
		t.linkHazards(s.Expected[from:to])
	case kind >= design.Interval:
		b.setTimes(t.bases[1], s.Upper[from:to], s.LogUpper[from:to], false)
		t.first.read(quantity, base, b.barrier)
		t.second.read(Survival, t.bases[1], b.barrier)
		t.linkEnds(from)
	default:
		t.paired = false
		t.first.read(quantity, base, b.barrier)
	}
	if t.late = s.Entry != nil && floats.Max(s.Entry[from:to]) > 0; t.late {
		t.enter(from, to)
	}
	if s.Weight != nil {
		t.weights = s.Weight[from:to]
	}
}

var firstQuantity = [...]Quantity{
	design.Exact: Density, design.Censored: Survival, design.EventAtZero: MassAtZero, design.CensoredAtZero: SurvivalAtZero,
	design.Interval: Survival, design.LeftCensored: SurvivalAtZero,
}

// linkHazards makes the term log(h*·S + f), which is log S + log(h* + f/S).
func (t *terms) linkHazards(expected []float64) {
	logS, logF := t.first.values(), t.second.values()
	for r, background := range expected {
		if background == 0 {
			t.link[r] = jet.Smooth{V: logF[r] - logS[r], D1: 1}
			continue
		}
		excess := fast.Exp(logF[r] - logS[r])
		share := excess / (background + excess)
		if t.link[r] = (jet.Smooth{V: fast.Log(background + excess), D1: share, D2: share * (1 - share)}); share == 0 {
			t.second.drop(r)
		}
	}
}

// linkEnds makes the term log(S(L) − S(U)·S*(U)/S*(L)).
func (t *terms) linkEnds(from int) {
	b, lower, upper := t.batch, t.first.values(), t.second.values()
	for r := range b.rows {
		gap := upper[r] - lower[r]
		if c := &b.causes[r]; gap > -1e-3 && b.form.Incidence != absent && t.first.quantity == Survival && c.logU < 300 && b.barrier == 0 {
			gap = math.Log1p(-c.fall(t.first.base.CumHazard[r], t.second.base.CumHazard[r]) / fast.Exp(lower[r]))
		}
		if t.sample.ExpectedInInterval != nil {
			gap -= t.sample.ExpectedInInterval[from+r]
		}
		if t.link[r] = jet.Log1mExp(gap); t.link[r].D1 == 0 {
			t.second.drop(r)
		}
	}
}

// Below this log survival at entry, what is left of a term is rounding error, on which a climb could rise.
const leastLogEntry = -1e6

func (t *terms) enter(from, to int) {
	b, s := t.batch, t.sample
	times, logs := append(t.times[:0], s.Entry[from:to]...), append(t.logs[:0], s.LogEntry[from:to]...)
	for r, entry := range times {
		if entry == 0 { // any time will do, since the row is dropped
			times[r], logs[r] = 1, 0
		}
	}
	b.setTimes(t.bases[2], times, logs, false)
	t.entry.read(Survival, t.bases[2], 0)
	for r, entry := range s.Entry[from:to] {
		if entry == 0 {
			t.entry.drop(r)
		} else if t.entry.inner[r].v < leastLogEntry {
			t.entry.inner[r].v = math.NaN()
		}
	}
}

func (t *terms) weighted(values []float64) []float64 {
	if t.weights != nil {
		floats.Mul(values, t.weights)
	}
	return values
}

// unweighted returns each row's term for a weight of 1.
func (t *terms) unweighted() []float64 {
	values := t.first.values()
	for r := 0; t.paired && r < len(values); r++ {
		values[r] += t.link[r].V
	}
	if t.late {
		floats.Sub(values, t.entry.values())
	}
	return values
}

// score returns the derivative of each row's term in one linear predictor.
func (t *terms) score(i int) []float64 {
	score := t.first.score(i)
	if t.paired {
		for r, gap := range floats.SubTo(t.gap[i][:len(score)], t.second.score(i), score) {
			score[r] += t.link[r].D1 * gap
		}
	}
	if t.late {
		floats.Sub(score, t.entry.score(i))
	}
	return t.weighted(score)
}

// curvature returns the second derivative in two linear predictors. It follows the score of both.
func (t *terms) curvature(i, j int) []float64 {
	curvature := t.first.curvature(i, j)
	if t.paired {
		for r, second := range t.second.curvature(i, j) {
			curvature[r] += t.link[r].D1*(second-curvature[r]) + t.link[r].D2*t.gap[i][r]*t.gap[j][r]
		}
	}
	if t.late {
		floats.Sub(curvature, t.entry.curvature(i, j))
	}
	return t.weighted(curvature)
}
