package cohort

import (
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

const askRepeats table.Setting = "one-row-per"

// repeats describes an identifier among some rows.
type repeats struct {
	*patients
	rows, distinct int
	// alike counts the rows with the time and event of the patient's first row.
	alike   int
	example [2]int // two rows of one patient
}

func (b *builder) repeatsIn(c *table.Column, rows []int) repeats {
	r := repeats{patients: patientsIn(b.table, c), rows: len(rows)}
	first := slices.Repeat([]int{-1}, r.count)
	for _, row := range rows {
		earlier := first[r.of[row]]
		if earlier < 0 {
			first[r.of[row]] = row
			r.distinct++
			continue
		}
		if r.example[1] == 0 {
			r.example = [2]int{earlier, row}
		}
		if b.sameOutcome(earlier, row) {
			r.alike++
		}
	}
	return r
}

// allDifferent spares a large file the search for repeats. It compares hashes,
// so it may on rare occasions say no in error.
func allDifferent(t *table.Table, c *table.Column) bool {
	seed, seen := maphash.MakeSeed(), make([]uint64, 2*t.Rows()+1)
	for row := range t.Rows() {
		hash := maphash.String(seed, c.Raw(row)) | 1
		slot := hash % uint64(len(seen))
		for ; seen[slot] != 0; slot = (slot + 1) % uint64(len(seen)) {
			if seen[slot] == hash {
				return false
			}
		}
		seen[slot] = hash
	}
	return true
}

// findRepeats looks for a column that identifies patients and repeats: by its
// name, or else as leading text whose repeats all have the same outcome.
func (b *builder) findRepeats(rows func() []int) (found repeats) {
	const leading, fewest, usualRows, mostRows = 2, 5, 12, 200
	unique := false
	for i, c := range b.table.Columns {
		id, ofPatients := naming.Identifies(c.Name)
		if !id && (i >= leading || c.Kind != table.Category || c.HasAtMost(2*fewest)) || slices.Contains(b.Roles.Covariates, c.Name) {
			continue
		}
		r := repeats{distinct: b.table.Rows(), rows: b.table.Rows()}
		if !allDifferent(b.table, c) {
			r = b.repeatsIn(c, rows())
		}
		extra := r.rows - r.distinct
		switch {
		case extra == 0 && ofPatients:
			return repeats{}
		case extra == 0:
			unique = unique || id
		case found.patients != nil, r.distinct < fewest && r.alike < extra, r.distinct < 2:
		case ofPatients && r.rows <= mostRows*r.distinct, id && r.rows <= usualRows*r.distinct, r.alike == extra && 4*extra >= r.rows:
			found = r
		}
	}
	// Beside an identifier that is unique, a "case" with differing outcomes is a matched set.
	if unique && found.patients != nil && 2*found.alike < found.rows-found.distinct && !naming.Has(found.column.Name, naming.PersonWords) {
		return repeats{}
	}
	return found
}

// settleRepeats sees to it that no patient counts twice unless the user says so.
func (b *builder) settleRepeats() error {
	if b.patients != nil {
		return b.oneRowEach()
	}
	if b.Dropped+b.Filtered == len(b.out) {
		return b.askAboutSpreadRows()
	}
	r := b.findRepeats(func() []int { return b.where(b.used) })
	if r.patients == nil {
		return nil
	}
	if b.Roles.Entry != "" && r.alike == 0 {
		b.note("Column %s repeats. With entry times, a patient's rows are taken as successive spans of follow-up.", phrase.Quote(r.column.Name))
		return nil
	}
	name, extra := phrase.Quote(r.column.Name), r.rows-r.distinct
	found := fmt.Sprintf("%s repeats: the %s in use belong to %s (%s is in rows %d and %d)", name, phrase.Count(r.rows, "row"),
		phrase.Count(r.distinct, "patient"), phrase.Quote(r.column.Text(r.example[0])), b.table.RowNumber(r.example[0]), b.table.RowNumber(r.example[1]))
	remedies, advice := []Remedy{oneRowRemedy(r.column.Name)}, "use one row for each patient"
	if c, filters := b.separator(r); c != nil {
		remedies, advice = filters, "they differ in "+phrase.Quote(c.Name)+", so keep one of its values"
	}
	if start := guess.StartOf(b.table, b.Roles.Time); start != "" && b.Roles.Entry == "" {
		remedies, advice = []Remedy{entryRemedy(start)}, "if the rows are spans of follow-up, take each one's entry time from "+phrase.Quote(start)
	}
	// A stray repeat with another outcome is more likely a slip in the identifier.
	if b.Roles.KeepRepeats || b.asReleased() || r.alike == 0 && 20*extra < r.rows {
		b.offer(remedies, "Column %s. Each row counts as a patient of its own, which makes the intervals too narrow and may bias the estimates.", found)
		return nil
	}
	return &Doubt{
		Question: &table.Question{Setting: askRepeats, Column: r.column.Name, Choices: []string{r.column.Name},
			Text: fmt.Sprintf("column %s, who would each count more than once; %s", found, advice)},
		Remedies: append(remedies, Remedy{"Count every row", []string{"--keep-repeats"}, func(r *Roles) { r.KeepRepeats = true }}),
	}
}

func oneRowRemedy(column string) Remedy {
	return Remedy{"Use one row for each patient", []string{"--one-row-per", column}, func(r *Roles) { r.OneRowPer, r.KeepRepeats = column, false }}
}

// askAboutSpreadRows explains why no row is complete, if that is because each
// patient's values lie in several.
func (b *builder) askAboutSpreadRows() error {
	r := b.findRepeats(func() []int { return slices.Sorted(slices.Values(b.dropped)) })
	if r.patients == nil {
		return nil
	}
	return &Doubt{Remedies: []Remedy{oneRowRemedy(r.column.Name)}, Question: &table.Question{Setting: askRepeats, Column: r.column.Name,
		Choices: []string{r.column.Name}, Text: fmt.Sprintf(
			"no row has all that is needed, because each patient is spread over several rows: by column %s, %s belong to %s; join them into one row for each patient",
			phrase.Quote(r.column.Name), phrase.Count(r.rows, "row"), phrase.Count(r.distinct, "patient"))}}
}

// separator finds the column, such as PARAMCD, in each value of which no patient
// repeats, and gives a filter for each value. Unless it is named as an endpoint,
// it is not wanted for rows that only repeat the same outcome.
func (b *builder) separator(r repeats) (found *table.Column, filters []Remedy) {
	const mostValues, endpointNames = 12, "paramcd param parameter endpoint etype outcome"
	for _, c := range b.table.Columns {
		named := naming.Has(c.Name, endpointNames)
		if c.Name == b.Roles.Event || c.Name == b.Roles.Time || !named && (found != nil || r.alike == r.rows-r.distinct) || !c.HasAtMost(mostValues) {
			continue
		}
		if values := b.separated(r, c.Factor()); values != nil {
			found, filters = c, nil
			for _, value := range values {
				filters = append(filters, filterRemedy(Filter{Column: c.Name, Op: Equal, Value: value}))
			}
			if named && strings.EqualFold(c.Name, "paramcd") {
				break
			}
		}
	}
	if found != nil && !naming.Has(found.Name, endpointNames) {
		filters = append(filters[:min(len(filters), 3)], oneRowRemedy(r.column.Name))
	}
	return found, filters
}

// separated lists the levels in use, provided that no patient has one twice.
func (b *builder) separated(r repeats, f *table.Factor) (values []string) {
	held := make([]uint16, r.count)
	var all uint16
	for row, level := range f.Index {
		if !b.used(row) {
			continue
		}
		if level < 0 || held[r.of[row]]&(1<<level) != 0 {
			return nil
		}
		held[r.of[row]] |= 1 << level
		all |= 1 << level
	}
	for i, level := range f.Levels {
		if all&(1<<i) != 0 {
			values = append(values, level.Name)
		}
	}
	return values
}
