// Package export writes tables and whole reports in the formats that
// manuscripts need. In every format a label stays text: it is never read as a
// formula, a tag or a macro.
package export

import (
	"io"

	"plateau/app/document"
	"plateau/internal/numeric"
)

// TableFormat is a kind of file that holds one table.
type TableFormat struct {
	Name      string
	Extension string
	Write     func(io.Writer, *document.Table) error
}

// TableFormats lists the files to which a table can be exported.
func TableFormats() []TableFormat {
	return []TableFormat{
		{"Excel workbook", ".xlsx", writeXLSX},
		{"Word document", ".docx", writeTableDocx},
		{"CSV", ".csv", writeCSV},
		{"LaTeX", ".tex", writeLaTeX},
	}
}

// unpack returns a table for spreadsheets, in which each part of an interval
// has a column of its own. A cell with a value then holds one finite number.
func unpack(t *document.Table) *document.Table {
	out := &document.Table{Title: t.Title, Note: t.Note, Rows: make([][]document.Cell, len(t.Rows))}
	for column, name := range t.Columns {
		var hasEstimate, hasLimits bool
		for row := range t.Rows {
			n := len(t.At(row, column).Values)
			hasEstimate, hasLimits = hasEstimate || n%2 == 1, hasLimits || n > 1
		}
		hasEstimate = hasEstimate || !hasLimits
		if hasEstimate {
			out.Columns = append(out.Columns, name)
		}
		if hasLimits {
			out.Columns = append(out.Columns, name+", lower", name+", upper")
		}
		for row := range t.Rows {
			estimate, lower, upper := parts(t.At(row, column))
			if hasEstimate {
				out.Rows[row] = append(out.Rows[row], estimate)
			} else if len(lower.Values) == 0 {
				lower = estimate // words that stand for the whole range
			}
			if hasLimits {
				out.Rows[row] = append(out.Rows[row], lower, upper)
			}
		}
	}
	return out
}

// parts splits a cell. A part that is a number keeps the whole cell's text,
// which shows how it was rounded. A dash becomes blank, but words stay.
func parts(c document.Cell) (estimate, lower, upper document.Cell) {
	part := func(i int) document.Cell {
		if v := c.Values[i]; numeric.Finite(v) {
			return document.Cell{Text: c.Text, Values: []float64{v}}
		}
		return document.Cell{}
	}
	n := len(c.Values)
	if n%2 == 1 {
		estimate = part(0)
	}
	if n > 1 {
		lower, upper = part(n-2), part(n-1)
	}
	missing := len(estimate.Values) == 0 && (n != 2 || len(lower.Values)+len(upper.Values) == 0)
	if missing && c.Text != document.Dash {
		estimate = document.Text(c.Text)
	}
	return estimate, lower, upper
}
