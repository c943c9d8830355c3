package analysis

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"plateau/app/internal/analysis/rank"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/followup"
)

// PlainID is the ID of the plain model, which no model of the user's can have.
const PlainID = -1

// What the events can carry. docs/conclusion.md gives the rule.
const (
	// eventsToAdjust are needed for each parameter to put the other covariates on cure,
	// and eventsToTime to put them on the time scale too.
	eventsToAdjust, eventsToTime = 3, 10
	// eventsForShape are needed in every group to give each its own shape, and eventsForZero at time 0 for its own share of those.
	eventsForShape, eventsForZero = 15, 5
	// An effect is wild if, across the range of its column and on its link scale, it exceeds
	// mostEffect or its standard error exceeds mostError. The first is an odds ratio of about 150.
	mostEffect, mostError = 5, 2
)

// part is where a term acts.
type part int

const (
	onCure part = iota
	onScale
	onShape
	onZero
)

// term is one column in one part of the plain model.
type term struct {
	column string
	part   part
}

// plainModel is the model that is chosen unless the user chooses.
type plainModel struct {
	fit     rank.Fit
	leftOut []string
}

// plainOfCohort lets the compared groups differ most freely, or the usual ones if those compared are no covariate.
func (s *study) plainOfCohort(ctx context.Context, by *grouping) (plainModel, error) {
	if by == nil || by.values == nil {
		if by, _ = s.groupedBy(ctx, UsualGroups(s.cohort)); by == nil || by.values == nil {
			return s.plainOf(ctx, "", s.cohort.Data, nil)
		}
	}
	return s.plainOf(ctx, by.Column, s.cohort.Data, by)
}

// plainOf fits a mixture with each of a few baselines, and takes the best. Where cure fits no better, the models
// have none. While the best is unsound, it drops the wildest term and tries again.
func (s *study) plainOf(ctx context.Context, key string, data cure.Data, by *grouping) (plainModel, error) {
	if known, found := s.plain[key]; found {
		return known, nil
	}
	p := planner{data: data, causes: cure.None}
	samples := []*sample{s.whole}
	if by != nil {
		p.group, samples = by.Column, append(samples, by.samples...)
	}
	p.supported = slices.ContainsFunc(samples, func(each *sample) bool { return each.check.Verdict == followup.Supported })
	if p.supported || s.whole.check.CureFitsBetter() {
		p.causes = cure.Bernoulli
	}
	plain := plainModel{fit: p.choose(ctx, p.terms(samples), s.whole.check)}
	if ctx.Err() != nil {
		return plain, ctx.Err()
	}
	plain.fit.ID, plain.fit.Name = PlainID, plain.fit.Spec.Name()+" (default)"
	for _, x := range data.Covariates {
		if !slices.Contains(plain.fit.Spec.Covariates(), x.Name) {
			plain.leftOut = append(plain.leftOut, x.Name)
		}
	}
	s.plain[key] = plain
	return plain, nil
}

type planner struct {
	data   cure.Data
	group  string
	causes cure.Causes
	// supported is set if some verdict supports cure.
	supported bool
}

// terms lists those that the events can carry, the most needed first. The samples are the whole and then any groups.
func (p planner) terms(samples []*sample) (terms []term) {
	events, parameters := samples[0].curve.Events, 3
	add := func(x cure.Covariate, in part) {
		terms, parameters = append(terms, term{x.Name, in}), parameters+max(1, len(x.Levels)-1)
	}
	everyGroupHas := func(fewest int, count func(*sample) int) bool {
		return !slices.ContainsFunc(samples, func(each *sample) bool { return count(each) < fewest })
	}
	group, grouped := p.data.Covariate(p.group)
	if grouped {
		add(group, onCure)
		add(group, onScale)
	}
	var others []cure.Covariate
	timing := 0
	for _, x := range p.data.Covariates {
		if cost := max(1, len(x.Levels)-1); x.Name != p.group && events >= eventsToAdjust*(parameters+cost) {
			add(x, onCure)
			others, timing = append(others, x), timing+cost
		}
	}
	if grouped && everyGroupHas(eventsForZero, func(each *sample) int { return each.curve.At(0).Events }) {
		add(group, onZero)
	}
	if grouped && everyGroupHas(eventsForShape, func(each *sample) int { return each.curve.Events }) && events >= eventsToAdjust*(parameters+len(samples)-2) {
		add(group, onShape)
	}
	if events >= eventsToTime*(parameters+timing) {
		for _, x := range others {
			add(x, onScale)
		}
	}
	return terms
}

func (p planner) choose(ctx context.Context, terms []term, whole *followup.Check) rank.Fit {
	const nearlyAsGood, clearlyWorse, negligibleCure = 2, 6, 0.01
	for {
		fits := p.fitEach(ctx, terms, whole)
		for _, f := range fits {
			_, standing := p.wildest(f)
			if standing == unsound || f.Result.AIC() > fits[0].Result.AIC()+nearlyAsGood {
				continue
			}
			// A group's own shape can stretch into a tail that stands in for its cured.
			if i := slices.Index(terms, term{p.group, onShape}); standing == atLimit && i >= 0 {
				simpler := p.choose(ctx, slices.Delete(slices.Clone(terms), i, i+1), whole)
				if _, standing := p.wildest(simpler); standing == sound && simpler.Result.AIC() <= f.Result.AIC()+clearlyWorse {
					return simpler
				}
			}
			return f
		}
		// Where no plateau is seen and the covariates leave no room for one, dropping them would only bring it back.
		if best := fits[0]; !p.supported && p.causes != cure.None && (!best.Usable() || !(best.Result.CureFraction.Lower > negligibleCure)) {
			p.causes = cure.None
			continue
		}
		if len(terms) == 0 || ctx.Err() != nil {
			return fits[0]
		}
		wild, _ := p.wildest(fits[0])
		i := slices.IndexFunc(terms, func(t term) bool {
			return t.column == wild.Column && parameterOf(fits[0].Spec, t.part) == wild.Parameter
		})
		if i < 0 {
			i = len(terms) - 1
		}
		terms = slices.Delete(terms, i, i+1)
	}
}

// fitEach returns the fits in order of rank. Without terms, the verdict has made them already.
func (p planner) fitEach(ctx context.Context, terms []term, whole *followup.Check) []rank.Fit {
	baselines, zeroAdjusted := followup.Baselines(), followup.EventsAtZero(p.data)
	fits := make([]rank.Fit, len(baselines))
	reusable := len(terms) == 0 && p.group == "" && !whole.Cut && len(whole.Pairs) == len(baselines) && !coarse.Many(p.data)
	parallel.For(len(fits), parallel.Workers(), func(_, i int) {
		spec := cure.Spec{Baseline: baselines[i], Causes: p.causes, ZeroAdjusted: zeroAdjusted}
		for _, t := range terms {
			if parameter := parameterOf(spec, t.part); !slices.Contains(spec.Setting(parameter).Covariates, t.column) {
				spec = spec.On(parameter, append(slices.Clone(spec.Setting(parameter).Covariates), t.column)...)
			}
		}
		switch {
		case !reusable:
			fits[i] = rank.Try(ctx, p.data, spec)
		case spec.HasCure():
			fits[i] = rank.Fit{Spec: spec, Result: whole.Pairs[i].With}
		default:
			fits[i] = rank.Fit{Spec: spec, Result: whole.Pairs[i].Without}
		}
	})
	usable := slices.DeleteFunc(slices.Clone(fits), func(f rank.Fit) bool { return !f.Usable() })
	if len(usable) == 0 {
		return fits[:1]
	}
	slices.SortStableFunc(usable, func(a, b rank.Fit) int { return rank.ByRank(a.Result, b.Result) })
	return usable
}

// parameterOf names a part of a model. One without cure has on its time scale what would have been on cure.
func parameterOf(spec cure.Spec, in part) string {
	switch {
	case in == onZero:
		return cure.Zero
	case in == onCure && spec.Causes != cure.None:
		return spec.Form()
	}
	parameters := spec.Parameters()
	return parameters[slices.IndexFunc(parameters, func(p dist.Parameter) bool { return (p.Delays == 0) == (in == onShape) })].Name
}

// standing says whether a fit may be chosen.
type standing int

const (
	unsound standing = iota
	// atLimit is sound but for a group's share cured. Where some group is cured, another's
	// share may be at a limit, since a treatment can cure against none.
	atLimit
	sound
)

// wildest returns the coefficient that is furthest beyond what a sound fit may have, if any is.
func (p planner) wildest(f rank.Fit) (wild cure.Coefficient, _ standing) {
	if !f.Usable() || f.Result.Edge {
		return wild, unsound
	}
	worst, excused := 1.0, false
	for _, c := range f.Result.Coefficients() {
		x, found := p.data.Covariate(c.Column)
		if !found {
			continue
		}
		spread := 1.0
		if contrast.GroupsIn(x) == 0 {
			spread = 2 * stat.StdDev(x.Values, p.data.Weight)
		} else if x.Levels == nil {
			spread = slices.Max(x.Values) - slices.Min(x.Values)
		}
		excess := spread * max(math.Abs(c.Estimate)/mostEffect, c.SE/mostError)
		if math.IsNaN(excess) {
			excess = math.Inf(1)
		}
		if c.Column == p.group && c.Parameter == f.Spec.Form() && p.supported {
			excused = excused || excess > 1
		} else if excess >= worst {
			wild, worst = c, excess
		}
	}
	switch status := f.Result.Status; {
	case wild.Column == "" && excused && status != cure.Unidentified:
		return wild, atLimit
	case wild.Column == "" && status == cure.Converged:
		return wild, sound
	}
	return wild, unsound
}
