package likelihood

import (
	"math"

	"plateau/stats/internal/design"
	"plateau/stats/internal/fast"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/vector"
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

	*termColumns
	gap []column // by block: the score of second − first
}

type termColumns struct {
	link, linkSlope, linkBend  column
	weights, times, logs, work column
}

func newTerms(b *batch) *terms {
	s := b.design.Sample
	t := &terms{batch: b, sample: s, first: b.newReading(), termColumns: new(termColumns)}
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
		times, logs = t.copied(times, logs)
		b.n.Scale(&t.times, math.Exp(delay), &t.times)
		b.n.Affine(&t.logs, 1, &t.logs, delay)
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
		t.linkEnds(from, to)
	default:
		t.paired = false
		t.first.read(quantity, base, b.barrier)
	}
	if s.Entry != nil {
		t.enter(from, to)
	}
	if s.Weight != nil {
		copy(t.weights[:], s.Weight[from:to])
	}
}

// copied returns times and their logs in columns that may be changed.
func (t *terms) copied(times, logs []float64) (_, _ []float64) {
	return t.times[:copy(t.times[:], times)], t.logs[:copy(t.logs[:], logs)]
}

var firstQuantity = [...]Quantity{
	design.Exact: Density, design.Censored: Survival, design.EventAtZero: MassAtZero, design.CensoredAtZero: SurvivalAtZero,
	design.Interval: Survival, design.LeftCensored: SurvivalAtZero,
}

// linkHazards makes the term log(h*·S + f), which is log S + log(h* + f/S).
func (t *terms) linkHazards(expected []float64) {
	n, background, gap, excess := t.batch.n, vector.View(expected, &t.work), &t.linkBend, &t.linkSlope
	n.Sub(gap, t.second.values(), t.first.values())
	n.Exp(excess, gap)
	n.Add(&t.link, background, excess)
	n.Div(&t.linkSlope, excess, &t.link)
	n.Log(&t.link, &t.link)
	n.Select(&t.link, background, tiny, gap, &t.link)
	n.Select(&t.linkSlope, background, tiny, vector.Ones, &t.linkSlope)
	n.Affine(&t.linkBend, -1, &t.linkSlope, 1)
	n.Mul(&t.linkBend, &t.linkBend, &t.linkSlope)
	t.second.drop(n.Below(&t.linkSlope, tiny))
}

// tiny is as good as 0.
const tiny = 1e-300

// linkEnds makes the term log(S(L) − S(U)·S*(U)/S*(L)).
func (t *terms) linkEnds(from, to int) {
	b, gap, lower := t.batch, &t.work, t.first.values()
	n, c, rest := b.n, b.layers.causes, &t.linkBend
	n.Sub(gap, t.second.values(), lower)
	if b.form.Incidence != absent && t.first.quantity == Survival && b.barrier == 0 {
		for r := range (n.Above(gap, -1e-5) & n.Below(&c.logU.v, hugeLogU)).Each {
			s := Subject{u: c.u[r], phi: c.phi[r], slack: c.slack[r], pi: Share{No: c.pi.No[r]}, w: Share{No: c.w.No[r]}}
			gap[r] = math.Log1p(-s.fall(t.first.base.CumHazard[r], t.second.base.CumHazard[r]) / fast.Exp(lower[r]))
		}
	}
	if expected := t.sample.ExpectedInInterval; expected != nil {
		copy(rest[:], expected[from:to])
		n.Sub(gap, gap, rest)
	}
	n.ExpAndExpm1(&t.linkSlope, rest, gap)
	t.second.drop(n.Below(&t.linkSlope, tiny))
	n.Div(&t.linkSlope, &t.linkSlope, rest)
	n.Scale(rest, -1, rest)
	n.Log(&t.link, rest)
	n.Div(&t.linkBend, &t.linkSlope, rest)
}

// Below this log survival at entry, what is left of a term is rounding error, on which a climb could rise.
const leastLogEntry = -1e6

func (t *terms) enter(from, to int) {
	b, s := t.batch, t.sample
	times, logs := t.copied(s.Entry[from:to], s.LogEntry[from:to])
	late := b.n.Above(&t.times, 0)
	if t.late = late != 0; !t.late {
		return
	}
	early := b.n.All() &^ late
	for row := range early.Each { // any time will do, since the row is dropped
		times[row], logs[row] = 1, 0
	}
	b.setTimes(t.bases[2], times, logs, false)
	t.entry.read(Survival, t.bases[2], 0)
	t.entry.drop(early)
	invalidate(&t.entry.inner.v, b.n.Below(&t.entry.inner.v, leastLogEntry))
}

func (t *terms) weighted(values *column) *column {
	if t.sample.Weight != nil {
		t.batch.n.Mul(values, values, &t.weights)
	}
	return values
}

// unweighted returns each row's term for a weight of 1.
func (t *terms) unweighted() *column {
	n, values := t.batch.n, t.first.values()
	if t.paired {
		n.Add(values, values, &t.link)
	}
	if t.late {
		n.Sub(values, values, t.entry.values())
	}
	return values
}

// score returns the derivative of each row's term in one linear predictor.
func (t *terms) score(i int) *column {
	n, score := t.batch.n, t.first.score(i)
	if t.paired {
		n.Sub(&t.gap[i], t.second.score(i), score)
		n.AddMul(score, score, &t.linkSlope, &t.gap[i])
	}
	if t.late {
		n.Sub(score, score, t.entry.score(i))
	}
	return t.weighted(score)
}

// curvature returns the second derivative in two linear predictors. It follows the score of both.
func (t *terms) curvature(i, j int) *column {
	n, curvature := t.batch.n, t.first.curvature(i, j)
	if t.paired {
		n.Sub(&t.work, t.second.curvature(i, j), curvature)
		n.AddMul(curvature, curvature, &t.linkSlope, &t.work)
		n.Mul(&t.work, &t.linkBend, &t.gap[i])
		n.AddMul(curvature, curvature, &t.work, &t.gap[j])
	}
	if t.late {
		n.Sub(curvature, curvature, t.entry.curvature(i, j))
	}
	return t.weighted(curvature)
}
