package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

// observationFlags say how the rows were observed.
type observationFlags struct {
	cohort.Observation
	lifeTables   []string
	percentWomen float64
	smr, women   *pflag.Flag
}

func (o *observationFlags) add(cmd *cobra.Command) {
	flags := &pflag.FlagSet{}
	flags.StringVar(&o.Entry, "entry", "", "the `COLUMN` of times at which rows came under observation (delayed entry)")
	flags.BoolVar(&o.AtRiskOnly, "at-risk-only", false, "leave out the rows whose entry is not before their time")
	flags.StringVar(&o.TimeUpper, "time-upper", "", "the `COLUMN` of times by which the event had happened, after --time; blank means not yet")
	flags.StringVar(&o.Weight, "weight", "", "the `COLUMN` that counts the patients in each row")
	flags.StringVar(&o.SamplingWeight, "sampling-weight", "", "the `COLUMN` of survey or propensity weights")
	flags.StringArrayVar(&o.lifeTables, "life-table", nil, "allow for background mortality, from the `TABLE` us, uk or a file; give it twice for a file of each sex")
	flags.StringVar(&o.Age, "age", "", "the `COLUMN` of ages in years at time 0, or one age for everyone, for --life-table")
	flags.StringVar(&o.Sex, "sex", "", "the `COLUMN` of sexes, for --life-table")
	flags.Float64Var(&o.percentWomen, "women", 0, "the `PERCENT` who are women, in place of --sex, with one age for everyone")
	flags.StringVar(&o.SexCodes, "sex-codes", "", "what the `CODES` of --sex mean, as 1=male,2=female")
	flags.StringVar(&o.Year, "year", "", "the `COLUMN` of dates or years at time 0, or one year for everyone")
	flags.StringVar(&o.ExpectedRate, "expected-rate", "", "the `COLUMN` of the population's hazard at each row's time, instead of --life-table")
	flags.Float64Var(&o.SMR, "smr", 0, "multiply the population's rates by this standardised mortality `RATIO`")
	o.smr, o.women = flags.Lookup("smr"), flags.Lookup("women")
	addGroup(cmd, observedGroup, flags)
}

// resolve reads the life table, and tells a year or an age from the name of a column.
func (o *observationFlags) resolve(t *table.Table) (observation cohort.Observation, err error) {
	observation = o.Observation
	if o.smr.Changed && o.SMR == 0 {
		return observation, errors.New("--smr must be above 0; to leave background mortality out, leave out its flags")
	}
	if o.women.Changed {
		observation.PercentWomen = &o.percentWomen
	}
	if _, absent := t.Column(o.Age); absent != nil {
		if age, err := strconv.ParseFloat(o.Age, 64); err == nil {
			observation.Age, observation.OneAge = "", age
		}
	}
	if _, absent := t.Column(o.Year); absent != nil {
		if year, err := strconv.ParseFloat(o.Year, 64); err == nil {
			observation.Year, observation.OneYear = "", year
		} else if date, err := time.Parse(time.DateOnly, o.Year); err == nil {
			observation.Year, observation.OneYear = "", lifetable.YearOf(float64(date.Unix()))
		}
	}
	for _, name := range slices.Compact(o.lifeTables) {
		switch {
		case name == "":
		case observation.LifeTable == nil:
			observation.LifeTable, err = app.ReadLifeTable(context.Background(), name)
		default:
			observation.LifeTable, err = app.AddLifeTable(context.Background(), observation.LifeTable, name)
		}
		if err != nil {
			return observation, fmt.Errorf("--life-table is us, uk or a file: %w", err)
		}
	}
	return observation, nil
}
