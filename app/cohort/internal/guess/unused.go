package guess

import (
	"math"
	"slices"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// LeftOverFlags lists the columns of 0 and 1, or of yes and no, that could be the event
// because they have no role and their names do not say what else they are.
func LeftOverFlags(t *table.Table, taken []string) []string {
	return Columns(t, func(c *table.Column) bool {
		return !slices.Contains(taken, c.Name) && !naming.Has(c.Name, treatmentWords+" sex gender male female") && isFlag(c) && len(c.Factor().Levels) > 1
	})
}

// NamesEntry reports whether a column is named as the start of observation, on the
// scale of the named time. "entry_age" is so beside "exit_age", but not beside "days".
func NamesEntry(c *table.Column, time string) bool {
	const (
		entryWords = "entry enter entered entrytime entrada start tstart starttime begin trunc truncation truncated ltrunc delay enrolment enrollment recruitment"
		fillers    = "time t left late delayed study to at from of in since dx diagnosis onset obs observation fu follow up followup"
	)
	parts, own := naming.Words(c.Name), naming.Words(time)
	if unit := naming.Unit(c.Name); c.Kind != table.Number || unit != "" && naming.Unit(time) != "" && unit != naming.Unit(time) {
		return false
	}
	if whole := strings.Join(parts, ""); whole == "t0" || whole == "time0" || whole+strings.Join(own, "") == "time1time2" {
		return true
	}
	return naming.HasWord(parts, entryWords) && !isFlag(c) && !slices.ContainsFunc(parts, func(word string) bool {
		return !naming.HasWord([]string{word}, entryWords+" "+fillers) && naming.Unit(word) == "" && !slices.Contains(own, word)
	})
}

// CountsPatients reports whether a column seems to say how many patients each row stands for.
func CountsPatients(t *table.Table, c *table.Column) bool {
	const (
		plain, vague = "count counts freq frequency fweight fw npat npatients", "n num number no weight weights wt w patients cases subjects pts"
		// A table of counts has few columns, and a body's weight is never a small number.
		fewColumns, small = 5, 10
	)
	parts := naming.Words(c.Name)
	values, err := c.Values()
	if c.Kind != table.Number || err != nil || len(parts) == 0 ||
		slices.ContainsFunc(parts, func(word string) bool { return !naming.HasWord([]string{word}, plain+" "+vague+" of") }) {
		return false
	}
	least, most, rising := math.Inf(1), 0.0, true
	for _, v := range values {
		if v < 0 || v != math.Trunc(v) {
			return false
		}
		least, most, rising = min(least, v), max(most, v), rising && v > most
	}
	switch {
	case most < 2, rising, least == 1 && int(most) == len(values) && !c.HasAtMost(len(values)-1): // a flag, or the rows' numbers
		return false
	case naming.HasWord(parts, plain) || len(parts) > 1:
		return true
	}
	// N0 to N3 is a stage, and a file with an identifier has a row for each patient.
	return len(t.Columns) <= fewColumns && (parts[0] != "n" || most > 3) && (parts[0][0] != 'w' || least < small) &&
		!slices.ContainsFunc(t.Names(), func(name string) bool { id, _ := naming.Identifies(name); return id && name != c.Name })
}
