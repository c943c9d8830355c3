package guess

import (
	"math"
	"slices"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// Status returns the column that looks most like the event, or nil.
func Status(t *table.Table) *table.Column { return best(t, scoreEvent) }

func statusesIn(t *table.Table) (found []status) {
	for _, c := range t.Columns {
		score := scoreEvent(c)
		if score == 0 && len(t.Columns) == 2 && isFlag(c) && !naming.Has(c.Name, treatmentWords+" sex gender x") {
			score = 1
		}
		if score > 0 {
			found = append(found, status{inWords(t, c), naming.TopicOf(c.Name), score})
		} else if isFlag(c) {
			found = append(found, status{c, naming.TopicOf(c.Name), 0})
		}
	}
	return found
}

// isFlag reports whether a column holds only 0 and 1.
func isFlag(c *table.Column) bool {
	if c.Kind != table.Number {
		return c.Kind == table.Category && c.HasAtMost(3) && slices.ContainsFunc(c.Factor().Levels, func(l table.Level) bool {
			return newReading(splitLevel(l)).said != naming.Unknown
		})
	}
	values, _ := c.Values()
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 && !math.IsNaN(v) }) && slices.Contains(values, 0)
}

func scoreEvent(c *table.Column) (score int) {
	parts := naming.Words(c.Name)
	switch {
	case c.Name == "_d":
		return 20
	case c.Kind == table.Date, naming.HasWord(parts, "smoking marital mutation menopausal performance ecog date cause redcap location site time"), naming.Unit(c.Name) != "" && !isFlag(c):
		return 0
	case naming.HasWord(parts, naming.DeathWords+" event fustat delta failed") || len(parts) == 1 && parts[0] == "status":
		score = 4
	case naming.HasWord(parts, naming.StatusWords+" alive vital") && !naming.HasWord(parts, "ind indicator flag"):
		score = 3
	case naming.HasWord(parts, naming.EventWords+" delivered fail"), naming.HasWord(parts, naming.EndpointWords+" free") && isFlag(c):
		score = 2
	case slices.ContainsFunc([]string{"status", "stat", "event", "cens"}, naming.Glued(strings.ToLower(c.Name))) && isFlag(c),
		(strings.HasPrefix(strings.ToLower(c.Name), "cens") || naming.HasWord([]string{strings.ToLower(c.Name)}, "e ev evt") || naming.StatesGoodOutcome(c.Name) && len(parts) > 1) && isFlag(c),
		naming.Has(c.Label, naming.EventWords+" "+naming.AliveWords+" censored censoring censor") && c.HasAtMost(4):
		score = 1
	default:
		return 0
	}
	if naming.HasWord(parts, "os survival vital overall") {
		score += 4
	}
	if !c.HasAtMost(40) || len(c.Factor().Levels) > 6 || len(c.Factor().Levels) == 0 {
		return 0
	}
	if EventValues(c) != nil {
		score += 2
	}
	return score
}

// IsOutcome reports whether a column looks like a time or an event.
func IsOutcome(c *table.Column) bool { return scoreEvent(c)+scoreTime(c) > 0 }
