package cure

import (
	"errors"
	"fmt"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/coxcure"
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

// AssumesPlateau reports whether the baseline ends at a time after which
// everybody left is cured. Such a fit is no evidence that a plateau exists.
func (s Spec) AssumesPlateau() bool { return s.Baseline == SplineBaseline || s.Baseline == CoxBaseline }

// Ranked reports whether the model's likelihood can be set against those of other
// baselines. That of a Cox model cannot, so its LogLik and AIC are NaN.
func (s Spec) Ranked() bool { return s.Baseline != CoxBaseline }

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
	case s.Baseline != SplineBaseline && !s.Spline.equal(SplineChoices{}):
		return errors.New("degrees of freedom, a cure time and knots belong to the spline baseline only; remove them or choose that baseline")
	case s.Baseline == SplineBaseline && s.Causes == None:
		return errors.New("the spline baseline ends at a cure time, so it needs latent causes; choose any but none")
	case s.Baseline != CoxBaseline:
		return s.Spline.validate()
	case s.Causes != Bernoulli || s.Destructive || s.ZeroInflated || s.ZeroAdjusted || s.Form() != Cure:
		return errors.New("the Cox baseline goes only with the plain mixture: causes bernoulli, with covariates on cure and hazard; for anything more, choose the spline baseline")
	case hazard.Fixed != nil || hazard.NoIntercept:
		return errors.New("in the Cox model hazard has no intercept to fix or remove; give it covariates or leave it alone")
	}
	return nil
}
