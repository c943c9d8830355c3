package cohort

import (
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// warnOfUnusedColumns points out entry times and counts that have no role, since leaving either out biases every result.
func (b *builder) warnOfUnusedColumns() {
	r, taken := b.Roles, b.Roles.Columns()
	for _, c := range b.table.Columns {
		if slices.Contains(taken, c.Name) || b.confirmed(c) {
			continue
		}
		if r.Entry == "" && r.Time != "" && guess.NamesEntry(c, r.Time) {
			if late := b.lateEntries(c); late > 0 {
				b.offer([]Remedy{entryRemedy(c.Name), confirmRemedy("It is not an entry time", c)},
					"Column %s seems to say that follow-up began after time 0 in %s, but is not used. Ignoring late entry makes survival look better than it is.",
					phrase.Quote(c.Name), phrase.Count(late, "row"))
			}
		} else if r.Weight+r.SamplingWeight == "" && guess.CountsPatients(b.table, c) {
			b.offer([]Remedy{{"Count patients by " + c.Name, []string{"--weight", c.Name}, func(r *Roles) { r.Weight = c.Name }}, confirmRemedy("Each row is one patient", c)},
				"Column %s seems to say how many patients each row stands for, but is not used: each row counts as one patient.", phrase.Quote(c.Name))
		}
	}
}

// lateEntries counts the rows in which a column is above 0, provided that it is hardly ever above the time.
func (b *builder) lateEntries(c *table.Column) (late int) {
	entries, err := c.Values()
	if err != nil {
		return 0
	}
	scale, beyond := b.timeScale(), 0
	for _, row := range b.rows {
		if entry := entries[row] * scale; entry > b.times[row]*(1+1e-12) {
			beyond++
		} else if entry > 0 {
			late++
		}
	}
	if 50*beyond > late {
		return 0
	}
	return late
}
