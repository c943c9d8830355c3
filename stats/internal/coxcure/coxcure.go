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
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/internal/design"
	"plateau/stats/internal/fast"
	"plateau/stats/internal/vector"
)

// Result is where the climb ended.
type Result struct {
	// Coefficients are those of hazard and then of cure.
	Coefficients []float64
	// Information is that of the coefficients, allowing for the estimation of H₀.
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

// run is up to vector.Length rows that are all events, all censored, or all late: censored after the last event.
type run struct {
	n           vector.Rows
	event, late bool
	weight      *vector.Column
	x           []vector.Column // by term
	passed      []int           // the number of event times up to each row's time
}

type sample struct {
	runs               []run
	times, deaths      []float64
	hazardTerms, terms int
	cureOffset         float64

	work  []vector.Column
	share *vector.Shares
}

func newSample(d *design.Design) *sample {
	rows := d.Sample
	s := &sample{hazardTerms: d.Blocks[0].To, terms: len(d.Terms), cureOffset: d.Blocks[1].Fixed, work: make([]vector.Column, 4), share: new(vector.Shares)}
	passed, count := make([]int, rows.Rows()), 0
	add := func(from, to int, kind design.Kind) {
		columns := make([]vector.Column, 1+s.terms)
		r := run{n: vector.Rows(to - from), event: kind == design.Exact, weight: &columns[0], x: columns[1:], passed: passed[from:to]}
		for row := from; row < to; row++ {
			t := rows.Time[row]
			if r.event && (row == 0 || t > rows.Time[row-1]) {
				s.times, s.deaths = append(s.times, t), append(s.deaths, 0)
			}
			if count > 0 && t < s.times[count-1] { // each kind is in order of time
				count = 0
			}
			for count < len(s.times) && s.times[count] <= t {
				count++
			}
			if passed[row], r.weight[row-from] = count, rows.WeightOf(row); r.event {
				s.deaths[count-1] += rows.WeightOf(row)
			}
		}
		for t := range r.x {
			d.FillRun(&r.x[t], t, from, to)
		}
		r.late = rows.Time[from] > rows.LastEvent()
		s.runs = append(s.runs, r)
	}
	first, end := rows.Span(design.Censored)
	late, _ := slices.BinarySearch(rows.Time[first:end], math.Nextafter(rows.LastEvent(), math.Inf(1)))
	rows.Runs(0, first+late, vector.Length, add)
	rows.Runs(first+late, end, vector.Length, add) // A row censored at time 0 adds nothing.
	return s
}

// Start is a fit to similar rows, with its coefficients in the working coordinates of these.
type Start struct {
	Coefficients []float64
	Curve        *Curve
}

// start has Breslow's H₀ for those who may be uncured. Without a fit to go by, that is a quarter of the censored.
func (s *sample) start(from *Start) *point {
	p, atRisk := s.newPoint(), make([]float64, len(s.times))
	if from != nil {
		copy(p.coefficients, from.Coefficients)
		times, next := from.Curve.stored.Times, 0
		for j, t := range s.times {
			for next < len(times)-1 && times[next] < t {
				next++
			}
			p.cumHazard[j+1] = from.Curve.stored.CumHazard[next]
		}
	}
	s.evaluateRows(p)
	for i, r := range s.runs {
		if at := &p.runs[i]; !r.late {
			if from == nil && !r.event {
				r.n.Fill(&at.uncured, 0.25)
			}
			r.n.Mul(&at.uncured, &at.uncured, r.weight)
			r.gather(atRisk, &at.uncured, &at.risk)
		}
	}
	for j, total := len(s.times)-1, 0.0; j >= 0; j-- {
		total += atRisk[j]
		p.logSteps[j] = fast.Log(s.deaths[j] / total)
	}
	s.evaluate(p)
	return p
}

const (
	mostSteps = 500
	// Without a start, the first steps are EM's, so that the climb ends where that algorithm would.
	firstSteps = 3
	// Only a climb towards a limit takes more steps than this, and it has no peak to find exactly.
	crawling = 60
)

// How much of the information that is lost by not knowing who is cured a step
// allows for: all of it is Newton's step, and none EM's, which always goes uphill.
var boldness = []float64{1, 0.99, 0.9, 0.6, 0}

// Fit climbs to the maximum, in the design's working coordinates. Its blocks are hazard and cure, and its
// rows are right-censored, with some event and none at time 0. The start may be nil.
// The only error is the context's.
func Fit(ctx context.Context, d *design.Design, from *Start) (*Result, error) {
	s := newSample(d)
	here, trial, sys := s.start(from), s.newPoint(), s.newSystem()
	r := &Result{Times: s.times, system: sys}
	for ; r.Steps < mostSteps && !r.Converged; r.Steps++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		choices, early := boldness, r.Steps < firstSteps && from == nil
		if early {
			choices = boldness[len(boldness)-1:]
		}
		if !slices.ContainsFunc(choices, func(bold float64) bool { return sys.build(here, bold) && sys.solve() }) {
			break
		}
		noise := 1e-14 * math.Abs(here.logLik)
		r.Converged = sys.promised < 1e-11+noise && !early || sys.promised < 1e-7 && r.Steps > crawling
		// After so short a step of Newton's, a resample is within a hundredth of a standard error.
		r.Converged = r.Converged || from != nil && sys.promised < 0.05 && floats.Norm(sys.step, math.Inf(1)) < 0.01
		if !s.advance(here, trial, sys, noise) {
			r.Converged = sys.promised < 1e-6
			break
		}
		here, trial = trial, here
	}
	r.Converged = (from != nil || sys.build(here, 1)) && r.Converged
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
