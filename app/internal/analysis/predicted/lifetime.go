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
	"plateau/internal/numeric"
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
	// CuredAfter is the time from which the model's survival is assumed to stay level.
	CuredAfter float64 `json:"cured_after,omitempty"`
	// Discount is in percent a year.
	Discount *float64 `json:"discount,omitempty"`
	// Arms says whether the groups are compared as treatments. They usually are if their column names one.
	Arms *bool `json:"arms,omitempty"`
}

// UsualDiscount is in percent a year.
const UsualDiscount = 3.5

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

	CuredAfter float64
	// Discount is in percent a year. It and YearsPerUnit are 0 if the unit is unknown.
	Discount, YearsPerUnit float64
	// Discounting says that discounted means are to be shown.
	Discounting bool
	// Arms names the column whose values the groups are, if they are compared as
	// treatments, and Reference is then the group that the others gain over.
	Arms      string
	Reference int
	// Scenarios starts with this lifetime itself. It is nil until Among has been called.
	Scenarios []Scenario

	levels []float64 // each arm's value of the column
}

// GroupLifetime is the projection of one group. What rests on a life table is NaN without one.
type GroupLifetime struct {
	Name         string
	Mean, Lost   cure.Interval
	ExpectedMean float64
	// Overall and Expected have an entry for each of the Times.
	Overall  []cure.Interval
	Expected []float64

	// Gain is nil unless the group is an arm other than the reference.
	Gain *lifetime.Gain

	Rows       []int
	Projection *lifetime.Projection // at the Times, and then along the curve
}

// Project projects a fit for some groups, given by their names and rows, and for all the rows.
// If a column is named, the groups are its values, and are compared as arms.
func Project(ctx context.Context, c *cohort.Cohort, f rank.Fit, plan LifetimePlan, groups []GroupLifetime, arms string) (*Lifetime, error) {
	if err := cmp.Or(c.RefuseCompeting("a lifetime projection"), f.Refusal("projection")); err != nil {
		return nil, err
	}
	plan = plan.Filled(c)
	if err := cmp.Or(checkHorizon(c, plan.Horizon), plan.check(c)); err != nil {
		return nil, err
	}
	l := &Lifetime{
		Horizon: plan.Horizon, Times: plan.Times, Cohort: c, Fit: f, Cycle: plan.Cycle, Curve: lifetimeCurve(plan.Horizon),
		CuredAfter: plan.CuredAfter, Arms: arms, Groups: append(groups, GroupLifetime{Name: "All"}),
	}
	if years, known := c.Unit.In(cohort.Years); known {
		l.YearsPerUnit, l.Discount = years, *cmp.Or(plan.Discount, new(UsualDiscount))
		l.Discounting = l.Discount > 0 && (arms != "" || plan.Discount != nil)
	}
	if err := l.findArms(); err != nil {
		return nil, err
	}
	err := parallel.Each(ctx, len(l.Groups), func(i int) (err error) {
		g, n, q := &l.Groups[i], len(l.Times), l.request(i, l.CuredAfter)
		if g.Gain, err = l.gain(ctx, f.Result, c.Data, i, q); err != nil {
			return err
		}
		q.Times = slices.Concat(l.Times, l.Curve)
		p, err := lifetime.Project(ctx, f.Result, l.DataOf(c.Data, i), q)
		if err != nil {
			return err
		}
		g.Projection, g.Mean, g.Lost, g.ExpectedMean, g.Overall, g.Expected = p, p.Mean, p.Lost, p.ExpectedMean, p.Overall[:n], p.Expected[:n]
		if !l.HasTable() {
			g.Lost, g.ExpectedMean, g.Expected = cure.NoEstimate(), math.NaN(), slices.Repeat([]float64{math.NaN()}, n)
		}
		return nil
	})
	return l, err
}

func (l *Lifetime) request(group int, curedAfter float64) lifetime.Request {
	return lifetime.Request{Rows: l.Groups[group].Rows, Horizon: l.Horizon, CuredAfter: curedAfter, Discount: math.Pow(1+l.Discount/100, l.YearsPerUnit) - 1}
}

func (p LifetimePlan) check(c *cohort.Cohort) error {
	switch _, known := c.Unit.In(cohort.Years); {
	case slices.ContainsFunc(p.Times, func(t float64) bool { return t < 0 }):
		return errors.New("a time to give survival at cannot be negative")
	case p.CuredAfter >= p.Horizon:
		return errors.New("the cure time is not before the horizon, so it would change nothing; give it in the unit of the times")
	case p.Discount != nil && !(*p.Discount >= 0 && *p.Discount <= 100):
		return errors.New("the discount must be from 0 to 100 percent a year, such as 3.5")
	case p.Discount != nil && !known:
		return errors.New("a discount is for each year, and the unit of these times is unknown; say what the unit is")
	}
	return nil
}

// HasTable reports whether there is a life table.
func (l *Lifetime) HasTable() bool { return l.Cohort.Population() != nil }

// All returns the projection of all the rows.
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
func lifetimeCurve(horizon float64) []float64 { return numeric.SquareSpaced(horizon, 120) }
