package table

import "slices"

// Borrowing returns a table with the same rows in which some cells come from
// other rows. For each column, lenders gives the row that each row's cell comes
// from, or nil to leave the column as it is.
func (t *Table) Borrowing(lenders func(*Column) []int32) *Table {
	next := *t
	next.Columns = slices.Clone(t.Columns)
	for i, c := range t.Columns {
		if from := lenders(c); from != nil {
			next.Columns[i] = c.rearranged(from)
		}
	}
	return &next
}

func (c *Column) rearranged(from []int32) *Column {
	own := *c.table
	own.rows = make([]int32, len(from))
	next := &Column{Name: c.Name, Label: c.Label, Kind: c.Kind, Notes: c.Notes,
		table: &own, index: c.index, labels: c.labels, declared: c.declared, mark: c.mark, clock: c.clock, doubt: c.doubt,
		event: c.event, perYear: c.perYear, keepCase: c.keepCase, unit: c.unit, converted: c.converted}
	if c.own != nil {
		next.own = &madeCells{c.own.grid, make([]int32, len(from))}
	}
	for row, lender := range from {
		own.rows[row] = c.table.rows[lender]
		if c.own != nil {
			next.own.rows[row] = int32(c.own.at(int(lender)))
		}
		if c.values != nil {
			next.values = append(next.values, c.values[lender])
		}
		if c.Stray(int(lender)) {
			next.strays = append(next.strays, row)
		}
		if c.Missing(int(lender)) {
			next.Gaps++
		}
	}
	return next
}
