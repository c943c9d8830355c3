package lifetable

import (
	"fmt"
	"math"
)

// Mixed returns the rates of a group who all start at one person's age and year, and of whom a share
// are then women. Each age's rates are weighted by the women and the men who survive to its middle.
func (t *Table) Mixed(start Person, women, smr float64) (*Table, error) {
	male, female := t.stratum(Male), t.stratum(Female)
	if male < 0 || female < 0 {
		return nil, fmt.Errorf("a share of women needs a life table with rates for men and for women, but this one has %s; choose another, or label its sexes", quoted(t.Sexes()))
	}
	rates, logOdds := make([][]float64, len(t.Strata[0].Rates)), math.Log(women/(1-women))
	for age := t.FirstAge; age <= t.LastAge(); age++ {
		rise := 0.0
		if lived := age - whole(start.Age); lived >= 0 {
			year := whole(start.Year) + lived
			rise = smr * (t.Rate(male, age, year) - t.Rate(female, age, year))
		}
		share := 1 / (1 + math.Exp(-logOdds-rise/2))
		for i := range rates {
			rates[i] = append(rates[i], share*t.Rate(female, age, t.FirstYear+i)+(1-share)*t.Rate(male, age, t.FirstYear+i))
		}
		logOdds += rise
	}
	mixed := *t
	mixed.Strata = []Stratum{{Sex: Everyone, Rates: rates}}
	return &mixed, nil
}
