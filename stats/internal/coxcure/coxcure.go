// Package coxcure fits the Cox mixture cure model of Sy and Taylor (2000) and
// Peng and Dear (2000): a logistic chance of cure, and for the uncured a
// survival of exp(−H₀(t)·e^(xβ)) that is 0 after the last event.
//
// Their EM algorithm climbs a likelihood in which H₀ has a step at each event
// time, and takes hundreds of rounds. Here the same likelihood is climbed by
// Newton's method, falling back towards EM's step wherever it is not concave.
// In the values of H₀ the information is tridiagonal, so a step takes linear time.
package coxcure

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Data are right-censored times, with at least one event.
type Data struct {
	Time  []float64
	Event []bool
	// Weight counts repeated rows, and is above 0. It may be nil.
	Weight []float64
	// Cure and Hazard have a slice for each term, scaled to be of order 1.
	// Cure includes any intercept; Hazard has none.
	Cure, Hazard [][]float64
	// CureOffset is added to the log odds of cure.
	CureOffset float64
}

// Result is where the climb ended.
type Result struct {
	// Coefficients are those of Hazard and then of Cure.
	Coefficients []float64
	// Information is that of the coefficients, allowing for the estimation of H₀. It is nil if there are none.
	Information *mat.SymDense
	// LogLik has a step of H₀ in place of each event's density.
	LogLik float64
	// CumHazard is H₀ at each of the distinct event Times.
	Times, CumHazard []float64
	// Steps counts Newton's steps, and Converged says that no more could gain anything.
	Steps     int
	Converged bool

	system *system
}

type row struct {
	weight float64
	event  bool
	// passed counts the event times up to the row's time. A late row outlasts them all.
	passed int
	late   bool
	x      []float64
}

// sample has its rows in order of time.
type sample struct {
	rows          []row
	times, deaths []float64
	hazardTerms   int
	terms         int
	cureOffset    float64
}

func newSample(data Data) *sample {
	columns := slices.Concat(data.Hazard, data.Cure)
	s := &sample{hazardTerms: len(data.Hazard), terms: len(columns), cureOffset: data.CureOffset}
	type key struct {
		time float64
		row  int
	}
	order, lastEvent := make([]key, len(data.Time)), 0.0
	for i, t := range data.Time {
		if order[i] = (key{t, i}); data.Event[i] {
			order[i].row -= len(order) // events come first at a tie
			lastEvent = max(lastEvent, t)
		}
	}
	slices.SortFunc(order, func(a, b key) int { return cmp.Or(cmp.Compare(a.time, b.time), a.row-b.row) })
	cells := make([]float64, len(order)*s.terms)
	s.rows = make([]row, 0, len(order))
	for k, at := range order {
		i := (at.row + len(order)) % len(order)
		r := row{weight: 1, event: data.Event[i], x: cells[k*s.terms : (k+1)*s.terms]}
		if data.Weight != nil {
			r.weight = data.Weight[i]
		}
		for j, column := range columns {
			r.x[j] = column[i]
		}
		if r.event {
			if len(s.times) == 0 || s.times[len(s.times)-1] != at.time {
				s.times, s.deaths = append(s.times, at.time), append(s.deaths, 0)
			}
			s.deaths[len(s.deaths)-1] += r.weight
		}
		r.passed = len(s.times)
		r.late = at.time > lastEvent
		// Like rows, of which a resample has many, are worked out once.
		if n := len(s.rows) - 1; n >= 0 && s.rows[n].passed == r.passed && s.rows[n].event == r.event && s.rows[n].late == r.late && slices.Equal(s.rows[n].x, r.x) {
			s.rows[n].weight += r.weight
		} else {
			s.rows = append(s.rows, r)
		}
	}
	return s
}

// start has no effects, and the Nelson-Aalen hazard of those who may be uncured.
func (s *sample) start() *point {
	p := s.newPoint()
	atRisk := make([]float64, len(s.times)+1)
	for _, r := range s.rows {
		if r.event {
			atRisk[r.passed] += r.weight
		} else if !r.late {
			atRisk[r.passed] += r.weight / 4
		}
	}
	for j, total := len(s.times), 0.0; j > 0; j-- {
		total += atRisk[j]
		p.logSteps[j-1] = math.Log(s.deaths[j-1] / total)
	}
	s.evaluate(p)
	return p
}

const (
	mostSteps = 500
	// The first steps are EM's, so that the climb ends where that algorithm would.
	firstSteps = 3
	// Only a climb towards a limit takes more steps than this, and it has no peak to find exactly.
	crawling = 60
)

// How much of the information that is lost by not knowing who is cured a step
// allows for: all of it is Newton's step, and none EM's, which always goes uphill.
var boldness = []float64{1, 0.99, 0.9, 0.6, 0}

// Fit climbs to the maximum. The only error is the context's.
func Fit(ctx context.Context, data Data) (*Result, error) {
	s := newSample(data)
	here, trial, sys := s.start(), s.newPoint(), s.newSystem()
	r := &Result{Times: s.times, system: sys}
	for ; r.Steps < mostSteps && !r.Converged; r.Steps++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		choices := boldness
		if r.Steps < firstSteps {
			choices = boldness[len(boldness)-1:]
		}
		if !slices.ContainsFunc(choices, func(bold float64) bool { return sys.build(here, bold) && sys.solve() }) {
			break
		}
		noise := 1e-14 * math.Abs(here.logLik)
		r.Converged = sys.promised < 1e-11+noise && r.Steps >= firstSteps || sys.promised < 1e-7 && r.Steps > crawling
		if !s.advance(here, trial, sys, noise) {
			r.Converged = sys.promised < 1e-6
			break
		}
		here, trial = trial, here
	}
	r.Converged = sys.build(here, 1) && r.Converged
	r.Coefficients, r.CumHazard, r.Information = here.coefficients, here.cumHazard[1:], sys.information
	r.LogLik = here.logLik
	return r, nil
}

// advance halves the system's step until the likelihood rises.
func (s *sample) advance(from, to *point, sys *system, noise float64) bool {
	longest := 3 + floats.Norm(from.coefficients, math.Inf(1))/2 // so that a limit is soon reached
	for length := min(1, longest/max(floats.Norm(sys.step, math.Inf(1)), floats.Norm(sys.stepOfLogs, math.Inf(1)))); length > 1e-9; length /= 2 {
		floats.AddScaledTo(to.coefficients, from.coefficients, length, sys.step)
		floats.AddScaledTo(to.logSteps, from.logSteps, length, sys.stepOfLogs)
		if s.evaluate(to); to.logLik >= from.logLik-noise {
			return true
		}
	}
	return false
}
