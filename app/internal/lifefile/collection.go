package lifefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/stats/lifetable"
)

const (
	oldestAge = 130
	// From veryOld on, so few are alive that national tables have gaps, rates of 0
	// and chances of 1. Each takes the rate of the age before.
	veryOld = 95
	// No population has a yearly rate above highestRate before it is very old, nor
	// one below lowestAt80 at 80.
	highestRate = 3
	lowestAt80  = 0.01
	mostSexes   = 6
)

// entry is one figure of a file, as text.
type entry struct {
	row                         int
	sex, code, year, age, value string
	measure
}

type place struct{ sex, year, age int }

// collection gathers rates in any order.
type collection struct {
	title, credit string
	notes         []string
	strata        []lifetable.Stratum
	rates         map[place]float64
}

func (c *collection) add(e entry) error {
	if e.value == "" || strings.HasSuffix(e.year, "-") {
		return nil
	}
	firstAge, lastAge, ok := span(e.age)
	if !ok || lastAge > oldestAge {
		return fmt.Errorf("row %d has the age %s; give whole years, such as 65, 1-4 or 110+", e.row, phrase.Quote(e.age))
	}
	firstYear, lastYear, ok := span(cmp.Or(e.year, "0"))
	if !ok || e.year != "" && (firstYear < 1700 || lastYear > 2200) {
		return fmt.Errorf("row %d has the year %s; give years in four digits, such as 1986", e.row, phrase.Quote(e.year))
	}
	value, err := strconv.ParseFloat(e.value, 64)
	rate := e.rate(value, float64(lastAge-firstAge+1))
	if err != nil || !(rate >= 0) || math.IsInf(value, 0) || rate > highestRate && firstAge < veryOld && !math.IsInf(rate, 1) {
		return fmt.Errorf("row %d has %s, which is no yearly rate or chance for one person; if the figures are per 1,000 or 100,000, divide them first",
			e.row, phrase.Quote(e.value))
	}
	sex, err := c.stratum(e)
	if err != nil {
		return err
	}
	for year := firstYear; year <= lastYear; year++ {
		for age := firstAge; age <= lastAge; age++ {
			at := place{sex, year, age}
			if _, taken := c.rates[at]; taken {
				return fmt.Errorf("row %d is a second rate for %s; keep one population, such as one country or region", e.row, c.describe(at))
			}
			c.rates[at] = rate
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

// table lays the rates out by sex, year and age, none of which may have a gap.
func (c *collection) table(name string) (*lifetable.Table, error) {
	if len(c.rates) == 0 {
		return nil, errors.New("it holds no rates")
	}
	first, last := place{year: math.MaxInt, age: math.MaxInt}, place{}
	for at := range c.rates {
		first.year, first.age = min(first.year, at.year), min(first.age, at.age)
		last.year, last.age = max(last.year, at.year), max(last.age, at.age)
	}
	var gaps []place
	for sex := range c.strata {
		for year := first.year; year <= last.year; year++ {
			rates := make([]float64, 0, last.age-first.age+1)
			for age := first.age; age <= last.age; age++ {
				at := place{sex, year, age}
				rate, found := c.rates[at]
				certain := math.IsInf(rate, 1)
				switch n := len(rates); {
				case n > 0 && (age >= veryOld && (rate == 0 || certain) || age == last.age && certain):
					rate = rates[n-1]
				case !found || certain:
					gaps = append(gaps, at)
				}
				rates = append(rates, rate)
			}
			c.strata[sex].Rates = append(c.strata[sex].Rates, rates)
		}
	}
	if gaps != nil {
		return nil, fmt.Errorf("it has gaps, with no rate for %s; give every age and year from the first to the last, or write a group as a range, such as 1-4 or 1990-1994",
			phrase.First(gaps, 3, c.describe))
	}
	t := &lifetable.Table{
		Name: name, Title: cmp.Or(c.title, "Life table "+name), Credit: c.credit, Notes: c.notes,
		FirstAge: first.age, FirstYear: first.year, Strata: c.strata,
	}
	if rate := t.Rate(0, 80, last.year); last.age >= 80 && rate < lowestAt80 {
		t.Notes = append(t.Notes, fmt.Sprintf("The life table's rate at age 80 is only %.2g. Check that its rates are by the year, not by the day or month.", rate))
	}
	return t, nil
}
