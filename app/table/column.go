package table

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"sync"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

// Column is one column of a Table.
type Column struct {
	Name string
	// Label is the description that an SPSS, Stata or SAS file gives the column.
	Label string
	Kind  Kind
	// Gaps counts the cells that are missing.
	Gaps int
	// Notes matter only to those who use the column.
	Notes []Note

	table     *Table
	index     int
	own       *madeCells        // where the cells are not the file's
	event     *Column           // made to go with these times
	perYear   int               // see grid.Variable
	keepCase  *bool             // the user's choice
	unit      cell.Unit         // that the cells state
	converted bool              // whether the numbers are not those that the cells spell
	labels    map[string]string // value labels by code
	declared  []string          // the user's codes for a gap
	mark      byte              // the decimal mark
	clock     bool              // whether some date has a time of day
	values    []float64         // of a Number or Date column; NaN for gaps and strays
	strays    []int             // rows that hold neither a gap nor the column's kind
	doubt     *Question         // about the decimal mark or the date order

	factorOnce sync.Once
	factor     *Factor
}

// madeCells have a row for each row of data, in order unless rows says otherwise.
type madeCells struct {
	grid *grid.Grid
	rows []int32
}

func (m *madeCells) at(row int) int {
	if m.rows != nil {
		return int(m.rows[row])
	}
	return row
}

func (c *Column) cell(row int) (text string, exact bool) {
	if c.own != nil {
		return c.own.grid.Cell(c.own.at(row), c.index)
	}
	return c.table.cells.Cell(int(c.table.rows[row]), c.index)
}

// Raw returns a cell as the file spells it.
func (c *Column) Raw(row int) string {
	text, _ := c.cell(row)
	return text
}

// Missing reports whether a cell is a gap.
func (c *Column) Missing(row int) bool {
	if c.Kind == Category {
		return c.isGap(c.Raw(row), cell.Missing)
	}
	return math.IsNaN(c.values[row]) && !c.Stray(row)
}

// Stray reports whether a cell is neither a gap nor of the column's kind, as
// ">60" is among numbers.
func (c *Column) Stray(row int) bool {
	_, found := slices.BinarySearch(c.strays, row)
	return found
}

// isGap reports whether text is a declared code, or at least as sure a gap as least.
func (c *Column) isGap(text string, least cell.Gap) bool {
	return c.gapOf(text) >= least || c.isDeclared(text)
}

func (c *Column) gapOf(text string) cell.Gap {
	gap := cell.GapOf(text)
	if gap == cell.Blank && c.table.Detected.AsVersion1 {
		return cell.Present
	}
	return gap
}

func (c *Column) isDeclared(text string) bool {
	for _, code := range c.declared {
		if strings.EqualFold(code, text) || strings.EqualFold(code, c.labels[text]) {
			return true
		}
	}
	return false
}

// Values returns a Number column's numbers, or a Date column's seconds since
// 1970, with NaN for gaps and stray cells. The caller must not change them.
// The error is a *Question when they could be read in more than one way.
func (c *Column) Values() ([]float64, error) {
	switch {
	case c.Kind == Category:
		return nil, fmt.Errorf("column %s holds text, not numbers or dates", phrase.Quote(c.Name))
	case c.doubt != nil:
		return nil, c.doubt
	}
	return c.values, nil
}

// As returns the column read as numbers or dates, whatever it was taken for.
func (c *Column) As(kind Kind) *Column {
	if kind == c.Kind {
		return c
	}
	other := &Column{Name: c.Name, Label: c.Label, table: c.table, index: c.index, own: c.own, event: c.event,
		perYear: c.perYear, keepCase: c.keepCase, labels: c.labels, declared: c.declared}
	found := other.survey()
	other.Kind = kind
	other.settle(found, habits{mark: markOf(c.table.Detected.Decimal), order: c.table.Detected.DateOrder}, Options{})
	return other
}

// CheckStrays returns a *Question about the stray cells in the rows that used
// accepts (all rows if it is nil), or nil when there are none.
func (c *Column) CheckStrays(used func(row int) bool) error {
	var rows []int
	var spellings []string
	for _, row := range c.strays {
		if used == nil || used(row) {
			rows = append(rows, row)
			if text := c.Raw(row); len(spellings) < 20 && !slices.Contains(spellings, text) {
				spellings = append(spellings, text)
			}
		}
	}
	if len(rows) == 0 {
		return nil
	}
	return &Question{Setting: AskMissing, Column: c.Name, Choices: spellings, Text: fmt.Sprintf(
		"column %s should hold %ss, but has %s; correct the file, or declare such values missing",
		phrase.Quote(c.Name), c.Kind, c.Cite(rows))}
}

// Cite words the first of the given cells: `">60" in row 12 and "?1" in row 40`.
func (c *Column) Cite(rows []int) string {
	return phrase.First(rows, 5, func(row int) string {
		return fmt.Sprintf("%s in row %d", phrase.Quote(c.Raw(row)), c.table.RowNumber(row))
	})
}

// Text returns a cell as it was understood: empty for a gap, a number with a
// decimal point, a date in ISO form, a value label in place of its code. A cell
// that is stray or in doubt is left as the file spells it.
func (c *Column) Text(row int) string {
	code := c.code(row)
	if label, ok := c.labels[code]; ok && code != "" {
		return label
	}
	return code
}

// code is Text without value labels.
func (c *Column) code(row int) string {
	text, exact := c.cell(row)
	switch {
	case c.Missing(row):
		return ""
	case c.converted && !c.Stray(row):
		return grid.FormatNumber(c.values[row])
	case exact && c.Kind != Date, c.Kind == Category, c.doubt != nil, c.Stray(row):
		return text
	case c.Kind == Date:
		return string(grid.AppendDate(nil, c.values[row], c.clock))
	}
	clean, _ := cell.AppendClean(nil, text, c.mark)
	return string(clean)
}

func (c *Column) warn(format string, args ...any) {
	c.Notes = append(c.Notes, Note{Text: fmt.Sprintf(format, args...), Warning: true})
}

func (c *Column) note(format string, args ...any) {
	c.Notes = append(c.Notes, Note{Text: fmt.Sprintf(format, args...)})
}
