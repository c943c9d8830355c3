package cohort

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// reading is what is known about one code of an event column.
type reading struct {
	code, label string
	// said is what the label says, and usual what the bare code commonly means.
	said, usual outcome
	// flag is set when the label is only a yes or a no, which the heading may turn round.
	flag bool
}

// splitLevel parts a level such as "1:DECEASED" into its code and its label.
func splitLevel(level table.Level) (code, label string) {
	if level.Code != "" {
		if label = strings.TrimLeft(strings.TrimPrefix(level.Name, level.Code), " .:=-)"); !strings.HasPrefix(level.Name, level.Code) {
			label = level.Name
		}
		return level.Code, label
	}
	if i := strings.IndexAny(level.Name, ":="); i > 0 {
		return strings.TrimSpace(level.Name[:i]), strings.TrimSpace(level.Name[i+1:])
	}
	if strings.Trim(level.Name, "-.0123456789") == "" && level.Name != "-" {
		return level.Name, ""
	}
	return "", level.Name
}

func newReading(code, label string) reading {
	r := reading{code: code, label: label, said: flagMeaning(label), usual: flagMeaning(code)}
	if r.flag = r.said != unknown; !r.flag {
		r.said = phraseMeaning(label)
	}
	return r
}

// headingOf gathers the legends in a column's name and label, and says whether
// the rest of either sounds as if it flagged those without an event.
func headingOf(c *table.Column) (legend map[string]string, reversed bool) {
	legend = map[string]string{}
	for _, heading := range []string{c.Name, c.Label} {
		entries, rest := legendOf(heading)
		maps.Copy(legend, entries)
		reversed = reversed || soundsReversed(rest) || hintsAtZero(rest)
	}
	return legend, reversed
}

// recognise reads the codings that can have only one meaning.
func recognise(c *table.Column) ([]outcome, error) {
	f := c.Factor()
	legend, reversed := headingOf(c)
	var readings []reading
	var places []int
	for i, level := range f.Levels {
		if isUnknown(f, level) {
			continue
		}
		r := newReading(splitLevel(level))
		if explained := newReading(r.code, legend[r.code]); r.label == "" {
			r = explained
		} else if r.said != unknown && explained.said == r.said.opposite() && r.flag == explained.flag {
			return nil, askEventValues(c, "has a heading and value labels that disagree")
		}
		readings, places = append(readings, r), append(places, i)
	}
	switch {
	case len(readings) > 2:
		return nil, askEventValues(c, "has more than two codes")
	case len(readings) == 0:
		return make([]outcome, len(f.Levels)), nil
	case len(readings) == 1:
		readings = append(readings, absentCode(readings[0], legend))
	}
	first, byFlag := decide(readings[0], readings[1])
	switch {
	case first == unknown:
		return nil, askEventValues(c, "does not say which code is the event")
	case byFlag && strings.EqualFold(c.Name, "CNSR"):
		return nil, askEventValues(c, "is named as in a CDISC data set, where 0 is the event and 1 is censored")
	case byFlag && reversed:
		return nil, askEventValues(c, "is named as if it flagged those without an event")
	}
	meanings := make([]outcome, len(f.Levels))
	for _, i := range places {
		meanings[i], first = first, first.opposite()
	}
	return meanings, nil
}

// absentCode stands for the other code of a column that holds only one.
func absentCode(only reading, legend map[string]string) reading {
	if code := map[string]string{"0": "1", "1": "0"}[only.code]; code != "" && only.said == unknown {
		return newReading(code, legend[code])
	}
	return reading{said: only.said.opposite(), flag: only.flag}
}

// decide gives the meaning of the first of two codes; the second has the other.
// It is byFlag when it rests on nothing but 1 or "yes".
func decide(a, b reading) (first outcome, byFlag bool) {
	if a.said == unknown && b.said != unknown {
		second, byFlag := decide(b, a)
		return second.opposite(), byFlag
	}
	usual := a.usual != unknown && b.usual == a.usual.opposite()
	switch {
	case a.said == unknown:
		if usual && a.label+b.label == "" {
			return a.usual, true
		}
	case b.said == a.said.opposite():
		return a.said, a.flag && b.flag
	case b.said != unknown:
	case usual && a.said == a.usual && (b.usual == censored || !soundsReversed(b.label)):
		return a.said, a.flag
	case a.code != "" && b.code != "" && b.label == "" && len(words(a.label)) <= 2: // "0=died" needs no more
		return a.said, a.flag
	}
	return unknown, false
}

func askEventValues(c *table.Column, why string) error {
	f := c.Factor()
	counts := phrase.First(f.Levels, 8, func(level table.Level) string {
		return phrase.Quote(level.Name) + " in " + phrase.Count(level.Count, "row")
	})
	name := phrase.Quote(c.Name)
	if c.Label != "" {
		name += ", labelled " + phrase.Quote(c.Label) + ","
	}
	return &table.Question{Setting: table.AskEventValue, Column: c.Name, Choices: f.Names(),
		Text: fmt.Sprintf("column %s %s: it holds %s; pick the values that mean an event", name, why, counts)}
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
		taken, rest = name+" = "+strings.Join(c.describeValues(r.EventValues), " or "), "any other value"
	}
	if len(c.censoredValues) == 1 {
		rest = c.describeValues(c.censoredValues)[0]
	}
	if rest += ", in " + phrase.Int(c.Censored); c.Censored == 0 {
		rest = "none"
	}
	return fmt.Sprintf("Event: %s, in %s. Censored: %s.", taken, phrase.Count(c.Events, "row"), rest)
}

// describeValues adds to values of the event column what its heading says of them.
func (c *Cohort) describeValues(values []string) []string {
	values = slices.Clone(values)
	column, err := c.table.Column(c.Roles.Event)
	if err != nil {
		return values
	}
	legend, _ := headingOf(column)
	for i, value := range values {
		if values[i] = c.LevelName(column.Name, value); values[i] == value && legend[value] != "" {
			values[i] += " (" + legend[value] + ")"
		}
	}
	return values
}
