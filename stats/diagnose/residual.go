package diagnose

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Residual is how far one row lies along its own fitted distribution.
type Residual struct {
	Event bool
	// CoxSnell is the cumulative hazard from the row's entry to its time, with any
	// background mortality. Under the model these are unit exponential times,
	// censored where the rows are. An event at time 0 takes a random place within
	// that drop, and so does an event in an interval.
	CoxSnell float64
	// Quantile is standard normal under the model. A censored row takes a random
	// place in what is left of its distribution, the cured share included.
	Quantile float64
}

// Residuals returns the residuals of the rows in order, or of a sample of
// MostRows of them. Weighted rows are drawn in proportion to their weights, as
// many as [Patients]. The seed sets the random places. There are none where
// background mortality is only a column of rates.
func Residuals(m *cure.Model, data cure.Data, seed uint64) []Residual {
	if lacksPopulation(data) {
		return nil
	}
	rows, lawOf := StandIns(data), lawOfRow(m, data)
	// A stream of its own, lest data simulated from the same seed share its draws.
	random := rand.New(rand.NewPCG(seed, math.MaxUint64))
	residuals := make([]Residual, len(rows))
	for i, row := range rows {
		law, time, event := lawOf(row), data.Time[row], data.Event[row]
		place := 1 - random.Float64()
		hazard := hazardRun(law, data, row, time)
		if inInterval(data, row) {
			hazard -= math.Log1p(place * math.Expm1(hazard-hazardRun(law, data, row, data.Upper[row])))
		} else if event && time == 0 {
			hazard = -math.Log1p(-place * law.ZeroShare())
		}
		residuals[i] = Residual{Event: event, CoxSnell: hazard}
		if !event {
			hazard -= math.Log(place)
		}
		residuals[i].Quantile = normalScore(hazard)
	}
	return residuals
}

// normalScore returns Φ⁻¹(1 − exp(−cumHazard)), finite and precise in both tails.
func normalScore(cumHazard float64) float64 {
	const tiny = 1e-300
	if cumHazard < math.Ln2 {
		return distuv.UnitNormal.Quantile(max(tiny, -math.Expm1(-cumHazard)))
	}
	return -distuv.UnitNormal.Quantile(max(tiny, math.Exp(-cumHazard)))
}

// CoxSnell pairs the residual of each event with the Nelson-Aalen estimate of
// the residuals' own cumulative hazard, which under the model equals it.
func CoxSnell(residuals []Residual) (pairs Pairs) {
	time, event := make([]float64, len(residuals)), make([]bool, len(residuals))
	for i, r := range residuals {
		time[i], event[i] = r.CoxSnell, r.Event
	}
	for _, step := range nonparam.KaplanMeier(time, event).Steps {
		if step.Events > 0 {
			pairs.add(step.Time, step.CumHazard)
		}
	}
	return pairs
}

// NormalQQ pairs the sorted quantile residuals with standard normal scores,
// those of events apart from those of censored rows.
func NormalQQ(residuals []Residual) (events, censored Pairs) {
	sorted := slices.SortedFunc(slices.Values(residuals), func(a, b Residual) int { return cmp.Compare(a.Quantile, b.Quantile) })
	for i, r := range sorted {
		if score := orderScore(i, len(sorted)); r.Event {
			events.add(score, r.Quantile)
		} else {
			censored.add(score, r.Quantile)
		}
	}
	return events, censored
}

func orderScore(i, n int) float64 { return distuv.UnitNormal.Quantile((float64(i) + 0.5) / float64(n)) }

// NormalEnvelope is NormalEnvelopeAt the usual level.
func NormalEnvelope(n int) (score, lower, upper []float64) { return NormalEnvelopeAt(0, n) }

// NormalEnvelopeAt returns, for the scores of NormalQQ, the limits that hold each
// of n sorted standard normal values as often as the level says.
func NormalEnvelopeAt(level confidence.Level, n int) (score, lower, upper []float64) {
	for i := 0; i < n; i += 1 + min(i, n-1-i)/8 {
		order := distuv.Beta{Alpha: float64(i + 1), Beta: float64(n - i)}
		score = append(score, orderScore(i, n))
		lower = append(lower, distuv.UnitNormal.Quantile(order.Quantile(level.Tail())))
		upper = append(upper, distuv.UnitNormal.Quantile(order.Quantile(1-level.Tail())))
	}
	return score, lower, upper
}
