package cohort

import (
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// asReleased reports whether the data must stay as a version 1 project had
// them. What would now be asked about, or read otherwise, is then only warned of.
func (b *builder) asReleased() bool { return b.table.Detected.AsVersion1 }

// asVersion2 is asReleased for the checks that version 2 lacked too.
func (b *builder) asVersion2() bool { return b.asReleased() || b.table.Detected.AsVersion2 }

// releasedMeanings reads an event column as version 1 did, and warns where that
// is not how it is read now.
func (b *builder) releasedMeanings(c *table.Column, now []outcome, doubt error) ([]outcome, error) {
	f, then := c.Factor(), guess.PlainMeanings(c)
	if then == nil {
		return now, doubt
	}
	taken := phrase.Quoted(guess.NamesOf(event, f, then), 2)
	if doubt != nil {
		b.warn("This project takes %s in column %s as the event, but the file leaves that in doubt. Check it.", taken, phrase.Quote(c.Name))
	} else if !slices.Equal(then, now) {
		b.warn("This project takes %s in column %s as the event, but the file says that the event is %s. Its results are probably wrong.",
			taken, phrase.Quote(c.Name), phrase.Quoted(guess.NamesOf(event, f, now), 2))
	}
	return then, nil
}
