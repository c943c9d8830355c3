package predict

import (
	"math"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Hazard is the rate of the event at each time. It is NaN at time 0.
//
// It is the hazard of the uncured times q, the chance that a survivor is one of
// them. Late on, log q is exponential in the parameters, and a log-scale interval
// would soar as the hazard falls. So the part of each limit that comes from q is
// taken on the scale log(1 − log q).
func (s Subject) Hazard(times []float64) []cure.Interval {
	uncured := func(law *cure.Law, t float64) float64 { return 1 - law.CuredGivenAlive(t) }
	hazards := s.over(times, dist.Log, (*cure.Law).Hazard)
	products := s.over(times, dist.Log, func(law *cure.Law, t float64) float64 { return law.Hazard(t) * uncured(law, t) })
	ratios := s.over(times, dist.Log, func(law *cure.Law, t float64) float64 { return law.Hazard(t) / uncured(law, t) })
	reach := func(i cure.Interval) float64 { return math.Log(i.Upper / i.Estimate) }
	law := s.Fit.Model.At(s.Values...)
	for i, t := range times {
		h, q := &hazards[i], uncured(law, t)
		whole, plus, minus := reach(*h), reach(products[i]), reach(ratios[i])
		// The covariance of log q and log h is a quarter of the difference of two variances.
		fromQ := max(0, min(whole, (plus*plus-minus*minus)/(4*whole)))
		switch depth := 1 - math.Log(q); {
		case t == 0:
			*h = cure.NoEstimate()
		case q < resolution:
			h.Lower, h.Upper = math.NaN(), math.NaN()
		case fromQ > 0:
			h.Lower = h.Estimate * math.Exp(fromQ-whole-depth*math.Expm1(fromQ/depth))
			h.Upper = h.Estimate * math.Exp(whole-fromQ-depth*math.Expm1(-fromQ/depth))
		}
	}
	return hazards
}
