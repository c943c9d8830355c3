package property

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"plateau/internal/numeric"
	"plateau/stats/dist"
)

var legendre = func() (rule struct{ nodes, weights [10]float64 }) {
	quad.Legendre{}.FixedLocations(rule.nodes[:], rule.weights[:], 0, 1)
	return rule
}()

// integrand is a weight times a density, per unit of log time. Both are kept in
// logs, since far in a tail one overflows as the other vanishes.
type integrand struct {
	d         dist.Distribution
	logWeight func(t float64) float64
}

func (f integrand) log(x float64) float64 {
	t := math.Exp(x)
	logDensity := f.d.LogDensity(t)
	if math.IsInf(logDensity, -1) {
		return logDensity
	}
	return f.logWeight(t) + logDensity + x
}

func (f integrand) rule(from, to float64) (sum float64) {
	for i, node := range legendre.nodes {
		sum += legendre.weights[i] * math.Exp(f.log(from+node*(to-from)))
	}
	return sum * (to - from)
}

// refine halves a piece until its halves agree with the whole.
func (f integrand) refine(from, to, whole, tolerance float64, depth int) float64 {
	middle := (from + to) / 2
	left, right := f.rule(from, middle), f.rule(middle, to)
	if depth == 0 || !(math.Abs(left+right-whole) > max(tolerance, 1e-11*whole)) {
		return left + right
	}
	return f.refine(from, middle, left, tolerance, depth-1) + f.refine(middle, to, right, tolerance, depth-1)
}

// between integrates from one time to another, in pieces cut at the marks.
func (f integrand) between(marks []float64, from, to float64) float64 {
	if len(marks) == 0 {
		return math.NaN()
	}
	first, last := marks[0], marks[len(marks)-1]
	low, high := max(math.Log(from), first), min(math.Log(to), last)
	type piece struct{ from, to, rough float64 }
	var pieces []piece
	rough := 0.0
	for i := 1; i < len(marks); i++ {
		if a, b := max(marks[i-1], low), min(marks[i], high); a < b {
			pieces = append(pieces, piece{a, b, f.rule(a, b)})
			rough += pieces[len(pieces)-1].rough
		}
	}
	sum := 0.0
	for _, p := range pieces {
		sum += f.refine(p.from, p.to, p.rough, 1e-12*rough, 10)
	}
	if t := min(math.Exp(first), to); from == 0 && t > 0 {
		sum += math.Exp(f.logWeight(t)) * f.d.CDF(t)
	}
	if math.IsInf(to, 1) {
		sum += f.beyond(last, sum)
	}
	if !numeric.Finite(sum) {
		return math.NaN()
	}
	return sum
}

// beyond extends the integral past x. That is exact for a tail that falls as a
// power of time, and any other that still matters there is out of range.
func (f integrand) beyond(x, sum float64) float64 {
	height := f.log(x)
	if !(math.Exp(height) > 1e-14*sum) {
		return 0
	}
	decay, earlier := f.log(x-1)-height, f.log(x-2)-f.log(x-1)
	rest := math.Exp(height) / decay
	if decay <= 0 || rest*math.Abs(earlier/decay-1) > 1e-6*(sum+rest) {
		return math.NaN()
	}
	return rest
}
