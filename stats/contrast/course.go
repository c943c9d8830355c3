package contrast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"

	"plateau/internal/parallel"
	"plateau/stats/cure"
)

// course is the times to predict at, with one rule of quadrature that gives the
// area under a survival curve up to each of them.
type course struct {
	times          []float64
	nodes, weights []float64 // in order; none where restricted means are not wanted
}

// The predictions for one side are laid out as these two, then survival at each
// time, then the restricted means.
const (
	cured = iota
	logMedian
	firstTime
)

func (c course) size() int { return firstTime + 2*len(c.times) }

func (c course) arm(laidOut []Estimate) Arm {
	means := firstTime + len(c.times)
	return Arm{laidOut[cured], laidOut[logMedian], laidOut[firstTime:means:means], laidOut[means:c.size():c.size()]}
}

// newCourse cuts the time axis at the given times and where the events are, so
// that no steep fall is missed, and into pieces that span a small ratio.
func newCourse(data cure.Data, times []float64) course {
	c := course{times: times}
	if len(times) == 0 {
		return c
	}
	const nodesInPiece, widestRatio = 5, 3.0
	cuts := slices.DeleteFunc(append(eventQuantiles(data), times...), func(t float64) bool { return t <= 0 || t > slices.Max(times) })
	if len(cuts) == 0 {
		return c
	}
	slices.Sort(cuts)
	from, nodes, weights := 0.0, make([]float64, nodesInPiece), make([]float64, nodesInPiece)
	for _, cut := range cuts {
		for from < cut {
			to := min(cut, max(cuts[0]/widestRatio/widestRatio, widestRatio*from))
			quad.Legendre{}.FixedLocations(nodes, weights, from, to)
			c.nodes, c.weights, from = append(c.nodes, nodes...), append(c.weights, weights...), to
		}
	}
	return c
}

func eventQuantiles(data cure.Data) (quantiles []float64) {
	var events []float64
	for i, t := range data.Time {
		if data.Event[i] && t > 0 {
			events = append(events, t)
		}
	}
	if len(events) == 0 {
		return nil
	}
	slices.Sort(events)
	for _, p := range []float64{0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 1} {
		quantiles = append(quantiles, events[int(p*float64(len(events)-1))])
	}
	return quantiles
}

// means lays out the mean predictions for To, then for From, then their differences.
func (c course) means(m *cure.Model, p population) []float64 {
	size := c.size()
	all := make([]float64, 3*size)
	parallel.For(len(p.sides), parallel.Workers(), func(_, side int) { copy(all[side*size:], c.average(m, p, side)) })
	floats.SubTo(all[2*size:], all[:size], all[size:2*size])
	if ratio := &all[2*size+logMedian]; math.Abs(*ratio) < 1e-9 {
		*ratio = 0 // round-off, which must not pass for a small and certain effect
	}
	return all
}

func (c course) average(m *cure.Model, p population, side int) []float64 {
	mean, atNodes, timed := make([]float64, c.size()), make([]float64, len(c.nodes)), 0.0
	for _, each := range p.members {
		law := p.law(m, each, side)
		share, entered := law.Cure(), p.entered(law)
		mean[cured] += each.Share * share / entered
		if !p.untimed[each.Row()] {
			mean[logMedian] += each.Share * math.Log(law.Quantile(1-(entered+share)/2))
			timed += each.Share
		}
		for j, t := range c.times {
			mean[firstTime+j] += each.Share * min(1, law.Survival(t)/entered)
		}
		for j, t := range c.nodes {
			atNodes[j] += each.Share * min(1, law.Survival(t)/entered)
		}
	}
	mean[logMedian] /= timed
	for j, limit := range c.times {
		area := &mean[firstTime+len(c.times)+j]
		if c.nodes == nil && limit > 0 {
			*area = math.NaN()
		}
		for k, t := range c.nodes {
			if t < limit {
				*area += c.weights[k] * atNodes[k]
			}
		}
	}
	return mean
}
