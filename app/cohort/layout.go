package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// followLayout takes from the time column what its own cells say: their unit, as
// in 630:00:00, and their outcome, as in 6+.
func (b *builder) followLayout() error {
	r := &b.Roles
	c := b.column(r.Time)
	if r.Event == "" && r.TimeUpper == "" {
		r.Event = c.EventColumn()
	}
	stated := statedUnit(c)
	if other := b.column(r.TimeFallback); other != nil && stated != "" && statedUnit(other) != "" && statedUnit(other) != stated {
		return fmt.Errorf("column %s is in %s and %s in %s, so one cannot fill the other's gaps; choose two columns in the same unit",
			phrase.Quote(c.Name), stated, phrase.Quote(other.Name), statedUnit(other))
	}
	if stated != "" {
		if wanted := cmp.Or(r.Unit, UnitOf(r.Time)); wanted != stated && slices.Contains(Units(), wanted) {
			r.ConvertTo = cmp.Or(r.ConvertTo, wanted)
		}
		r.Unit = stated
	}
	return nil
}

func statedUnit(c *table.Column) Unit {
	if c.Kind == table.Date {
		return ""
	}
	return Unit(c.As(table.Number).Unit())
}

// warnOfIgnoredMarks notices a time that is marked as censored, but was declared
// missing or is an event by the chosen column.
func (b *builder) warnOfIgnoredMarks() {
	c := b.column(b.Roles.Time)
	if c == nil {
		return
	}
	if lost := slices.DeleteFunc(slices.Clone(b.dropped), func(row int) bool { return !c.Missing(row) || !strings.HasSuffix(c.Raw(row), "+") }); len(lost) > 0 {
		b.warn("Column %s has %s, declared missing. A plus sign marks a censored time, and leaving those out makes survival look worse than it is. "+
			"Remove these codes for missing.", phrase.Quote(c.Name), c.Cite(lost))
	}
	if c.EventColumn() == "" || c.EventColumn() == b.Roles.Event {
		return
	}
	if marks := b.column(c.EventColumn()); marks != nil {
		if rows := b.where(func(row int) bool { return marks.Raw(row) == "0" && b.outcomes[row] == event }); rows != nil {
			b.offer([]Remedy{eventRemedy(marks.Name)}, "In %s the time is marked as censored, but column %s says that there was an event, and was obeyed.",
				b.citeRows(rows), phrase.Quote(b.Roles.Event))
		}
	}
}

// readTimesSafely is readTimes, except that it never advises declaring a time
// missing where that would leave out the censored.
func (b *builder) readTimesSafely() error {
	err := b.readTimes()
	q, ok := errors.AsType[*table.Question](err)
	first, fallback := b.Roles.endpoint().Ends()
	if !ok || q.Setting != table.AskMissing {
		return err
	}
	kind, noun := table.Date, "date"
	if b.Roles.Time != "" {
		kind, noun = table.Number, "time"
	}
	c := b.column(q.Column).As(kind)
	if marks := c.AskAboutMarks(); marks != nil && c.Name == b.Roles.Time {
		return marks
	}
	rows := b.where(func(row int) bool { return c.Stray(row) || slices.Contains(q.Choices, c.Raw(row)) })
	found := fmt.Sprintf("column %s has no usable %s in %s: it holds %s", phrase.Quote(c.Name), noun, phrase.Count(len(rows), "row"), c.Cite(rows))
	switch {
	case c.Name == first && fallback != "" && len(q.Choices) <= fewWords:
		return err // The other column fills the gaps.
	case c.Name != b.Roles.Start && b.lookCensored(c, rows):
		return b.askForLastContact(c, found, noun)
	case 2*len(rows) > len(b.out)-b.Filtered && len(q.Choices) > fewWords:
		return fmt.Errorf("%s; choose another column, or correct the file", found)
	}
	return err
}

// fewWords is as many spellings as are more likely codes than the wrong column.
const fewWords = 6

// lookCensored reports whether rows without a time seem to be those without an event.
func (b *builder) lookCensored(c *table.Column, rows []int) bool {
	saysSo := func(row int) bool {
		return naming.Has(c.Raw(row), naming.AliveWords+" censored censor cens ongoing nr reached ned survived none never inf")
	}
	outcomes := b.outcomesAhead()
	if outcomes == nil {
		return slices.ContainsFunc(rows, saysSo) || len(rows) >= 3 && 10*len(rows) > len(b.out)-b.Filtered
	}
	var lost [event + 1]int
	for _, row := range rows {
		lost[outcomes[row]]++
	}
	all := len(b.where(func(row int) bool { return outcomes[row] == censored }))
	return 10*lost[censored] >= 9*(lost[censored]+lost[event]) && (lost[censored] >= 3 || lost[censored] == 2 && all < 4 || slices.ContainsFunc(rows, saysSo))
}

// outcomesAhead reads the event column while the times are still being read. It returns nil if that fails, or there is none.
func (b *builder) outcomesAhead() []outcome {
	trial := *b
	trial.Cohort, trial.out = &Cohort{table: b.table, Roles: b.Roles.Clone()}, slices.Clone(b.out)
	if b.Roles.Event == "" || trial.readEvents() != nil {
		return nil
	}
	return trial.outcomes
}

func (b *builder) askForLastContact(c *table.Column, found, noun string) error {
	text := found + "; these look like the patients without an event, and leaving them out would make survival look far worse than it is; "
	if b.Roles.Event == "" {
		text = found + "; if these are the patients without an event, leaving them out would make survival look far worse than it is, so "
	}
	if _, fallback := b.Roles.endpoint().Ends(); fallback != "" {
		return errors.New(text + "put the " + noun + " of their last contact in the file")
	}
	text += "put the " + noun + " of their last contact in the file, or choose a second column that holds it"
	for _, other := range b.table.Columns {
		if other.Name != c.Name && other.Kind == c.Kind && naming.OfLastContact(other.Name) {
			return ask(askEnd, c.Name, text, endRemedy(b.Roles, c.Name, other.Name))
		}
	}
	return errors.New(text)
}
