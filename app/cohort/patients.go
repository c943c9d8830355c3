package cohort

import (
	"cmp"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// patients says whose each row of a table is.
type patients struct {
	column *table.Column
	of     []int32 // a row without an identifier is a patient of its own
	count  int
	// asRead is the table before a patient's rows filled one another's gaps.
	asRead *table.Table
}

func patientsIn(t *table.Table, c *table.Column) *patients {
	p, seen := &patients{column: c, of: make([]int32, t.Rows()), asRead: t}, make(map[string]int32, t.Rows())
	for row := range p.of {
		patient, known := seen[c.Raw(row)]
		if !known {
			patient = int32(p.count)
			if p.count++; !c.Missing(row) {
				seen[c.Raw(row)] = patient
			}
		}
		p.of[row] = patient
	}
	return p
}

// joined fills each gap from the patient's other rows in use, where those agree.
// A blank in the column of upper times is no gap: it says "not yet".
func (p *patients) joined(upper string, used func(row int) bool) *table.Table {
	const none, several = -1, -2
	return p.asRead.Borrowing(func(c *table.Column) (from []int32) {
		if c.Gaps == 0 || c.Name == upper {
			return nil
		}
		lenders := slices.Repeat([]int32{none}, p.count)
		for row, patient := range p.of {
			switch lender := lenders[patient]; {
			case lender == several || !used(row) || c.Missing(row):
			case lender == none:
				lenders[patient] = int32(row)
			case c.Raw(int(lender)) != c.Raw(row):
				lenders[patient] = several
			}
		}
		for row, patient := range p.of {
			if from = append(from, int32(row)); lenders[patient] >= 0 && c.Missing(row) {
				from[row] = lenders[patient]
			}
		}
		return from
	})
}

// joinRows filters, and with OneRowPer lets a patient's rows complete one
// another. A row that is filtered out lends only to the filters.
func (b *builder) joinRows() error {
	if b.Roles.OneRowPer == "" {
		return b.filter()
	}
	b.patients = patientsIn(b.table, b.column(b.Roles.OneRowPer))
	b.table = b.patients.joined(b.Roles.TimeUpper, b.used)
	if err := b.filter(); err != nil {
		return err
	}
	if b.Filtered > 0 {
		b.table = b.patients.joined(b.Roles.TimeUpper, b.used)
	}
	return nil
}

// oneRowEach keeps of each patient's rows the earliest event, or else the earliest competing event, or else the longest follow-up.
func (b *builder) oneRowEach() error {
	p := b.patients
	if p == nil {
		return nil
	}
	chosen, order := slices.Repeat([]int{-1}, p.count), b.rowOrder()
	for row, patient := range p.of {
		if b.used(row) && (chosen[patient] < 0 || order(row, chosen[patient]) < 0) {
			chosen[patient] = row
		}
	}
	b.warnOfDifferences(chosen)
	b.recountGaps(chosen)
	b.exclude(Exclusion{Filtered: true, Reason: "the same " + phrase.Quote(p.column.Name) + " as a row that is counted"},
		func(row int) bool { return chosen[p.of[row]] != row })
	return nil
}

// rowOrder puts first the row that best tells a patient's outcome.
func (b *builder) rowOrder() func(x, y int) int {
	status, err := b.patients.asRead.Column(b.Roles.Event)
	borrowed := func(row int) int {
		if err == nil && !b.Roles.DatesEvent(status) && status.Missing(row) {
			return 1
		}
		return 0
	}
	competes := func(row int) int {
		if b.competing != nil && b.competing[row] {
			return 1
		}
		return 0
	}
	return func(x, y int) int {
		order := cmp.Or(borrowed(x)-borrowed(y), cmp.Compare(b.outcomes[y], b.outcomes[x]), competes(y)-competes(x))
		switch {
		case order != 0 || b.times == nil:
			return order
		case b.outcomes[x] == event || competes(x) == 1:
			return cmp.Compare(b.times[x], b.times[y])
		}
		return cmp.Compare(b.times[y], b.times[x])
	}
}

// recountGaps leaves one row out for a gap for each patient who has no usable
// row. It puts the other such rows back, to be left out as repeats.
func (b *builder) recountGaps(chosen []int) {
	rest := b.dropped
	b.dropped = nil
	for i, e := range b.Excluded {
		if e.Filtered {
			continue
		}
		b.Excluded[i].Rows = nil
		for _, row := range rest[:len(e.Rows)] {
			if patient := b.patients.of[row]; chosen[patient] < 0 {
				chosen[patient], b.dropped = row, append(b.dropped, row)
				b.Excluded[i].Rows = append(b.Excluded[i].Rows, b.table.RowNumber(row))
			} else {
				b.out[row] = false
			}
		}
		rest = rest[len(e.Rows):]
	}
	b.Dropped = len(b.dropped)
	b.Excluded = slices.DeleteFunc(b.Excluded, func(e Exclusion) bool { return e.Rows == nil })
}

// warnOfDifferences says where the choice among a patient's rows mattered.
func (b *builder) warnOfDifferences(chosen []int) {
	differing := func(same func(x, y int) bool) string {
		found := map[int32]bool{}
		for row, patient := range b.patients.of {
			if b.used(row) && !same(row, chosen[patient]) {
				found[patient] = true
			}
		}
		if len(found) == 0 {
			return ""
		}
		return phrase.Count(len(found), "patient")
	}
	if who := differing(b.sameOutcome); who != "" {
		b.warn("The rows of %s differ in the time or the event. The earliest event is used, or without one the longest follow-up. "+
			"If the rows are different endpoints, filter to one of them instead.", who)
	}
	for _, x := range b.covariates {
		if who := differing(func(i, j int) bool { return x.column.Raw(i) == x.column.Raw(j) }); who != "" {
			b.warn("Column %s differs among the rows of %s, and only one row's value is used, so its effect may mean nothing.", phrase.Quote(x.column.Name), who)
		}
	}
}

func (b *builder) sameOutcome(x, y int) bool {
	return b.outcomes[x] == b.outcomes[y] && (b.times == nil || b.times[x] == b.times[y])
}
