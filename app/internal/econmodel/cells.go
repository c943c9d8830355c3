package econmodel

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/internal/numeric"
)

func text(s string) export.SheetCell { return export.SheetCell{Cell: document.Text(s)} }

func headings(names ...string) (row []export.SheetCell) {
	for _, name := range names {
		row = append(row, export.SheetCell{Cell: document.Text(name), Heading: true})
	}
	return row
}

// number is shown as Excel sees fit, and is blank if it is not finite.
func number(x float64) export.SheetCell { return computed("", x) }

// computed is a formula, with its value for readers that do not calculate.
func computed(formula string, x float64) export.SheetCell {
	if !numeric.Finite(x) {
		return export.SheetCell{}
	}
	return export.SheetCell{Cell: document.Cell{Values: []float64{x}}, Formula: formula}
}

// newSheet starts with a row of names, and makes each column fit its name.
func newSheet(name string, columns ...string) export.Sheet {
	s := export.Sheet{Name: name, Rows: [][]export.SheetCell{headings(columns...)}}
	for _, column := range columns {
		s.Widths = append(s.Widths, widthOf(column))
	}
	return s
}

func widthOf(s string) float64 { return min(60, max(13, 1.1*float64(utf8.RuneCountInString(s))+2)) }

// addRow widens the columns that its text needs.
func addRow(s *export.Sheet, cells ...export.SheetCell) {
	for i, c := range cells {
		s.Widths[i] = max(s.Widths[i], widthOf(c.Text))
	}
	s.Rows = append(s.Rows, cells)
}

var cellParts = regexp.MustCompile(`([A-Z]+)(\d+)`)

// fixedCell gives Sheet!$A$1, which survives copying.
func fixedCell(sheet string, row, column int) string {
	return sheet + "!" + cellParts.ReplaceAllString(export.CellName(row, column), "$$$1$$$2")
}

func cellRange(sheet string, row, column, lastRow, lastColumn int) string {
	return sheet + "!" + export.CellName(row, column) + ":" + export.CellName(lastRow, lastColumn)
}

func wrap(paragraph string, width int) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(paragraph) {
		if line != "" && utf8.RuneCountInString(line+word) >= width {
			lines, line = append(lines, line), "  "
		}
		if line != "" {
			line += " "
		}
		line += word
	}
	return append(lines, line)
}
