package cohort

import (
	"maps"
	"slices"

	"plateau/app/cohort/internal/naming"
	"plateau/stats/confidence"
)

// Roles say what the columns of a table mean.
type Roles struct {
	// Time names the column of follow-up times. Without it, time runs from the
	// date in Start to that in End, or in Fallback where End has none.
	Time     string `json:"time,omitempty"`
	Start    string `json:"start,omitempty"`
	End      string `json:"end,omitempty"`
	Fallback string `json:"fallback,omitempty"`
	// Unit only names the unit of a Time column, and is taken from the column's
	// name when empty. Time from dates is converted to it, or is in days.
	Unit Unit `json:"unit,omitempty"`
	// Event names the column of outcomes. Without it every time is an event.
	Event string `json:"event,omitempty"`
	// EventValues mean "event". They may be left out when the coding is plain.
	EventValues []string `json:"event_values,omitempty"`
	// EventIs says what kind of event it is.
	EventIs    EventKind `json:"event_is,omitempty"`
	Covariates []string  `json:"covariates,omitempty"`
	// Categorical lists the numeric covariates to be taken as categories.
	Categorical []string `json:"categorical,omitempty"`
	// Reference maps a covariate to its reference level, by default its first.
	Reference map[string]string `json:"reference,omitempty"`
	Filters   []Filter          `json:"filters,omitempty"`
	Observation
	Competing CompetingRoles `json:"competing,omitzero"`
	// Confidence is the level of every interval made from the cohort.
	Confidence confidence.Level `json:"confidence,omitempty"`

	// TimeFallback names a column of times that fills the gaps of Time.
	TimeFallback string `json:"time_fallback,omitempty"`
	// ConvertTo is the unit into which the times, which are in Unit, are turned.
	ConvertTo Unit `json:"convert_to,omitempty"`
	// OneRowPer names a column that identifies patients, each of whom then counts
	// once. KeepRepeats counts every row although an identifier repeats.
	OneRowPer   string `json:"one_row_per,omitempty"`
	KeepRepeats bool   `json:"keep_repeats,omitempty"`
	// Prepared holds the display names and groupings of columns.
	Prepared map[string]Preparation `json:"prepared,omitempty"`
	// Confirmed lists the columns whose use, or lack of one, the user stands by although the data cast doubt on it.
	Confirmed []string `json:"confirmed,omitempty"`
	// EventInDoubt is set by a guess that found no event. Build then asks about any column that could be one.
	EventInDoubt bool `json:"event_in_doubt,omitempty"`
}

// Clone returns a copy that shares nothing with r.
func (r Roles) Clone() Roles {
	r.EventValues = slices.Clone(r.EventValues)
	r.Competing.Values = slices.Clone(r.Competing.Values)
	r.Covariates = slices.Clone(r.Covariates)
	r.Categorical = slices.Clone(r.Categorical)
	r.Reference = maps.Clone(r.Reference)
	r.Filters = slices.Clone(r.Filters)
	r.Confirmed = slices.Clone(r.Confirmed)
	r.Prepared = clonePrepared(r.Prepared)
	return r
}

// SetCovariate adds a column to the covariates or removes it.
func (r *Roles) SetCovariate(name string, used bool) {
	if !used {
		r.Covariates = without(r.Covariates, name)
		r.ForgetLevels(name)
	} else if !slices.Contains(r.Covariates, name) {
		r.Covariates = append(r.Covariates, name)
	}
}

// SetReference chooses a covariate's reference level.
func (r *Roles) SetReference(name, level string) {
	if r.Reference == nil {
		r.Reference = map[string]string{}
	}
	r.Reference[name] = level
}

// ForgetLevels leaves it to a column's kind whether it is categorical.
func (r *Roles) ForgetLevels(name string) {
	r.Categorical = without(r.Categorical, name)
	delete(r.Reference, name)
}

func without(names []string, name string) []string {
	return slices.DeleteFunc(names, func(other string) bool { return other == name })
}

// Unit is a unit of time, in the plural. It is empty when unknown.
type Unit string

// The units. A year is 365.25 days and a month a twelfth of that.
const (
	Minutes Unit = "minutes"
	Hours   Unit = "hours"
	Days    Unit = "days"
	Weeks   Unit = "weeks"
	Months  Unit = "months"
	Years   Unit = "years"
)

// Units lists the units from the shortest.
func Units() []Unit { return []Unit{Minutes, Hours, Days, Weeks, Months, Years} }

const day = 86400

// seconds is 0 for a unit that is not known.
func (u Unit) seconds() float64 {
	return map[Unit]float64{Minutes: 60, Hours: 3600, Days: day, Weeks: 7 * day, Months: 365.25 * day / 12, Years: 365.25 * day}[u]
}

// UnitOf returns the unit that a column's name states, as "OS_MONTHS" does.
func UnitOf(name string) Unit { return Unit(naming.Unit(name)) }
