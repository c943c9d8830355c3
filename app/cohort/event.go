package cohort

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

type outcome = naming.Outcome

const unknown, censored, event = naming.Unknown, naming.Censored, naming.Event

func (b *builder) readEvents() error {
	r := &b.Roles
	if r.Event == "" {
		if len(r.EventValues) > 0 {
			return fmt.Errorf("event values were given without an event column; choose the column that holds %s", phrase.Quoted(r.EventValues, 5))
		}
		if b.inferEvent(); r.Event == "" {
			b.outcomes = slices.Repeat([]outcome{event}, len(b.out))
			return nil
		}
	}
	if r.Event == r.Time && r.TimeFallback == "" {
		return fmt.Errorf("column %s cannot be both the time and the event", phrase.Quote(r.Event))
	}
	c := b.column(r.Event)
	if len(r.EventValues) == 0 && r.DatesEvent(c) {
		return b.eventsWhereFilled(c)
	}
	if !c.HasAtMost(MaxLevels) {
		return fmt.Errorf("column %s has more than %d different values, so it cannot be the event; choose the column that says who had the event",
			phrase.Quote(c.Name), MaxLevels)
	}
	f := b.factor(c)
	meanings, byFlag, err := b.meaningsOf(c, r.EventValues)
	if len(r.EventValues) == 0 && b.asReleased() {
		meanings, err = b.releasedMeanings(c, meanings, err)
	}
	if err != nil {
		return b.askAboutThirdValue(c, err)
	}
	b.meanings, b.eventsByFlag = meanings, byFlag
	r.EventValues = guess.NamesOf(event, f, meanings)
	b.censoredValues = slices.DeleteFunc(guess.NamesOf(censored, f, meanings), func(value string) bool {
		return r.Competing.Column == "" && r.Competing.As != AsCensoring && slices.ContainsFunc(r.Competing.Values, func(v string) bool { return f.Find(v) == f.Find(value) })
	})
	if len(b.censoredValues) > 1 {
		b.note("In column %s, %s count as censored.", phrase.Quote(c.Name), phrase.Quoted(b.censoredValues, 10))
	}
	b.outcomes = make([]outcome, len(b.out))
	for row, level := range f.Index {
		if level >= 0 {
			b.outcomes[row] = meanings[level]
		}
	}
	b.dropGaps(c, func(row int) bool { return b.outcomes[row] == unknown })
	return nil
}

// DatesEvent reports whether a column, as the event, says when rather than
// whether: there is an event where it has a value, and none where it is empty.
func (r Roles) DatesEvent(c *table.Column) bool {
	first, fallback := r.endpoint().Ends()
	return c.Gaps > 0 && c.Kind == table.Date || fallback != "" && (c.Name == first || c.Name == fallback)
}

func (b *builder) eventsWhereFilled(c *table.Column) error {
	if b.Roles.Time == "" {
		c = c.As(table.Date)
	} else if c.Kind != table.Date {
		c = c.As(table.Number)
	}
	if err := c.CheckStrays(b.used); err != nil {
		return err
	}
	values, _ := c.Values() // A date in doubt is still a date.
	b.outcomes = make([]outcome, len(b.out))
	for row := range b.outcomes {
		if b.outcomes[row] = event; c.Missing(row) || c.Kind == table.Date && values != nil && guess.IsNoDate(values[row]) {
			b.outcomes[row] = censored
		}
	}
	return nil
}

// inferEvent takes the event from the end of follow-up when there are two
// columns for it, such as the date of death and that of the last contact.
func (b *builder) inferEvent() {
	dated, other := b.Roles.endpoint().Ends()
	if b.ends == nil || b.Roles.TimeUpper != "" || b.where(func(row int) bool { return math.IsNaN(b.ends[row]) }) == nil && !naming.OfEvent(other) {
		return
	}
	if naming.OfEvent(other) && !naming.OfEvent(dated) || naming.OfLastContact(dated) && !naming.OfLastContact(other) {
		dated, other = other, dated
	}
	const taken = "No event column is chosen, so a row with a value in %s had the event, and one with only %s is censored."
	switch status := guess.Status(b.table); {
	case b.asReleased():
		b.warn("This project counts every row as an event, even where %s is empty. Read afresh, those rows would be censored.", phrase.Quote(dated))
		return
	case status != nil:
		b.offer([]Remedy{eventRemedy(status.Name)}, taken+" Column %s looks like an event column.",
			phrase.Quote(dated), phrase.Quote(other), phrase.Quote(status.Name))
	case naming.OfEvent(dated) || naming.OfLastContact(other):
		b.note(taken, phrase.Quote(dated), phrase.Quote(other))
	default:
		b.offer([]Remedy{eventRemedy(dated), eventRemedy(other)}, taken+" Check that this is the right way round.", phrase.Quote(dated), phrase.Quote(other))
	}
	b.Roles.Event = dated
}

// meaningsOf gives the outcome of each level, from the user's choice if there is one.
func meaningsOf(c *table.Column, chosen []string) (meanings []outcome, byFlag bool, err error) {
	f := c.Factor()
	if len(chosen) == 0 {
		return guess.Meanings(c)
	}
	meanings = make([]outcome, len(f.Levels))
	for i, level := range f.Levels {
		if !guess.IsUnknown(f, level) {
			meanings[i] = censored
		}
	}
	for _, value := range chosen {
		i := f.Find(value)
		if i < 0 {
			return nil, false, guess.AskEventValues(c, "has no value "+phrase.Quote(value))
		}
		meanings[i] = event
	}
	return meanings, false, nil
}

// EventMeaning says which rows were taken to have had the event, as in
// "Event: status = Dead, in 7 rows. Censored: Alive, in 13." It is empty when
// there is no event column.
func (c *Cohort) EventMeaning() string {
	r := c.Roles
	if r.Event == "" {
		return ""
	}
	name := c.ColumnName(r.Event)
	taken, rest := "any value in "+name, "no value"
	if r.EventValues != nil {
		taken, rest = name+" = "+strings.Join(c.describeValues(r.Event, r.EventValues), " or "), "any other value"
	}
	if len(c.censoredValues) == 1 {
		rest = c.describeValues(r.Event, c.censoredValues)[0]
	}
	if rest += ", in " + phrase.Int(c.Censored-c.CompetingEvents); c.Censored == c.CompetingEvents {
		rest = "none"
	}
	return fmt.Sprintf("Event: %s, in %s.%s Censored: %s.", taken, phrase.Count(c.Events, "row"), c.competingMeaning(), rest)
}

// describeValues adds to values of a column what its heading says of them.
func (c *Cohort) describeValues(name string, values []string) []string {
	values = slices.Clone(values)
	column := c.column(name)
	legend, _ := guess.HeadingOf(column)
	for i, value := range values {
		if values[i] = c.LevelName(column.Name, value); values[i] == value && legend[value] != "" {
			values[i] += " (" + legend[value] + ")"
		}
	}
	return values
}
