package diagnose

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/internal/pattern"
)

// mostLaws bounds the work behind each point of a curve.
const mostLaws = 300

// Population is the distribution of time in a group of subjects: the average of
// their own distributions. It is what the group's Kaplan-Meier curve estimates,
// which the curve of an average subject is not.
type Population struct {
	members []member
}

type member struct {
	law   *cure.Law
	share float64
}

// NewPopulation averages a model over some rows of the data that it was fitted
// to, or over all of them if rows is nil. Many different rows are represented by
// a few hundred that span their range of risk.
func NewPopulation(m *cure.Model, data cure.Data, rows []int) *Population {
	all, typicalTime := patterns(m, data, rows), stat.Mean(data.Time, data.Weight)
	if len(all) > mostLaws {
		for i, each := range all {
			all[i].Risk = m.AtRow(data, each.Row()).CDF(typicalTime)
		}
	}
	var p Population
	for _, each := range pattern.Thinned(pattern.ByRisk(all), mostLaws) {
		p.members = append(p.members, member{m.AtRow(data, each.Row()), each.Share})
	}
	return &p
}

func (p *Population) mean(of func(*cure.Law, float64) float64, t float64) (sum float64) {
	for _, m := range p.members {
		sum += m.share * of(m.law, t)
	}
	return sum
}

// Survival returns the share without the event by t.
func (p *Population) Survival(t float64) float64 { return min(1, p.mean((*cure.Law).Survival, t)) }

// CDF returns the share with the event by t.
func (p *Population) CDF(t float64) float64 { return min(1, p.mean((*cure.Law).CDF, t)) }

// Density returns the density for t > 0.
func (p *Population) Density(t float64) float64 { return p.mean((*cure.Law).Density, t) }

// Hazard returns the rate of events among those still at risk at t > 0.
func (p *Population) Hazard(t float64) float64 {
	if len(p.members) == 1 {
		return p.members[0].law.Hazard(t)
	}
	return p.Density(t) / p.Survival(t)
}

// CumHazard returns −log Survival(t).
func (p *Population) CumHazard(t float64) float64 { return math.Abs(math.Log(p.Survival(t))) }

// Cure returns the share that never has the event.
func (p *Population) Cure() float64 { return p.Survival(math.Inf(1)) }

// quantile returns the time by which a share has had the event, searching from
// a positive guess: 0 within the events at time 0, and +Inf past the plateau.
func (p *Population) quantile(share, guess float64) float64 {
	if len(p.members) == 1 {
		return p.members[0].law.Quantile(share)
	}
	if share <= p.CDF(0) {
		return 0
	}
	if share >= 1-p.Cure() {
		return math.Inf(1)
	}
	// Newton's method in log time, kept inside the bracket found so far.
	x, low, high := math.Log(guess), math.Inf(-1), math.Inf(1)
	for reach := 1.0; reach < 1e30; reach *= 2 {
		t := math.Exp(x)
		miss := p.CDF(t) - share
		if miss > 0 {
			high = x
		} else {
			low = x
		}
		step := max(-reach, min(reach, -miss/(t*p.Density(t))))
		if math.Abs(step) < 1e-5 {
			return math.Exp(x + step)
		}
		if x += step; !(x > low && x < high) {
			x = (low + high) / 2
		}
	}
	return math.Exp(x)
}

// MeanCure returns the mean cure fraction of some rows, with its interval. Near a
// boundary that is the profile's, unless the different rows are too many to follow.
func MeanCure(r *cure.Result, data cure.Data, rows []int) cure.Interval {
	found := patterns(r.Model, data, rows)
	share := func(m *cure.Model) (mean float64) {
		for _, each := range found {
			mean += each.Share * m.AtRow(data, each.Row()).Cure()
		}
		return mean
	}
	if len(found) > mostLaws {
		return r.Estimate(dist.Logit, share)
	}
	return r.Cured(context.Background(), data, share)
}
