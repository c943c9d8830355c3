package plan

import (
	"context"
	"math"
	"slices"

	"plateau/stats/confidence"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
	"plateau/stats/sim"
)

// source draws the trials of one length of follow-up.
type source struct {
	control, treated *sim.Population
	size             Size
	alpha            float64
}

func (t Trial) source(size Size, seed uint64) (s source, err error) {
	if err := t.check(); err != nil {
		return s, err
	}
	s = source{size: size, alpha: t.Alpha}
	if s.control, err = t.design(t.Control, 2*seed).Population(nil); err == nil {
		s.treated, err = t.design(t.Treated, 2*seed+1).Population(nil)
	}
	return s, err
}

// design is one arm as package sim takes it. Even entry makes censoring uniform.
func (t Trial) design(arm Arm, seed uint64) sim.Design {
	truth := sim.Truth{
		Spec:   cure.Spec{Baseline: "weibull", Causes: cure.None},
		Values: []sim.Value{{Name: "shape", Value: t.Shape}, {Name: "scale", Value: arm.Median / math.Pow(math.Ln2, 1/t.Shape)}},
	}
	if arm.Cured > 0 {
		truth.Spec.Causes, truth.Values = cure.Bernoulli, append(truth.Values, sim.Value{Name: cure.CureFraction, Value: arm.Cured})
	}
	return sim.Design{
		Truth: truth, Seed: seed,
		Censoring: sim.Censoring{Law: sim.UniformCensoring, From: t.FollowUp, Time: t.Duration(), Dropout: -math.Log1p(-t.Dropout)},
	}
}

func (s source) run(ctx context.Context, replicate int, conclude func(context.Context, cure.Data) (Conclusion, error)) (e ending, err error) {
	control, err := s.control.Replicate(s.size.Control, replicate)
	if err != nil {
		return e, err
	}
	treated, err := s.treated.Replicate(s.size.Treated, replicate)
	if err != nil {
		return e, err
	}
	curves := []nonparam.Curve{nonparam.KaplanMeier(control.Time, control.Event), nonparam.KaplanMeier(treated.Time, treated.Event)}
	test := nonparam.LogRank(curves)
	e.significant = test.P < s.alpha && (float64(curves[1].Events) > test.Expected[1]) == s.size.Harm
	if conclude == nil {
		return e, nil
	}
	arm := cure.Covariate{
		Column: cure.Column{Name: "arm", Levels: []string{"Control", "Treatment"}},
		Values: append(make([]float64, s.size.Control), slices.Repeat([]float64{1}, s.size.Treated)...),
	}
	e.Conclusion, err = conclude(ctx, cure.Data{
		Time: append(control.Time, treated.Time...), Event: append(control.Event, treated.Event...),
		Covariates: []cure.Covariate{arm}, Confidence: confidence.Level(1 - s.alpha),
	})
	return e, err
}
