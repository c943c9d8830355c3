package cohort

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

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
		b.warn("Of the %s left out for gaps, %s %s. Leaving them out makes survival look %s than it is. "+
			"Fill the gaps or use other columns: if the time is recorded only for those with an event, take it from dates.",
			phrase.Count(b.Dropped, "row"), phrase.Int(side.lost), side.are, side.bias)
	}
}

// unlikely reports whether k or more successes in n trials have less than the given chance.
func unlikely(k, n int, p, chance float64) bool {
	return p < 1 && distuv.Binomial{N: float64(n), P: p}.Survival(float64(k-1)) < chance
}

// noteMissingEvent guards against forgetting the event column, which looks like no error.
func (b *builder) noteMissingEvent() {
	const note = "No event column is chosen, so every time counts as an event"
	if b.Roles.Event != "" || b.Roles.TimeUpper != "" || len(b.table.Columns) == 1 {
		return
	}
	if c := best(b.table, scoreEvent); c != nil {
		b.warn("%s, although column %s looks like one.", note, phrase.Quote(c.Name))
	} else {
		b.Notes = append(b.Notes, table.Note{Text: note + "."})
	}
}

// warnOfBlankCensoring notices an event column that is filled in only for events.
func (b *builder) warnOfBlankCensoring() {
	if b.Censored == 0 && slices.ContainsFunc(b.dropped, func(row int) bool { return b.outcomes[row] == unknown }) {
		b.warn("Column %s holds only events and gaps, and the gaps were left out. If a gap means that there was no event, fill it with 0 in the file: "+
			"otherwise survival looks worse than it is.", phrase.Quote(b.Roles.Event))
	}
}

func (b *builder) warnOfUndatedEvents() {
	var undated []int
	for i, row := range b.rows {
		if b.ends != nil && b.Roles.Event != "" && b.Data.Event[i] && math.IsNaN(b.ends[row]) {
			undated = append(undated, i)
		}
	}
	if undated != nil {
		b.warn("In %s there is an event but no date in %s, so the event was dated by %s.",
			b.CiteRows(undated), phrase.Quote(b.Roles.End), phrase.Quote(b.Roles.Fallback))
	}
}

// warnOfTotal notices a row of totals that has no label.
func (b *builder) warnOfTotal() {
	times := b.Data.Time
	last := len(times) - 1
	if last >= 10 && times[last] > 0 && math.Abs(floats.Sum(times[:last])-times[last]) < 1e-3*times[last] {
		b.warn("The time in row %d is the sum of all the others. If that row holds totals, delete it from the file.", b.rowNumber(last))
	}
}

// warnOfCodes points out a value such as 999 or -99 that lies far from all others.
func (b *builder) warnOfCodes(c *table.Column, values []float64) {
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
	var far []int
	for _, row := range suspects {
		if v := values[row]; low < high && (v > high+2*(high-low) || v < 0 && low >= 0 || v < low-2*(high-low)) {
			far = append(far, row)
		}
	}
	if far != nil {
		b.warn("Column %s has %s, far from its other values. If that is a code for a missing value, declare it missing.", phrase.Quote(c.Name), c.Cite(far))
	}
}

func isNines(v float64) bool {
	size := math.Abs(v)
	return size == 9 || size >= 99 && (size == 99 || size == 999 || size == 9999 || size == 99999)
}
