package spline

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"plateau/stats/dist"
	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// Description is the baseline before it has knots, with the one parameter that takes covariates.
var Description = dist.Family{
	Name: "spline", Title: "spline", Ends: true, Knots: true,
	Help: "A flexible curve in place of a distribution. It assumes that everybody still free of the event at a cure time is cured.",
	Parameters: []dist.Parameter{{
		Name: "delay", Link: dist.Log, Typical: 5, Delays: 1,
		Help: "Minus the log of the share of causes that have acted by the first knot: larger means later events.",
	}},
}

// The family has as many parameters as γ has entries, but splits them into a
// size and a shape: log F = delay × a curve that is −1 at the first knot. So
// covariates on delay can never make F fall. The other parameters are the
// curve's weights after the first, as multiples of its average slope.

// toWeights is the affine map from the parameters after delay to the curve's weights.
type toWeights struct {
	first, perUnit float64
	// costs say how much of the first weight each parameter takes.
	costs []float64
}

func (b *Baseline) toWeights() toWeights {
	level := make([]float64, b.Terms())
	b.Basis(b.knots[0], level, make([]float64, b.Terms()))
	m := toWeights{first: -1 / level[0], perUnit: 1 / (b.knots[len(b.knots)-1] - b.knots[0]), costs: level}
	floats.Scale(m.perUnit/level[0], m.costs)
	return m
}

func (m toWeights) of(eta []float64) (weights [MostTerms]float64) {
	weights[0] = m.first
	for j := 1; j < len(m.costs); j++ {
		weights[j], weights[0] = m.perUnit*eta[j], weights[0]-m.costs[j]*eta[j]
	}
	return weights
}

// pull turns derivatives in the weights, stride apart, into those in the parameters. That of delay is 0.
func (m toWeights) pull(derivatives []float64, stride int) {
	for j := 1; j < len(m.costs); j++ {
		derivatives[j*stride] = m.perUnit*derivatives[j*stride] - m.costs[j]*derivatives[0]
	}
	derivatives[0] = 0
}

// Weights returns those of log F itself, given the family's link-scale parameters.
func (b *Baseline) Weights(eta []float64) []float64 {
	weights := b.toWeights().of(eta)
	return floats.ScaleTo(make([]float64, b.Terms()), math.Exp(eta[0]), weights[:b.Terms()])
}

// Gammas returns γ, given the family's link-scale parameters.
func (b *Baseline) Gammas(eta []float64) []float64 {
	gammas := make([]float64, b.Terms())
	_ = mat.NewVecDense(b.Terms(), gammas).SolveVec(b.FromGammas(), mat.NewVecDense(b.Terms(), b.Weights(eta))) // only warns of the condition
	return gammas
}

// Family returns the baseline as the fitter takes it. Its search starts near
// the given values of log F at every knot but the last.
func (b *Baseline) Family(logF []float64) *dist.Family {
	family, n, m := Description, b.Terms(), b.toWeights()
	family.Parameters = slices.Clone(family.Parameters)
	for j := 2; j <= n; j++ {
		family.Parameters = append(family.Parameters, dist.Parameter{
			Name: fmt.Sprint("slope", j), Link: dist.Identity, Help: "How steeply the spline rises after this knot, against its average.",
		})
	}
	*family.Kernel() = kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			weights := m.of(p.Eta[:])
			level, slope := b.At(weights[:n], p.LogT)
			logF := level * p.Value[0]
			out.LogCumHazard.V, out.LogDensity.V = math.Inf(1), logF+p.Eta[0]+math.Log(slope)-p.LogT
			if logF < 0 {
				out.LogCumHazard.V = kernel.FromLogCDF(logF).V
			}
			out.CumHazard = math.Exp(out.LogCumHazard.V)
		},
		Sweep:  func(r *kernel.Run) { b.sweep(m, r) },
		Starts: func(float64) []kernel.Vector { return []kernel.Vector{b.start(m, logF)} },
		Wall: func(eta []float64, strength float64, gradient, hessian []float64) float64 {
			weights := m.of(eta)
			value := b.Barrier(weights[:n], strength, gradient, hessian)
			m.pull(gradient, 1)
			for i := range n {
				m.pull(hessian[i*n:], 1)
			}
			for i := range n {
				m.pull(hessian[i:], n)
			}
			return value
		},
	}
	return &family
}

func (b *Baseline) start(m toWeights, logF []float64) (eta kernel.Vector) {
	weights, logF := make([]float64, b.Terms()), append(slices.Clone(logF), 0)
	for i := range weights {
		weights[i] = max(0.02, (logF[i+1]-logF[i])/b.width(i))
	}
	level, _ := b.At(weights, b.knots[0])
	for j, weight := range weights {
		eta[j] = weight / -level / m.perUnit
	}
	eta[0] = math.Log(-level)
	return eta
}

func (b *Baseline) sweep(m toWeights, r *kernel.Run) {
	var eta, levels, slopes [MostTerms]float64
	n := b.Terms()
	for j := range n {
		eta[j] = r.Eta[j][0]
	}
	weights, byLogF, byLogSlope := m.of(eta[:]), levels[:n], slopes[:n]
	for row, x := range r.LogT {
		b.Basis(x, byLogF, byLogSlope)
		delay := r.Value[0][row]
		logF, slope := delay*floats.Dot(weights[:n], byLogF), floats.Dot(weights[:n], byLogSlope)
		if logF >= 0 { // past the cure time
			r.LogCumHazard.ClearRow(row)
			r.LogDensity.ClearRow(row)
			r.CumHazard[row], r.LogDensity.V[row] = math.Inf(1), math.Inf(-1)
			continue
		}
		m.pull(byLogF, 1)
		m.pull(byLogSlope, 1)
		floats.Scale(delay, byLogF)
		floats.Scale(1/slope, byLogSlope)
		byLogF[0] = logF
		logH := kernel.FromLogCDF(logF)
		r.CumHazard[row], r.LogCumHazard.V[row] = fast.Exp(logH.V), logH.V
		for i := range n {
			r.LogCumHazard.G[i][row] = logH.D1 * byLogF[i]
			for j := range i + 1 {
				r.LogCumHazard.H[jet.Index(i, j)][row] = logH.D2 * byLogF[i] * byLogF[j]
			}
			r.LogCumHazard.H[jet.Index(i, 0)][row] += logH.D1 * byLogF[i]
		}
		if !r.Density {
			continue
		}
		r.LogDensity.V[row] = logF + r.Eta[0][row] + fast.Log(slope) - x
		for i := range n {
			r.LogDensity.G[i][row], r.LogDensity.H[jet.Index(i, 0)][row] = byLogF[i]+byLogSlope[i], byLogF[i]
			for j := 1; j <= i; j++ {
				r.LogDensity.H[jet.Index(i, j)][row] = -byLogSlope[i] * byLogSlope[j]
			}
		}
		r.LogDensity.G[0][row]++
	}
}
