package cohort

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// Guess proposes the time, event and unit from the columns' names and values.
// It never picks event values that could be wrong, and picks no covariates,
// since their gaps would cost rows.
func Guess(t *table.Table) Roles { return GuessRest(t, Roles{}) }

// GuessRest fills in the time or the event, or both, where given has none, so
// that they belong together.
func GuessRest(t *table.Table, given Roles) Roles {
	clocks, statuses := clocksIn(t), statusesIn(t)
	timed := given.Time+given.Start+given.End != ""
	if timed {
		first, _ := given.endColumns()
		clocks = []clock{{Roles: given, topic: topicOf(first), score: 1}}
	}
	if c, err := t.Column(given.Event); given.Event != "" && err == nil {
		statuses = []status{{c, topicOf(c.Name), 1}}
	}
	var found Roles
	if pairs := pairUp(clocks, statuses); pairs != nil {
		found = pairs[0]
	} else if c := best(t, scoreEvent); c != nil {
		found.Event = c.Name
	}
	found.Event = cmp.Or(given.Event, found.Event)
	if timed {
		given.Event = found.Event
		return given
	}
	if first := t.Columns[0]; found.Time+found.Start == "" && len(t.Columns) <= 2 && first.Kind == table.Number && first.Name != found.Event {
		found.Time, found.Unit = first.Name, UnitOf(first.Name)
	}
	values, unit := given.EventValues, given.Unit
	given.SetEndpoint(found)
	given.EventValues, given.Unit = values, cmp.Or(unit, found.Unit)
	if st, err := t.Column(stsetFilter.Column); err == nil && found.Time == "_t" && st.Factor().Find("0") >= 0 {
		given.Filters = append(slices.Clone(given.Filters), stsetFilter)
	}
	given.Entry = cmp.Or(given.Entry, startOf(t, found.Time))
	return given
}

// Endpoints lists the times and events that belong together, the likeliest first.
func Endpoints(t *table.Table) []Roles { return pairUp(clocksIn(t), statusesIn(t)) }

// SetEndpoint takes the time and the event of other.
func (r *Roles) SetEndpoint(other Roles) {
	r.Time, r.TimeFallback, r.Start, r.End, r.Fallback = other.Time, other.TimeFallback, other.Start, other.End, other.Fallback
	r.Unit, r.Event, r.EventValues = other.Unit, other.Event, nil
	for _, name := range []string{r.Time, r.TimeFallback, r.Event} {
		r.SetCovariate(name, false)
	}
}

// Endpoint names the time and the event: "rtime and recur".
func (r Roles) Endpoint() string {
	first, _ := r.endColumns()
	return strings.Join(slices.Compact(without([]string{first, r.Event}, "")), " and ")
}

// clock is a way to get the time, and status a column that may be the event.
type (
	clock struct {
		Roles
		topic topic
		score int
		event string // the column that was made to go with it
	}
	status struct {
		column *table.Column
		topic  topic
		// score is 0 for a column of 0s and 1s that only a namesake time could make the event.
		score int
	}
)

// pairUp matches each clock and each status at most once. After the best pair,
// it takes only those whose names say that they belong together.
func pairUp(clocks []clock, statuses []status) (found []Roles) {
	type pair struct {
		Roles
		match, score int
	}
	var pairs []pair
	for _, c := range clocks {
		first, fallback := c.endColumns()
		if fallback != "" && namesEvent(first) {
			pairs = append(pairs, pair{c.Roles, related, c.score + 4})
			pairs[len(pairs)-1].Event = first
		} else {
			pairs = append(pairs, pair{c.Roles, conflicting, c.score - 20})
		}
		for _, s := range statuses {
			match := c.topic.match(s.topic)
			if s.column.Name == c.event {
				match = same
			}
			if match == conflicting || s.column.Name == first || s.score == 0 && match != same {
				continue
			}
			c.Event = s.column.Name
			pairs = append(pairs, pair{c.Roles, match, c.score + s.score + [...]int{unrelated: -4, related: 6, same: 8}[match]})
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return b.score - a.score })
	var taken []string
	for _, p := range pairs {
		if first, _ := p.endColumns(); !slices.Contains(taken, first) && !slices.Contains(taken, p.Event) &&
			(found == nil || p.match >= related || p.match == compatible && isOverall(p.Roles) && !slices.ContainsFunc(found, takesPlainTime)) {
			found, taken = append(found, p.Roles), append(taken, first, p.Event)
		}
	}
	return found
}

func isOverall(r Roles) bool { return topicOf(r.Event).family() == overall }

// takesPlainTime reports whether a pair leaves no room for a plain "futime" with "death".
func takesPlainTime(r Roles) bool {
	return isOverall(r) || r.Time == "" || topicOf(r.Time) == nil || topicOf(r.Event) == nil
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

func statusesIn(t *table.Table) (found []status) {
	for _, c := range t.Columns {
		score := scoreEvent(c)
		if score == 0 && len(t.Columns) == 2 && isFlag(c) && !hasWord(words(c.Name), treatmentWords+" sex gender x") {
			score = 1
		}
		if score > 0 || isFlag(c) {
			found = append(found, status{c, topicOf(c.Name), score})
		}
	}
	return found
}

// isFlag reports whether a column holds only 0 and 1.
func isFlag(c *table.Column) bool {
	if c.Kind != table.Number {
		return c.Kind == table.Category && c.HasAtMost(3) && slices.ContainsFunc(c.Factor().Levels, func(l table.Level) bool {
			return newReading(splitLevel(l)).said != unknown
		})
	}
	values, _ := c.Values()
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 && !math.IsNaN(v) }) && slices.Contains(values, 0)
}

func scoreEvent(c *table.Column) (score int) {
	parts := words(c.Name)
	switch {
	case c.Name == "_d":
		return 20
	case c.Kind == table.Date, hasWord(parts, "smoking marital mutation menopausal performance ecog date cause redcap location site time"), UnitOf(c.Name) != "" && !isFlag(c):
		return 0
	case hasWord(parts, deathWords+" event fustat delta failed") || len(parts) == 1 && parts[0] == "status":
		score = 4
	case hasWord(parts, statusWords+" alive vital") && !hasWord(parts, "ind indicator flag"):
		score = 3
	case hasWord(parts, eventWords+" delivered fail"), hasWord(parts, endpointWords+" free") && isFlag(c):
		score = 2
	case slices.ContainsFunc([]string{"status", "stat", "event", "cens"}, glued(strings.ToLower(c.Name))) && isFlag(c),
		hasWord(words(c.Label), eventWords+" "+aliveWords+" censored censoring censor") && c.HasAtMost(4):
		score = 1
	default:
		return 0
	}
	if hasWord(parts, "os survival vital overall") {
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

// warnOfMixedEndpoints notices a time of one endpoint with the event of another.
func (b *builder) warnOfMixedEndpoints() {
	r := b.Roles
	first, _ := r.endColumns()
	if match := topicOf(first).match(topicOf(r.Event)); match > unrelated {
		return
	}
	pairs := Endpoints(b.table)
	own := slices.IndexFunc(pairs, func(p Roles) bool { return p.Time == r.Time && p.End == r.End })
	if own >= 0 && pairs[own].Event != r.Event && slices.ContainsFunc(pairs, func(p Roles) bool { return p.Event == r.Event }) {
		b.offer([]Remedy{eventRemedy(pairs[own].Event)}, "By their names, %s and %s belong to different endpoints: %[1]s goes with %[3]s.",
			phrase.Quote(first), phrase.Quote(r.Event), phrase.Quote(pairs[own].Event))
	}
}
