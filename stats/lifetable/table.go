// Package lifetable holds the death rates of a general population, and gives the
// hazard that they imply for a patient of known age, sex and year.
package lifetable

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
)

// Table is yearly death rates by sex, calendar year and single year of age. It
// does not change once made. Its JSON holds every rate, so that a saved analysis
// depends on neither the file that it came from nor a later edition.
type Table struct {
	// Name is what chooses the table: "us", "uk" or a file's name.
	Name string `json:"name"`
	// SecondFile names the file of the other sex, when there is one for each.
	SecondFile string `json:"second_file,omitempty"`
	Title      string `json:"title"`
	Credit     string `json:"credit,omitempty"`
	// Notes tell what was decided in reading it, and Cautions what may make results wrong.
	Notes    []string `json:"notes,omitempty"`
	Cautions []string `json:"cautions,omitempty"`
	// MissingYears are those for which the file had no rates, and took them from the years on either side.
	MissingYears []int `json:"missing_years,omitempty"`
	FirstAge     int   `json:"first_age"`
	// FirstYear is 0 when the table has no years, and so serves for all.
	FirstYear int       `json:"first_year"`
	Strata    []Stratum `json:"strata"`
}

// Stratum is the rates of one sex.
type Stratum struct {
	// Sex is Male, Female, Everyone, or else the table's own text or number.
	Sex string `json:"sex"`
	// Code is the number that the table's file stores, when Sex is its label.
	Code string `json:"code,omitempty"`
	// Rates has a row for each year and a column for each age.
	Rates [][]float64 `json:"rates"`
}

// LastAge returns the oldest age with a rate of its own.
func (t *Table) LastAge() int { return t.FirstAge + len(t.Strata[0].Rates[0]) - 1 }

// LastYear returns the latest year with rates of its own.
func (t *Table) LastYear() int { return t.FirstYear + len(t.Strata[0].Rates) - 1 }

// Sexes names the strata, in the order that Person.Sex counts them.
func (t *Table) Sexes() []string {
	sexes := make([]string, len(t.Strata))
	for i, s := range t.Strata {
		sexes[i] = s.Sex
	}
	return sexes
}

// Rate returns the yearly rate. Beyond the table, its nearest age and year hold.
func (t *Table) Rate(sex, age, year int) float64 {
	years := t.Strata[sex].Rates
	ages := years[min(max(year-t.FirstYear, 0), len(years)-1)]
	return ages[min(max(age-t.FirstAge, 0), len(ages)-1)]
}

// Describe gives "United States life tables (1940 to 2019, ages 0 to 109)".
func (t *Table) Describe() string {
	years := ""
	switch {
	case t.LastYear() > t.FirstYear:
		years = fmt.Sprintf("%d to %d, ", t.FirstYear, t.LastYear())
	case t.FirstYear != 0:
		years = fmt.Sprintf("%d, ", t.FirstYear)
	}
	return fmt.Sprintf("%s (%sages %d to %d)", t.Title, years, t.FirstAge, t.LastAge())
}

// UnmarshalJSON refuses a table that Rate could not index.
func (t *Table) UnmarshalJSON(text []byte) error {
	type fields Table
	if err := json.Unmarshal(text, (*fields)(t)); err != nil {
		return err
	}
	return t.validate()
}

func (t *Table) validate() error {
	if len(t.Strata) == 0 || len(t.Strata[0].Rates) == 0 || len(t.Strata[0].Rates[0]) == 0 {
		return errors.New("the life table has no rates")
	}
	first := t.Strata[0].Rates
	for _, s := range t.Strata {
		for _, ages := range s.Rates {
			if len(ages) != len(first[0]) {
				return errors.New("the life table lacks some ages")
			}
			for _, rate := range ages {
				if !(rate >= 0) || math.IsInf(rate, 0) {
					return errors.New("the life table has an impossible rate")
				}
			}
		}
		if len(s.Rates) != len(first) {
			return errors.New("the life table lacks some years")
		}
	}
	return nil
}
