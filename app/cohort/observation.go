package cohort

import (
	"math"
	"strconv"

	"plateau/stats/lifetable"
	"plateau/stats/nonparam"
)

// Observation holds the roles that say how the rows were observed. A simple
// study uses none of them.
type Observation struct {
	// Entry names the times at which rows came under observation, and TimeUpper
	// those by which the event had happened. Both are on the scale of the time,
	// or are dates if the time is taken from dates.
	Entry     string `json:"entry,omitempty"`
	TimeUpper string `json:"time_upper,omitempty"`
	// AtRiskOnly leaves out the rows that enter no earlier than they leave.
	AtRiskOnly bool `json:"at_risk_only,omitempty"`
	// Weight names the number of patients that each row stands for.
	Weight         string `json:"weight,omitempty"`
	SamplingWeight string `json:"sampling_weight,omitempty"`
	Background
}

// Background holds the roles that bring in the general population's mortality:
// a life table with each row's age, sex and year at time 0, or a column of rates.
type Background struct {
	LifeTable *lifetable.Table `json:"life_table,omitempty"`
	Age       string           `json:"age,omitempty"`
	Sex       string           `json:"sex,omitempty"`
	// SexCodes says which of the table's sexes each value is, as "1=male,2=female".
	SexCodes string `json:"sex_codes,omitempty"`
	// Year names a column of dates or years. OneYear serves for all rows instead.
	Year    string  `json:"year,omitempty"`
	OneYear float64 `json:"one_year,omitempty"`
	// OneAge and PercentWomen serve for all rows in place of Age and Sex, as a paper's table of patients gives them.
	OneAge       float64  `json:"one_age,omitempty"`
	PercentWomen *float64 `json:"percent_women,omitempty"`
	// ExpectedRate names the population's hazard at each row's time, per unit of time.
	ExpectedRate string `json:"expected_rate,omitempty"`
	// SMR multiplies the population's rates; 0 stands for 1.
	SMR float64 `json:"smr,omitempty"`
}

// HasBackground reports whether models describe survival relative to the population.
func (b Background) HasBackground() bool { return b.LifeTable != nil || b.ExpectedRate != "" }

func (o *Observation) columnNames() []*string {
	return []*string{&o.Entry, &o.TimeUpper, &o.Weight, &o.SamplingWeight, &o.Age, &o.Sex, &o.Year, &o.ExpectedRate}
}

func (a *arguments) addObservation(o Observation) {
	number := func(flag string, x float64) {
		if x != 0 {
			a.add(flag, strconv.FormatFloat(x, 'f', -1, 64))
		}
	}
	a.add("entry", o.Entry)
	if o.AtRiskOnly {
		*a = append(*a, "--at-risk-only")
	}
	a.add("time-upper", o.TimeUpper)
	a.add("weight", o.Weight)
	a.add("sampling-weight", o.SamplingWeight)
	if o.LifeTable != nil {
		a.add("life-table", o.LifeTable.Name, o.LifeTable.SecondFile)
	}
	a.add("age", o.Age)
	number("age", o.OneAge)
	if o.PercentWomen != nil {
		a.add("women", strconv.FormatFloat(*o.PercentWomen, 'f', -1, 64))
	}
	a.add("sex", o.Sex)
	a.add("sex-codes", o.SexCodes)
	a.add("year", o.Year)
	number("year", o.OneYear)
	a.add("expected-rate", o.ExpectedRate)
	number("smr", o.SMR)
}

// EventsCounted returns the number of events, each row counted as often as any frequency weight.
func (c *Cohort) EventsCounted() int {
	if c.Roles.Weight == "" {
		return c.Events
	}
	return int(math.Round(nonparam.Between(c.Data, -1, math.MaxFloat64).Events))
}
