package competing

import (
	"math"
	"slices"

	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// grid integrates one survival curve against another by the trapezoid rule, which needs
// no density, serves steps and events at time 0, and keeps the sum of the chances at 1.
type grid struct {
	times []float64 // those asked for
	nodes []float64 // in order from 0, with the times among them
}

// newGrid halves each piece until the product of the two curves' falls across it, which
// is twice the most that the rule can be out by there, is small.
func newGrid(times []float64, survival func(t float64) [free]float64) grid {
	const tolerance, deepest = 1e-5, 40
	g := grid{times, []float64{0}}
	var cut func(from, to float64, before, after [free]float64, depth int)
	cut = func(from, to float64, before, after [free]float64, depth int) {
		if !((before[event]-after[event])*(before[competing]-after[competing]) > tolerance) || depth == deepest {
			g.nodes = append(g.nodes, to)
			return
		}
		middle := (from + to) / 2
		between := survival(middle)
		cut(from, middle, before, between, depth+1)
		cut(middle, to, between, after, depth+1)
	}
	for _, to := range slices.Sorted(slices.Values(times)) {
		if from := g.nodes[len(g.nodes)-1]; to > from {
			cut(from, to, survival(from), survival(to), 0)
		}
	}
	return g
}

// means lays out the mean chances of each arm at each time and then, if there are two arms,
// their differences. curves hold each event's survival at the nodes, for all the arms' patients in turn.
func (g grid) means(arms [][]lifetime.Member, curves [free][][]float64) (means []float64) {
	next := 0
	for _, patients := range arms {
		atNodes := make([][outcomes]float64, len(g.nodes))
		for _, patient := range patients {
			first, second, events, before1, before2 := curves[event][next], curves[competing][next], 0.0, 1.0, 1.0
			for j := range atNodes {
				events += (before1 - first[j]) * (before2 + second[j]) / 2
				before1, before2 = first[j], second[j]
				atNodes[j][event] += patient.Share * events
				atNodes[j][competing] += patient.Share * (1 - events - before1*before2)
				atNodes[j][free] += patient.Share * before1 * before2
			}
			next++
		}
		for _, t := range g.times {
			j, _ := slices.BinarySearch(g.nodes, t)
			means = append(means, atNodes[j][:]...)
		}
	}
	for i, size := 0, len(means)/2; len(arms) == 2 && i < size; i++ {
		means = append(means, means[i]-means[size+i])
	}
	return means
}

// laidOut turns what means gives, with its variances, into a list of chances for each arm, and of differences for a third.
func (g grid) laidOut(means, variances []float64, level confidence.Level) (arms [][]Chances) {
	g.doubtAbsentEvents(means, variances)
	for len(means) > 0 || len(arms) < 3 {
		arm := make([]Chances, min(len(g.times), len(means)))
		for j := range arm {
			arm[j].Time = g.times[j]
			for outcome := range outcomes {
				mean, se := means[outcome], math.Sqrt(variances[outcome])
				if *arm[j].of(outcome) = logLog(mean, se, level); len(arms) == 2 {
					*arm[j].of(outcome) = cure.Interval{Estimate: mean, Lower: mean - level.Z()*se, Upper: mean + level.Z()*se}
				}
			}
			means, variances = means[outcomes:], variances[outcomes:]
		}
		arms = append(arms, arm)
	}
	return arms
}

// doubtAbsentEvents takes away the variances that rest on an event which an arm's fit says never happens.
// That is a fit at its limit, as for a group with no such event, and the delta method would take it as certain.
func (g grid) doubtAbsentEvents(means, variances []float64) {
	const never = 1e-5
	size := outcomes * len(g.times)
	for start := 0; size > 0 && start < min(len(means), 2*size); start += size {
		last := start + outcomes*slices.Index(g.times, slices.Max(g.times))
		for kind := range free {
			for i := 0; means[last+kind] < never && i < len(variances); i++ {
				if own := i/size == start/size || i/size == 2; own && (i%outcomes == kind || i%outcomes == free) {
					variances[i] = math.NaN()
				}
			}
		}
	}
}
