package coxcure

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/vector"
)

// point is a value of every parameter, with what it means for each run of rows.
type point struct {
	coefficients    []float64
	logSteps, steps []float64 // of H₀, by event time
	cumHazard       []float64 // from 0, before the first event
	logLik          float64
	runs            []reading
}

// reading has each row's chance of cure, its relative risk, its cumulative hazard if
// uncured, and the chance that it is uncured given what was seen, which is EM's weight.
type reading struct{ cure, risk, exposure, uncured vector.Column }

func (s *sample) newPoint() *point {
	m := len(s.times)
	return &point{
		coefficients: make([]float64, s.terms), logSteps: make([]float64, m), steps: make([]float64, m),
		cumHazard: make([]float64, m+1), runs: make([]reading, len(s.runs)),
	}
}

// evaluate sums log((1 − c)·ΔH₀·r·S) over the events and log(c + (1 − c)·S) over
// the rest, where c is the chance of cure, r the relative risk and S = exp(−H₀·r).
func (s *sample) evaluate(p *point) {
	p.logLik = floats.Dot(s.deaths, p.logSteps)
	for j, log := range p.logSteps {
		p.steps[j] = fast.Exp(log)
		p.cumHazard[j+1] = p.cumHazard[j] + p.steps[j]
	}
	s.evaluateRows(p)
}

func (s *sample) evaluateRows(p *point) {
	odds, term, share := &s.work[0], &s.work[1], s.share
	for i := range s.runs {
		r, at, n := &s.runs[i], &p.runs[i], s.runs[i].n
		n.Fill(odds, s.cureOffset)
		n.Fill(term, 0)
		for k, coefficient := range p.coefficients {
			if k < s.hazardTerms {
				n.AddScaled(term, term, coefficient, &r.x[k])
			} else {
				n.AddScaled(odds, odds, coefficient, &r.x[k])
			}
		}
		n.Logistic(share, odds)
		if n.Copy(&at.cure, &share.Yes); r.late { // The rest of its reading stays at 0.
			p.logLik += n.Dot(r.weight, &share.LogYes)
			continue
		}
		for row, passed := range r.passed {
			at.exposure[row] = p.cumHazard[passed]
		}
		n.Exp(&at.risk, term)
		if n.Mul(&at.exposure, &at.exposure, &at.risk); r.event {
			n.Fill(&at.uncured, 1)
			p.logLik += n.Dot(r.weight, &share.LogNo) + n.Dot(r.weight, term) - n.Dot(r.weight, &at.exposure)
			continue
		}
		p.logLik += n.Dot(r.weight, &share.LogYes)
		n.Add(odds, odds, &at.exposure)
		n.Logistic(share, odds)
		n.Copy(&at.uncured, &share.No)
		p.logLik -= n.Dot(r.weight, &share.LogYes)
	}
}

// system is Newton's equations for the coefficients and the values of H₀, with
// the latter eliminated from the last event time to the first.
type system struct {
	*sample
	// By event time: the information that ties H₀ to its value before, what it has once
	// the later times are eliminated, the inverse of their sum, and the share that link has of that.
	link, later, inverse, carried []float64
	// cross has for each coefficient its information with H₀ at each event time, and lastly H₀'s score.
	cross       [][]float64
	score       []float64
	information *mat.SymDense
	steps       []float64

	step, stepOfLogs []float64
	promised         float64
}

func (s *sample) newSystem() *system {
	byTime := func() []float64 { return make([]float64, len(s.times)) }
	sys := &system{
		sample: s, link: byTime(), later: byTime(), inverse: byTime(), carried: byTime(), stepOfLogs: byTime(),
		score: make([]float64, s.terms), step: make([]float64, s.terms), information: new(mat.SymDense),
	}
	for range s.terms + 1 {
		sys.cross = append(sys.cross, byTime())
	}
	if s.terms > 0 {
		sys.information.ReuseAsSym(s.terms)
	}
	return sys
}

// gather adds a·b to each row's last event time.
func (r *run) gather(sums []float64, a, b *vector.Column) {
	for row, passed := range r.passed {
		if passed > 0 {
			sums[passed-1] += a[row] * b[row]
		}
	}
}

// build reports false where the likelihood is not concave in H₀.
func (s *system) build(p *point, bold float64) bool {
	h, terms, upper := s.hazardTerms, s.terms, s.information.RawSymmetric().Data
	for _, values := range append([][]float64{s.link, s.later, s.score, upper}, s.cross...) {
		clear(values)
	}
	// doubt is minus the variance of being uncured, and both its sum with the weight of the uncured.
	uncured, doubt, both, part := &s.work[0], &s.work[1], &s.work[2], &s.work[3]
	for i := range s.runs {
		r, at, n := &s.runs[i], &p.runs[i], s.runs[i].n
		n.Mul(uncured, r.weight, &at.uncured)
		n.Affine(doubt, bold, &at.uncured, -bold)
		n.Mul(doubt, doubt, uncured)
		n.Affine(both, -1, &at.cure, 1)
		n.Mul(both, both, r.weight)
		n.Sub(part, both, uncured)
		n.Project(s.score[h:], part, vector.Ones, r.x[h:])
		n.AddMul(part, doubt, both, &at.cure)
		for k := h; k < terms; k++ {
			n.Project(upper[k*terms+k:], part, &r.x[k], r.x[k:])
		}
		if r.late {
			continue
		}
		if n.Scale(part, -1, &at.exposure); r.event {
			n.Affine(part, 1, part, 1)
		}
		n.Project(s.score, part, uncured, r.x[:h])
		n.AddMul(both, uncured, doubt, &at.exposure)
		for k := range h {
			n.Mul(part, &at.exposure, &r.x[k])
			n.Project(upper[k*terms+k:], part, both, r.x[k:h])
			n.Project(upper[k*terms+h:], part, doubt, r.x[h:])
		}
		n.Mul(both, both, &at.risk)
		n.Mul(doubt, doubt, &at.risk)
		r.gather(s.link, uncured, &at.risk)
		r.gather(s.later, doubt, &at.risk)
		for k := range terms {
			if k < h {
				r.gather(s.cross[k], both, &r.x[k])
			} else if !r.event {
				r.gather(s.cross[k], doubt, &r.x[k])
			}
		}
	}
	s.steps = p.steps
	return s.eliminate()
}

func (s *system) eliminate() bool {
	terms, upper := s.terms, s.information.RawSymmetric().Data
	var atRisk, nextScore, nextLater, carried float64
	for j := len(s.times) - 1; j >= 0; j-- {
		atRisk += s.link[j]
		score := s.deaths[j]/s.steps[j] - atRisk
		s.link[j], s.later[j], s.cross[terms][j] = atRisk/s.steps[j], s.later[j]+carried*nextLater, score-nextScore
		if s.inverse[j] = 1 / (s.link[j] + s.later[j]); !(s.inverse[j] > 0) {
			return false
		}
		for k := 0; k <= terms && j+1 < len(s.times); k++ {
			s.cross[k][j] += carried * s.cross[k][j+1]
		}
		s.carried[j] = s.link[j] * s.inverse[j]
		nextScore, nextLater, carried = score, s.later[j], s.carried[j]
	}
	scaled := s.stepOfLogs // free until solve
	for k := range terms {
		floats.MulTo(scaled, s.cross[k], s.inverse)
		for l := k; l < terms; l++ {
			upper[k*terms+l] -= floats.Dot(scaled, s.cross[l])
		}
		s.score[k] -= floats.Dot(scaled, s.cross[terms])
	}
	s.promised = floats.Dot(floats.MulTo(scaled, s.cross[terms], s.inverse), s.cross[terms]) / 2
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
	copy(s.stepOfLogs, s.cross[n])
	floats.Div(s.follow(s.stepOfLogs, s.step), s.steps)
	return !math.IsNaN(s.promised)
}

// follow turns a score for H₀ into the change in each of its steps, given a change in the coefficients.
func (s *system) follow(score, change []float64) []float64 {
	for k, by := range change {
		floats.AddScaled(score, -by, s.cross[k])
	}
	moved := 0.0
	for j := range score {
		score[j] = (score[j] - s.later[j]*moved) * s.inverse[j]
		moved += score[j]
	}
	return score
}
