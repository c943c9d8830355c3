package competing

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Test is a chi-square test. Statistic and P are NaN, and DF is 0, when the event
// never happened while two groups were at risk.
type Test struct {
	Statistic float64
	DF        int
	P         float64
}

// Gray tests whether groups have the same cumulative incidence of the event (Gray, 1988,
// with ρ = 0). For the competing event, pass the data [Data.Swapped]. Under sampling
// weights the variance is the sum of the squares of the rows' influences on the scores.
// group holds each row's group, counted from 0, or -1 to leave the row out.
func Gray(d Data, group []int, groups int) (Test, error) {
	none := Test{Statistic: math.NaN(), P: math.NaN()}
	if err := d.Validate(); err != nil || groups < 2 {
		return none, err
	}
	p := newPool(d.Groups(group, groups))
	variance := mat.NewSymDense(groups, nil)
	for g := range p.groups {
		if d.SamplingWeights && d.Weight != nil {
			p.addRobustVariance(variance, g)
		} else {
			p.addVariance(variance, g)
		}
	}
	// The scores add up to 0, so the variance is singular.
	var svd mat.SVD
	if !svd.Factorize(variance, mat.SVDFull) || !(mat.Trace(variance) > 0) {
		return none, nil
	}
	var solved mat.VecDense
	scores, df := mat.NewVecDense(groups, p.scores), svd.Rank(1e-10)
	svd.SolveVecTo(&solved, scores, df)
	statistic := max(0, mat.Dot(scores, &solved))
	return Test{statistic, df, distuv.ChiSquared{K: float64(df)}.Survival(statistic)}, nil
}

// pool is the groups at their pooled event times.
type pool struct {
	groups []riskTable
	// scores are the groups' observed less expected events.
	scores []float64
	// size is Σ n/S(t−) over the groups, and incidence[j+1] the one that they would share just after time j.
	size, incidence []float64
}

func newPool(samples []Data) pool {
	times := eventTimes(samples...)
	p := pool{scores: make([]float64, len(samples)), size: make([]float64, len(times)), incidence: make([]float64, len(times)+1)}
	for _, d := range samples {
		p.groups = append(p.groups, newRiskTable(d, times))
	}
	// Those who had the competing event stay in the risk set of the subdistribution hazard.
	exposed := make([]float64, len(samples))
	for j := range times {
		events := 0.0
		for g, t := range p.groups {
			size := t.size(j)
			if exposed[g] = size * (1 - t.before(j)[event]); size > 0 {
				p.size[j] += size
				p.scores[g] += t.sets[j].events[event]
				events += t.sets[j].events[event]
			}
		}
		if p.incidence[j+1] = p.incidence[j]; events > 0 {
			p.incidence[j+1] += events / p.size[j]
			floats.AddScaled(p.scores, -events/floats.Sum(exposed), exposed)
		}
	}
	return p
}

// size is how many of a group would be under observation at time j if nobody had had either event.
func (t riskTable) size(j int) float64 {
	if before := t.before(j)[free]; before > 0 {
		return t.sets[j].atRisk / before
	}
	return 0
}

// backwards visits, from the last, the times at which a group is at risk. It passes the effect
// on every score of one more event of each kind in that group, and the numbers of events
// to expect there if the groups have the same incidence.
func (p pool) backwards(g int, visit func(j int, effects [free][]float64, expected [free]float64)) {
	t, k := p.groups[g], len(p.groups)
	now, later, effects := make([]float64, k), make([]float64, k), [free][]float64{make([]float64, k), make([]float64, k)}
	for j := len(t.sets) - 1; j >= 0; j-- {
		size, s := t.size(j), &t.sets[j]
		if size == 0 {
			continue
		}
		for h, other := range p.groups {
			now[h] = -size * other.size(j) / p.size[j]
		}
		now[g] += size
		rise, lost := p.incidence[j+1]-p.incidence[j], 0.0
		if s.chances[free] > 0 {
			lost = (1 - p.incidence[j+1]) / s.chances[free]
		}
		for h := range now {
			effects[event][h], effects[competing][h] = (now[h]+(1-lost)*later[h])/size, -lost*later[h]/size
		}
		visit(j, effects, [free]float64{rise * size, s.events[competing]})
		if p.incidence[j] < 1 {
			floats.AddScaled(later, rise/(1-p.incidence[j]), now)
		}
	}
}

// addVariance adds a group's part of Gray's variance, with his correction for ties.
func (p pool) addVariance(variance *mat.SymDense, g int) {
	t := p.groups[g]
	p.backwards(g, func(j int, effects [free][]float64, expected [free]float64) {
		tied := [free]float64{(p.incidence[j+1] - p.incidence[j]) * p.size[j], expected[competing]}
		among := [free]float64{p.size[j] * t.before(j)[free], t.sets[j].atRisk}
		for kind, count := range expected {
			if tied[kind] > 1+1e-6 && among[kind] > 1 {
				count *= max(0, 1-(tied[kind]-1)/(among[kind]-1))
			}
			if count > 0 {
				variance.SymRankOne(variance, count, mat.NewVecDense(len(p.groups), effects[kind]))
			}
		}
	})
}

// addRobustVariance adds the squares of the influences of a group's rows.
func (p pool) addRobustVariance(variance *mat.SymDense, g int) {
	t, k := p.groups[g], len(p.groups)
	table := func() *mat.Dense { return mat.NewDense(len(t.sets)+1, k, nil) }
	jumps, accrued := [free]*mat.Dense{table(), table()}, table()
	p.backwards(g, func(j int, effects [free][]float64, expected [free]float64) {
		for kind, effect := range effects {
			jumps[kind].SetRow(j, effect)
			floats.AddScaled(accrued.RawRowView(j+1), expected[kind]/t.sets[j].atRisk, effect)
		}
	})
	for j := range t.sets {
		floats.Add(accrued.RawRowView(j+1), accrued.RawRowView(j))
	}
	own := make([]float64, k)
	t.eachRow(func(row, from, to int) {
		floats.SubTo(own, accrued.RawRowView(from), accrued.RawRowView(to))
		if kind := t.outcome(row); kind != free {
			floats.Add(own, jumps[kind].RawRowView(to-1))
		}
		variance.SymRankOne(variance, t.varianceWeight(row), mat.NewVecDense(k, own))
	})
}
