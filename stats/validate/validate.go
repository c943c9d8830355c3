// Package validate judges predicted risks against what happened, allowing for
// censoring and for a competing event. It takes n log n time. Intervals come
// from the infinitesimal jackknife, with the predictions taken as given.
package validate

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"plateau/stats/confidence"
	"plateau/stats/cure"
)

// Measures say how well the risks by one time were predicted.
type Measures struct {
	Time float64
	// Concordance is Harrell's, over all follow-up, with any competing event censored.
	Concordance cure.Interval
	// AUC is the chance that someone with the event by Time has a higher risk than someone without it.
	AUC cure.Interval
	// Brier is the mean squared error, and NullBrier that of giving everyone the observed risk.
	Brier              cure.Interval
	NullBrier          float64
	ObservedToExpected cure.Interval
	// Events counts those by Time.
	Events float64
	// Calibration runs from the lowest risks to the highest.
	Calibration []Group

	observed float64
}

// The reasons why risks cannot be judged at a time.
var (
	errTooEarly = errors.New("nobody has had the event by then; choose a later time")
	errTooLate  = errors.New("nobody is followed beyond then; choose an earlier time")
)

type outcome int8

// Events come before the censorings at their time.
const (
	event outcome = iota
	competed
	censored
)

type row struct {
	time, weight, risk float64
	index              int // in the data
	outcome            outcome
}

// Outcomes are what happened to some patients.
type Outcomes struct {
	rows    []row // in order of time
	sampled bool
	level   confidence.Level
}

// NewOutcomes takes right-censored data. Competing marks the rows that ended in a competing event, and may be nil.
func NewOutcomes(data cure.Data, competing []bool) (*Outcomes, error) {
	if err := cmp.Or(data.Only(cure.FrequencyWeights|cure.SamplingWeights, "this method of judging predictions"), data.Validate()); err != nil {
		return nil, err
	}
	o := &Outcomes{rows: make([]row, len(data.Time)), sampled: data.SamplingWeights, level: data.Confidence}
	for i, time := range data.Time {
		r := row{time: time, weight: data.WeightOf(i), index: i, outcome: censored}
		if data.Event[i] {
			r.outcome = event
		} else if competing != nil && competing[i] {
			r.outcome = competed
		}
		o.rows[i] = r
	}
	slices.SortFunc(o.rows, func(a, b row) int {
		return cmp.Or(cmp.Compare(a.time, b.time), int(a.outcome-b.outcome), a.index-b.index)
	})
	return o, nil
}

// Judge takes each row's predicted chance of the event by time t.
func (o *Outcomes) Judge(t float64, risks []float64) (Measures, error) { return o.judge(t, risks, nil) }

// judge gives the rows other weights, unless those are nil.
func (o *Outcomes) judge(t float64, risks, weights []float64) (Measures, error) {
	if len(risks) != len(o.rows) || slices.ContainsFunc(risks, func(r float64) bool { return !(r >= 0 && r <= 1) }) {
		return Measures{}, errors.New("every row needs a predicted risk from 0 to 1")
	}
	s := Outcomes{rows: make([]row, 0, len(o.rows)), sampled: o.sampled, level: o.level}
	for _, r := range o.rows {
		if weights != nil {
			r.weight = weights[r.index]
		}
		if r.risk = risks[r.index]; r.weight > 0 {
			s.rows = append(s.rows, r)
		}
	}
	h := s.horizon(t)
	switch {
	case h.events == 0:
		return Measures{}, errTooEarly
	case s.rows[len(s.rows)-1].time <= t:
		return Measures{}, errTooLate
	}
	ranks, observed := s.ranks(), h.observed()
	return Measures{
		Time: t, Events: h.events, observed: observed.value, Calibration: h.calibration(ranks, groupsFor(o.horizon(t).events)),
		Concordance:        s.interval(s.concordance(ranks), logit),
		AUC:                s.interval(h.auc(ranks), logit),
		Brier:              s.interval(h.brier(), logit),
		NullBrier:          observed.value * (1 - observed.value),
		ObservedToExpected: s.interval(ratio(observed, s.expected()), logarithm),
	}, nil
}

// statistic is a value with its derivative in each row's weight.
type statistic struct {
	value     float64
	influence []float64
}

func ratio(a, b statistic) statistic {
	r := statistic{a.value / b.value, make([]float64, len(a.influence))}
	for i := range r.influence {
		r.influence[i] = (a.influence[i] - r.value*b.influence[i]) / b.value
	}
	return r
}

// expected is the mean predicted risk.
func (o *Outcomes) expected() statistic {
	risks, rows := statistic{influence: make([]float64, len(o.rows))}, statistic{influence: make([]float64, len(o.rows))}
	for i, r := range o.rows {
		risks.value, rows.value = risks.value+r.weight*r.risk, rows.value+r.weight
		risks.influence[i], rows.influence[i] = r.risk, 1
	}
	return ratio(risks, rows)
}

// A scale gives the point that is step away from x on a transformed axis, with
// step in the units of x. Limits made so stay within a quantity's range.
type scale func(x, step float64) float64

func logarithm(x, step float64) float64 { return x * math.Exp(step/x) }

func logit(x, step float64) float64 { return x / (x + (1-x)*math.Exp(-step/(x*(1-x)))) }

// logLog is that of a Kaplan-Meier curve's limits.
func logLog(x, step float64) float64 {
	return -math.Expm1(-logarithm(-math.Log1p(-x), step/(1-x)))
}

// interval has no limits where no row moves the value, as when all the risks are equal.
func (o *Outcomes) interval(s statistic, on scale) cure.Interval {
	variance := 0.0
	for i, r := range o.rows {
		if o.sampled {
			r.weight *= r.weight
		}
		variance += r.weight * s.influence[i] * s.influence[i]
	}
	if !(variance > 1e-20) {
		return cure.Interval{Estimate: s.value, Lower: math.NaN(), Upper: math.NaN()}
	}
	step := o.level.Z() * math.Sqrt(variance)
	return cure.Interval{Estimate: s.value, Lower: on(s.value, -step), Upper: on(s.value, step)}
}
