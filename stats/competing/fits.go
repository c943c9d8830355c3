package competing

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// Fits are an ordinary fit of each event, with the other censored. The likelihood is the
// product of theirs, so F₁(t) = ∫ S₂·f₁, F₂(t) = ∫ S₁·f₂ and the chance of neither is S₁·S₂.
// Intervals are by the delta method, with the two fits taken as independent and the rows as fixed.
type Fits struct {
	// Competing may use only columns that Event does.
	Event, Competing *cure.Result
}

// Contrast is the mean chances with a column at each of two values in every row.
type Contrast struct {
	contrast.Comparison
	// Differences are To less From, with symmetric limits. Each list has an entry for each time.
	ArmTo, ArmFrom, Differences []Chances
}

// A standard error needs fewer digits than its estimate, and costs a pass over the
// patients twice for each coefficient.
const mostForValues, mostForErrors = 2000, 100

// Predict returns the chances at each time of a patient with one value for each of the event model's Columns.
func (f Fits) Predict(values, times []float64) ([]Chances, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	one := [][]lifetime.Member{{{Values: values, Share: 1}}}
	return f.chances(context.Background(), one, one, times)[0], nil
}

// Mean averages the chances over some rows of the data that were fitted, or over all if rows is nil.
func (f Fits) Mean(ctx context.Context, data cure.Data, rows []int, times []float64) ([]Chances, error) {
	all, few, err := f.patients(ctx, data, rows)
	if err != nil {
		return nil, err
	}
	return f.chances(ctx, [][]lifetime.Member{all}, [][]lifetime.Member{few}, times)[0], ctx.Err()
}

// Standardise contrasts two values of a column over the data that were fitted.
func (f Fits) Standardise(ctx context.Context, data cure.Data, c contrast.Comparison, times []float64) (Contrast, error) {
	all, few, err := f.patients(ctx, data, nil)
	if err != nil {
		return Contrast{}, err
	}
	arms := func(patients []lifetime.Member) [][]lifetime.Member {
		both, column := [][]lifetime.Member{slices.Clone(patients), slices.Clone(patients)}, columnOf(f.Event.Model, c.Column)
		for side, value := range []float64{c.To, c.From} {
			for i := 0; column >= 0 && i < len(patients); i++ {
				both[side][i].Values = slices.Clone(patients[i].Values)
				both[side][i].Values[column] = value
			}
		}
		return both
	}
	found := f.chances(ctx, arms(all), arms(few), times)
	return Contrast{c, found[0], found[1], found[2]}, ctx.Err()
}

func columnOf(m *cure.Model, name string) int {
	return slices.IndexFunc(m.Columns(), func(c cure.Column) bool { return c.Name == name })
}

func (f Fits) check() error {
	if f.Event.Model == nil || f.Competing.Model == nil {
		return errors.New("a failed fit predicts nothing; choose another model")
	}
	for _, c := range f.Competing.Model.Columns() {
		if columnOf(f.Event.Model, c.Name) < 0 {
			return fmt.Errorf("the competing event's model uses %q, so the event's model must use it too", c.Name)
		}
	}
	return nil
}

func (f Fits) patients(ctx context.Context, data cure.Data, rows []int) (all, few []lifetime.Member, err error) {
	if err := f.check(); err != nil {
		return nil, nil, err
	}
	group := lifetime.NewGroup(f.Event.Model, data, rows)
	fine, err := group.Condense(ctx, mostForValues, nil)
	if err != nil {
		return nil, nil, err
	}
	rough, err := group.Condense(ctx, mostForErrors, nil)
	if err != nil {
		return nil, nil, err
	}
	return fine.Members, rough.Members, nil
}

// survival returns each patient's survival at the times, under a model of either event.
func (f Fits) survival(m *cure.Model, patients []lifetime.Member, times []float64) [][]float64 {
	var places []int
	for _, c := range m.Columns() {
		places = append(places, columnOf(f.Event.Model, c.Name))
	}
	curves, values := make([][]float64, len(patients)), make([]float64, len(places))
	for i, patient := range patients {
		for k, place := range places {
			values[k] = patient.Values[place]
		}
		law := m.At(values...)
		curves[i] = make([]float64, len(times))
		for j, t := range times {
			curves[i][j] = law.Survival(t)
		}
	}
	return curves
}

// chances returns those of each arm and, if there are two, then their differences.
// The estimates come from all of an arm's patients, and their errors from a few.
func (f Fits) chances(ctx context.Context, all, few [][]lifetime.Member, times []float64) [][]Chances {
	fits, patients := [free]*cure.Result{f.Event, f.Competing}, slices.Concat(few...)
	g := newGrid(times, func(t float64) (mean [free]float64) {
		for kind, fit := range fits {
			for i, curve := range f.survival(fit.Model, patients, []float64{t}) {
				mean[kind] += patients[i].Share * curve[0] / float64(len(few))
			}
		}
		return mean
	})
	fitted := func(arms [][]lifetime.Member) (curves [free][][]float64) {
		for kind, fit := range fits {
			curves[kind] = f.survival(fit.Model, slices.Concat(arms...), g.nodes)
		}
		return curves
	}
	values, held := g.means(all, fitted(all)), fitted(few)
	variances := make([]float64, len(values))
	for kind, fit := range fits {
		_, errors := fit.StandardErrors(func(m *cure.Model) []float64 {
			curves := held
			if ctx.Err() == nil {
				curves[kind] = f.survival(m, patients, g.nodes)
			}
			return g.means(few, curves)
		})
		for i, se := range errors {
			if variances[i] += se * se; fit.Edge {
				variances[i] = math.NaN()
			}
		}
	}
	return g.laidOut(values, variances, f.Event.Confidence)
}
