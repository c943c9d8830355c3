package design

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/vector"
)

// Kind is what a row observed.
type Kind int

// The kinds, in the order in which a Sample stores them.
const (
	Exact Kind = iota
	Censored
	EventAtZero
	CensoredAtZero
	// Interval is an event between two times after 0, and LeftCensored one between 0 and a time.
	Interval
	LeftCensored
	kinds
)

// Observations are the numbers of the rows. Those after Values are nil where they are not used.
type Observations struct {
	Time   []float64
	Values [][]float64 // by column of the layout
	// Expected is the background hazard at Time, and ExpectedInInterval its integral up to Upper.
	Entry, Upper, Weight, Expected, ExpectedInInterval []float64
}

// KindOf says what a row observed.
func (o *Observations) KindOf(row int, event bool) Kind {
	atZero := o.Time[row] == 0
	switch between := event && o.Upper != nil && o.Upper[row] > o.Time[row]; {
	case between && atZero:
		return LeftCensored
	case between:
		return Interval
	case event && atZero:
		return EventAtZero
	case event:
		return Exact
	case atZero:
		return CensoredAtZero
	}
	return Censored
}

// WeightOf returns a row's weight, which is 1 where there are none.
func (o *Observations) WeightOf(row int) float64 {
	if o.Weight == nil {
		return 1
	}
	return o.Weight[row]
}

func (o *Observations) pick(rows []uint64) Observations {
	pick := func(values []float64) []float64 {
		if values == nil {
			return nil
		}
		picked := make([]float64, len(rows))
		for i, row := range rows {
			picked[i] = values[uint32(row)]
		}
		return picked
	}
	picked := Observations{pick(o.Time), nil, pick(o.Entry), pick(o.Upper), pick(o.Weight), pick(o.Expected), pick(o.ExpectedInInterval)}
	for _, values := range o.Values {
		picked.Values = append(picked.Values, pick(values))
	}
	return picked
}

// Sample is the rows of one fit, grouped by kind so that a run of them shares one formula, and then
// sorted by time and every other number, so that their order in the data changes no result.
// Rows of weight 0 are left out.
type Sample struct {
	Observations
	LogTime, LogEntry, LogUpper []float64
	// WeightUnit is what the weights have been divided by. Sampling weights are
	// scaled to a mean of 1, so that a difference in log-likelihood has its usual size.
	WeightUnit float64
	Sampled    bool
	ends       [kinds]int
	sizes      [kinds]float64
}

// NewSample groups the rows. sampled says that the weights are sampling weights.
func NewSample(o Observations, event []bool, sampled bool) *Sample {
	s := &Sample{WeightUnit: 1, Sampled: sampled && o.Weight != nil}
	var next [kinds]int
	for i := range o.Time {
		if o.WeightOf(i) > 0 {
			s.ends[o.KindOf(i, event[i])]++
		}
	}
	for k := Exact + 1; k < kinds; k++ {
		next[k] = s.ends[k-1]
		s.ends[k] += next[k]
	}
	order := make([]uint64, s.ends[kinds-1])
	for i := range o.Time {
		if k := o.KindOf(i, event[i]); o.WeightOf(i) > 0 {
			order[next[k]] = uint64(i)
			next[k]++
		}
	}
	fields := append([][]float64{o.Time, o.Upper, o.Entry, o.Weight, o.Expected, o.ExpectedInInterval}, o.Values...)
	fields = slices.DeleteFunc(fields, func(field []float64) bool { return field == nil })
	spare := make([]uint64, len(order))
	for k := range kinds {
		from, to := s.Span(k)
		sortRows(order[from:to], spare, fields, 0)
	}
	s.Observations = o.pick(order)
	if s.Sampled && len(order) > 0 {
		s.WeightUnit = floats.Sum(s.Weight) / float64(len(order))
		floats.Scale(1/s.WeightUnit, s.Weight)
	}
	return s.completed()
}

func (s *Sample) completed() *Sample {
	logs := func(times []float64) []float64 {
		logs := slices.Clone(times)
		var part vector.Column
		for from := 0; from < len(logs); from += vector.Length {
			vector.Rows(copy(part[:], logs[from:])).Log(&part, &part)
			copy(logs[from:], part[:])
		}
		return logs
	}
	s.LogTime, s.LogEntry, s.LogUpper = logs(s.Time), logs(s.Entry), logs(s.Upper)
	for k := range kinds {
		from, to := s.Span(k)
		if s.sizes[k] = float64(to - from); s.Weight != nil {
			s.sizes[k] = floats.Sum(s.Weight[from:to])
		}
	}
	return s
}

// Rows counts the rows.
func (s *Sample) Rows() int { return len(s.Time) }

// Span gives the rows of one kind.
func (s *Sample) Span(k Kind) (from, to int) {
	if k > Exact {
		from = s.ends[k-1]
	}
	return from, s.ends[k]
}

// Count counts the rows of these kinds.
func (s *Sample) Count(of ...Kind) (count int) {
	for _, k := range of {
		from, to := s.Span(k)
		count += to - from
	}
	return count
}

// Size is the weight of all the rows.
func (s *Sample) Size() float64 { return floats.Sum(s.sizes[:]) }

// SizeOf is the weight of the rows of these kinds.
func (s *Sample) SizeOf(of ...Kind) (size float64) {
	for _, k := range of {
		size += s.sizes[k]
	}
	return size
}

// LaterEvents are the kinds of row with an event after time 0.
var LaterEvents = []Kind{Exact, Interval, LeftCensored}

// Events is how many events were seen: a frequency weight counts, and a sampling weight does not.
func (s *Sample) Events() float64 {
	if s.Sampled {
		return float64(s.Count(LaterEvents...) + s.Count(EventAtZero))
	}
	return s.SizeOf(LaterEvents...) + s.SizeOf(EventAtZero)
}

// Runs cuts the rows from:to into runs of one kind and at most this length.
func (s *Sample) Runs(from, to, length int, visit func(from, to int, k Kind)) {
	for k := range kinds {
		for end := min(to, s.ends[k]); from < end; from = min(end, from+length) {
			visit(from, min(end, from+length), k)
		}
	}
}

// ExitTime is when a row left observation, taking the middle of an interval.
func (s *Sample) ExitTime(row int) float64 {
	if from, _ := s.Span(Interval); row >= from {
		return (s.Time[row] + s.Upper[row]) / 2
	}
	return s.Time[row]
}

// LastEvent is the latest time at which an event may have come.
func (s *Sample) LastEvent() (last float64) {
	if exact := s.Count(Exact); exact > 0 {
		last = s.Time[exact-1]
	}
	for row, _ := s.Span(Interval); row < s.Rows(); row++ {
		last = max(last, s.Upper[row])
	}
	return last
}

// LogEventTimes returns the logs of the event times after 0, with their weights.
func (s *Sample) LogEventTimes() (logs, weights []float64) {
	exact := s.Count(Exact)
	from, _ := s.Span(Interval)
	logs = s.LogTime[:exact:exact]
	for row := from; row < s.Rows(); row++ {
		logs = append(logs, fast.Log(s.ExitTime(row)))
	}
	if s.Weight != nil {
		weights = slices.Concat(s.Weight[:exact], s.Weight[from:])
	}
	return logs, weights
}
