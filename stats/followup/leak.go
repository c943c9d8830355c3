package followup

import (
	"math"

	"plateau/stats/dist"
	"plateau/stats/internal/newton"
	"plateau/stats/nonparam"
)

const (
	// mostLeak is the largest Leak.Risk on a plateau.
	mostLeak = 0.05
	// A leak is believed once it lowers AIC. Where the models agree that the uncured are gone, it must be significant.
	lowersAIC, significant = 2, 3.841459
)

// Leak is the evidence that those who seem cured go on failing slowly. It comes from
// the model S(t) = (1 − p)·S₀(t) + p·exp(−λt), which is the mixture cure model if λ = 0.
type Leak struct {
	// Statistic is the likelihood ratio of the best baseline with λ against the best without.
	Statistic float64
	// Rate is λ, and Risk the share of the seemingly cured whom it would take in a span as long as the horizon.
	Rate, Risk float64
	// Needed is the Statistic above which the leak is believed.
	Needed float64
}

// Found reports whether the leak is both clear and large enough to matter.
func (l Leak) Found() bool { return l.Statistic > l.Needed && l.Risk > mostLeak }

// The coordinates of the model: the log odds of p, log λ, and the baseline's parameters on their links.
const (
	logOdds = iota
	logRate
	firstOfBaseline
)

var climbing = newton.Settings{StepTolerance: 1e-3, PeakGain: 1e-4, FlatGain: 1e-4, MaxSteps: 60}

// findLeak climbs from each mixture cure model, with λ held at 0 and with λ free. Without late events nothing leaks.
func findLeak(c *Check, spans []nonparam.Excess) (leak Leak) {
	if spans == nil || c.Late.Rate == 0 {
		return leak
	}
	const noRate = -200
	if leak.Needed = lowersAIC; c.UncuredAreGone() {
		leak.Needed = significant
	}
	tight, leaky := math.Inf(-1), math.Inf(-1)
	try := func(cured float64, baseline dist.Distribution) {
		model := leakModel{baseline.Family(), spans}
		start := []float64{dist.Logit.Apply(min(0.99, max(0.01, cured))), noRate}
		for i, value := range baseline.Values() {
			start = append(start, model.family.Parameters[i].Link.Apply(value))
		}
		held, climber := climbing, newton.NewClimber(len(start))
		held.Held = []int{logRate}
		if top := climber.Climb(model.logLik, start, held); top.Ending != newton.Unusable {
			tight = max(tight, top.Value)
		}
		start[logRate] = math.Log(max(c.Late.Rate/2, mostLeak/c.Late.Horizon))
		if top := climber.Climb(model.logLik, start, climbing); top.Ending != newton.Unusable && top.Value > leaky && model.slow(top.X, c.Late.Horizon) {
			leaky, leak.Rate = top.Value, math.Exp(top.X[logRate])
		}
	}
	for _, pair := range c.Pairs {
		law := pair.With.Model.At()
		try(law.Cure()/law.Survival(0), law.Baseline())
	}
	// A gamma tail lies between the Weibull's and the log-normal's. Without it, λ would stand in for such a tail.
	if gamma, err := dist.Lookup("gamma"); err == nil && 2*(leaky-tight) > leak.Needed {
		law := c.Best.With.Model.At()
		try(law.Cure()/law.Survival(0), gamma.FromLinks([]float64{0, -math.Log(law.Baseline().Quantile(0.5))}))
	}
	if !(leaky > tight) {
		return Leak{Needed: leak.Needed}
	}
	leak.Statistic, leak.Risk = 2*(leaky-tight), -math.Expm1(-leak.Rate*c.Late.Horizon)
	return leak
}

// leakModel takes the hazard as constant within each span, so that its cost does not grow with the rows.
type leakModel struct {
	family *dist.Family
	spans  []nonparam.Excess
}

// slow reports whether λ belongs to those who last longer. Otherwise the two parts have changed places.
func (m leakModel) slow(x []float64, horizon float64) bool {
	return -math.Exp(x[logRate])*horizon > m.family.FromLinks(x[firstOfBaseline:]).LogSurvival(horizon)
}

// logRates gives the log of the model's mean hazard in each span.
func (m leakModel) logRates(x []float64) []float64 {
	baseline, p, rate := m.family.FromLinks(x[firstOfBaseline:]), dist.Logit.Invert(x[logOdds]), math.Exp(x[logRate])
	rates := make([]float64, len(m.spans))
	uncured, cured := (1-p)*baseline.Survival(m.spans[0].From), p*math.Exp(-rate*m.spans[0].From)
	for k, span := range m.spans {
		length := span.To - span.From
		left, leaked := (1-p)*baseline.Survival(span.To), -cured*math.Expm1(-rate*length)
		rates[k] = math.Log(max(1e-300, -math.Log1p(-(uncured-left+leaked)/(uncured+cured))/length))
		uncured, cured = left, cured-leaked
	}
	return rates
}

// logLik has Gauss and Newton's Hessian, which leaves out the curvature of the log rates.
func (m leakModel) logLik(p *newton.Point) {
	const step = 1e-6
	n, rates := len(p.X), m.logRates(p.X)
	moved := make([][]float64, n)
	for i, x := range p.X {
		p.X[i] = x + step
		moved[i], p.X[i] = m.logRates(p.X), x
	}
	p.Clear()
	for k, span := range m.spans {
		value, slope, curvature := span.LogLik(math.Exp(rates[k]))
		p.Value += value
		for i := range n {
			p.Gradient[i] += slope * (moved[i][k] - rates[k]) / step
			for j := range n {
				p.Hessian[i*n+j] += curvature * (moved[i][k] - rates[k]) / step * (moved[j][k] - rates[k]) / step
			}
		}
	}
}
