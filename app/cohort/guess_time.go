package cohort

import (
	"cmp"
	"slices"
	"strings"

	"plateau/app/table"
)

// clocksIn lists the ways in which a table may give the time.
func clocksIn(t *table.Table) (found []clock) {
	for _, c := range t.Columns {
		k := clock{Roles: Roles{Time: c.Name, Unit: cmp.Or(UnitOf(c.Name), Unit(c.Unit()))}, topic: topicOf(c.Name), score: scoreTime(c), event: c.EventColumn()}
		if k.score == 0 {
			continue
		}
		if k.Unit == "" {
			k.Unit = UnitOf(c.Label)
		}
		gaps := c.Gaps
		if gaps > 0 && namesEvent(c.Name) {
			if other := fallbackFor(t, c); other != nil {
				k.TimeFallback, gaps = other.Name, 0
			}
		}
		// Dates serve better than a time column that most patients lack.
		if 3*gaps > t.Rows() {
			k.score -= 12
		}
		found = append(found, k)
	}
	dated := GuessDates(t)
	if dated.Start == "" || dated.End == "" {
		return found
	}
	// A time that the file has worked out comes before one from dates.
	score := -6 * min(len(found), 1)
	found = append(found, clock{Roles: dated, topic: topicOf(dated.End), score: score})
	if dated.Fallback == "" {
		found[len(found)-1].topic = nil
		return found
	}
	for _, c := range t.Columns {
		if other := dated; c.Kind == table.Date && namesEvent(c.Name) && c.Name != dated.End && c.Name != dated.Start {
			other.End = c.Name
			found = append(found, clock{Roles: other, topic: topicOf(c.Name), score: score - 1})
		}
	}
	return found
}

func scoreTime(c *table.Column) (score int) {
	parts, lower := words(c.Name), strings.ToLower(c.Name)
	switch {
	case c.Name == "_t":
		return 20
	case c.EventColumn() != "":
		return 8
	case c.Kind != table.Number, c.Name == "_t0", hasWord(parts, "age birth pack year between id entry start"):
		return 0
	case strings.HasSuffix(lower, "time"), strings.HasPrefix(lower, "time"), lower == "stop", lower == "tstop", hasWord(parts, timeWords+" "+endpointWords+" survival surv"):
		score = 3
	case hasWord(words(c.Label), timeWords+" survival") && !hasWord(words(c.Label), "age"):
		score = 1
	}
	if UnitOf(c.Name) != "" || c.Unit() != "" {
		score += 2
	}
	if score > 0 && isFlag(c) {
		return 0
	}
	return score
}

// startOf finds the entry time that goes with Stata's "_t" or R's "tstop", if any row has one.
func startOf(t *table.Table, time string) string {
	name := map[string]string{"_t": "_t0", "stop": "start", "tstop": "tstart"}[strings.ToLower(time)]
	if c, err := t.Column(name); name != "" && err == nil && c.Kind == table.Number {
		if entries, _ := c.Values(); slices.ContainsFunc(entries, func(v float64) bool { return v > 0 }) {
			return c.Name
		}
	}
	return ""
}

// fallbackFor finds the column of last contacts that fills most gaps in one of
// times or dates of an event, or the other way round.
func fallbackFor(t *table.Table, c *table.Column) *table.Column {
	return best(t, func(other *table.Column) (filled int) {
		if other == c || other.Kind != c.Kind || !namesLastContact(other.Name) && (!namesLastContact(c.Name) || !namesEvent(other.Name)) ||
			c.Kind == table.Number && (scoreTime(other) == 0 || UnitOf(other.Name) != UnitOf(c.Name) && UnitOf(other.Name) != "" && UnitOf(c.Name) != "") {
			return 0
		}
		values, _ := c.Values()
		gaps := 0
		for row := range t.Rows() {
			if c.Missing(row) || c.Kind == table.Date && values != nil && isPlaceholder(values[row]) {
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

// GuessDates proposes the columns for time from dates, as far as it can.
func GuessDates(t *table.Table) (r Roles) {
	var taken []*table.Column
	pick := func(score func(c *table.Column, parts []string) int) string {
		c := best(t, func(c *table.Column) int {
			if parts := words(c.Name); c.Kind == table.Date && !slices.Contains(taken, c) && !hasWord(parts, "birth dob born nacimiento naissance") {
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
		return points(3, hasWord(parts, deathWords+" dod dthdt deathdate")) + points(1, namesEvent(c.Name) || hasWord(parts, "end stop exit adt"))
	})
	r.Fallback = pick(func(c *table.Column, _ []string) int { return points(1, namesLastContact(c.Name)) })
	r.Start = pick(func(c *table.Column, parts []string) int {
		return points(2, hasWord(parts, "start startdt entry diagnosis diagnosed dx rand randdt randomisation randomization randomised randomized "+
			"enrolment enrollment surgery operation baseline")) + points(1, c.Gaps == 0 && !namesEvent(c.Name))
	})
	if r.End == "" {
		r.End, r.Fallback = r.Fallback, ""
	}
	r.Unit = Days
	return r
}

func points(n int, earned bool) int {
	if earned {
		return n
	}
	return 0
}
