package cure

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/coxcure"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
)

// coxSteps is a fitted Cox baseline. In the result's uncertainty, Shifts follow the coefficients.
type coxSteps struct {
	Curve  *coxcure.Curve `json:"curve"`
	Shifts []float64      `json:"shifts"`
	// LogLik has a step of H₀ in place of each event's density.
	LogLik float64 `json:"loglik"`
}

var errNoCoxProfile = errors.New("the Cox model has no profile intervals; use the bootstrap")

// checkForCox refuses the kinds of row that the Cox model cannot take.
func checkForCox(data Data, sample *design.Sample) error {
	const instead = "the spline baseline can, and assumes no distribution either"
	if refusal, ok := errors.AsType[*RefusalError](data.Only(FrequencyWeights, "the Cox mixture model")); ok {
		return &RefusalError{refusal.Brief, fmt.Errorf("%w; %s", refusal.reason, instead)}
	}
	if count := sample.Count(design.EventAtZero); count > 0 {
		return &RefusalError{"events at time 0", fmt.Errorf("the Cox mixture model cannot allow for the %s at time 0; with zero adjustment %s", counted(count, "event", "events"), instead)}
	}
	return nil
}

// withSteps returns a copy with this baseline. See Curve.Family for smooth.
func (s structure) withSteps(steps *coxSteps, smooth bool) *structure {
	layout := *s.layout
	layout.Family = steps.Curve.Family(steps.Shifts, smooth)
	layout.Kernel = layout.Family.Kernel()
	s.layout, s.steps = &layout, steps
	return &s
}

// moved returns the model a little way along a direction of its uncertainty.
func (m *Model) moved(direction []float64, by float64) *Model {
	n := len(m.coefficients)
	moved := &Model{m.structure, floats.AddScaledTo(make([]float64, n), m.coefficients, by, direction[:n])}
	if m.steps != nil {
		steps := *m.steps
		steps.Shifts = floats.AddScaledTo(make([]float64, len(steps.Shifts)), steps.Shifts, by, direction[n:])
		moved.structure = m.withSteps(&steps, true)
	}
	return moved
}

func (f *fitting) runCox(ctx context.Context) (*Result, error) {
	c, err := infer.ConcludeCox(ctx, f.problem)
	if err != nil {
		return nil, err
	}
	r := f.blank()
	if c == nil {
		r.Notes = []string{"The likelihood was still rising when the search ended, as it does when there are too few events for the covariates. Use fewer covariates."}
		return r, nil
	}
	steps := &coxSteps{c.Curve, c.Shifts, c.LogLik}
	c.LogLik = math.NaN()
	r.conclude(f.model.withSteps(steps, false), &c.Conclusion, f.data)
	return r, nil
}

// stepArea is the area under a survival curve that falls only at these times,
// up to limit. Of many steps it reads the middle of each short run.
func (l *Law) stepArea(steps []float64, limit float64) float64 {
	const mostRuns = 500
	count, _ := slices.BinarySearch(steps, limit)
	if count == 0 {
		return limit
	}
	area := steps[0] + (limit-steps[count-1])*l.Survival(limit-(limit-steps[count-1])/2)
	for from, run := 0, 1+count/mostRuns; from < count-1; from += run {
		to := min(from+run, count-1)
		area += (steps[to] - steps[from]) * l.Survival((steps[from]+steps[to])/2)
	}
	return area
}
