package cure

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/lists"
	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/coxcure"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
	"plateau/stats/internal/spline"
)

// The baselines that are no distribution, and the parameter on which each takes covariates.
const (
	SplineBaseline = "spline"
	Delay          = "delay"
	CoxBaseline    = "cox"
	Hazard         = "hazard"
)

// Baselines lists all that a Spec can name: the distributions, then the spline and
// Cox baselines. Those two only describe themselves; a fit gives them their curve.
func Baselines() []*dist.Family {
	return append(dist.Families(), &spline.Description, &coxcure.Description)
}

// LookupBaseline finds one of Baselines by name.
func LookupBaseline(name string) (*dist.Family, error) {
	switch name {
	case SplineBaseline:
		return &spline.Description, nil
	case CoxBaseline:
		return &coxcure.Description, nil
	}
	family, err := dist.Lookup(name)
	if err != nil {
		return nil, fmt.Errorf("%w, %s, %s", err, SplineBaseline, CoxBaseline)
	}
	return family, nil
}

// traits are those of the baseline, or none if there is no such baseline.
func (s Spec) traits() *dist.Family {
	if family, err := s.family(); err == nil {
		return family
	}
	return &dist.Family{Title: s.Baseline}
}

// AssumesPlateau reports whether the baseline ends at a time after which
// everybody left is cured. Such a fit is no evidence that a plateau exists.
func (s Spec) AssumesPlateau() bool { return s.traits().Ends }

// HasKnots reports whether the baseline is a spline, to which the Spline choices apply.
func (s Spec) HasKnots() bool { return s.traits().Knots }

// Ranked reports whether the model's likelihood can be set against those of other baselines.
// That of a Cox model cannot, so its LogLik and AIC are NaN, and it has no profile intervals.
func (s Spec) Ranked() bool { return !s.traits().Semiparametric }

// CureTime returns the time from which a model that AssumesPlateau takes everybody
// left to be cured: a spline's last knot, or the last event. For others it is 0.
func (m *Model) CureTime() float64 {
	times := m.spec.Spline.Knots
	if m.steps != nil {
		times = m.steps.Curve.Times()
	}
	if len(times) == 0 {
		return 0
	}
	return times[len(times)-1]
}

// Knots returns all those of a spline baseline, as times.
func (m *Model) Knots() []float64 { return slices.Clone(m.spec.Spline.Knots) }

func (s Spec) validateFlexible() error {
	switch hazard := s.Setting(Hazard); {
	case !s.HasKnots() && !s.Spline.equal(SplineChoices{}):
		return errors.New("degrees of freedom, a cure time and knots belong to the spline baseline only; remove them or choose that baseline")
	case s.HasKnots() && s.Causes == None:
		return errors.New("the spline baseline ends at a cure time, so it needs latent causes; choose any but none")
	case s.Ranked():
		return s.Spline.validate()
	case s.Causes != Bernoulli || s.Destructive || s.ZeroInflated || s.ZeroAdjusted || s.Form() != Cure:
		return errors.New("the Cox baseline goes only with the plain mixture: causes bernoulli, with covariates on cure and hazard; for anything more, choose the spline baseline")
	case hazard.Fixed != nil || hazard.NoIntercept:
		return errors.New("in the Cox model hazard has no intercept to fix or remove; give it covariates or leave it alone")
	}
	return nil
}

// SplineChoices place the knots of the spline baseline. The zero value leaves them to the data.
type SplineChoices struct {
	// DF is one more than the number of inner knots, from 2 to 10. Unless it is
	// given it is 4, or less where the events are too tied for that.
	DF int `json:"df,omitempty"`
	// CureTime is the last knot. Unless it is given it is the longest follow-up,
	// or 5% past the last event if that is later.
	CureTime float64 `json:"cure_time,omitempty"`
	// Knots are all of them, as times, in place of the other two choices.
	Knots []float64 `json:"knots,omitempty"`
}

const usualDF, mostDF = 4, spline.MostTerms + 1

func (c SplineChoices) equal(other SplineChoices) bool {
	return c.DF == other.DF && c.CureTime == other.CureTime && slices.Equal(c.Knots, other.Knots)
}

func (c SplineChoices) validate() error {
	count := len(c.Knots)
	switch {
	case c.DF != 0 && (c.DF < 2 || c.DF > mostDF):
		return fmt.Errorf("a spline has from 2 to %d degrees of freedom, not %d; 3 to 5 are usual", mostDF, c.DF)
	case c.CureTime < 0 || !numeric.Finite(c.CureTime):
		return errors.New("the cure time must be a number above 0")
	case c.Knots == nil:
		return nil
	case count < 3 || count > mostDF+1:
		return fmt.Errorf("a spline has from 3 to %d knots, counting the first and the cure time, not %d", mostDF+1, count)
	case !spline.Increasing(lists.Map(c.Knots, math.Log)):
		return errors.New("the knots must be times above 0, each later than the one before")
	case c.DF != 0 && c.DF != count-1 || c.CureTime != 0 && c.CureTime != c.Knots[count-1]:
		return errors.New("the knots already fix the degrees of freedom, and the last is the cure time; give either the knots or those two")
	}
	return nil
}

// baseline has stand-in knots until the data have placed them, which serve to count the terms.
func (c SplineChoices) baseline() *spline.Baseline {
	if c.Knots == nil {
		return spline.NewBaseline(floats.Span(make([]float64, cmp.Or(c.DF, usualDF)+1), 1, 2))
	}
	return spline.NewBaseline(c.Knots)
}

// placed returns the choices as knots, or refuses rows that contradict the cure time.
func (c SplineChoices) placed(s *design.Sample) (SplineChoices, error) {
	logs, weights := s.LogEventTimes()
	cureTime := c.CureTime
	if c.Knots != nil {
		cureTime = c.Knots[len(c.Knots)-1]
	} else if cureTime == 0 {
		cureTime = max(slices.Max(s.Time), 1.05*s.LastEvent())
	}
	if err := checkCureTime(s, cureTime); err != nil || c.Knots != nil {
		return SplineChoices{Knots: c.Knots}, err
	}
	// Deaths after the cure time are the population's own. Where there are many, they must not place the knots.
	if end := math.Log(cureTime); spline.Centiles(logs, weights, 95)[0] >= end-0.01 {
		weights = append(slices.Clone(weights), slices.Repeat([]float64{1}, len(logs)-len(weights))...)
		for i, log := range logs {
			if log >= end {
				weights[i] = 0
			}
		}
	}
	for df := cmp.Or(c.DF, usualDF); df >= cmp.Or(c.DF, 2); df-- {
		knots := append(lists.Map(spline.Centiles(logs, weights, append([]float64{0}, spline.InnerCentiles(df)...)...), math.Exp), cureTime)
		if placed := (SplineChoices{Knots: knots}); placed.validate() == nil {
			return placed, nil
		}
	}
	return c, &RefusalError{"too few event times", fmt.Errorf("there are too few different event times before the cure time to place the knots of a spline with %d degrees of freedom; "+
		"choose fewer, a later cure time, or another baseline", cmp.Or(c.DF, 2))}
}

func checkCureTime(s *design.Sample, cureTime float64) error {
	late, last := 0, 0.0
	for _, kind := range design.LaterEvents {
		for row, to := s.Span(kind); row < to; row++ {
			explained := s.Expected != nil && s.Expected[row] > 0
			if s.Time[row] >= cureTime && !explained {
				late, last = late+1, max(last, s.Time[row])
			}
		}
	}
	if late == 0 {
		return nil
	}
	return &RefusalError{"events after the cure time", fmt.Errorf("%s at or after the cure time, %g, when the model has nobody left at risk; "+
		"choose a cure time later than %.6g, or allow for background mortality if they are deaths from other causes", counted(late, "event comes", "events come"), cureTime, last)}
}

// eventsByKnots is the log of the share of the events that have come by each knot but the last.
func eventsByKnots(s *design.Sample, knots []float64) []float64 {
	logs, _ := s.LogEventTimes()
	upTo := func(knot float64) float64 {
		limit := math.Log(knot) + 1e-9
		return float64(floats.Count(func(log float64) bool { return log <= limit }, logs))
	}
	all := upTo(knots[len(knots)-1])
	return lists.Map(knots[:len(knots)-1], func(knot float64) float64 { return math.Log((upTo(knot) + 0.5) / (all + 1)) })
}

// gammaName is what Law.Value calls one of the spline's γ, counting from 0.
func gammaName(j int) string { return fmt.Sprint("spline_gamma", j+1) }

// flatAt finds a time at which a spline baseline all but stops rising.
func (m *Model) flatAt() (time float64, flat bool) {
	if m.curve == nil {
		return 0, false
	}
	shape := make([]float64, m.curve.Terms())
	for j := 1; j < len(shape); j++ {
		shape[j] = m.coefficients[m.layout.Blocks[j].From]
	}
	time, slope := m.curve.Flattest(m.curve.Weights(shape))
	return time, slope < 1e-4 || !m.form.Constrained()
}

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

func (f *fitting) runCox(ctx context.Context, from *coxcure.Start) (*Result, error) {
	c, err := infer.ConcludeCox(ctx, f.problem, from)
	if err != nil {
		return nil, err
	}
	r := f.blank()
	if c == nil {
		r.note(NoMaximum, "The likelihood was still rising when the search ended, as it does when there are too few events for the covariates. Use fewer covariates.")
		return r, nil
	}
	model := f.model
	if c.Curve != nil {
		model = model.withSteps(&coxSteps{c.Curve, c.Shifts, c.LogLik}, false)
	}
	c.LogLik = math.NaN()
	r.conclude(model, &c.Conclusion)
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
