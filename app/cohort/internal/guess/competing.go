package guess

import (
	"cmp"
	"slices"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// WordsOf returns what a value of an outcome's column is called, given the name under which
// it is shown. It is empty for a bare code, and for a yes or a no.
func WordsOf(c *table.Column, value, shown string) string {
	if shown != value {
		return shown
	}
	legend, _ := HeadingOf(c)
	code, label := splitLevel(c.Factor().Levels[c.Factor().Find(value)])
	if label = cmp.Or(label, legend[code]); naming.FlagMeaning(label) != naming.Unknown {
		return ""
	}
	return label
}

// valuesThat lists a column's known values, but for some, whose words or bare codes pass a test.
func valuesThat(c *table.Column, but []string, pass func(words string) bool) (values []string) {
	f := c.Factor()
	for i, level := range f.Levels {
		if !IsUnknown(f, level) && !slices.ContainsFunc(but, func(v string) bool { return f.Find(v) == i }) && pass(cmp.Or(WordsOf(c, level.Name, level.Name), level.Name)) {
			values = append(values, level.Name)
		}
	}
	return values
}

// LikeliestEvents proposes the event among three or more values, leaving out those known
// to compete: a relapse or the like if there is one, or else the deaths from the disease.
func LikeliestEvents(c *table.Column, competing []string) []string {
	if found := valuesThat(c, competing, func(words string) bool { return naming.PhraseMeaning(words) == naming.Event && !naming.IsDeath(words) }); found != nil {
		return found
	}
	return valuesThat(c, competing, func(words string) bool { return naming.IsDeath(words) && !naming.IsOtherDeath(words) })
}

// ThirdValues lists the values that are neither the event nor plainly censoring,
// and reports whether their words say that they are deaths.
func ThirdValues(c *table.Column, events []string) (third []string, deaths bool) {
	if third = valuesThat(c, events, naming.IsDeath); third != nil {
		return third, true
	}
	third = valuesThat(c, events, func(words string) bool { return !naming.IsCensoring(words) })
	// Among bare codes without a 0, nothing says which one is censoring.
	if len(third) == len(valuesThat(c, events, func(string) bool { return true })) {
		return nil, false
	}
	return third, false
}

// Death finds, beside an endpoint that is not death itself, the column that flags or dates
// deaths, and that of their own times if there is one.
func Death(t *table.Table, given Endpoint) (death *table.Column, clock string) {
	if naming.TopicOf(given.Event).IsOverall() {
		return nil, ""
	}
	death = best(t, func(c *table.Column) int {
		topic := naming.TopicOf(c.Name)
		if c.Name == given.Event || !topic.IsOverall() && !naming.IsDeath(c.Name) {
			return 0
		}
		if c.Kind == table.Date {
			return points(1, given.Start != "" && c.Gaps > 0 && naming.OfEvent(c.Name))
		}
		return points(2, c.HasAtMost(3) && EventValues(c) != nil)
	})
	if death == nil || death.Kind == table.Date {
		return death, ""
	}
	own := best(t, func(c *table.Column) int {
		dates := c.Kind == table.Date && given.Start != "" && naming.OfEvent(c.Name)
		if c == death || c.Name == given.Time || c.Name == given.End || !dates && (given.Time == "" || scoreTime(c) == 0) {
			return 0
		}
		match := naming.TopicOf(c.Name).Match(naming.TopicOf(death.Name))
		return points(match, match >= naming.Compatible && (match > naming.Compatible || naming.TopicOf(given.Time) != nil))
	})
	if own == nil {
		return death, ""
	}
	return death, own.Name
}

// Happened tells which rows had the event that a column found by Death records.
func Happened(c *table.Column) func(row int) bool {
	if c.Kind == table.Date {
		dates, _ := c.Values()
		return func(row int) bool { return !c.Missing(row) && (dates == nil || !IsNoDate(dates[row])) }
	}
	meanings, _, _ := Meanings(c)
	levels := c.Factor().Index
	return func(row int) bool { return levels[row] >= 0 && meanings[levels[row]] == naming.Event }
}
