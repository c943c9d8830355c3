package cox

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// row has its covariates centred and scaled.
type row struct {
	entry, time, weight, offset float64
	event                       bool
	x                           []float64
}

func (r row) risk(beta []float64) float64 { return math.Exp(r.offset + floats.Dot(beta, r.x)) }

// moment is a time with events, whose rows are at the places from:to.
type moment struct {
	time     float64
	from, to int
	weight   float64
	// steps is how many risk sets Efron's method takes the events through.
	steps int
}

// sample is Data sorted from the latest time to the earliest, with the events
// at a time after its censorings.
type sample struct {
	data    Data
	order   []int32   // of the data's rows
	cells   []float64 // the x of each row in turn
	byEntry []int     // the rows that enter late, the latest first
	moments []moment
	terms   int
	scale   []float64
	events  float64
	sampled bool
	// competing and followed are by place, and nil but in Fine and Gray's model.
	competing []bool
	followed  []float64
}

func newSample(data Data, ties Ties) *sample {
	s := &sample{data: data, terms: len(data.X), scale: make([]float64, len(data.X)), sampled: data.SamplingWeights}
	centre := make([]float64, s.terms)
	for j, column := range data.X {
		mean, sd := stat.PopMeanStdDev(column, nil)
		if centre[j] = mean; sd > 1e-12*math.Abs(mean) {
			s.scale[j] = 1 / sd
		}
	}
	s.order = make([]int32, 0, len(data.Time))
	for i, t := range data.Time {
		if entry := or(data.Entry, i, 0); or(data.Weight, i, 1) != 0 && !math.IsInf(or(data.Offset, i, 0), -1) && (entry == 0 || entry < t) {
			s.order = append(s.order, int32(i)) //nolint:gosec // no table has so many rows
		}
	}
	slices.SortFunc(s.order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(data.Time[b], data.Time[a]), rank(data.Event[a])-rank(data.Event[b]))
	})
	s.cells = make([]float64, 0, len(s.order)*s.terms)
	for place, i := range s.order {
		for j, column := range data.X {
			s.cells = append(s.cells, (column[i]-centre[j])*s.scale[j])
		}
		if or(data.Entry, int(i), 0) > 0 {
			s.byEntry = append(s.byEntry, place)
		}
	}
	slices.SortFunc(s.byEntry, func(a, b int) int { return cmp.Compare(s.row(b).entry, s.row(a).entry) })
	s.findMoments(ties)
	return s
}

// row is put together when asked for, since a million of them would take 64 MB.
func (s *sample) row(place int) row {
	d, i := &s.data, int(s.order[place])
	return row{or(d.Entry, i, 0), d.Time[i], or(d.Weight, i, 1), or(d.Offset, i, 0), d.Event[i], s.cells[place*s.terms:][:s.terms]}
}

// rows yields those at the places from:to.
func (s *sample) rows(from, to int) iter.Seq2[int, row] {
	return func(yield func(int, row) bool) {
		for place := from; place < to; place++ {
			if !yield(place, s.row(place)) {
				return
			}
		}
	}
}

func or(values []float64, i int, otherwise float64) float64 {
	if values == nil {
		return otherwise
	}
	return values[i]
}

func rank(event bool) int {
	if event {
		return 1
	}
	return 0
}

// Efron's correction changes too little to see beyond this many steps.
const mostSteps = 100_000

func (s *sample) findMoments(ties Ties) {
	events := 0
	for _, event := range s.data.Event {
		events += rank(event)
	}
	s.moments = make([]moment, 0, events)
	for i, r := range s.rows(0, len(s.order)) {
		if !r.event {
			continue
		}
		if len(s.moments) == 0 || s.moments[len(s.moments)-1].time != r.time {
			s.moments = append(s.moments, moment{time: r.time, from: i, steps: 1})
		}
		m := &s.moments[len(s.moments)-1]
		m.to, m.weight = i+1, m.weight+r.weight
		s.events += r.weight
		switch {
		case ties == Breslow:
		case s.sampled:
			m.steps = m.to - m.from
		default:
			m.steps = int(max(1, min(mostSteps, math.Round(m.weight))))
		}
	}
}

// sums are the total risk of some rows, with its first and second moments in x.
type sums struct {
	risk          float64
	first, second []float64
	rows          int
}

func newSums(terms int) *sums {
	return &sums{first: make([]float64, terms), second: make([]float64, terms*terms)}
}

func (s *sums) reset() {
	s.risk, s.rows = 0, 0
	clear(s.first)
	clear(s.second)
}

// add fills the upper triangle of second.
func (s *sums) add(x []float64, risk float64) {
	s.risk += risk
	for j, v := range x {
		s.first[j] += risk * v
		for k := j; k < len(x); k++ {
			s.second[j*len(x)+k] += risk * v * x[k]
		}
	}
}

// riskSet is one step of one moment.
type riskSet struct {
	moment int
	// weight is the step's share of the events, and gone the share of their risk that has left.
	weight, gone, risk float64
	mean, variance     []float64
}

// walk visits every risk set, the latest first.
func (s *sample) walk(beta []float64, visit func(*riskSet)) {
	p := s.terms
	atRisk, tied := newSums(p), newSums(p)
	set := riskSet{mean: make([]float64, p), variance: make([]float64, p*p)}
	risks := make([]float64, len(s.order))
	lingering := s.allCompeting(beta)
	added, removed := 0, 0
	for i, m := range s.moments {
		for ; added < m.to; added++ {
			r := s.row(added)
			risk := r.weight * r.risk(beta)
			if r.entry < m.time || r.entry == 0 {
				risks[added] = risk
				atRisk.add(r.x, risk)
				atRisk.rows++
			}
			if lingering != nil && s.competing[added] {
				lingering.add(r.x, -risk/s.followed[added])
			}
		}
		tied.reset()
		for j := m.from; j < m.to && m.steps > 1; j++ {
			tied.add(s.row(j).x, risks[j])
		}
		for step := range m.steps {
			set.moment, set.weight, set.gone = i, m.weight/float64(m.steps), float64(step)/float64(m.steps)
			if lingering != nil {
				set.fill(atRisk, s.followed[m.from], lingering)
			} else {
				set.fill(atRisk, -set.gone, tied)
			}
			visit(&set)
		}
		for ; i+1 < len(s.moments) && removed < len(s.byEntry) && s.row(s.byEntry[removed]).entry >= s.moments[i+1].time; removed++ {
			if j := s.byEntry[removed]; risks[j] > 0 {
				atRisk.add(s.row(j).x, -risks[j])
				if atRisk.rows--; atRisk.rows == 0 {
					atRisk.reset() // of rounding errors
				}
			}
		}
	}
}

// fill describes those at risk together with a share of some others.
func (set *riskSet) fill(atRisk *sums, share float64, others *sums) {
	p := len(set.mean)
	set.risk = atRisk.risk + share*others.risk
	for j := range p {
		set.mean[j] = (atRisk.first[j] + share*others.first[j]) / set.risk
	}
	for j := range p {
		for k := j; k < p; k++ {
			set.variance[j*p+k] = (atRisk.second[j*p+k]+share*others.second[j*p+k])/set.risk - set.mean[j]*set.mean[k]
		}
	}
}
