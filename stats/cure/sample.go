package cure

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/fast"
)

// sample is the data of one fit, grouped by outcome so that a run of rows
// shares one formula. A small one is also in order of time, so that tied rows
// share their baseline.
type sample struct {
	time, logTime []float64
	values        [][]float64 // by column of the layout
	ends          [outcomes]int
}

func outcomeOf(time float64, event bool) outcome {
	o := eventLater
	if time == 0 {
		o = eventAtZero
	}
	if !event {
		o++
	}
	return o
}

func newSample(data Data, columns []Column) (*sample, error) {
	if err := cmp.Or(data.Validate(), data.Only(0, "the fitter")); err != nil {
		return nil, err
	}
	var next [outcomes]int
	s := &sample{}
	for i, t := range data.Time {
		s.ends[outcomeOf(t, data.Event[i])]++
	}
	for o := eventLater + 1; o < outcomes; o++ {
		next[o] = s.ends[o-1]
		s.ends[o] += next[o]
	}
	order := make([]int, len(data.Time))
	for i, t := range data.Time {
		o := outcomeOf(t, data.Event[i])
		order[next[o]] = i
		next[o]++
	}
	if len(order) <= searchRows { // on more rows the sorting would cost more than it saves
		for o := range outcomes {
			slices.SortStableFunc(order[s.start(o):s.ends[o]], func(a, b int) int { return cmp.Compare(data.Time[a], data.Time[b]) })
		}
	}
	s.time, s.logTime = pick(data.Time, order), make([]float64, len(order))
	for i, t := range s.time {
		s.logTime[i] = fast.Log(t)
	}
	for _, column := range columns {
		c := data.Covariates[data.find(column.Name)]
		if err := checkCovariate(c, len(order)); err != nil && len(order) > 0 {
			return nil, err
		}
		s.values = append(s.values, pick(c.Values, order))
	}
	return s, nil
}

func (s *sample) rows() int { return len(s.time) }

func (s *sample) start(o outcome) int {
	if o == eventLater {
		return 0
	}
	return s.ends[o-1]
}

func (s *sample) count(o outcome) int { return s.ends[o] - s.start(o) }

func (s *sample) events() int { return s.count(eventLater) + s.count(eventAtZero) }

// thinned keeps about size rows, one drawn from each of as many even runs
// within each outcome. Its seed is fixed: a fit never varies.
func (s *sample) thinned(size int) *sample {
	random := rand.New(rand.NewPCG(1, uint64(size))) //nolint:gosec // repeatable on purpose
	thin := &sample{}
	var rows []int
	for o := range outcomes {
		count := s.count(o)
		keep := min(count, (count*size+s.rows()-1)/s.rows())
		for k := range keep {
			from, to := k*count/keep, (k+1)*count/keep
			rows = append(rows, s.start(o)+from+random.IntN(to-from))
		}
		thin.ends[o] = len(rows)
	}
	thin.time, thin.logTime = pick(s.time, rows), pick(s.logTime, rows)
	for _, values := range s.values {
		thin.values = append(thin.values, pick(values, rows))
	}
	return thin
}

// plateau is the last value of the Kaplan-Meier curve.
func (s *sample) plateau() float64 {
	sorted := func(o outcome) []float64 { return slices.Sorted(slices.Values(s.time[s.start(o):s.ends[o]])) }
	censored := sorted(censoredLater)
	survival := 1 - float64(s.count(eventAtZero))/float64(s.rows())
	atRisk := s.ends[censoredLater]
	for _, t := range sorted(eventLater) {
		for ; len(censored) > 0 && censored[0] < t; censored = censored[1:] {
			atRisk--
		}
		survival *= 1 - 1/float64(atRisk)
		atRisk--
	}
	return survival
}

// lastEvent returns the row of the last event, and how far back in log time
// one must go from it to reach a different time with three events behind.
func (s *sample) lastEvent() (row int, gap float64) {
	events := s.logTime[:s.ends[eventLater]]
	row = floats.MaxIdx(events)
	latest := []float64{events[row], math.Inf(-1), math.Inf(-1), math.Inf(-1)}
	earlier := math.Inf(-1)
	for i, t := range events {
		if t < events[row] {
			earlier = max(earlier, t)
		}
		if i != row && t > latest[2] {
			latest[3] = t
			slices.SortFunc(latest, func(a, b float64) int { return cmp.Compare(b, a) })
		}
	}
	if gap = events[row] - min(earlier, latest[2]); math.IsInf(gap, 1) {
		gap = 0.1
	}
	return row, gap
}
