package cure

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"plateau/stats/dist"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// Law is the distribution of one subject's time to the event: perhaps a mass
// at 0, a density, and perhaps a mass at infinity, the cured.
type Law struct {
	layout   *layout
	eta      predictors
	baseline dist.Distribution
	causes   causes
}

// Baseline returns the distribution of the time that one cause takes.
func (l *Law) Baseline() dist.Distribution { return l.baseline }

// Check reports a law that is no distribution, which happens only where phi is
// fixed below 0 and 1 + phi·u is negative.
func (l *Law) Check() error {
	if l.causes.phi < 0 && l.causes.floor < 0 {
		return errOutsideRange
	}
	return nil
}

// logRow is the likelihood's own formula, so predictions cannot drift from the fit.
func (l *Law) logRow(o outcome, t float64) float64 {
	r := run{o, []kernel.Terms{{}}, []causes{l.causes}, []progress{{}}, []inner{{}}}
	if o != neverEvent || l.layout.level == absent {
		log := l.baseline.LogCumHazard(t)
		r.base[0].CumHazard, r.base[0].LogCumHazard.V = math.Exp(log), log
	}
	l.layout.setRun(&r)
	return r.inner[0].v
}

// LogSurvival returns log P(T > t).
func (l *Law) LogSurvival(t float64) float64 {
	switch {
	case t < 0, t == 0 && l.layout.zero == absent:
		return 0
	case t == 0:
		return min(0, l.logRow(censoredAtZero, 0))
	case math.IsInf(t, 1):
		return min(0, l.logRow(neverEvent, t))
	}
	return min(0, l.logRow(censoredLater, t))
}

// Survival returns P(T > t). At 0 it is one less the share of events at time 0.
func (l *Law) Survival(t float64) float64 { return math.Exp(l.LogSurvival(t)) }

// CDF returns P(T ≤ t).
func (l *Law) CDF(t float64) float64 { return math.Abs(math.Expm1(l.LogSurvival(t))) }

// CumHazard returns −log S(t).
func (l *Law) CumHazard(t float64) float64 { return math.Abs(l.LogSurvival(t)) }

// LogDensity returns the log density, for t > 0.
func (l *Law) LogDensity(t float64) float64 {
	return l.baseline.LogDensity(t) + l.logRow(eventLater, t)
}

// Density returns the density for t > 0. It integrates to 1 − Cure − ZeroShare.
func (l *Law) Density(t float64) float64 { return math.Exp(l.LogDensity(t)) }

// Hazard returns the density over the survival function, for t > 0.
func (l *Law) Hazard(t float64) float64 {
	if l.layout.level == absent {
		return l.baseline.Hazard(t)
	}
	return math.Exp(l.LogDensity(t) - l.LogSurvival(t))
}

// Cure returns the share that never has the event.
func (l *Law) Cure() float64 { return l.Survival(math.Inf(1)) }

// ZeroShare returns the share with an event at time 0.
func (l *Law) ZeroShare() float64 {
	if l.layout.zero == absent {
		return 0
	}
	return math.Exp(l.logRow(eventAtZero, 0))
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

// inverseSurvival peels the layers off in turn, down to the baseline.
func (l *Law) inverseSurvival(s float64) float64 {
	c := &l.causes
	if l.layout.level == absent {
		return l.baseline.InverseCumHazard(max(0, c.w.logNo-math.Log(s)))
	}
	cure := l.Cure()
	if s <= cure {
		return math.Inf(1)
	}
	g := (cure + (s-cure)/c.w.no - c.pi.yes) / c.pi.no
	if g >= 1 {
		return 0
	}
	logF := logCausesFor(-math.Log(g), c.phi) - c.logU
	if logF >= 0 {
		return math.Inf(1)
	}
	return l.baseline.InverseLogCumHazard(kernel.FromLogCDF(logF).V)
}

// logCausesFor returns log x where G, with u·F = x, equals exp(−depth).
func logCausesFor(depth, phi float64) float64 {
	return math.Log(depth) + jet.LogExprel(phi*depth).V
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
