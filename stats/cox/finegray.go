package cox

import (
	"errors"
	"iter"

	"gonum.org/v1/gonum/floats"
)

var errEmptied = errors.New("everyone at risk has had an event before others enter, so Fine and Gray's model cannot be fitted; start the analysis at a later time")

// FineGray fits proportional subdistribution hazards (Fine and Gray, 1999), with
// Breslow's ties and the robust variance, in n log n time. Competing marks the
// rows that ended in a competing event. Such a row stays at risk at each later
// time t with the weight G(t−)/G(its time−), where G is the Kaplan-Meier curve of
// censoring. That weight is a product, so running sums serve for every risk set.
//
// With delayed entry G is replaced by the chance of being under observation
// (Geskus, 2011), which the variance takes as known.
func FineGray(data Data, competing []bool) (*Result, error) {
	s := newSample(data, Breslow)
	s.competing = make([]bool, len(s.order))
	for place, i := range s.order {
		s.competing[place] = competing[i] && !data.Event[i]
	}
	s.followed = make([]float64, len(s.order))
	uncensored, free := 1.0, 1.0
	for at := range s.exits() {
		followed := uncensored
		if s.byEntry != nil {
			if free < 1e-12 {
				return nil, errEmptied
			}
			followed = at.atRisk / free
		}
		for place := at.from; place < at.to; place++ {
			s.followed[place] = followed
		}
		uncensored, free = uncensored*(1-at.censored/at.atRisk), free*(1-at.failed/at.atRisk)
	}
	return s.fit()
}

// exit is a time at which the rows at the places from:to leave, with the weights at risk and leaving.
type exit struct {
	from, to                 int
	atRisk, censored, failed float64
}

// exits yields them from the earliest.
func (s *sample) exits() iter.Seq[exit] {
	return func(yield func(exit) bool) {
		atRisk, waiting := 0.0, len(s.byEntry)
		for _, r := range s.rows(0, len(s.order)) {
			if r.entry == 0 {
				atRisk += r.weight
			}
		}
		for to := len(s.order); to > 0; {
			at, time := exit{from: to, to: to}, s.row(to-1).time
			for ; waiting > 0 && s.row(s.byEntry[waiting-1]).entry < time; waiting-- {
				atRisk += s.row(s.byEntry[waiting-1]).weight
			}
			for ; at.from > 0 && s.row(at.from-1).time == time; at.from-- {
				if r := s.row(at.from - 1); r.event || s.competing[at.from-1] {
					at.failed += r.weight
				} else {
					at.censored += r.weight
				}
			}
			if at.atRisk = atRisk; !yield(at) {
				return
			}
			atRisk, to = atRisk-at.failed-at.censored, at.from
		}
	}
}

// allCompeting sums the risks of the rows with a competing event, each over its G. It is nil in Cox's model.
func (s *sample) allCompeting(beta []float64) *sums {
	if s.competing == nil {
		return nil
	}
	all := newSums(s.terms)
	for place, competing := range s.competing {
		if competing {
			r := s.row(place)
			all.add(r.x, r.weight*r.risk(beta)/s.followed[place])
		}
	}
	return all
}

// addCompetingResiduals adds what a row contributes to the score after its competing event, and
// what every row contributes through the estimate of G, which Fine and Gray call ψ. Each moment has its own exposure in steps.
func (s *sample) addCompetingResiduals(residuals, beta []float64, steps []exposure) {
	after := s.exposures() // after[i] sums the moments later than i, each times its G
	for i, m := range s.moments {
		after[i+1].include(after[i], 1)
		after[i+1].include(steps[i], s.followed[m.from])
	}
	lingering := exposure{mean: make([]float64, s.terms)}
	q, expected := make([]float64, s.terms), make([]float64, s.terms)
	for at := range s.exits() {
		next := s.latestBy(s.row(at.from).time)
		later, fromNow := after[next], after[next]
		if s.row(at.to - 1).event {
			fromNow = after[next+1]
		}
		for j := 0; j < s.terms && s.byEntry == nil; j++ {
			q[j] = (lingering.mean[j]*fromNow.hazard - lingering.hazard*fromNow.mean[j]) / at.atRisk
			expected[j] += q[j] * at.censored / at.atRisk
		}
		for place, r := range s.rows(at.from, at.to) {
			residual := residuals[place*s.terms:][:s.terms]
			switch {
			case s.competing[place]:
				risk := r.risk(beta) / s.followed[place]
				lingering.add(r.weight*risk, r.x)
				for j, x := range r.x {
					residual[j] = -risk * later.gap(j, x)
				}
			case !r.event:
				copy(residual, q)
			}
			floats.Sub(residual, expected)
		}
	}
}
