package outcomes

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"weak"

	"plateau/app/cohort"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/competing"
	"plateau/stats/cure"
	"plateau/stats/effects"
	"plateau/stats/followup"
)

// UsualModels lists the models among which that of the competing event is chosen, as CAUSES,BASELINE.
func UsualModels() (models []string) {
	for _, causes := range []cure.Causes{cure.None, cure.Bernoulli} {
		for _, baseline := range []string{"exponential", "weibull", "lognormal", "loglogistic"} {
			models = append(models, string(causes)+","+baseline)
		}
	}
	return models
}

// ParseModel reads CAUSES,BASELINE.
func ParseModel(text string) (cure.Spec, error) {
	causes, baseline, found := strings.Cut(strings.ToLower(text), ",")
	if !found {
		return cure.Spec{}, fmt.Errorf("%q should have the form CAUSES,BASELINE, such as none,weibull", text)
	}
	spec := cure.Spec{Causes: cure.Causes(strings.TrimSpace(causes)), Baseline: strings.TrimSpace(baseline)}
	return spec, spec.Validate()
}

// lastFit spares every prediction and figure of one analysis a new search for the competing event's model.
var lastFit atomic.Pointer[remembered]

type remembered struct {
	cohort  weak.Pointer[cohort.Cohort]
	columns []string
	result  *cure.Result
}

// Join pairs a fit of the event with one of the cohort's competing event, if it has one. That takes every column of the
// event's model, on its time scale and any cure part. It is the model in the roles, or else the best usual one.
func Join(ctx context.Context, c *cohort.Cohort, event *cure.Result) (competing.Fits, error) {
	if c.Competing == nil {
		return competing.Fits{Event: event}, nil
	}
	columns := slices.Sorted(slices.Values(event.Spec.Covariates()))
	if last := lastFit.Load(); last != nil && last.cohort.Value() == c && slices.Equal(last.columns, columns) {
		return competing.Fits{Event: event, Competing: last.result}, nil
	}
	result, err := fitCompeting(ctx, c, columns)
	if err != nil {
		return competing.Fits{}, cmp.Or(ctx.Err(), fmt.Errorf("%s could not be modelled: %w", c.OutcomeNouns().Competing, err))
	}
	lastFit.Store(&remembered{weak.Make(c), columns, result})
	return competing.Fits{Event: event, Competing: result}, nil
}

func fitCompeting(ctx context.Context, c *cohort.Cohort, columns []string) (*cure.Result, error) {
	both, _ := c.CompetingData()
	data, models := both.Swapped().Data, UsualModels()
	if chosen := c.Roles.Competing.Model; chosen != "" {
		models = []string{chosen}
	}
	covariates := slices.DeleteFunc(slices.Clone(data.Covariates), func(x cure.Covariate) bool { return !slices.Contains(columns, x.Name) })
	atZero := followup.EventsAtZero(data)
	results, errs := make([]*cure.Result, len(models)), make([]error, len(models))
	parallel.For(len(models), coarse.Workers(data), func(_, i int) {
		var spec cure.Spec
		if spec, errs[i] = ParseModel(models[i]); errs[i] == nil {
			spec.ZeroAdjusted = atZero
			results[i], errs[i] = cure.Fit(ctx, effects.Place(spec, covariates, effects.OnBoth), data)
		}
	})
	results = slices.DeleteFunc(results, func(r *cure.Result) bool { return r == nil || r.Status == cure.Failed })
	if len(results) == 0 || ctx.Err() != nil {
		return nil, cmp.Or(cmp.Or(errs...), fmt.Errorf("no fit was found for its %d events; choose another model for it, or fewer covariates", c.CompetingEvents))
	}
	// A fit at a limit or on a ridge may leave the chances without intervals, so any regular one comes first.
	irregular := func(r *cure.Result) int {
		if r.Status == cure.Converged && !r.Edge {
			return 0
		}
		return 1
	}
	return slices.MinFunc(results, func(a, b *cure.Result) int { return cmp.Or(irregular(a)-irregular(b), cmp.Compare(a.AIC(), b.AIC())) }), nil
}
