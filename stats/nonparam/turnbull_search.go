package nonparam

import (
	"math"
	"slices"
)

// maximise alternates a step of EM, which suits exact times, with one of the
// iterative convex minorant, which suits wide intervals (Wellner and Zhan, 1997).
func (p *intervalProblem) maximise() {
	const tolerance, negligible, work = 1e-10, 1e-8, 5e7
	for range max(200, min(5000, work/(1+len(p.open)))) {
		before := cumulate(p.hazard)
		p.stepEM()
		p.stepMinorant()
		moved := 0.0
		for j, after := range cumulate(p.hazard) {
			moved = max(moved, math.Abs(after-before[j]))
		}
		if moved < tolerance {
			break
		}
	}
	for j, jump := range p.hazard {
		if jump*p.survivors[j] < negligible {
			p.hazard[j] = 0
		}
	}
}

func (p *intervalProblem) logLik(hazard []float64) (sum float64) {
	cumulative := cumulate(hazard)
	for _, b := range p.open {
		sum += b.weight * math.Log(-math.Expm1(-b.sum(cumulative)))
	}
	for j, jump := range hazard {
		sum -= p.survivors[j] * jump
	}
	return sum
}

// stepEM takes each place to have a Poisson number of hits, of which a bracket
// says only that it had at least one.
func (p *intervalProblem) stepEM() {
	cumulative := cumulate(p.hazard)
	hits, exposed := newSpanSums(len(p.hazard)), newSpanSums(len(p.hazard))
	for _, b := range p.open {
		hits.add(b.span, b.weight/-math.Expm1(-b.sum(cumulative)))
		exposed.add(b.span, b.weight)
	}
	inBrackets := exposed.totals()
	for j, h := range hits.totals() {
		if p.hazard[j] > 0 {
			p.hazard[j] *= max(0, h) / (inBrackets[j] + p.survivors[j])
		}
	}
}

// stepMinorant takes a Newton step in the cumulative hazard with a diagonal
// Hessian, pools neighbours until it never falls, and halves it until it gains.
func (p *intervalProblem) stepMinorant() {
	m, cumulative := len(p.hazard), cumulate(p.hazard)
	slope, curvature := make([]float64, m+1), make([]float64, m+1)
	for _, b := range p.open {
		odds := 1 / math.Expm1(b.sum(cumulative))
		first, second := b.weight*odds, b.weight*odds*(1+odds)
		slope[b.last], curvature[b.last] = slope[b.last]+first, curvature[b.last]+second
		slope[b.first], curvature[b.first] = slope[b.first]-first, curvature[b.first]+second
	}
	for j, survivors := range p.survivors {
		slope[j+1] -= survivors
		slope[j] += survivors
	}
	floor := 1e-9*slices.Max(curvature) + 1e-300
	target := make([]float64, m+1)
	for j := 1; j <= m; j++ {
		curvature[j] += floor
		target[j] = cumulative[j] + slope[j]/curvature[j]
	}
	makeIncreasing(target[1:], curvature[1:])
	start, trial := p.logLik(p.hazard), make([]float64, m)
	for share := 1.0; share > 1e-3; share /= 2 {
		for j, jump := range p.hazard {
			if !p.certain[j] {
				trial[j] = (1-share)*jump + share*(max(0, target[j+1])-max(0, target[j]))
			}
		}
		if p.logLik(trial) > start {
			p.hazard = trial
			return
		}
	}
}

// makeIncreasing replaces values by their weighted isotonic regression.
func makeIncreasing(values, weights []float64) {
	type block struct {
		mean, weight float64
		first        int
	}
	var blocks []block
	for i, v := range values {
		b := block{v, weights[i], i}
		for n := len(blocks); n > 0 && blocks[n-1].mean >= b.mean; n-- {
			last := blocks[n-1]
			weight := last.weight + b.weight
			b, blocks = block{(last.mean*last.weight + b.mean*b.weight) / weight, weight, last.first}, blocks[:n-1]
		}
		blocks = append(blocks, b)
	}
	end := len(values)
	for _, b := range slices.Backward(blocks) {
		for i := b.first; i < end; i++ {
			values[i] = b.mean
		}
		end = b.first
	}
}
