package guess

import (
	"fmt"
	"maps"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// reading is what is known about one code of an event column.
type reading struct {
	code, label string
	// said is what the label says, and usual what the bare code commonly means.
	said, usual naming.Outcome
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
	r := reading{code: code, label: label, said: naming.FlagMeaning(label), usual: naming.FlagMeaning(code)}
	if r.flag = r.said != naming.Unknown; !r.flag {
		r.said = naming.PhraseMeaning(label)
	}
	return r
}

// HeadingOf gathers the legends in a column's name and label, and says whether
// the rest of either sounds as if it flagged those without an event.
func HeadingOf(c *table.Column) (legend map[string]string, reversed bool) {
	legend = map[string]string{}
	for _, heading := range []string{c.Name, c.Label} {
		entries, rest := naming.LegendOf(heading)
		maps.Copy(legend, entries)
		reversed = reversed || naming.SoundsReversed(rest) || naming.HintsAtZero(rest)
	}
	return legend, reversed
}

// Meanings reads the codings that have one plain meaning. It is byFlag when that rests on nothing but 1 or "yes".
func Meanings(c *table.Column) (meanings []naming.Outcome, byFlag bool, err error) {
	f := c.Factor()
	legend, reversed := HeadingOf(c)
	var readings []reading
	var places []int
	for i, level := range f.Levels {
		if IsUnknown(f, level) {
			continue
		}
		r := newReading(splitLevel(level))
		if explained := newReading(r.code, legend[r.code]); r.label == "" {
			r = explained
		} else if r.said != naming.Unknown && explained.said == r.said.Opposite() && r.flag == explained.flag {
			return nil, false, AskEventValues(c, "has a heading and value labels that disagree")
		}
		readings, places = append(readings, r), append(places, i)
	}
	switch {
	case len(readings) > 2:
		return nil, false, AskEventValues(c, "has more than two codes")
	case len(readings) == 0:
		return make([]naming.Outcome, len(f.Levels)), false, nil
	case len(readings) == 1:
		readings = append(readings, absentCode(readings[0], legend))
	}
	first, byFlag := decide(readings[0], readings[1])
	switch {
	case first == naming.Unknown:
		return nil, false, AskEventValues(c, "does not say which code is the event")
	case byFlag && strings.EqualFold(c.Name, "CNSR"):
		return nil, false, AskEventValues(c, "is named as in a CDISC data set, where 0 is the event and 1 is censored")
	case byFlag && reversed:
		return nil, false, AskEventValues(c, "is named as if it flagged those without an event")
	}
	meanings = make([]naming.Outcome, len(f.Levels))
	for _, i := range places {
		meanings[i], first = first, first.Opposite()
	}
	return meanings, byFlag, nil
}

// absentCode stands for the other code of a column that holds only one.
func absentCode(only reading, legend map[string]string) reading {
	if code := map[string]string{"0": "1", "1": "0"}[only.code]; code != "" && only.said == naming.Unknown {
		return newReading(code, legend[code])
	}
	return reading{said: only.said.Opposite(), flag: only.flag}
}

// decide gives the meaning of the first of two codes; the second has the other.
// It is byFlag when it rests on nothing but 1 or "yes".
func decide(a, b reading) (first naming.Outcome, byFlag bool) {
	if a.said == naming.Unknown && b.said != naming.Unknown {
		second, byFlag := decide(b, a)
		return second.Opposite(), byFlag
	}
	usual := a.usual != naming.Unknown && b.usual == a.usual.Opposite()
	switch {
	case a.said == naming.Unknown:
		if usual && a.label+b.label == "" {
			return a.usual, true
		}
	case b.said == a.said.Opposite():
		return a.said, a.flag && b.flag
	case b.said != naming.Unknown:
	case usual && a.said == a.usual && (b.usual == naming.Censored || !naming.SoundsReversed(b.label)):
		return a.said, a.flag
	case a.code != "" && b.code != "" && b.label == "" && len(naming.Words(a.label)) <= 2: // "0=died" needs no more
		return a.said, a.flag
	}
	return naming.Unknown, false
}

// AskEventValues lists a column's values and asks which are the event.
func AskEventValues(c *table.Column, why string) error {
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

// IsUnknown keeps "unknown" from counting as censored, but not "none", nor "-" beside "+".
func IsUnknown(f *table.Factor, level table.Level) bool {
	return level.Unknown() && !strings.EqualFold(level.Name, "none") && (level.Name != "-" || f.Find("+") < 0)
}

// NamesOf lists the levels that have one meaning.
func NamesOf(wanted naming.Outcome, f *table.Factor, meanings []naming.Outcome) (names []string) {
	for i, level := range f.Levels {
		if meanings[i] == wanted {
			names = append(names, level.Name)
		}
	}
	return names
}

// EventValues returns the values of a column that plainly mean "event", if any do.
func EventValues(c *table.Column) []string {
	meanings, byFlag, err := Meanings(c)
	if err != nil || byFlag && naming.StatesGoodOutcome(c.Name+" "+c.Label) {
		return nil
	}
	return NamesOf(naming.Event, c.Factor(), meanings)
}

// PlainMeanings reads an event column as version 1 did: by a plain word, or else by 0 and 1.
func PlainMeanings(c *table.Column) []naming.Outcome {
	const plain = "dead died death deceased expired event failed failure relapse relapsed recurred recurrence progressed progression " +
		"alive living censored censor survived survivor"
	f := c.Factor()
	then, codes := make([]naming.Outcome, len(f.Levels)), 0
	for i, level := range f.Levels {
		if IsUnknown(f, level) {
			continue
		}
		r := newReading(splitLevel(level))
		label := strings.ToLower(r.label)
		if then[i] = r.usual; r.flag && r.usual == naming.Unknown || naming.HasWord([]string{label}, plain+" yes no y n true false") || label == "no event" {
			then[i] = r.said
		}
		if codes++; then[i] == naming.Unknown || codes > 2 {
			return nil
		}
	}
	return then
}
