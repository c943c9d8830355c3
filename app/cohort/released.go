package cohort

import (
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// asReleased reports whether the data must stay as a version 1 project had
// them. What would now be asked about, or read otherwise, is then only warned of.
func (b *builder) asReleased() bool { return b.table.Detected.AsVersion1 }

// releasedMeanings reads an event column as version 1 did: by a plain word, or
// else by 0 and 1. It warns where that is not how the column is read now.
func (b *builder) releasedMeanings(c *table.Column, now []outcome, doubt error) ([]outcome, error) {
	const plain = "dead died death deceased expired event failed failure relapse relapsed recurred recurrence progressed progression " +
		"alive living censored censor survived survivor"
	f := c.Factor()
	then, codes := make([]outcome, len(f.Levels)), 0
	for i, level := range f.Levels {
		if isUnknown(f, level) {
			continue
		}
		r := newReading(splitLevel(level))
		label := strings.ToLower(r.label)
		if then[i] = r.usual; r.flag && r.usual == unknown || hasWord([]string{label}, plain+" yes no y n true false") || label == "no event" {
			then[i] = r.said
		}
		if codes++; then[i] == unknown || codes > 2 {
			return now, doubt
		}
	}
	taken := phrase.Quoted(namesOf(event, f, then), 2)
	if doubt != nil {
		b.warn("This project takes %s in column %s as the event, but the file leaves that in doubt. Check it.", taken, phrase.Quote(c.Name))
	} else if !slices.Equal(then, now) {
		b.warn("This project takes %s in column %s as the event, but the file says that the event is %s. Its results are probably wrong.",
			taken, phrase.Quote(c.Name), phrase.Quoted(namesOf(event, f, now), 2))
	}
	return then, nil
}
