package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/competing"
)

// CompetingRoles say where to find an event that prevents the event itself, as
// death in remission prevents relapse. A study with one kind of event uses none of them.
type CompetingRoles struct {
	// Column flags the competing event, or holds its date. Without it, the event's column does.
	Column string `json:"column,omitempty"`
	// Values mean the competing event. They may be left out when Column has a plain coding.
	Values []string `json:"values,omitempty"`
	// Time names the competing event's own times or dates. Without it, it came at the row's time.
	Time string `json:"time,omitempty"`
	// As is empty unless the user has chosen not to treat it as a competing event.
	As CompetingAs `json:"as,omitempty"`
	// Model is the user's choice of its model, as "none,weibull". Without it one is chosen.
	Model string `json:"model,omitempty"`
}

// CompetingAs is another way to count what could be a competing event.
type CompetingAs string

// The other ways.
const (
	AsCensoring CompetingAs = "censoring"
	AsEvent     CompetingAs = "event"
)

// Named reports whether the roles point to a competing event.
func (r CompetingRoles) Named() bool { return r.Column != "" || len(r.Values) > 0 }

// CompetingData returns the data with the competing event marked, and whether there is one.
// Data itself has that event censored, as a fit of the event's own hazard needs.
func (c *Cohort) CompetingData() (competing.Data, bool) {
	return competing.Data{Data: c.Data, Competing: c.Competing}, c.Competing != nil
}

// RefuseCompeting is the error of an analysis that cannot allow for the cohort's competing event, if it has one.
func (c *Cohort) RefuseCompeting(analysis string) error {
	if c.Competing == nil {
		return nil
	}
	return fmt.Errorf("%s cannot allow for the competing event, %s; count it as the event too, which analyses the time to either", analysis, c.OutcomeNouns().Competing)
}

// lacksTime tells the rows that have no time, and no competing event from which to take one.
func (b *builder) lacksTime() func(row int) bool {
	c := b.competingClock()
	return func(row int) bool { return math.IsNaN(b.times[row]) && (c == nil || c.Missing(row)) }
}

// competingClock is the column that says when the competing event came, if it has one.
func (b *builder) competingClock() *table.Column {
	r := b.Roles.Competing
	if c := b.column(r.Column); r.Time == "" && c != nil && c.Kind == table.Date {
		return c
	}
	return b.column(r.Time)
}

func (b *builder) checkCompetingRoles() error {
	r, roles := b.Roles.Competing, b.Roles
	switch {
	case !slices.Contains([]CompetingAs{"", AsCensoring, AsEvent}, r.As):
		return fmt.Errorf("a competing event cannot count as %q; choose censoring or event", r.As)
	case !r.Named() && (r.Time+r.Model != "" || r.As == AsEvent):
		return errors.New("no competing event is chosen; choose its column, or its value in the event's column")
	case !r.Named():
	case roles.Event == "":
		return errors.New("a competing event needs an event to compete with; choose the event's column")
	case r.Column == roles.Event:
		return fmt.Errorf("column %s cannot be both the event and the competing event; if it holds both, choose the value that means the competing event", phrase.Quote(r.Column))
	case roles.TimeUpper != "":
		return errors.New("a competing event cannot be combined with events found at check-ups (interval censoring), since it is not known which came first; leave out one of the two")
	case roles.HasBackground() && r.As == "":
		return errors.New("a competing event cannot be combined with background mortality, which already stands for the other deaths; " +
			"use the life table with deaths from any cause, or the competing event without it")
	}
	return nil
}

// readCompeting follows the events. A row that has the event keeps it; any other
// row with the competing event ends at that event's own time.
func (b *builder) readCompeting() error {
	r := &b.Roles.Competing
	if err := b.checkCompetingRoles(); err != nil || !r.Named() {
		return err
	}
	c := b.column(cmp.Or(r.Column, b.Roles.Event))
	flags, err := b.competingFlags(c)
	if err != nil {
		return err
	}
	b.dropGaps(c, func(row int) bool { return flags[row] == unknown && b.outcomes[row] != event })
	if err := b.takeCompetingTimes(flags); err != nil {
		return err
	}
	b.competing = make([]bool, len(flags))
	for row, flag := range flags {
		if b.competing[row] = flag == event && b.outcomes[row] == censored; b.competing[row] && r.As == AsEvent {
			b.outcomes[row] = event
		}
	}
	return nil
}

// competingFlags reads the column as that of an event, and spells out the values that were taken.
func (b *builder) competingFlags(c *table.Column) ([]outcome, error) {
	r, flags := &b.Roles.Competing, make([]outcome, len(b.out))
	if len(r.Values) == 0 && (c.Kind == table.Date || c.Name == r.Time) {
		_, times, err := b.competingTimes(c)
		for row, t := range times {
			if flags[row] = event; math.IsNaN(t) {
				flags[row] = censored
			}
		}
		return flags, err
	}
	if !c.HasAtMost(MaxLevels) {
		return nil, fmt.Errorf("column %s has more than %d different values, so it cannot be the competing event; choose the column that says who had it", phrase.Quote(c.Name), MaxLevels)
	}
	f := b.factor(c)
	meanings, _, err := b.meaningsOf(c, r.Values)
	if err != nil {
		return nil, b.askCompetingValues(c)
	}
	r.Values = guess.NamesOf(event, f, meanings)
	if both := slices.IndexFunc(r.Values, func(v string) bool { return slices.Contains(b.Roles.EventValues, v) }); r.Column == "" && both >= 0 {
		return nil, fmt.Errorf("%s in column %s cannot mean both the event and the competing event; choose one", phrase.Quote(r.Values[both]), phrase.Quote(c.Name))
	}
	for row, level := range f.Index {
		if level >= 0 {
			flags[row] = meanings[level]
		}
	}
	return flags, nil
}

// competingTimes is otherTimes, with gaps for the dates that stand for none.
func (b *builder) competingTimes(c *table.Column) (*table.Column, []float64, error) {
	if b.times == nil { // Rows are only being selected.
		b.times = make([]float64, len(b.out))
	}
	if unit := UnitOf(c.Name); c.Kind != table.Date && unit != "" && b.Roles.Unit != "" && unit != b.Roles.Unit {
		return nil, nil, fmt.Errorf("column %s is named as if it were in %s, but the time is in %s; choose a column in the same unit", phrase.Quote(c.Name), unit, b.Roles.Unit)
	}
	c, times, err := b.otherTimes(c.Name)
	if err != nil || c.Kind != table.Date {
		return c, times, err
	}
	_, dates, err := b.dates(c.Name)
	for row, date := range dates {
		if math.IsNaN(date) {
			times[row] = math.NaN()
		}
	}
	return c, times, err
}

func (b *builder) takeCompetingTimes(flags []outcome) error {
	if b.competingClock() == nil {
		return nil
	}
	c, times, err := b.competingTimes(b.competingClock())
	if err != nil {
		return err
	}
	first := func(row int) bool { return flags[row] == event && b.outcomes[row] == censored }
	if early := b.where(func(row int) bool { return first(row) && times[row] < 0 }); early != nil {
		return fmt.Errorf("the competing event cannot come before follow-up starts, but column %s has %s; correct the file", phrase.Quote(c.Name), c.Cite(early))
	}
	if rows := b.where(func(row int) bool {
		return flags[row] == event && b.outcomes[row] == event && times[row] < b.times[row]
	}); rows != nil {
		b.warn("In %s the event is later than the competing event in %s, which should have prevented it. The event was counted. Check those times.", b.citeRows(rows), phrase.Quote(c.Name))
	}
	if rows := b.where(func(row int) bool { return first(row) && times[row] > b.times[row] }); rows != nil {
		b.note("In %s with the competing event, follow-up for the event had stopped earlier (%s). They count as free of the event until the time in %s.",
			phrase.Count(len(rows), "row"), b.citeRows(rows), phrase.Quote(c.Name))
	}
	if rows := b.where(func(row int) bool { return first(row) && math.IsNaN(times[row]) }); rows != nil {
		b.warn("In %s there is a competing event but nothing in %s, so it was dated at the end of follow-up.", b.citeRows(rows), phrase.Quote(c.Name))
	}
	b.times = slices.Clone(b.times) // It may be the table's own.
	for row, t := range times {
		if first(row) && !math.IsNaN(t) {
			b.times[row] = t
		}
	}
	ended, _ := b.Roles.endpoint().Ends()
	b.dropGaps(b.column(cmp.Or(ended, c.Name)), func(row int) bool { return math.IsNaN(b.times[row]) })
	return nil
}

// gatherCompeting marks the rows of Data. Without a competing event among them, the analysis is the ordinary one.
func (b *builder) gatherCompeting() {
	if b.competing == nil || b.Roles.Competing.As != "" {
		return
	}
	marked := make([]bool, len(b.rows))
	for i, row := range b.rows {
		if marked[i] = b.competing[row]; marked[i] {
			b.CompetingEvents++
		}
	}
	if b.CompetingEvents > 0 {
		b.Competing = marked
	} else {
		b.note("No row in use has the competing event before the event, so there is nothing to allow for.")
	}
}
