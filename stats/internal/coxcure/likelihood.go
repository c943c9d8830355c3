package coxcure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/internal/fast"
)

// point is a value of every parameter, with what it means for each row.
type point struct {
	coefficients    []float64
	logSteps, steps []float64 // of H₀, by event time
	cumHazard       []float64 // from 0, before the first event
	logLik          float64
	rows            []reading
}

type reading struct {
	cure, risk float64
	// uncured is the chance of being so, given what was seen: EM's weight.
	uncured float64
}

func (s *sample) newPoint() *point {
	m := len(s.times)
	return &point{
		coefficients: make([]float64, s.terms), logSteps: make([]float64, m), steps: make([]float64, m),
		cumHazard: make([]float64, m+1), rows: make([]reading, len(s.rows)),
	}
}

// logistic returns 1/(1 + e⁻ˣ) and log(1 + eˣ).
func logistic(x float64) (share, softplus float64) {
	e := fast.Exp(-math.Abs(x))
	if x > 0 {
		return 1 / (1 + e), x + fast.Log1p(e)
	}
	return e / (1 + e), fast.Log1p(e)
}

func (s *sample) evaluate(p *point) {
	p.logLik = floats.Dot(s.deaths, p.logSteps)
	for j, log := range p.logSteps {
		p.steps[j] = fast.Exp(log)
		p.cumHazard[j+1] = p.cumHazard[j] + p.steps[j]
	}
	for i := range s.rows {
		r, at := &s.rows[i], &p.rows[i]
		odds := s.cureOffset + floats.Dot(r.x[s.hazardTerms:], p.coefficients[s.hazardTerms:])
		logRisk := floats.Dot(r.x[:s.hazardTerms], p.coefficients[:s.hazardTerms])
		var scale, seen float64
		at.cure, scale = logistic(odds)
		at.risk = fast.Exp(logRisk)
		switch exposure := p.cumHazard[r.passed] * at.risk; {
		case r.event:
			at.uncured, seen = 1, logRisk-exposure
		case r.late:
			at.uncured, at.risk, seen = 0, 0, odds
		default:
			at.uncured, seen = logistic(-exposure - odds)
			seen += odds
		}
		p.logLik += r.weight * (seen - scale)
	}
}

// system is Newton's equations for the coefficients and the values of H₀, with
// the latter eliminated from the last event time to the first.
type system struct {
	*sample
	// By event time: how stiffly H₀ is tied to its value before, and to what was eliminated.
	link, later []float64
	// sides has for each event time its cross-information with the coefficients, and then its score.
	sides       []float64
	score       []float64
	information *mat.SymDense
	steps       []float64

	step, stepOfLogs []float64
	promised         float64
}

func (s *sample) newSystem() *system {
	m := len(s.times)
	sys := &system{
		sample: s, link: make([]float64, m), later: make([]float64, m), sides: make([]float64, m*(s.terms+1)),
		score: make([]float64, s.terms), step: make([]float64, s.terms), stepOfLogs: make([]float64, m),
	}
	if s.terms > 0 {
		sys.information = mat.NewSymDense(s.terms, nil)
	}
	return sys
}

func (s *system) side(j int) []float64 { return s.sides[j*(s.terms+1) : (j+1)*(s.terms+1)] }

func (s *system) pivot(j int) float64 { return s.link[j] + s.later[j] }

// addOuter adds factor·x[j]·x[k] to the upper triangle, for j in from:to and k in start:end.
func (s *system) addOuter(x []float64, factor float64, from, to, start, end int) {
	for j := from; j < to; j++ {
		cells, scaled := s.information.RawSymmetric().Data[j*s.terms:], factor*x[j]
		for k := max(j, start); k < end; k++ {
			cells[k] += scaled * x[k]
		}
	}
}

// build reports false where the likelihood is not concave in H₀.
func (s *system) build(p *point, bold float64) bool {
	for _, values := range [][]float64{s.link, s.later, s.sides, s.score} {
		clear(values)
	}
	if s.steps = p.steps; s.terms > 0 {
		s.information.Zero()
	}
	h, n := s.hazardTerms, s.terms
	for i := range s.rows {
		r, at := &s.rows[i], p.rows[i]
		exposure, uncured := p.cumHazard[r.passed]*at.risk, r.weight*at.uncured
		doubt, byRisk := bold*uncured*(1-at.uncured), -uncured*exposure
		if r.event {
			byRisk += r.weight
		}
		floats.AddScaled(s.score[h:], r.weight*(1-at.cure)-uncured, r.x[h:])
		floats.AddScaled(s.score[:h], byRisk, r.x[:h])
		s.addOuter(r.x, r.weight*at.cure*(1-at.cure)-doubt, h, n, h, n)
		if uncured == 0 || r.passed == 0 {
			continue
		}
		s.addOuter(r.x, -doubt*exposure, 0, h, h, n)
		s.addOuter(r.x, (uncured-doubt*exposure)*exposure, 0, h, 0, h)
		j := r.passed - 1
		s.link[j] += uncured * at.risk
		s.later[j] -= doubt * at.risk * at.risk
		floats.AddScaled(s.side(j)[h:n], -doubt*at.risk, r.x[h:])
		floats.AddScaled(s.side(j)[:h], (uncured-doubt*exposure)*at.risk, r.x[:h])
	}
	return s.eliminate()
}

func (s *system) eliminate() bool {
	n := s.terms
	atRisk, nextScore := 0.0, 0.0
	s.promised = 0
	for j := len(s.times) - 1; j >= 0; j-- {
		atRisk += s.link[j]
		s.link[j] = atRisk / s.steps[j]
		side, score := s.side(j), s.deaths[j]/s.steps[j]-atRisk
		side[n], nextScore = score-nextScore, score
		if j+1 < len(s.times) {
			passed := s.link[j+1] / s.pivot(j+1)
			s.later[j] += passed * s.later[j+1]
			floats.AddScaled(side, passed, s.side(j+1))
		}
		pivot := s.pivot(j)
		if !(pivot > 0) {
			return false
		}
		s.addOuter(side, -1/pivot, 0, n, 0, n)
		floats.AddScaled(s.score, -side[n]/pivot, side[:n])
		s.promised += side[n] * side[n] / pivot / 2
	}
	return true
}

// solve reports false where the likelihood is not concave in the coefficients.
func (s *system) solve() bool {
	n := s.terms
	if n > 0 {
		ridge := 1e-10 + 1e-13*math.Abs(mat.Trace(s.information)) // lets a coefficient at its limit rest
		for j := range n {
			s.information.SetSym(j, j, s.information.At(j, j)+ridge)
		}
		var factor mat.Cholesky
		if !factor.Factorize(s.information) {
			return false
		}
		_ = factor.SolveVecTo(mat.NewVecDense(n, s.step), mat.NewVecDense(n, s.score)) // only warns of the condition
		s.promised += floats.Dot(s.step, s.score) / 2
	}
	moved := 0.0
	for j := range s.times {
		side := s.side(j)
		change := (side[n] - floats.Dot(side[:n], s.step) - s.later[j]*moved) / s.pivot(j)
		s.stepOfLogs[j], moved = change/s.steps[j], moved+change
	}
	return !math.IsNaN(s.promised)
}
