// Package guess proposes what the columns of a table are, from their names and
// values. It builds no data, and knows nothing of the roles that a user has chosen.
package guess

import (
	"cmp"
	"slices"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// Endpoint is a time and its event. Its fields are those of cohort.Roles.
type Endpoint struct{ Time, TimeFallback, Start, End, Fallback, Unit, Event string }

// Ends returns the column at which follow-up ends, and the one that fills its gaps.
func (e Endpoint) Ends() (first, fallback string) {
	if e.Time != "" {
		return e.Time, e.TimeFallback
	}
	return e.End, e.Fallback
}

// Endpoints lists the times and events that belong together, the likeliest first.
func Endpoints(t *table.Table) []Endpoint { return pairUp(clocksIn(t), statusesIn(t)) }

// Complete returns the likeliest endpoint that has the given time or event, if any.
func Complete(t *table.Table, given Endpoint) (found Endpoint) {
	clocks, statuses := clocksIn(t), statusesIn(t)
	if first, _ := given.Ends(); first+given.Start != "" {
		clocks = []clock{{Endpoint: given, topic: naming.TopicOf(first), score: 1}}
	}
	if c, err := t.Column(given.Event); err == nil {
		statuses = []status{{c, naming.TopicOf(c.Name), 1}}
	}
	if pairs := pairUp(clocks, statuses); pairs != nil {
		found = pairs[0]
	} else if c := Status(t); c != nil {
		found.Event = c.Name
	}
	found.Event = cmp.Or(given.Event, found.Event)
	if first := t.Columns[0]; found.Time+found.Start == "" && len(t.Columns) <= 2 && first.Kind == table.Number && first.Name != found.Event {
		found.Time, found.Unit = first.Name, naming.Unit(first.Name)
	}
	return found
}

// clock is a way to get the time, and status a column that may be the event.
type (
	clock struct {
		Endpoint
		topic naming.Topic
		score int
		event string // the column that was made to go with it
	}
	status struct {
		column *table.Column
		topic  naming.Topic
		// score is 0 for a column of 0s and 1s that only a namesake time could make the event.
		score int
	}
)

// pairUp matches each clock and each status at most once. After the best pair,
// it takes only those whose names say that they belong together.
func pairUp(clocks []clock, statuses []status) (found []Endpoint) {
	type pair struct {
		Endpoint
		match, score int
	}
	var pairs []pair
	for _, c := range clocks {
		first, fallback := c.Ends()
		if fallback != "" && naming.OfEvent(first) {
			pairs = append(pairs, pair{c.Endpoint, naming.Related, c.score + 4})
			pairs[len(pairs)-1].Event = first
		} else {
			pairs = append(pairs, pair{c.Endpoint, naming.Conflicting, c.score - 20})
		}
		for _, s := range statuses {
			match := c.topic.Match(s.topic)
			if s.column.Name == c.event {
				match = naming.Same
			}
			if match == naming.Conflicting || s.column.Name == first || s.score == 0 && match != naming.Same {
				continue
			}
			c.Event = s.column.Name
			pairs = append(pairs, pair{c.Endpoint, match, c.score + s.score + [...]int{naming.Unrelated: -4, naming.Related: 6, naming.Same: 8}[match]})
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score - a.score })
	var taken []string
	for _, p := range pairs {
		if first, _ := p.Ends(); !slices.Contains(taken, first) && !slices.Contains(taken, p.Event) &&
			(found == nil || p.match >= naming.Related || p.match == naming.Compatible && naming.TopicOf(p.Event).IsOverall() && !slices.ContainsFunc(found, takesPlainTime)) {
			found, taken = append(found, p.Endpoint), append(taken, first, p.Event)
		}
	}
	return found
}

// takesPlainTime reports whether a pair leaves no room for a plain "futime" with "death".
func takesPlainTime(r Endpoint) bool {
	return naming.TopicOf(r.Event).IsOverall() || r.Time == "" || naming.TopicOf(r.Time) == nil || naming.TopicOf(r.Event) == nil
}

// best returns the first column with the highest positive score, or nil.
func best(t *table.Table, score func(*table.Column) int) (found *table.Column) {
	highest := 0
	for _, c := range t.Columns {
		if s := score(c); s > highest {
			found, highest = c, s
		}
	}
	return found
}
