package document

// Table is a grid of cells under one row of column names. Title and Note, the
// small print under it, may be empty.
type Table struct {
	Title   string
	Columns []string
	Rows    [][]Cell
	Note    string
}

// NewTable returns a table with no rows yet.
func NewTable(title string, columns ...string) *Table {
	return &Table{Title: title, Columns: columns}
}

// AddRow appends a row.
func (t *Table) AddRow(cells ...Cell) {
	t.Rows = append(t.Rows, cells)
}

// At returns a cell, which is blank where a row is short.
func (t *Table) At(row, column int) Cell {
	if column >= len(t.Rows[row]) {
		return Cell{}
	}
	return t.Rows[row][column]
}

// Numeric reports whether a column holds numbers, and so is aligned right.
func (t *Table) Numeric(column int) bool {
	for row := range t.Rows {
		if len(t.At(row, column).Values) > 0 {
			return true
		}
	}
	return false
}

// Cell is a value as it is shown, with the unrounded numbers behind it. It
// prints as its Text, so the same constructors serve in sentences:
//
//	fmt.Sprintf("Cured: %s", document.Percent(0.645))
type Cell struct {
	Text string
	// Values is empty for text, and holds one number, two limits, or an estimate
	// and its two limits. A percentage is kept as a proportion.
	// A value that could not be estimated is NaN or infinite.
	Values []float64
}

func (c Cell) String() string { return c.Text }

// Text returns a cell of words.
func Text(s string) Cell { return Cell{Text: s} }

// Or replaces the dash of a value that could not be estimated with words, such
// as "not reached".
func (c Cell) Or(words string) Cell {
	if c.Text == Dash {
		c.Text = words
	}
	return c
}
