package cohort

import (
	"cmp"
	"fmt"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
)

// Outcomes name the three things that can become of a patient when an event competes.
type Outcomes struct{ Event, Competing, Free string }

// OutcomeLabels are the user's own words, for a heading or a legend once capitalised:
// "relapsed", "died in remission" and "alive and free of relapse".
func (c *Cohort) OutcomeLabels() Outcomes {
	r := c.Roles
	o := Outcomes{Event: cmp.Or(c.outcomeName(r.Event, r.EventValues), "the event")}
	o.Competing = cmp.Or(c.outcomeName(cmp.Or(r.Competing.Column, r.Event), r.Competing.Values), "the competing event")
	noun := naming.Noun(o.Event)
	switch dies := naming.IsDeath(o.Competing); {
	case dies && naming.IsDeath(o.Event):
		o.Free = "alive"
	case dies:
		o.Free = "alive and free of " + noun
	default:
		o.Free = "free of both events"
	}
	// A column of deaths also has those after the event, which are not counted.
	if r.Competing.Column != "" && naming.IsPlainDeath(o.Competing) {
		o.Competing += " without " + noun
	}
	return o
}

// OutcomeNouns are the labels as a sentence needs them: "relapse" and "death in remission".
func (c *Cohort) OutcomeNouns() Outcomes {
	o := c.OutcomeLabels()
	return Outcomes{naming.Noun(o.Event), naming.Noun(o.Competing), o.Free}
}

// outcomeName says what some values of a column mean: by their own words, or else by the column's.
func (c *Cohort) outcomeName(name string, values []string) string {
	column := c.column(name)
	if column == nil {
		return ""
	}
	var said []string
	for _, value := range values {
		if words := guess.WordsOf(column, value, c.LevelName(name, value)); words != "" {
			said = append(said, naming.MidSentence(words))
		}
	}
	switch {
	case len(said) == len(values) && said != nil:
		return strings.Join(said, " or ")
	case values != nil && len(column.Factor().Levels) > 2:
		return c.ColumnName(name) + " = " + strings.Join(values, " or ")
	}
	return naming.MidSentence(naming.Subject(c.ColumnName(name)))
}

// competingMeaning gives "Competing event: status = 2, in 14 rows.", for EventMeaning.
func (c *Cohort) competingMeaning() string {
	r := c.Roles.Competing
	name := cmp.Or(r.Column, c.Roles.Event)
	taken := "any value in " + c.ColumnName(name)
	if r.Values != nil {
		taken = c.ColumnName(name) + " = " + strings.Join(c.describeValues(name, r.Values), " or ")
	}
	switch {
	case r.As == AsEvent:
		return " Those include " + taken + "."
	case c.Competing == nil:
		return ""
	case r.Column != "":
		taken += " without the event"
	}
	return fmt.Sprintf(" Competing event: %s, in %s.", taken, phrase.Count(c.CompetingEvents, "row"))
}
