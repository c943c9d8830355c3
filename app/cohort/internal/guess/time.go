package guess

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// clocksIn lists the ways in which a table may give the time.
func clocksIn(t *table.Table) (found []clock) {
	for _, c := range t.Columns {
		k := clock{Endpoint: Endpoint{Time: c.Name, Unit: cmp.Or(naming.Unit(c.Name), c.Unit())}, topic: naming.TopicOf(c.Name), score: scoreTime(c), event: c.EventColumn()}
		if k.score == 0 {
			continue
		}
		if k.Unit == "" {
			k.Unit = naming.Unit(c.Label)
		}
		gaps := c.Gaps
		if gaps > 0 && naming.OfEvent(c.Name) {
			if other := FallbackFor(t, c); other != nil {
				k.TimeFallback, gaps = other.Name, 0
			}
		}
		// Dates serve better than a time column that most patients lack.
		if 3*gaps > t.Rows() {
			k.score -= 12
		}
		found = append(found, k)
	}
	dated := Dates(t)
	if dated.Start == "" || dated.End == "" {
		return found
	}
	// A time that the file has worked out comes before one from dates.
	score := -6 * min(len(found), 1)
	found = append(found, clock{Endpoint: dated, topic: naming.TopicOf(dated.End), score: score})
	if dated.Fallback == "" {
		found[len(found)-1].topic = nil
		return found
	}
	for _, c := range t.Columns {
		if other := dated; c.Kind == table.Date && naming.OfEvent(c.Name) && c.Name != dated.End && c.Name != dated.Start {
			other.End = c.Name
			found = append(found, clock{Endpoint: other, topic: naming.TopicOf(c.Name), score: score - 1})
		}
	}
	return found
}

func scoreTime(c *table.Column) (score int) {
	parts, lower := naming.Words(c.Name), strings.ToLower(c.Name)
	switch {
	case c.Name == "_t":
		return 20
	case c.EventColumn() != "":
		return 8
	case c.Kind != table.Number, c.Name == "_t0", naming.HasWord(parts, "age birth pack year between id entry start"), naming.OfMeasurement(c.Name), NamesEntry(c, ""):
		return 0
	case strings.HasSuffix(lower, "time"), strings.HasPrefix(lower, "time"), lower == "stop", lower == "tstop", naming.HasWord(parts, naming.TimeWords+" "+naming.EndpointWords+" survival surv survived lived"):
		score = 3
	case naming.Has(c.Label, naming.TimeWords+" survival") && !naming.Has(c.Label, "age"):
		score = 1
	}
	if naming.Unit(c.Name) != "" || c.Unit() != "" {
		score += 2
	}
	switch {
	case score == 0, isFlag(c), isOftenNegative(c):
		return 0
	case naming.TopicOf(c.Name).IsUnfamiliar(): // "operation_time" comes after a plain "months".
		return max(1, score-2)
	}
	return score
}

// isOftenNegative reports whether a column has more values below 0 than codes for a gap or a few slips would give.
func isOftenNegative(c *table.Column) bool {
	values, _ := c.Values()
	negative := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v < 0) })
	slices.Sort(negative)
	return len(slices.Compact(negative)) > max(3, len(values)/10)
}

// MayBeLastContact reports whether a column is named as the time for which a patient was followed.
func MayBeLastContact(c *table.Column) bool {
	return naming.OfLastContact(c.Name) || naming.Has(c.Name, "futime observed observation") || naming.TopicOf(c.Name).IsOverall() && scoreTime(c) > 0
}

// StartOf finds the entry time that goes with Stata's "_t" or R's "tstop", if any row has one.
func StartOf(t *table.Table, time string) string {
	name := map[string]string{"_t": "_t0", "stop": "start", "tstop": "tstart"}[strings.ToLower(time)]
	if c, err := t.Column(name); name != "" && err == nil && c.Kind == table.Number {
		if entries, _ := c.Values(); slices.ContainsFunc(entries, func(v float64) bool { return v > 0 }) {
			return c.Name
		}
	}
	return ""
}

// FallbackFor finds the column of last contacts that fills most gaps in one of
// times or dates of an event, or the other way round.
func FallbackFor(t *table.Table, c *table.Column) *table.Column {
	return best(t, func(other *table.Column) (filled int) {
		if other == c || other.Kind != c.Kind || !naming.OfLastContact(other.Name) && (!naming.OfLastContact(c.Name) || !naming.OfEvent(other.Name)) ||
			c.Kind == table.Number && (scoreTime(other) == 0 || naming.Unit(other.Name) != naming.Unit(c.Name) && naming.Unit(other.Name) != "" && naming.Unit(c.Name) != "") {
			return 0
		}
		values, _ := c.Values()
		gaps := 0
		for row := range t.Rows() {
			if c.Missing(row) || c.Kind == table.Date && values != nil && IsNoDate(values[row]) {
				if gaps++; !other.Missing(row) {
					filled++
				}
			}
		}
		if 2*filled <= gaps {
			return 0
		}
		return filled
	})
}

// Dates proposes the columns for time from dates, as far as it can.
func Dates(t *table.Table) (r Endpoint) {
	var taken []*table.Column
	pick := func(score func(c *table.Column, parts []string) int) string {
		c := best(t, func(c *table.Column) int {
			if parts := naming.Words(c.Name); c.Kind == table.Date && !slices.Contains(taken, c) && !naming.HasWord(parts, "birth dob born nacimiento naissance") {
				return score(c, parts)
			}
			return 0
		})
		if c == nil {
			return ""
		}
		taken = append(taken, c)
		return c.Name
	}
	r.End = pick(func(c *table.Column, parts []string) int {
		return points(3, naming.HasWord(parts, naming.DeathWords+" dod dthdt deathdate")) + points(1, naming.OfEvent(c.Name) || naming.HasWord(parts, "end stop exit adt"))
	})
	r.Fallback = pick(func(c *table.Column, _ []string) int { return points(1, naming.OfLastContact(c.Name)) })
	r.Start = pick(func(c *table.Column, parts []string) int {
		return points(2, naming.HasWord(parts, "start startdt entry diagnosis diagnosed dx rand randdt randomisation randomization randomised randomized "+
			"enrolment enrollment surgery operation baseline")) + points(1, c.Gaps == 0 && !naming.OfEvent(c.Name))
	})
	if r.End == "" {
		r.End, r.Fallback = r.Fallback, ""
	}
	r.Unit = "days"
	return r
}

func points(n int, earned bool) int {
	if earned {
		return n
	}
	return 0
}

func midnight(year int, month time.Month, day int) float64 {
	return float64(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix())
}

// GreatestDate is the date from which none can be real.
var GreatestDate = midnight(2500, 1, 1)

// Databases write their least or greatest date for "none". The list is in order.
var (
	leastDate        = midnight(1753, 1, 1)
	placeholderDates = []float64{midnight(1800, 1, 1), midnight(1899, 12, 30), midnight(1899, 12, 31), midnight(1900, 1, 1),
		midnight(2099, 1, 1), midnight(2099, 12, 31), midnight(2100, 1, 1), midnight(2100, 12, 31), midnight(2199, 12, 31)}
)

// IsNoDate reports whether a date, such as 9999-12-31, stands for no date.
func IsNoDate(date float64) bool {
	return date <= leastDate || date >= GreatestDate ||
		(date <= placeholderDates[3] || date >= placeholderDates[4]) && slices.Contains(placeholderDates, date)
}
