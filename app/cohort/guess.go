package cohort

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/table"
	"plateau/internal/lists"
)

// Guess proposes the time, event and unit from the columns' names and values.
// It never picks event values that could be wrong, and picks no covariates,
// since their gaps would cost rows.
func Guess(t *table.Table) Roles { return GuessRest(t, Roles{}) }

// SetEndpoint takes the time and the event of other.
func (r *Roles) SetEndpoint(other Roles) {
	r.Time, r.TimeFallback, r.Start, r.End, r.Fallback = other.Time, other.TimeFallback, other.Start, other.End, other.Fallback
	r.Unit, r.Event, r.EventValues, r.Competing = other.Unit, other.Event, nil, CompetingRoles{}
	for _, name := range []string{r.Time, r.TimeFallback, r.Event} {
		r.SetCovariate(name, false)
	}
}

// Endpoint names the time and the event: "rtime and recur".
func (r Roles) Endpoint() string {
	first, _ := r.endpoint().Ends()
	return strings.Join(slices.Compact(without([]string{first, r.Event}, "")), " and ")
}

// GuessRest fills in the time or the event, or both, where given has none, so
// that they belong together.
func GuessRest(t *table.Table, given Roles) Roles {
	found := guess.Complete(t, given.endpoint())
	if given.Time+given.Start+given.End != "" {
		given.Event = found.Event
		return given
	}
	values, unit, competing := given.EventValues, given.Unit, given.Competing
	given.SetEndpoint(rolesOf(found))
	given.EventValues, given.Unit, given.Competing = values, cmp.Or(unit, given.Unit), competing
	if st, err := t.Column(stsetFilter.Column); err == nil && found.Time == "_t" && st.Factor().Find("0") >= 0 {
		given.Filters = append(slices.Clone(given.Filters), stsetFilter)
	}
	given.EventInDoubt = found.Event == "" && guess.LeftOverFlags(t, given.Columns()) != nil
	given.Entry = cmp.Or(given.Entry, guess.StartOf(t, found.Time))
	return given
}

// Endpoints lists the times and events that belong together, the likeliest first.
func Endpoints(t *table.Table) []Roles { return lists.Map(guess.Endpoints(t), rolesOf) }

// GuessDates proposes the columns for time from dates, as far as it can.
func GuessDates(t *table.Table) Roles { return rolesOf(guess.Dates(t)) }

// EventValues returns the values of a column that plainly mean "event", or nil
// when the user must pick them.
func EventValues(c *table.Column) []string { return guess.EventValues(c) }

// NaturalOrder lists levels as a paper would: the control first, Low before High, and the unknown last.
func NaturalOrder(levels []table.Level) []string { return guess.NaturalOrder(levels) }

// GuessBackground finds the columns that a life table needs, where their names
// leave no doubt. What it leaves empty, Build asks for.
func GuessBackground(t *table.Table, roles Roles) Background {
	only := func(is func(*table.Column) bool) string {
		if names := guess.Columns(t, is); len(names) == 1 {
			return names[0]
		}
		return ""
	}
	return Background{Age: only(guess.IsAge), Sex: only(guess.IsSex), Year: cmp.Or(roles.Start, only(guess.IsYear))}
}

func rolesOf(e guess.Endpoint) Roles {
	return Roles{Time: e.Time, TimeFallback: e.TimeFallback, Start: e.Start, End: e.End, Fallback: e.Fallback, Unit: Unit(e.Unit), Event: e.Event}
}

func (r Roles) endpoint() guess.Endpoint {
	return guess.Endpoint{Time: r.Time, TimeFallback: r.TimeFallback, Start: r.Start, End: r.End, Fallback: r.Fallback, Event: r.Event}
}

// Propose is Guess for someone who will see the result: it adds the treatment as
// a covariate, in its natural order, if one is plain and costs no rows.
func Propose(t *table.Table) Roles {
	r := Guess(t)
	if c := guess.Treatment(t, r.Columns(), NameInFile); c != nil && r.Event != "" {
		with := r.Clone()
		with.AddCovariate(c)
		if len(c.Factor().Levels) > 2 && !with.IsCategorical(c) {
			with.Categorical = append(with.Categorical, c.Name)
		}
		// A treatment that differs among one patient's rows is no arm.
		_, err := Build(t, r)
		if doubt, asked := errors.AsType[*Doubt](err); !asked || doubt.Question.Setting != askRepeats {
			return with
		}
	}
	return r
}

// AddCovariate is SetCovariate that also orders the column's levels naturally.
func (r *Roles) AddCovariate(c *table.Column) {
	r.SetCovariate(c.Name, true)
	if r.OrderNaturally(c) && r.Reference[c.Name] == "" {
		r.SetReference(c.Name, r.Prepared[c.Name].Order[0])
	}
}

// OrderNaturally puts a column's categories in their natural order, unless they
// have been given one or are in it already. It reports whether it did.
func (r *Roles) OrderNaturally(c *table.Column) bool {
	p := r.Prepared[c.Name]
	if p.regroups() || c.Kind != table.Category || !c.HasAtMost(maxGroups) {
		return false
	}
	if p.Order = NaturalOrder(c.Factor().Levels); slices.Equal(p.Order, c.Factor().Names()) {
		return false
	}
	r.Prepare(c.Name, p)
	return true
}
