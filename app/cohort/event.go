package cohort

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

type outcome uint8

const (
	unknown outcome = iota
	censored
	event
)

func (o outcome) opposite() outcome { return [...]outcome{unknown, event, censored}[o] }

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
	c, err := b.table.Column(r.Event)
	if err != nil {
		return err
	}
	if len(r.EventValues) == 0 && r.DatesEvent(c) {
		return b.eventsWhereFilled(c)
	}
	if !c.HasAtMost(MaxLevels) {
		return fmt.Errorf("column %s has more than %d different values, so it cannot be the event; choose the column that says who had the event",
			phrase.Quote(c.Name), MaxLevels)
	}
	f := b.factor(c)
	meanings, err := meaningsOf(c, r.EventValues)
	if len(r.EventValues) == 0 && b.asReleased() {
		meanings, err = b.releasedMeanings(c, meanings, err)
	}
	if err != nil {
		return err
	}
	r.EventValues = namesOf(event, f, meanings)
	if b.censoredValues = namesOf(censored, f, meanings); len(b.censoredValues) > 1 {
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
	first, fallback := r.endColumns()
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
		if b.outcomes[row] = event; c.Missing(row) || c.Kind == table.Date && values != nil && isPlaceholder(values[row]) {
			b.outcomes[row] = censored
		}
	}
	return nil
}

// inferEvent takes the event from the end of follow-up when there are two
// columns for it, such as the date of death and that of the last contact.
func (b *builder) inferEvent() {
	dated, other := b.Roles.endColumns()
	if b.ends == nil || b.Roles.TimeUpper != "" || b.where(func(row int) bool { return math.IsNaN(b.ends[row]) }) == nil && !namesEvent(other) {
		return
	}
	if namesEvent(other) && !namesEvent(dated) || namesLastContact(dated) && !namesLastContact(other) {
		dated, other = other, dated
	}
	const taken = "No event column is chosen, so a row with a value in %s had the event, and one with only %s is censored."
	switch status := best(b.table, scoreEvent); {
	case b.asReleased():
		b.warn("This project counts every row as an event, even where %s is empty. Read afresh, those rows would be censored.", phrase.Quote(dated))
		return
	case status != nil:
		b.offer([]Remedy{eventRemedy(status.Name)}, taken+" Column %s looks like an event column.",
			phrase.Quote(dated), phrase.Quote(other), phrase.Quote(status.Name))
	case namesEvent(dated) || namesLastContact(other):
		b.note(taken, phrase.Quote(dated), phrase.Quote(other))
	default:
		b.offer([]Remedy{eventRemedy(dated), eventRemedy(other)}, taken+" Check that this is the right way round.", phrase.Quote(dated), phrase.Quote(other))
	}
	b.Roles.Event = dated
}

// EventValues returns the values of a column that plainly mean "event", or nil
// when the user must pick them.
func EventValues(c *table.Column) []string {
	meanings, err := meaningsOf(c, nil)
	if err != nil {
		return nil
	}
	return namesOf(event, c.Factor(), meanings)
}

func namesOf(wanted outcome, f *table.Factor, meanings []outcome) (names []string) {
	for i, level := range f.Levels {
		if meanings[i] == wanted {
			names = append(names, level.Name)
		}
	}
	return names
}

// meaningsOf gives the outcome of each level, from the user's choice if there is one.
func meaningsOf(c *table.Column, chosen []string) ([]outcome, error) {
	f := c.Factor()
	if len(chosen) == 0 {
		return recognise(c)
	}
	meanings := make([]outcome, len(f.Levels))
	for i, level := range f.Levels {
		if !isUnknown(f, level) {
			meanings[i] = censored
		}
	}
	for _, value := range chosen {
		i := f.Find(value)
		if i < 0 {
			return nil, askEventValues(c, "has no value "+phrase.Quote(value))
		}
		meanings[i] = event
	}
	return meanings, nil
}

// isUnknown keeps "unknown" from counting as censored, but not "none", nor "-" beside "+".
func isUnknown(f *table.Factor, level table.Level) bool {
	return level.Unknown() && !strings.EqualFold(level.Name, "none") && (level.Name != "-" || f.Find("+") < 0)
}
