package cohort

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/internal/lists"
)

// checkEvents holds the reading of the event column against the rest of the file. It asks
// where only the habit that 1 is the event decided, and warns where the user did.
func (b *builder) checkEvents() error {
	c := b.column(b.Roles.Event)
	if c == nil {
		return b.checkMissingEvent()
	}
	if b.meanings == nil {
		return nil
	}
	name, taken := phrase.Quote(c.Name), phrase.Quoted(b.Roles.EventValues, 3)
	if found := guess.Contradict(b.table, c, b.meanings); found != nil && len(b.censoredValues) > 0 {
		seen := fmt.Sprintf("has %s where column %s has %s (as in %s)", phrase.Quote(c.Text(found.Row)), phrase.Quote(found.Column.Name),
			phrase.Quote(found.Column.Text(found.Row)), b.citeRows([]int{found.Row}))
		if b.eventsByFlag && !b.asVersion2() {
			return guess.AskEventValues(c, seen+", so "+taken+" may not mean the event")
		}
		if _, byFlag, err := guess.Meanings(c); !b.eventsByFlag && (byFlag || err != nil) && !b.confirmed(c) {
			b.offer([]Remedy{eventValuesRemedy(b.censoredValues), confirmRemedy("Keep "+taken+" as the event", c)},
				"Column %s %s. With %s as the event, the events and the censored are probably the wrong way round.", name, seen, taken)
		}
		return nil
	}
	if !b.eventsByFlag || b.asVersion2() {
		return nil
	}
	if naming.StatesGoodOutcome(c.Name + " " + c.Label) {
		return guess.AskEventValues(c, "is named after a good outcome, so "+taken+" may mark those without an event")
	}
	if events, others, later := b.eventsComeLast(naming.Has(c.Name, naming.EventWords+" delivered")); later {
		return guess.AskEventValues(c, fmt.Sprintf("has %s in the rows that were followed longest (median time %s, against %s), as the censored usually are",
			taken, document.Plain(events), document.Plain(others)))
	}
	return nil
}

// eventsComeLast reports whether an event is usually later than a censoring, by more than
// chance explains (Mann-Whitney, 3 standard errors), and gives the median times. Heavy early
// dropout does that too, so it takes more to doubt a column that is named after the event.
func (b *builder) eventsComeLast(named bool) (events, others float64, later bool) {
	usually := map[bool]float64{false: 0.7, true: 0.85}[named]
	var count, sum [event + 1]float64
	for row, out := range b.out {
		if !out {
			count[b.outcomes[row]]++
			sum[b.outcomes[row]] += b.times[row]
		}
	}
	m, n := count[event], count[censored]
	if b.Roles.Entry+b.Roles.TimeUpper != "" || sum[event]*n <= sum[censored]*m {
		return 0, 0, false
	}
	var times [event + 1][]float64
	for _, row := range b.where(b.used) {
		times[b.outcomes[row]] = append(times[b.outcomes[row]], b.times[row])
	}
	ended, rest := sortedTimes(times[event:]), sortedTimes(times[censored:event])
	share, below, upTo := 0.0, 0, 0
	for _, t := range ended {
		for below < len(rest) && rest[below] < t {
			below++
		}
		for upTo < len(rest) && rest[upTo] <= t {
			upTo++
		}
		share += float64(below+upTo) / (2 * m * n)
	}
	return ended[len(ended)/2], rest[len(rest)/2], share >= max(usually, 0.5+3*math.Sqrt((m+n+1)/(12*m*n)))
}

// checkMissingEvent guards against forgetting the event column, which looks like no error.
func (b *builder) checkMissingEvent() error {
	const note = "No event column is chosen, so every time counts as an event"
	if b.Roles.TimeUpper != "" || len(b.table.Columns) == 1 {
		return nil
	}
	names := guess.LeftOverFlags(b.table, slices.Concat(b.Roles.Columns(), b.Roles.Confirmed))
	status := guess.Status(b.table)
	if status != nil {
		names = []string{status.Name}
	}
	remedies := lists.Map(names[:min(len(names), 3)], eventRemedy)
	if status != nil {
		b.offer(remedies, "%s, although column %s looks like one.", note, phrase.Quote(status.Name))
		return nil
	}
	if names == nil {
		b.note(note + ".")
		return nil
	}
	none := Remedy{Label: "Every time is an event", Apply: func(r *Roles) { r.EventInDoubt, r.Confirmed = false, append(r.Confirmed, names...) }}
	(*arguments)(&none.Arguments).add("confirm", names...)
	could := phrase.Quoted(names, 3) + " could say who had the event"
	if b.Roles.EventInDoubt {
		return ask(askEvent, names[0], "no column is named as the event, but "+could+"; choose it, or say that every time is an event", append(remedies, none)...)
	}
	b.offer(append(remedies, none), "%s, although %s.", note, could)
	return nil
}

const askEvent table.Setting = "event"

func eventValuesRemedy(values []string) Remedy {
	remedy := Remedy{Label: "Take " + phrase.Quoted(values, 2) + " as the event", Apply: func(r *Roles) { r.EventValues = values }}
	(*arguments)(&remedy.Arguments).add("event-value", values...)
	return remedy
}
