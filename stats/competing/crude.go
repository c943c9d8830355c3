package competing

import (
	"context"
	"errors"
	"math"

	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// Crude returns, for a fit of relative survival, the chances of having died of the disease (Event),
// of having died of other causes (Competing) and of being alive (Free). They are the means of
// ∫ S*·f and ∫ S*·h*·R over some rows, or over all if rows is nil. The life table is taken as exact.
func Crude(ctx context.Context, fit *cure.Result, data cure.Data, rows []int, times []float64) ([]Chances, error) {
	if err := lifetime.Check(fit, data); err != nil {
		return nil, err
	}
	if data.Population == nil {
		return nil, errors.New("the crude chances of death need a life table; choose one")
	}
	f, group := Fits{Event: fit}, lifetime.NewGroup(fit.Model, data, rows)
	few, err := group.Condense(ctx, mostForErrors, nil)
	if err != nil {
		return nil, err
	}
	g := newGrid(times, func(t float64) (mean [free]float64) {
		for i, curve := range f.survival(fit.Model, few.Members, []float64{t}) {
			mean[event] += few.Members[i].Share * curve[0]
		}
		// Evenly spaced rows are enough to place the nodes.
		sample := min(len(data.Time), mostForErrors)
		for i := range sample {
			mean[competing] += math.Exp(-data.Population[i*len(data.Time)/sample].CumHazard(t)) / float64(sample)
		}
		return mean
	})
	all, err := group.Condense(ctx, mostForValues, g.nodes)
	if err == nil {
		few, err = group.Condense(ctx, mostForErrors, g.nodes)
	}
	if err != nil {
		return nil, err
	}
	means := func(m *cure.Model, patients []lifetime.Member) []float64 {
		curves := [free][][]float64{event: f.survival(m, patients, g.nodes)}
		for _, patient := range patients {
			curves[competing] = append(curves[competing], patient.Expected)
		}
		return g.means([][]lifetime.Member{patients}, curves)
	}
	_, variances := fit.StandardErrors(func(m *cure.Model) []float64 { return means(m, few.Members) })
	for i, se := range variances {
		if variances[i] = se * se; fit.Edge {
			variances[i] = math.NaN()
		}
	}
	return g.laidOut(means(fit.Model, all.Members), variances, fit.Confidence)[0], ctx.Err()
}
