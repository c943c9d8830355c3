package lifetable

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"
	"time"
)

// Person is a patient at time 0. Age and Year may have fractions, and Sex is the
// place of their stratum in the table.
type Person struct {
	Age, Year float64
	Sex       int
}

// YearOf turns a date, in seconds since 1970, into a year with its fraction.
func YearOf(seconds float64) float64 {
	if math.IsNaN(seconds) {
		return seconds
	}
	year := time.Unix(int64(seconds), 0).UTC().Year()
	start := func(year int) float64 { return float64(time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC).Unix()) }
	return float64(year) + (seconds-start(year))/(start(year+1)-start(year))
}

// Population is the general population matched to the rows of some data. Times
// and hazards are in the data's unit.
type Population struct {
	Table *Table
	// SMR multiplies every rate; 0 stands for 1.
	SMR          float64
	YearsPerUnit float64
	People       []Person
}

// PeopleError is the error for people who cannot exist.
type PeopleError struct {
	// Rows are places in People.
	Rows []int
	// Problem and Remedy are clauses, to go before and after the rows.
	Problem, Remedy string
}

func (e *PeopleError) Error() string { return e.Problem + "; " + e.Remedy }

// What a person can be.
const (
	oldestAge    = 125
	earliestYear = 1700
	latestYear   = 2200
)

// Check must pass before any other method is called.
func (p *Population) Check() error {
	switch {
	case !(p.YearsPerUnit > 0):
		return errors.New("a life table's rates are yearly, so it needs the unit of time; say whether the times are in days, weeks, months or years")
	case !(p.SMR >= 0) || math.IsInf(p.SMR, 0):
		return errors.New("the standardised mortality ratio must be above 0; 1 means the table's own rates, and 2 twice those")
	}
	for _, rule := range []struct {
		holds           func(Person) bool
		problem, remedy string
	}{
		{func(q Person) bool { return q.Age >= 0 && q.Age <= oldestAge },
			fmt.Sprintf("an age must be from 0 to %d years", oldestAge), "give the age in years at time 0, or declare such values missing"},
		{func(q Person) bool { return q.Year >= earliestYear && q.Year <= latestYear },
			fmt.Sprintf("a calendar year must be from %d to %d", earliestYear, latestYear), "give the date or the four-digit year of time 0, or declare such values missing"},
		{func(q Person) bool { return q.Sex >= 0 && q.Sex < len(p.Table.Strata) },
			"a sex must be one that the life table has", "correct such values, or declare them missing"},
	} {
		var rows []int
		for i, person := range p.People {
			if !rule.holds(person) {
				rows = append(rows, i)
			}
		}
		if rows != nil {
			return &PeopleError{Rows: rows, Problem: rule.problem, Remedy: rule.remedy}
		}
	}
	return nil
}

// Rows returns the population of some rows, which may repeat.
func (p *Population) Rows(rows []int) *Population {
	chosen := *p
	chosen.People = make([]Person, len(rows))
	for k, i := range rows {
		chosen.People[k] = p.People[i]
	}
	return &chosen
}

// whole rounds down, but puts a birthday that a change of unit missed by
// round-off in the year that it starts.
func whole(years float64) int { return int(math.Floor(min(years, 1e9) + 1e-9)) }

// Row is the mortality of one person. Those of people alike are equal.
type Row struct {
	Person
	population *Population
}

// Row returns the mortality of row i.
func (p *Population) Row(i int) Row { return Row{p.People[i], p} }

// Hazard returns h*(t) of row i.
func (p *Population) Hazard(i int, t float64) float64 { return p.Row(i).Hazard(t) }

// CumHazard returns −log S*(t) of row i.
func (p *Population) CumHazard(i int, t float64) float64 { return p.Row(i).CumHazard(t) }

// Hazard returns h*(t): the rate at age ⌊age + t⌋ in year ⌊year + t⌋, times the SMR.
func (q Row) Hazard(t float64) float64 {
	p := q.population
	years := t * p.YearsPerUnit
	return p.Table.Rate(q.Sex, whole(q.Age+years), whole(q.Year+years)) * cmp.Or(p.SMR, 1) * p.YearsPerUnit
}

// CumHazard returns the integral of Hazard from 0 to t, which is −log S*(t).
func (q Row) CumHazard(t float64) float64 { return q.CumHazardBetween(0, t) }

// CumHazardBetween returns the integral of Hazard from one time to a later one.
func (q Row) CumHazardBetween(from, to float64) float64 {
	p, sum := q.population, 0.0
	lastAge, lastYear := p.Table.LastAge(), p.Table.LastYear()
	for at, end := from*p.YearsPerUnit, to*p.YearsPerUnit; at < end; {
		age, year, next := whole(q.Age+at), whole(q.Year+at), end
		if age < lastAge {
			next = min(next, float64(age+1)-q.Age)
		}
		if year < lastYear {
			next = min(next, float64(year+1)-q.Year)
		}
		if rate := p.Table.Rate(q.Sex, age, year); rate > 0 {
			sum += rate * (next - at)
		}
		at = next
	}
	return sum * cmp.Or(p.SMR, 1)
}

// AddSurvival adds weight times S* of row i to sums, at each of the increasing times.
func (p *Population) AddSurvival(sums []float64, i int, times []float64, weight float64) {
	cumulative, last := 0.0, 0.0
	for k, t := range times {
		cumulative += p.Row(i).CumHazardBetween(last, t)
		sums[k] += weight * math.Exp(-cumulative)
		last = t
	}
}

// MeanSurvival returns the mean of the rows' S* at each of the increasing times.
// Weights may be nil.
func (p *Population) MeanSurvival(times, weights []float64) []float64 {
	var firsts []int // the first row of each distinct person
	total, shares := 0.0, map[Person]float64{}
	for i, q := range p.People {
		weight := 1.0
		if weights != nil {
			weight = weights[i]
		}
		if _, seen := shares[q]; !seen {
			firsts = append(firsts, i)
		}
		shares[q] += weight
		total += weight
	}
	mean := make([]float64, len(times))
	for _, i := range firsts {
		p.AddSurvival(mean, i, times, shares[p.People[i]]/total)
	}
	return mean
}

// Beyond returns a note if following each row from 0 to its time leaves the
// table, and otherwise nothing.
func (p *Population) Beyond(times []float64) string {
	t := p.Table
	var younger, older, earlier, later bool
	for i, q := range p.People {
		years := times[i] * p.YearsPerUnit
		younger = younger || whole(q.Age) < t.FirstAge
		older = older || q.Age+years > float64(t.LastAge()+1)
		earlier = earlier || whole(q.Year) < t.FirstYear
		later = later || t.FirstYear != 0 && q.Year+years > float64(t.LastYear()+1)
	}
	var used []string
	for _, side := range []struct {
		left   bool
		format string
		edge   int
	}{
		{younger, "of age %d for younger ages", t.FirstAge}, {older, "of age %d for older ages", t.LastAge()},
		{earlier, "of %d for earlier years", t.FirstYear}, {later, "of %d for later years", t.LastYear()},
	} {
		if side.left {
			used = append(used, fmt.Sprintf(side.format, side.edge))
		}
	}
	if used == nil {
		return ""
	}
	note := "Beyond the life table, the rates " + strings.Join(used, ", and those ") + " were used."
	if later && t.LastYear() >= 2020 && t.LastYear() <= 2022 {
		note += fmt.Sprintf(" The pandemic raised the rates of %d in most countries.", t.LastYear())
	}
	return note
}
