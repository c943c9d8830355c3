package cure

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"plateau/stats/dist"
	"plateau/stats/internal/likelihood"
)

// Law is the distribution of one subject's time to the event: perhaps a mass
// at 0, a density, and perhaps a mass at infinity, the cured.
type Law struct {
	model    *structure
	eta      [likelihood.MaxBlocks]float64
	baseline dist.Distribution
	subject  likelihood.Subject
	unusable int // a column that was given no usable value, or absent
}

// Baseline returns the distribution of the time that one cause takes.
func (l *Law) Baseline() dist.Distribution { return l.baseline }

// Check reports a law that is no distribution: where a covariate was given no
// usable value, or where phi is fixed below 0 and 1 + phi·u is negative.
func (l *Law) Check() error {
	switch {
	case l.unusable != absent:
		return fmt.Errorf("%q needs a finite number (above 0 under a logarithm), or one of the levels that the model was fitted to", l.model.layout.Columns[l.unusable].Name)
	case !l.subject.Valid():
		return errOutsideRange
	}
	return nil
}

func (l *Law) latent() bool { return l.model.form.Incidence != absent }

func (l *Law) log(q likelihood.Quantity, t float64) float64 {
	switch {
	case l.unusable != absent:
		return math.NaN()
	case q == likelihood.CureFraction && l.latent():
		return l.subject.Log(q, 0)
	}
	return l.subject.Log(q, l.baseline.LogCumHazard(t))
}

// LogSurvival returns log P(T > t).
func (l *Law) LogSurvival(t float64) float64 {
	switch {
	case t < 0, t == 0 && !l.model.spec.ZeroAdjusted:
		return 0
	case t == 0:
		return min(0, l.log(likelihood.SurvivalAtZero, 0))
	case math.IsInf(t, 1):
		return min(0, l.log(likelihood.CureFraction, t))
	}
	return min(0, l.log(likelihood.Survival, t))
}

// Survival returns P(T > t). At 0 it is one less the share of events at time 0.
func (l *Law) Survival(t float64) float64 { return math.Exp(l.LogSurvival(t)) }

// CDF returns P(T ≤ t).
func (l *Law) CDF(t float64) float64 { return math.Abs(math.Expm1(l.LogSurvival(t))) }

// CumHazard returns −log S(t).
func (l *Law) CumHazard(t float64) float64 { return math.Abs(l.LogSurvival(t)) }

// LogDensity returns the log density, for t > 0.
func (l *Law) LogDensity(t float64) float64 {
	return l.baseline.LogDensity(t) + l.log(likelihood.Density, t)
}

// Density returns the density for t > 0. It integrates to 1 − Cure − ZeroShare.
func (l *Law) Density(t float64) float64 { return math.Exp(l.LogDensity(t)) }

// Hazard returns the density over the survival function, for t > 0.
func (l *Law) Hazard(t float64) float64 {
	if !l.latent() {
		return l.baseline.Hazard(t)
	}
	return math.Exp(l.LogDensity(t) - l.LogSurvival(t))
}

// Cure returns the share that never has the event.
func (l *Law) Cure() float64 { return l.Survival(math.Inf(1)) }

// ZeroShare returns the share with an event at time 0.
func (l *Law) ZeroShare() float64 {
	if !l.model.spec.ZeroAdjusted {
		return 0
	}
	return math.Exp(l.log(likelihood.MassAtZero, 0))
}

// UncuredSurvival returns P(T > t) among those who are not cured.
func (l *Law) UncuredSurvival(t float64) float64 {
	logS, logCure := l.LogSurvival(t), l.LogSurvival(math.Inf(1))
	if math.IsInf(logCure, -1) {
		return math.Exp(logS)
	}
	return math.Exp(logS) * math.Abs(math.Expm1(min(0, logCure-logS))/math.Expm1(logCure))
}

// CuredGivenAlive returns the probability of being cured, given no event by t.
func (l *Law) CuredGivenAlive(t float64) float64 {
	logCure := l.LogSurvival(math.Inf(1))
	if math.IsInf(logCure, -1) {
		return 0
	}
	return math.Exp(min(0, logCure-l.LogSurvival(t)))
}

// TimeToCure returns when CuredGivenAlive reaches the probability; +Inf if nobody is cured.
func (l *Law) TimeToCure(probability float64) float64 {
	return l.inverseSurvival(l.Cure() / probability)
}

// Quantile returns the time by which a share p has had the event: 0 within the
// events at time 0, and +Inf past the plateau. At a uniform p it draws a time.
func (l *Law) Quantile(p float64) float64 {
	switch {
	case !(p >= 0 && p <= 1):
		return math.NaN()
	case p == 0:
		return 0
	}
	return l.inverseSurvival(1 - p)
}

func (l *Law) inverseSurvival(s float64) float64 {
	return l.baseline.InverseLogCumHazard(l.subject.LogCumHazardAt(s))
}

// The cuts of RestrictedMean, as shares of the events between 0 and its limit.
var meanCuts = []float64{1e-7, 1e-5, 1e-3, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 0.999, 1 - 1e-5, 1 - 1e-7}

var legendre = func() (rule struct{ nodes, weights [12]float64 }) {
	quad.Legendre{}.FixedLocations(rule.nodes[:], rule.weights[:], 0, 1)
	return rule
}()

// RestrictedMean returns the mean of min(T, t), the area under the survival curve up to t.
func (l *Law) RestrictedMean(t float64) float64 {
	if t <= 0 {
		return 0
	}
	if steps := l.model.layout.Kernel.Steps; steps != nil {
		return l.stepArea(steps, t)
	}
	first, last := l.Survival(0), l.Survival(t)
	if first-last < 1e-12 {
		return t * last
	}
	// The area above the final level is taken in log time, in pieces between
	// quantiles, so that neither a steep drop nor a long tail is missed.
	const depth, widest = 24, 2
	area, from := t*last, math.Log(max(1e-200, min(t, l.inverseSurvival((first+last)/2))))-depth
	for i := 0; i <= len(meanCuts); i++ {
		to := math.Log(t)
		if i < len(meanCuts) {
			to = min(to, math.Log(l.inverseSurvival(first-meanCuts[i]*(first-last))))
		}
		for from < to {
			width := min(widest, to-from)
			for j, node := range legendre.nodes {
				at := math.Exp(from + width*node)
				area += width * legendre.weights[j] * at * (l.Survival(at) - last)
			}
			from = min(to, from+widest)
		}
	}
	return area
}
