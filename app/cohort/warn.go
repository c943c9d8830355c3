package cohort

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// warnOfLopsidedGaps warns when the rows dropped are nearly all censored or all
// events, and chance would seldom make them so.
func (b *builder) warnOfLopsidedGaps() {
	const nearlyAll, seldom = 0.9, 0.05
	var counts [event + 1]int
	for _, row := range b.dropped {
		counts[b.outcomes[row]]++
	}
	known := counts[censored] + counts[event]
	for _, side := range []struct {
		lost, kept int
		are, bias  string
	}{
		{counts[censored], b.Censored, "are censored", "worse"},
		{counts[event], b.Events, "had the event", "better"},
	} {
		share := float64(side.lost+side.kept) / float64(known+len(b.rows))
		wipedOut := side.lost > side.kept && share < 1
		if side.lost < 3 || float64(side.lost) < nearlyAll*float64(known) || !wipedOut && !unlikely(side.lost, known, share, seldom) {
			continue
		}
		remedies, advice := b.otherSourcesOfTime()
		b.offer(remedies, "Of the %s left out for gaps, %s %s. Leaving them out makes survival look %s than it is. %s",
			phrase.Count(b.Dropped, "row"), phrase.Int(side.lost), side.are, side.bias, advice)
	}
}

// otherSourcesOfTime looks for what would give a time to the rows that lack one.
func (b *builder) otherSourcesOfTime() ([]Remedy, string) {
	r := b.Roles
	first, fallback := r.endpoint().Ends()
	c := b.column(first)
	if c == nil || fallback != "" || !slices.ContainsFunc(b.dropped, c.Missing) {
		return nil, "Fill the gaps or use other columns."
	}
	other := guess.FallbackFor(b.table, c)
	if other == nil {
		var remedies []Remedy
		if dated := GuessDates(b.table); r.Time != "" && dated.Start != "" && dated.Fallback != "" {
			remedies = []Remedy{{"Take the time from dates", []string{"--start", dated.Start, "--end", dated.End + "," + dated.Fallback}, func(r *Roles) {
				r.Time, r.Start, r.End, r.Fallback, r.Unit = "", dated.Start, dated.End, dated.Fallback, Days
			}}}
		}
		return remedies, "Fill the gaps or use other columns: if the time is recorded only for those with an event, take it from dates, " +
			"or name the column that has the others' time as its fallback."
	}
	first, fallback = c.Name, other.Name
	if naming.OfEvent(fallback) {
		first, fallback = fallback, first
	}
	return []Remedy{endRemedy(r, first, fallback)}, fmt.Sprintf("Column %s has values where %s has none.", phrase.Quote(other.Name), phrase.Quote(c.Name))
}

func endRemedy(r Roles, first, fallback string) Remedy {
	label := "Use " + first + ", or else " + fallback
	if r.Time != "" {
		return Remedy{label, []string{"--time", first + "," + fallback}, func(r *Roles) { r.Time, r.TimeFallback = first, fallback }}
	}
	return Remedy{label, []string{"--end", first + "," + fallback}, func(r *Roles) { r.End, r.Fallback = first, fallback }}
}

// unlikely reports whether k or more successes in n trials have less than the given chance.
func unlikely(k, n int, p, chance float64) bool {
	return p < 1 && distuv.Binomial{N: float64(n), P: p}.Survival(float64(k-1)) < chance
}

// warnOfBlankCensoring notices an event column that is filled in only for events.
func (b *builder) warnOfBlankCensoring() {
	if b.Censored == 0 && slices.ContainsFunc(b.dropped, func(row int) bool { return b.outcomes[row] == unknown }) {
		b.warn("Column %s holds only events and gaps, and the gaps were left out. If a gap means that there was no event, fill it with 0 in the file: "+
			"otherwise survival looks worse than it is.", phrase.Quote(b.Roles.Event))
	}
}

// warnOfUndatedEvents notices events whose time came from the column of last contacts.
func (b *builder) warnOfUndatedEvents() {
	if b.ends == nil || b.Roles.Event == "" {
		return
	}
	first, fallback := b.Roles.endpoint().Ends()
	swapped := naming.OfEvent(fallback) && !naming.OfEvent(first)
	var undated []int
	for i, row := range b.rows {
		if end, other := b.ends[row], b.fallbacks[row]; b.Data.Event[i] && (!swapped && math.IsNaN(end) || swapped && (other < end || other > end)) {
			undated = append(undated, i)
		}
	}
	switch {
	case undated == nil:
	case swapped:
		b.offer([]Remedy{endRemedy(b.Roles, fallback, first)}, "In %s the event was dated by %s, although %s says otherwise.",
			b.CiteRows(undated), phrase.Quote(first), phrase.Quote(fallback))
	default:
		b.warn("In %s there is an event but no date in %s, so the event was dated by %s.", b.CiteRows(undated), phrase.Quote(first), phrase.Quote(fallback))
	}
}

// warnOfStset notices the rows that Stata's stset left out of its time, _t.
func (b *builder) warnOfStset() {
	c := b.column("_st")
	if b.Roles.Time != "_t" || c == nil {
		return
	}
	values, _ := c.Values()
	if n := floats.Count(func(v float64) bool { return v == 0 }, b.inUse(values)); n > 0 {
		b.offer([]Remedy{filterRemedy(stsetFilter)}, `Stata leaves out the rows in which "_st" is 0, but here they are in use (%s).`, phrase.Count(n, "row"))
	}
}

var stsetFilter = Filter{Column: "_st", Op: Equal, Value: "1"}

// warnOfCodes points out a value such as 999 or -99 that lies far from all others.
func (b *builder) warnOfCodes(c *table.Column, values []float64) {
	if far := b.likelyCodes(values); far != nil {
		b.warn(farCode+"If that is a code for a missing value, declare it missing.", phrase.Quote(c.Name), c.Cite(far))
	}
}

const farCode = "Column %s has %s, far from its other values. "

// warnOfTimeCodes is warnOfCodes for times, among which a code may stand for "no event".
func (b *builder) warnOfTimeCodes(c *table.Column, times []float64) {
	if b.timeCodes = b.timeCodes || b.confirmed(c); b.confirmed(c) {
		return
	}
	far := b.likelyCodes(times)
	b.timeCodes = b.timeCodes || far != nil
	if far == nil || c.Name == b.Roles.Time && b.Roles.TimeFallback != "" || !b.lookCensored(c, far) {
		b.warnOfCodes(c, times)
		return
	}
	b.warn(farCode+"If that is a code for the patients without an event, put the time of their last contact in the file: "+
		"as it is their follow-up looks too long, and leaving them out would make survival look far worse.", phrase.Quote(c.Name), c.Cite(far))
}

func (b *builder) likelyCodes(values []float64) (far []int) {
	var suspects []int
	for row, v := range values {
		if isNines(v) && b.used(row) {
			suspects = append(suspects, row)
		}
	}
	low, high := math.Inf(1), math.Inf(-1)
	for row := 0; suspects != nil && row < len(values); row++ {
		if v := values[row]; (v < low || v > high) && b.used(row) && !isNines(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	for _, row := range suspects {
		if v := values[row]; low < high && (v > high+2*(high-low) || v < 0 && low >= 0 || v < low-2*(high-low)) {
			far = append(far, row)
		}
	}
	return far
}

func isNines(v float64) bool {
	size := math.Abs(v)
	return size == 9 || size >= 99 && (size == 99 || size == 999 || size == 9999 || size == 99999)
}

// warnOfMixedEndpoints notices a time of one endpoint with the event of another.
func (b *builder) warnOfMixedEndpoints() {
	r := b.Roles
	first, _ := r.endpoint().Ends()
	if match := naming.TopicOf(first).Match(naming.TopicOf(r.Event)); match > naming.Unrelated {
		return
	}
	pairs := guess.Endpoints(b.table)
	own := slices.IndexFunc(pairs, func(p guess.Endpoint) bool { return p.Time == r.Time && p.End == r.End })
	if own >= 0 && pairs[own].Event != r.Event && slices.ContainsFunc(pairs, func(p guess.Endpoint) bool { return p.Event == r.Event }) {
		b.offer([]Remedy{eventRemedy(pairs[own].Event)}, "By their names, %s and %s belong to different endpoints: %[1]s goes with %[3]s.",
			phrase.Quote(first), phrase.Quote(r.Event), phrase.Quote(pairs[own].Event))
	}
}
