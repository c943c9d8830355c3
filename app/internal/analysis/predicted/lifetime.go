package predicted

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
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
	// Groups has each group, and last all the rows.
	Groups []GroupLifetime

	Cohort *cohort.Cohort
	Fit    rank.Fit
	Cycle  float64
	Curve  []float64 // the times of the figures
	Rivals []Rival
}

// GroupLifetime is the projection of one group. What rests on a life table is NaN without one.
type GroupLifetime struct {
	Name         string
	Mean, Lost   cure.Interval
	ExpectedMean float64
	// Overall and Expected have an entry for each of the Times.
	Overall  []cure.Interval
	Expected []float64

	Rows       []int
	Projection *lifetime.Projection // at the Times, and then along the curve
}

// Rival is a model that fits well, with its mean for each group and its curve for all the rows.
type Rival struct {
	rank.Ranked
	Groups []*lifetime.Projection
}

// Project projects a fit for some groups, given by their names and rows, and for all the rows.
func Project(ctx context.Context, c *cohort.Cohort, f rank.Fit, plan LifetimePlan, groups []GroupLifetime) (*Lifetime, error) {
	if err := f.Refusal("projection"); err != nil {
		return nil, err
	}
	plan = plan.Filled(c)
	if err := checkHorizon(c, plan.Horizon); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(plan.Times, func(t float64) bool { return t < 0 }) {
		return nil, errors.New("a time to give survival at cannot be negative")
	}
	l := &Lifetime{Horizon: plan.Horizon, Times: plan.Times, Cohort: c, Fit: f, Cycle: plan.Cycle, Curve: lifetimeCurve(plan.Horizon)}
	l.Groups = append(groups, GroupLifetime{Name: "All"})
	err := parallel.Each(ctx, len(l.Groups), func(i int) error {
		g, n := &l.Groups[i], len(l.Times)
		p, err := lifetime.Project(ctx, f.Result, c.Data, lifetime.Request{Rows: g.Rows, Horizon: l.Horizon, Times: slices.Concat(l.Times, l.Curve)})
		if err != nil {
			return err
		}
		g.Projection, g.Mean, g.Lost, g.ExpectedMean, g.Overall, g.Expected = p, p.Mean, p.Lost, p.ExpectedMean, p.Overall[:n], p.Expected[:n]
		if nan := math.NaN(); !l.HasTable() {
			g.Lost, g.ExpectedMean, g.Expected = cure.Interval{Estimate: nan, Lower: nan, Upper: nan}, nan, slices.Repeat([]float64{nan}, n)
		}
		return nil
	})
	return l, err
}

// Among returns the lifetime with those of other models that fit well beside it: the
// best, and the two whose means are furthest apart, which near-copies of the best would hide.
func (l *Lifetime) Among(ctx context.Context, comparison *rank.Comparison) (*Lifetime, error) {
	const mostTried, best = 30, 3
	data, last := l.Cohort.Data, len(l.Groups)-1
	var rivals []Rival
	for i, row := range comparison.Ranked {
		if (row.ID == l.Fit.ID || row.DeltaAIC <= rank.CloseWithin && i < mostTried) && lifetime.Check(row.Result, data) == nil {
			rivals = append(rivals, Rival{row, make([]*lifetime.Projection, len(l.Groups))})
		}
	}
	if !slices.ContainsFunc(rivals, func(r Rival) bool { return r.ID != l.Fit.ID }) {
		return l, nil
	}
	project := func(r Rival, g int, times []float64) (err error) {
		r.Groups[g], err = lifetime.Project(ctx, r.Result, data, lifetime.Request{Rows: l.Groups[g].Rows, Horizon: l.Horizon, Times: times, Quick: true})
		return err
	}
	if err := parallel.Each(ctx, len(rivals), func(i int) error { return project(rivals[i], last, l.Curve) }); err != nil {
		return nil, err
	}
	with := *l
	with.Rivals = nil
	low, high := MeanRange(rivals)
	for i, r := range rivals {
		if i < best || r.ID == l.Fit.ID || r.mean() == low || r.mean() == high {
			with.Rivals = append(with.Rivals, r)
		}
	}
	err := parallel.Each(ctx, len(with.Rivals)*last, func(i int) error { return project(with.Rivals[i/last], i%last, nil) })
	return &with, err
}

// mean is that of all the rows.
func (r Rival) mean() float64 { return r.Groups[len(r.Groups)-1].Mean.Estimate }

// MeanRange is that of the rivals that fit well.
func MeanRange(rivals []Rival) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, r := range rivals {
		if r.DeltaAIC <= rank.CloseWithin {
			low, high = min(low, r.mean()), max(high, r.mean())
		}
	}
	return low, high
}

func (l *Lifetime) HasTable() bool { return l.Cohort.Population() != nil }

func (l *Lifetime) All() GroupLifetime { return l.Groups[len(l.Groups)-1] }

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
		times = landmark.Usual(c)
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
