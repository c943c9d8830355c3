package cohort

import (
	"fmt"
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

const (
	eventWords    = "dead died death deceased expired event failed failure relapse relapsed recurred recurrence progressed progression"
	censoredWords = "alive living censored censor survived survivor"
	// A column with one of these words in its name may say yes for "no event".
	reversedNames = "alive living survived survivor survive free cured lost ongoing remission no not non"
)

func (b *builder) readEvents() error {
	r := &b.Roles
	if r.Event == "" {
		if len(r.EventValues) > 0 {
			return fmt.Errorf("event values were given without an event column; choose the column that holds %s", phrase.Quoted(r.EventValues, 5))
		}
		b.outcomes = slices.Repeat([]outcome{event}, len(b.out))
		return nil
	}
	if r.Event == r.Time {
		return fmt.Errorf("column %s cannot be both the time and the event", phrase.Quote(r.Event))
	}
	c, err := b.table.Column(r.Event)
	if err != nil {
		return err
	}
	if !c.HasAtMost(MaxLevels) {
		return fmt.Errorf("column %s has more than %d different values, so it cannot be the event; choose the column that says who had the event",
			phrase.Quote(c.Name), MaxLevels)
	}
	f := b.factor(c)
	meanings, err := meaningsOf(c, r.EventValues)
	if err != nil {
		return err
	}
	r.EventValues = namesOf(event, f, meanings)
	if others := namesOf(censored, f, meanings); len(others) > 1 {
		b.Notes = append(b.Notes, table.Note{Text: fmt.Sprintf("In column %s, %s count as censored.", phrase.Quote(c.Name), phrase.Quoted(others, 10))})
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

// recognise reads the codings that can have only one meaning.
func recognise(c *table.Column) ([]outcome, error) {
	f := c.Factor()
	meanings := make([]outcome, len(f.Levels))
	var codes, unclear, flags int
	for i, level := range f.Levels {
		if isUnknown(f, level) {
			continue
		}
		var flag bool
		meanings[i], flag = meaningOf(level)
		codes++
		if meanings[i] == unknown {
			unclear++
		}
		if flag {
			flags++
		}
	}
	switch {
	case codes > 2:
		return nil, askEventValues(c, "has more than two codes")
	case unclear > 0, codes == 2 && (!slices.Contains(meanings, event) || !slices.Contains(meanings, censored)):
		return nil, askEventValues(c, "does not say which code is the event")
	case flags > 0 && (soundsReversed(c.Name) || labelSoundsReversed(c.Label)):
		return nil, askEventValues(c, "is named as if it flagged those without an event")
	}
	return meanings, nil
}

// meaningOf reads one level. A flag, such as 1 or "yes", means an event only if
// the column's name does not turn it round.
func meaningOf(level table.Level) (meaning outcome, flag bool) {
	code, label := level.Code, strings.ToLower(level.Name)
	if before, after, found := strings.Cut(label, ":"); found && code == "" {
		code, label = strings.TrimSpace(before), strings.TrimSpace(after)
	}
	if meaning = wordMeaning(label); meaning != unknown {
		return meaning, false
	}
	if meaning = flagMeaning(label); meaning != unknown {
		return meaning, true
	}
	// A 0 or 1 under a longer label stands unless the label contradicts it.
	meaning = flagMeaning(code)
	if parts := words(label); len(parts) > 0 {
		first := wordMeaning(parts[0])
		if first == unknown && soundsReversed(label) {
			first = censored
		}
		if first != unknown && first != meaning {
			return unknown, false
		}
	}
	return meaning, true
}

func wordMeaning(word string) outcome {
	switch {
	case hasWord([]string{word}, eventWords):
		return event
	case hasWord([]string{word}, censoredWords), word == "no event":
		return censored
	}
	return unknown
}

func flagMeaning(word string) outcome {
	switch word {
	case "1", "true", "t", "yes", "y", "wahr", "vrai", "verdadero":
		return event
	case "0", "false", "f", "no", "n", "falsch", "faux", "falso":
		return censored
	}
	return unknown
}

func soundsReversed(name string) bool {
	lower := strings.ToLower(name)
	for _, stem := range []string{"cens", "cnsr", "zens", "alive"} {
		if strings.Contains(lower, stem) {
			return true
		}
	}
	// "Progression-free survival status" names an endpoint, not who is free of it.
	parts := words(name)
	return hasWord(parts, reversedNames) && !strings.Contains(strings.Join(parts, " "), "free survival")
}

// labelSoundsReversed passes over labels such as "1 = died, 0 = censored".
func labelSoundsReversed(label string) bool {
	return soundsReversed(label) && !hasWord(words(label), eventWords)
}

func askEventValues(c *table.Column, why string) error {
	f := c.Factor()
	counts := phrase.First(f.Levels, 8, func(level table.Level) string {
		return phrase.Quote(level.Name) + " in " + phrase.Count(level.Count, "row")
	})
	return &table.Question{Setting: table.AskEventValue, Column: c.Name, Choices: f.Names(),
		Text: fmt.Sprintf("column %s %s: it holds %s; pick the values that mean an event", phrase.Quote(c.Name), why, counts)}
}
