package nonparam

import (
	"plateau/internal/lists"
	"plateau/stats/cure"
)

// Method names the estimator behind a curve.
type Method int

// The estimators.
const (
	// ProductLimit is Kaplan and Meier's, with any delayed entry and weights.
	ProductLimit Method = iota
	// Turnbull is for events known only to lie in an interval.
	Turnbull
	// PoharPerme estimates net survival.
	PoharPerme
	// Relative is Turnbull's estimate over expected survival (Ederer I). It
	// stands in for Pohar Perme's, which needs the times of death.
	Relative
)

// String gives the estimator's name, as in "the Kaplan-Meier estimate".
func (m Method) String() string {
	return [...]string{"Kaplan-Meier", "Turnbull", "Pohar Perme", "Ederer I"}[m]
}

// Survival is what some rows say without a model.
type Survival struct {
	// Observed is survival from the event, whatever its cause.
	Observed Curve
	// Net is survival if the general population's mortality were taken away, and
	// Expected the survival of like people in that population. Both are nil
	// without a life table. Net survival can rise, and can exceed 1.
	Net      *Curve
	Expected *Expected

	rows rows
}

// Of estimates survival in the way that suits how the rows were observed.
func Of(data cure.Data) Survival {
	s := Survival{rows: newRows(data)}
	s.Observed = s.rows.observed()
	if data.Population != nil && len(s.Observed.Steps) > 0 {
		s.Net, s.Expected = s.rows.net(s.Observed)
	}
	return s
}

// OfGroups estimates survival in each of the given number of groups. group
// holds each row's group, counted from 0, or -1 to leave the row out.
func OfGroups(data cure.Data, group []int, groups int) []Survival {
	data.Covariates = nil
	return lists.Map(lists.Members(group, groups), func(rows []int) Survival { return Of(data.Rows(rows)) })
}

// Modelled returns the curve that a model of these rows describes: net survival
// with background mortality, and observed survival without. A ready column of
// rates gives only one moment of each life, which is too little for net
// survival; it then returns the observed curve and false.
func (s Survival) Modelled() (Curve, bool) {
	if s.Net != nil {
		return *s.Net, true
	}
	return s.Observed, s.rows.ExpectedHazard == nil
}

// Tally is what happened in a span of time. Sampling weights are scaled to
// their effective number, so that Events is about as uncertain as a Poisson count.
type Tally struct {
	// Expected is the part of Events that background mortality would bring.
	Events, Expected float64
	// Exposure is the total time at risk.
	Exposure float64
}

// Between tallies the times after from, up to and including to.
func (s Survival) Between(from, to float64) Tally { return s.rows.between(from, to) }

// Between tallies some rows without estimating their survival. An event in an
// interval is spread evenly over it. With only a column of rates, each row's
// rate is taken to hold throughout the span.
func Between(data cure.Data, from, to float64) Tally { return newRows(data).between(from, to) }

func (r rows) between(from, to float64) (tally Tally) {
	for i := range r.Time {
		w, start := r.weight(i), max(from, r.entry(i))
		events, exposure := r.within(i, from, to)
		tally.Events += w * events
		tally.Exposure += w * exposure
		switch {
		case exposure == 0:
		case r.Population != nil:
			tally.Expected += w * (r.Population[i].CumHazard(start+exposure) - r.Population[i].CumHazard(start))
		case r.ExpectedHazard != nil:
			tally.Expected += w * r.ExpectedHazard[i] * exposure
		}
	}
	return tally
}

// within gives the part of a row's event, and of its time at risk, that falls in a span.
func (r rows) within(i int, from, to float64) (events, exposure float64) {
	time := r.Time[i]
	exposure = max(0, min(to, time)-max(from, r.entry(i)))
	if first, last := max(from, time), min(to, r.upper(i)); r.inInterval(i) && last > first {
		width := r.Upper[i] - time
		return (last - first) / width, exposure + (last-first)*(r.Upper[i]-(first+last)/2)/width
	}
	if r.upper(i) == time && from < time && time <= to {
		return 1, exposure
	}
	return 0, exposure
}

// FirstEntry is that of the data.
func (s Survival) FirstEntry() float64 { return s.rows.FirstEntry() }
