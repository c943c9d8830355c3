package nonparam

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"plateau/stats/cure"
)

// Compare tests whether groups have the same observed survival, by the form of
// the log-rank test that suits the rows: the usual one with delayed entry and
// frequency weights; the robust score test with sampling weights; and with
// intervals, Sun's (1996) scores. The last two give no expected numbers of events.
// group holds each row's group, counted from 0, or -1 to leave the row out.
func Compare(data cure.Data, group []int, groups int) LogRankTest {
	data.Covariates, data.Population = nil, nil
	if r := newRows(data); !r.sampled() && !r.hasIntervals() {
		var curves []Curve
		for _, s := range OfGroups(data, group, groups) {
			curves = append(curves, s.Observed)
		}
		return LogRank(curves)
	}
	var kept, keptGroup []int
	for row, g := range group {
		if g >= 0 && data.WeightOf(row) > 0 {
			kept, keptGroup = append(kept, row), append(keptGroup, g)
		}
	}
	r := newRows(data.Rows(kept))
	switch {
	case len(kept) == 0:
		return LogRank(nil)
	case r.hasIntervals():
		return scoreTest(r.intervalScores(keptGroup, groups))
	}
	return scoreTest(r.robustScores(keptGroup, groups))
}

// robustScores returns each group's observed less expected events, with the
// variance that the rows' own contributions to them imply (Lin and Wei, 1989).
func (r rows) robustScores(group []int, groups int) ([]float64, *mat.SymDense) {
	scores, variance := make([]float64, groups), mat.NewSymDense(groups, nil)
	// byGroup is the pooled cumulative hazard, split by the groups' shares of those at risk.
	atRisk, byGroup := make([]float64, groups), make([]float64, groups)
	atEntry := make([][]float64, len(r.Time))
	for row := range r.Time {
		if r.entry(row) == 0 {
			atRisk[group[row]] += r.weight(row)
		}
	}
	pooled, entries, exits := r.observed(), r.sweep(r.Entry), r.sweep(r.Time)
	entries.upTo(0)
	shares, own := make([]float64, groups), make([]float64, groups)
	for i, step := range pooled.Steps {
		if s := pooled.sumsAt(i); s.events > 0 {
			for g := range shares {
				shares[g] = atRisk[g] / s.atRisk
				byGroup[g] += shares[g] * s.events / s.atRisk
			}
		}
		for _, row := range exits.upTo(step.Time) {
			total := 0.0
			for g := range own {
				if own[g] = byGroup[g]; atEntry[row] != nil {
					own[g] -= atEntry[row][g]
				}
				if r.Event[row] {
					own[g] -= shares[g]
				}
				total += own[g]
			}
			own[group[row]] -= total
			for g := range own {
				scores[g] += r.weight(row) * own[g]
			}
			variance.SymRankOne(variance, r.varianceWeight(row), mat.NewVecDense(groups, own))
			atRisk[group[row]] -= r.weight(row)
		}
		for _, row := range entries.upTo(step.Time) {
			atEntry[row] = append([]float64{}, byGroup...)
			atRisk[group[row]] += r.weight(row)
		}
	}
	return scores, variance
}

// intervalScores gives each row its event less the pooled cumulative hazard that
// it ran, averaged over its interval. Their variance is that of shuffling the
// groups among the rows, or the sandwich under sampling weights.
func (r rows) intervalScores(group []int, groups int) ([]float64, *mat.SymDense) {
	p := r.newIntervalProblem()
	p.maximise()
	// ran sums the places' chances of an event. ahead is the mean of that sum at
	// the event, for a row that comes to each place, with no events counted after the last.
	m := len(p.places)
	chances := make([]float64, m)
	for j := range chances {
		if chances[j] = -math.Expm1(-p.hazard[j]); p.certain[j] {
			chances[j] = 1
		}
	}
	ran, ahead := cumulate(chances), make([]float64, m+1)
	for j := m - 1; j >= 0; j-- {
		ahead[j] = chances[j]*ran[j+1] + (1-chances[j])*ahead[j+1]
	}
	outlives, cumulative := map[span]float64{}, cumulate(p.hazard)
	for _, b := range p.open {
		outlives[b.span] = math.Exp(-b.sum(cumulative))
	}

	scores, sizes, squares := make([]float64, groups), make([]float64, groups), make([]float64, groups)
	var size, square float64
	for row, g := range group {
		survived, event := p.spans(r, row)
		score := -survived.sum(ran)
		if beyond := outlives[event]; r.Event[row] {
			score = 1 + ran[survived.first] - (ahead[event.first]-beyond*ahead[event.last])/(1-beyond)
		}
		w, squared := r.weight(row), r.varianceWeight(row)*score*score
		scores[g], sizes[g], squares[g] = scores[g]+w*score, sizes[g]+w, squares[g]+squared
		size, square = size+w, square+squared
	}
	variance := mat.NewSymDense(groups, nil)
	for g := range groups {
		centred := mat.NewVecDense(groups, nil)
		centred.ScaleVec(-1/size, mat.NewVecDense(groups, sizes))
		centred.SetVec(g, 1+centred.AtVec(g))
		if !r.sampled() {
			squares[g] = square * sizes[g] / max(1, size-1)
		}
		variance.SymRankOne(variance, squares[g], centred)
	}
	return scores, variance
}
