package report

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/internal/parallel"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// LifetimePlan says how far to project, in the data's unit. Each zero asks for
// the usual value.
type LifetimePlan struct {
	Horizon float64 `json:"horizon,omitempty"`
	// Cycle is the step of the workbook.
	Cycle float64 `json:"cycle,omitempty"`
	// Times are those at which to give survival. The slice is replaced, never changed.
	Times []float64 `json:"times,omitempty"`
}

// Lifetime is a fit carried to a horizon. It does not change.
type Lifetime struct {
	Horizon float64
	Times   []float64
	// Groups has each group of the exploration, and last all the rows.
	Groups []GroupLifetime

	data   *Exploration
	fit    Fit
	cycle  float64
	curve  []float64 // the times of the figures
	rivals []rivalLifetime
}

// GroupLifetime is the projection of one group. What rests on a life table is NaN without one.
type GroupLifetime struct {
	Name         string
	Mean, Lost   cure.Interval
	ExpectedMean float64
	// Overall and Expected have an entry for each of the Times.
	Overall  []cure.Interval
	Expected []float64

	rows       []int
	projection *lifetime.Projection // at the Times, and then along the curve
}

// rivalLifetime is a model that fits well, with its mean for each group and its curve for all the rows.
type rivalLifetime struct {
	Ranked
	groups []*lifetime.Projection
}

// Lifetime projects a fit for the exploration's groups.
func (e *Exploration) Lifetime(ctx context.Context, f Fit, plan LifetimePlan) (*Lifetime, error) {
	c := e.Cohort
	if !f.Usable() {
		return nil, errors.New("there is no projection from this model. " + f.Notices()[0].Text)
	}
	plan = plan.Filled(c)
	if err := checkHorizon(c, plan.Horizon); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(plan.Times, func(t float64) bool { return t < 0 }) {
		return nil, errors.New("a time to give survival at cannot be negative")
	}
	l := &Lifetime{Horizon: plan.Horizon, Times: plan.Times, data: e, fit: f, cycle: plan.Cycle, curve: lifetimeCurve(plan.Horizon)}
	if e.Groups != nil {
		for g, rows := range e.groupRows() {
			l.Groups = append(l.Groups, GroupLifetime{Name: e.Samples[g].Group, rows: rows})
		}
	}
	l.Groups = append(l.Groups, GroupLifetime{Name: "All"})
	err := parallel.Each(ctx, len(l.Groups), func(i int) error {
		g, n := &l.Groups[i], len(l.Times)
		p, err := lifetime.Project(ctx, f.Result, c.Data, lifetime.Request{Rows: g.rows, Horizon: l.Horizon, Times: slices.Concat(l.Times, l.curve)})
		if err != nil {
			return err
		}
		g.projection, g.Mean, g.Lost, g.ExpectedMean, g.Overall, g.Expected = p, p.Mean, p.Lost, p.ExpectedMean, p.Overall[:n], p.Expected[:n]
		if nan := math.NaN(); !l.hasTable() {
			g.Lost, g.ExpectedMean, g.Expected = cure.Interval{Estimate: nan, Lower: nan, Upper: nan}, nan, slices.Repeat([]float64{nan}, n)
		}
		return nil
	})
	return l, err
}

// Among returns the lifetime with those of other models that fit well beside it: the
// best, and the two whose means are furthest apart, which near-copies of the best would hide.
func (l *Lifetime) Among(ctx context.Context, comparison *Comparison) (*Lifetime, error) {
	const mostTried, best = 30, 3
	data, last := l.data.Cohort.Data, len(l.Groups)-1
	var rivals []rivalLifetime
	for i, row := range comparison.ranked {
		if (row.ID == l.fit.ID || row.DeltaAIC <= closeWithin && i < mostTried) && lifetime.Check(row.Result, data) == nil {
			rivals = append(rivals, rivalLifetime{row, make([]*lifetime.Projection, len(l.Groups))})
		}
	}
	if !slices.ContainsFunc(rivals, func(r rivalLifetime) bool { return r.ID != l.fit.ID }) {
		return l, nil
	}
	project := func(r rivalLifetime, g int, times []float64) (err error) {
		r.groups[g], err = lifetime.Project(ctx, r.Result, data, lifetime.Request{Rows: l.Groups[g].rows, Horizon: l.Horizon, Times: times, Quick: true})
		return err
	}
	if err := parallel.Each(ctx, len(rivals), func(i int) error { return project(rivals[i], last, l.curve) }); err != nil {
		return nil, err
	}
	with := *l
	with.rivals = nil
	low, high := meanRange(rivals)
	for i, r := range rivals {
		if i < best || r.ID == l.fit.ID || r.mean() == low || r.mean() == high {
			with.rivals = append(with.rivals, r)
		}
	}
	err := parallel.Each(ctx, len(with.rivals)*last, func(i int) error { return project(with.rivals[i/last], i%last, nil) })
	return &with, err
}

// mean is that of all the rows.
func (r rivalLifetime) mean() float64 { return r.groups[len(r.groups)-1].Mean.Estimate }

// meanRange is that of the rivals that fit well.
func meanRange(rivals []rivalLifetime) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, r := range rivals {
		if r.DeltaAIC <= closeWithin {
			low, high = min(low, r.mean()), max(high, r.mean())
		}
	}
	return low, high
}

func (l *Lifetime) hasTable() bool { return l.data.Cohort.Population() != nil }

func (l *Lifetime) all() GroupLifetime { return l.Groups[len(l.Groups)-1] }

// Filled returns the plan with the usual values in place of its zeros. The usual
// horizon is the first whole decade by which under 1% of the general population
// would be alive; without a life table, three times the follow-up. The usual cycle
// is a month, or a hundredth of a horizon that is short or in no known unit.
func (p LifetimePlan) Filled(c *cohort.Cohort) LifetimePlan {
	month := math.Inf(1)
	if population := c.Population(); population != nil {
		month = 1 / population.YearsPerUnit / 12
		if p.Horizon == 0 {
			p.Horizon = lastDecade(c)
		}
	}
	if p.Horizon == 0 {
		far := 3 * slices.Max(c.Data.Time)
		step := math.Pow(10, math.Floor(math.Log10(far)))
		p.Horizon = step * math.Ceil(far/step)
	}
	if p.Cycle == 0 {
		if p.Cycle = month; month > p.Horizon/12 {
			p.Cycle = p.Horizon / 100
		}
	}
	if len(p.Times) == 0 {
		p.Times = usualLifetimes(c, p.Horizon)
	}
	return p
}

func lastDecade(c *cohort.Cohort) float64 {
	const mostRows, mostYears = 2000, 120
	population := c.Population()
	rows := make([]int, min(len(population.People), mostRows))
	for k := range rows {
		rows[k] = k * len(population.People) / len(rows)
	}
	var decades []float64
	for years := 10.0; years <= mostYears; years += 10 {
		decades = append(decades, math.Round(years/population.YearsPerUnit))
	}
	few := slices.IndexFunc(population.Rows(rows).MeanSurvival(decades, nil), func(alive float64) bool { return alive < 0.01 })
	if few < 0 {
		few = len(decades) - 1
	}
	return decades[few]
}

func checkHorizon(c *cohort.Cohort, horizon float64) error {
	const mostYears, mostFollowUps = 200, 1e6
	switch population := c.Population(); {
	case !(horizon > 0):
		return errors.New("the horizon must be a time above 0")
	case population != nil && horizon*population.YearsPerUnit > mostYears:
		return errors.New("the horizon is more than 200 years away; give it in " + string(c.Unit) + ", as the times are")
	case horizon > mostFollowUps*cmp.Or(slices.Max(c.Data.Time), 1):
		return errors.New("the horizon is over a million times the follow-up; give it in the unit of the times")
	}
	return nil
}

// usualLifetimes gives round times before the horizon, and the horizon.
func usualLifetimes(c *cohort.Cohort, horizon float64) (times []float64) {
	if population := c.Population(); population == nil {
		times = UsualTimes(c)
	} else {
		for _, years := range []float64{1, 5, 10, 20, 40} {
			times = append(times, math.Round(years/population.YearsPerUnit))
		}
	}
	if c.Population() != nil && horizon > times[len(times)-1] {
		return times // So late, the horizon would only add a row of zeros.
	}
	return append(slices.DeleteFunc(times, func(t float64) bool { return t >= horizon }), horizon)
}

// lifetimeCurve is closer near 0, where the curves are steepest.
func lifetimeCurve(horizon float64) []float64 {
	const steps = 120
	times := make([]float64, steps+1)
	for i := range times {
		times[i] = horizon * float64(i*i) / (steps * steps)
	}
	return times
}
