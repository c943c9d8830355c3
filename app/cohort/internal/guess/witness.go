package guess

import (
	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// Contradiction is a column that says the opposite of an event column, and a row that shows it.
type Contradiction struct {
	Column *table.Column
	Row    int
}

// Contradict looks for a column that calls nearly all the events censored, and nearly
// all the censored events, when the levels of c have these meanings. Both must hold,
// so that another endpoint, which differs on one side only, is no contradiction.
func Contradict(t *table.Table, c *table.Column, meanings []naming.Outcome) *Contradiction {
	const sampled, nearlyAll, fewest = 1000, 0.9, 5
	index := c.Factor().Index
	for _, other := range t.Columns {
		says := testimonyOf(other)
		if other == c || says == nil {
			continue
		}
		var heard, opposed [naming.Event + 1]float64
		example := -1
		for row := 0; row < t.Rows(); row += 1 + t.Rows()/sampled {
			if index[row] < 0 {
				continue
			}
			taken, said := meanings[index[row]], says(row)
			if taken == naming.Unknown || said == naming.Unknown {
				continue
			}
			if heard[taken]++; said != taken {
				if opposed[taken]++; example < 0 && !other.Missing(row) {
					example = row
				}
			}
		}
		denied := func(o naming.Outcome) bool { return opposed[o] > 0 && opposed[o] >= nearlyAll*heard[o] }
		if denied(naming.Event) && denied(naming.Censored) && opposed[naming.Event]+opposed[naming.Censored] >= fewest {
			return &Contradiction{other, example}
		}
	}
	return nil
}

// testimonyOf returns what a column says of each row's outcome in plain words, or nil if it cannot say.
func testimonyOf(c *table.Column) func(row int) naming.Outcome {
	const mostPhrases = 30
	parts := naming.Words(c.Name)
	if c.Gaps > 0 && naming.OfEvent(c.Name) && (c.Kind == table.Date || naming.HasWord(parts, "cause date age")) {
		return func(row int) naming.Outcome { // A date or cause of death is filled in only for the dead.
			if c.Missing(row) {
				return naming.Censored
			}
			return naming.Event
		}
	}
	heading := naming.PhraseMeaning(c.Name) // what a yes means under "Died" or "Alive"
	legend, _ := HeadingOf(c)
	if naming.HasWord(parts, "censor censored censoring") || len(legend) > 0 {
		heading = naming.Unknown // Either coding is common under those names.
	}
	if c.Kind != table.Category && (heading == naming.Unknown || !c.HasAtMost(3)) {
		return nil
	}
	known := map[string]naming.Outcome{}
	return func(row int) naming.Outcome {
		text := c.Text(row)
		said, seen := known[text]
		if !seen && len(known) < mostPhrases {
			switch naming.FlagMeaning(text) {
			case naming.Event:
				said = heading
			case naming.Censored:
				said = heading.Opposite()
			case naming.Unknown:
				said = naming.PhraseMeaning(text)
			}
			known[text] = said
		}
		return said
	}
}

// inWords returns the column that spells out the outcome, if c is only a flag and contradicts it.
func inWords(t *table.Table, c *table.Column) *table.Column {
	if meanings, byFlag, _ := Meanings(c); byFlag {
		if found := Contradict(t, c, meanings); found != nil && found.Column.HasAtMost(4) {
			if meanings, byFlag, _ := Meanings(found.Column); meanings != nil && !byFlag {
				return found.Column
			}
		}
	}
	return c
}
