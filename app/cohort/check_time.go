package cohort

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// sharedTime is one time that most of the censored have. It is either the fixed
// end of a trial, or a placeholder for "no event".
type sharedTime struct {
	value float64
	rows  []int
	// rest is the longest of the other times, and later the share of the events that come after value.
	rest, later float64
	outcomes    []outcome
}

// sharedByCensored returns nil if the censored share no time, or if events happen up to that very time and no further.
func (b *builder) sharedByCensored(times []float64) *sharedTime {
	const fewest = 3
	s, lead := sharedTime{outcomes: b.outcomesAhead()}, 0
	for row, o := range s.outcomes { // Boyer and Moore's majority vote
		switch {
		case o != censored || b.out[row] || math.IsNaN(times[row]):
		case lead == 0, times[row] == s.value:
			s.value, lead = times[row], lead+1
		default:
			lead--
		}
	}
	var others [event + 1]int
	for row, o := range s.outcomes {
		switch t := times[row]; {
		case b.out[row] || o == unknown || math.IsNaN(t):
		case o == censored && t == s.value:
			s.rows = append(s.rows, row)
		default:
			others[o]++
			if s.rest = max(s.rest, t); o == event && t > s.value {
				s.later++
			}
		}
	}
	// Many may leave at one visit within follow-up, but not nearly all the censored.
	if n := len(s.rows); n < max(fewest, others[censored]) || others[event] == 0 || s.value == s.rest || s.value < s.rest && n < 9*others[censored] {
		return nil
	}
	s.later /= float64(others[event])
	return &s
}

// looksLikeCode reports whether no trial would end at this time: by its digits,
// because it is far beyond every other, or because most events follow it.
func (s *sharedTime) looksLikeCode(unit Unit) bool {
	const longestTrial, many = 60 * 365.25 * day, 10
	digits := strings.Replace(strconv.FormatFloat(s.value, 'f', -1, 64), ".", "", 1)
	repeated := strings.Trim(digits, digits[:1]) == "" && (len(digits) > 2 && digits[0] >= '7' || digits == "99")
	return repeated || s.value == 0 || len(s.rows) >= many && s.later > 0.5 || s.value > 10*s.rest ||
		s.value > 2*s.rest && (math.Mod(s.value, 1000) == 0 || s.value*unit.seconds() > longestTrial)
}

// contradictedBy reports whether a column on the time's scale has these patients last seen at other, various times.
func (s *sharedTime) contradictedBy(c *table.Column, times []float64) bool {
	seen, err := c.Values()
	if c.Kind != table.Number || err != nil {
		return false
	}
	var events, before int
	for row, o := range s.outcomes {
		if o == event {
			if events++; seen[row] < times[row] {
				before++
			}
		}
	}
	// A trial's last visit falls near its end, and its patients may be seen after it.
	far := slices.DeleteFunc(slices.Clone(s.rows), func(row int) bool { return !(seen[row] < 0.9*s.value || seen[row] > s.value && s.later > 0) })
	return 10*before <= events && 3*len(far) > len(s.rows) && slices.ContainsFunc(far, func(row int) bool { return seen[row] != seen[far[0]] })
}

// withoutPlaceholder asks about a time that seems to stand for "no event", and makes a gap of it once a second column can fill that.
func (b *builder) withoutPlaceholder(c *table.Column, times []float64) ([]float64, error) {
	r := b.Roles
	if c.Name != r.Time || r.TimeUpper != "" || b.asVersion2() || b.confirmed(c) {
		return times, nil
	}
	s := b.sharedByCensored(times)
	// Spans of follow-up that were cut at one time share it too.
	if s == nil || s.later > 0 && (r.Entry != "" || guess.StartOf(b.table, c.Name) != "") {
		return times, nil
	}
	contacts := guess.Columns(b.table, func(other *table.Column) bool {
		return other.Name != c.Name && (other.Name == r.TimeFallback || guess.MayBeLastContact(other)) && s.contradictedBy(other, times)
	})
	found := fmt.Sprintf("%s holds %s for %s without an event", phrase.Quote(c.Name), c.Text(s.rows[0]), phrase.Count(len(s.rows), "patient"))
	switch {
	case contacts == nil && !s.looksLikeCode(r.Unit):
		if s.value > 2*s.rest {
			b.note("Column %s, which is taken as the end of follow-up for them all.", found)
		}
		return times, nil
	case r.TimeFallback != "":
		b.note("Column %s. That was taken as a placeholder, so %s is used there.", found, phrase.Quote(r.TimeFallback))
		times = slices.Clone(times)
		for _, row := range s.rows {
			times[row] = math.NaN()
		}
		return times, nil
	}
	var remedies []Remedy
	advice := fmt.Sprintf("while the other times reach %s; if that is a placeholder, put the time of their last contact in the file", document.Plain(s.rest))
	if contacts != nil {
		remedies = []Remedy{endRemedy(r, c.Name, contacts[0])}
		remedies[0].Label = "Take their times from " + contacts[0]
		advice = fmt.Sprintf("but by column %s they were last seen at other times; a placeholder would make the share cured wrong, so take their times from that column", phrase.Quote(contacts[0]))
	}
	return nil, ask(askEnd, c.Name, "column "+found+", "+advice+", or confirm that they were all followed until then",
		append(remedies, confirmRemedy("All were followed until "+c.Text(s.rows[0]), c))...)
}

// warnOfScoreAsTime notices a time that is named as something else, beside a better one.
func (b *builder) warnOfScoreAsTime() {
	c := b.column(b.Roles.Time)
	if c == nil || !naming.OfMeasurement(c.Name) || b.confirmed(c) {
		return
	}
	if better := guess.Complete(b.table, guess.Endpoint{Event: b.Roles.Event}); better.Time != "" && better.Time != c.Name {
		use := Remedy{"Take the time from " + better.Time, []string{"--time", better.Time}, func(r *Roles) { r.Time, r.Unit = better.Time, Unit(better.Unit) }}
		b.offer([]Remedy{use, confirmRemedy("It is the time", c)}, "Column %s is used as the time, but is named like a score or a measurement. Column %s looks like the time.",
			phrase.Quote(c.Name), phrase.Quote(better.Time))
	}
}
