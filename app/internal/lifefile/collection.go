package lifefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/internal/lists"
	"plateau/stats/lifetable"
)

const (
	oldestAge = 130
	// From veryOld on, so few are alive that national tables have gaps, rates of 0
	// and chances of 1. Each takes the rate of the age before.
	veryOld = 95
	// An open last band that starts before oldEnough holds too many of the deaths for its rate to be estimated.
	oldEnough = 80
	// No population has a yearly rate above highestRate before it is very old.
	highestRate = 3
	mostSexes   = 6
)

type place struct{ sex, year, age int }

// collection gathers rates in any order.
type collection struct {
	title, credit   string
	notes, cautions []string
	strata          []lifetable.Stratum
	rates           map[place]float64
	// open marks the rates that hold for all older ages too.
	open map[place]bool
}

func (c *collection) note(text string) { c.notes = lists.AppendNew(c.notes, text) }

func (c *collection) addSeries(s *series, r reading, expectancies *series) error {
	banded := slices.ContainsFunc(s.entries, func(e entry) bool { return e.ages.last > e.ages.first })
	c.note(fmt.Sprintf("In the life table, %s %s read as %s.", phrase.Quoted(s.names, 2), map[bool]string{false: "was", true: "were"}[len(s.names) > 1], r.describe(banded)))
	// Open bands come last, oldest first, because Eurostat gives 85+ beside the single years within it.
	slices.SortStableFunc(s.entries, func(a, b entry) int {
		order := func(e entry) int { return map[bool]int{true: oldestAge + 1 - e.ages.first}[e.ages.open] }
		return order(a) - order(b)
	})
	for _, e := range s.entries {
		rate := r.rate(e)
		if !(rate >= 0) || rate > highestRate && e.ages.first < veryOld && !math.IsInf(rate, 1) {
			return fmt.Errorf("row %d has %s under %s, which is no death rate or chance of dying; correct it, or check that this is the right file",
				e.row, phrase.Quote(e.text), phrase.Quote(s.names[0]))
		}
		if math.IsInf(rate, 1) {
			i := slices.IndexFunc(expectancies.entries, func(x entry) bool {
				return x.sex == e.sex && x.years == e.years && x.ages.first == e.ages.first && x.value > 0.1
			})
			if i >= 0 {
				rate = 1 / expectancies.entries[i].value
				c.note(fmt.Sprintf("From age %d, the life table's death rate is one over its life expectancy.", e.ages.first))
			}
		}
		if err := c.add(e, rate); err != nil {
			return err
		}
	}
	return nil
}

func (c *collection) add(e entry, rate float64) error {
	sex, err := c.stratum(e)
	if err != nil {
		return err
	}
	for year := e.years.first; year <= e.years.last; year++ {
		for age := e.ages.first; age <= e.ages.last; age++ {
			at := place{sex, year, age}
			if _, taken := c.rates[at]; !taken {
				c.rates[at], c.open[at] = rate, e.ages.open
			} else if !e.ages.open || c.open[at] {
				return fmt.Errorf("row %d is a second rate for %s; if the rows are of different sexes or years, name that column sex or year, "+
					"and if they are of different countries or regions, keep one", e.row, c.describe(at))
			}
		}
	}
	return nil
}

func (c *collection) stratum(e entry) (int, error) {
	i := slices.IndexFunc(c.strata, func(s lifetable.Stratum) bool { return strings.EqualFold(s.Sex, e.sex) })
	switch {
	case i >= 0:
		return i, nil
	case e.sex == "":
		return 0, fmt.Errorf("row %d has no sex; fill it in", e.row)
	case len(c.strata) == mostSexes:
		return 0, fmt.Errorf("its column of sex has more than %d values; check that it holds the sex", mostSexes)
	}
	c.strata = append(c.strata, lifetable.Stratum{Sex: e.sex, Code: e.code})
	return len(c.strata) - 1, nil
}

// describe gives `age 40, year 1986, sex "male"`.
func (c *collection) describe(at place) string {
	text := fmt.Sprintf("age %d", at.age)
	if at.year != 0 {
		text += fmt.Sprintf(" in %d", at.year)
	}
	if sex := c.strata[at.sex].Sex; sex != lifetable.Everyone {
		text += " (sex " + phrase.Quote(sex) + ")"
	}
	return text
}

// table lays the rates out by sex, year and age. Only whole years may be missing.
func (c *collection) table(name string) (*lifetable.Table, error) {
	if len(c.rates) == 0 {
		return nil, errors.New("it holds no rates")
	}
	first, last := place{year: math.MaxInt, age: math.MaxInt}, place{}
	given := make([][]int, len(c.strata))
	for at := range c.rates {
		first.year, first.age = min(first.year, at.year), min(first.age, at.age)
		last.year, last.age = max(last.year, at.year), max(last.age, at.age)
		given[at.sex] = lists.AppendNew(given[at.sex], at.year)
	}
	if first.year == 0 && last.year > 0 {
		return nil, errors.New("some of its rates have a year and others none; give every rate its year")
	}
	t := &lifetable.Table{Name: name, Title: cmp.Or(c.title, "Life table "+name), Credit: c.credit, FirstAge: first.age, FirstYear: first.year, Strata: c.strata}
	for sex, years := range given {
		slices.Sort(years)
		rates := make([][]float64, last.year-first.year+1)
		for _, year := range years {
			var err error
			if rates[year-first.year], err = c.ratesByAge(place{sex, year, first.age}, last.age); err != nil {
				return nil, err
			}
		}
		for i := range rates {
			if next, found := slices.BinarySearch(years, first.year+i); !found {
				before, after := years[max(next-1, 0)]-first.year, years[min(next, len(years)-1)]-first.year
				rates[i], t.MissingYears = between(rates[before], rates[after], float64(i-before)/float64(max(1, after-before))), lists.AppendNew(t.MissingYears, first.year+i)
			}
		}
		t.Strata[sex].Rates = rates
	}
	slices.Sort(t.MissingYears)
	t.Notes, t.Cautions = c.notes, c.cautions
	return t, nil
}

// between interpolates linearly, from a at 0 to b at 1.
func between(a, b []float64, share float64) []float64 {
	rates := slices.Clone(a)
	for i := range rates {
		rates[i] += share * (b[i] - a[i])
	}
	return rates
}

// ratesByAge gives the rates of one sex in one year, from an age to the last.
func (c *collection) ratesByAge(at place, lastAge int) (rates []float64, err error) {
	for open := false; at.age <= lastAge; at.age++ {
		rate, found := c.rates[at]
		certain, n := math.IsInf(rate, 1), len(rates)
		switch {
		case n > 0 && (open && (!found || certain) || at.age >= veryOld && (rate == 0 || certain && !c.open[at])):
			rate = rates[n-1]
		case n > 0 && certain && at.age >= oldEnough:
			rate, open = max(rates[n-1], openRate(at.age, (rates[n-1]+rates[max(0, n-5)])/2)), true
			c.reportEstimate(at.age)
		case certain:
			return nil, fmt.Errorf("its chance of dying is 1 at %s, which does not say how soon; give death rates (nMx), or add the life expectancy (ex)", c.describe(at))
		case !found:
			return nil, fmt.Errorf("it has a gap, with no rate for %s; give every age from the first to the last, or write a band as a range, such as 1-4", c.describe(at))
		}
		rates, open = append(rates, rate), open || c.open[at]
	}
	return rates, nil
}

// reportEstimate is a caution if many live to that age.
func (c *collection) reportEstimate(age int) {
	text := fmt.Sprintf("The life table gives no death rate from age %d, only a chance of 1, so one was estimated from the usual rise of mortality with age.", age)
	if age < veryOld {
		c.cautions = lists.AppendNew(c.cautions, text+" For exact results, use a table with death rates (nMx) or life expectancies (ex).")
	} else {
		c.note(text)
	}
}
