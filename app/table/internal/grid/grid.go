// Package grid holds the cells of a file between its format's reader and the
// typed table, and the limits that every reader enforces.
package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

const exactBit = 1 << 31

// Grid is rows of text cells, which may differ in length. All cells share one
// buffer, so that a cell costs its text and four bytes. Empty rows are kept:
// row i is row i+1 of the user's file.
type Grid struct {
	text strings.Builder
	ends []uint32 // where each cell ends in text, with exactBit
	rows []uint32 // where each row ends in ends
}

// Reserve makes room for what is about to be added.
func (g *Grid) Reserve(rows, cells, bytes int) {
	g.rows = slices.Grow(g.rows, min(rows, MaxRows))
	g.ends = slices.Grow(g.ends, min(cells, MaxCells))
	g.text.Grow(min(bytes, MaxBytes))
}

// Add appends a cell, spelled as its author typed it, to the current row.
func (g *Grid) Add(text string) {
	if g.text.Len() <= MaxBytes { // one row can repeat a long text many times before EndRow refuses it
		g.text.WriteString(Trim(text))
	}
	g.ends = append(g.ends, uint32(g.text.Len()))
}

// AddExact appends a cell that the file stores as a number or a date, spelled
// with a decimal point or in ISO form. Such a cell is never ambiguous.
func (g *Grid) AddExact(text []byte) {
	g.text.Write(text)
	g.ends = append(g.ends, uint32(g.text.Len())|exactBit)
}

// AddNumber appends an exact number, or a gap for NaN.
func (g *Grid) AddNumber(v float64) {
	if math.IsNaN(v) {
		g.Add("")
		return
	}
	var buffer [32]byte
	g.AddExact(AppendNumber(buffer[:0], v))
}

// EndRow closes the current row, and fails once the grid is beyond a limit.
func (g *Grid) EndRow() error {
	g.rows = append(g.rows, uint32(len(g.ends)))
	return checkLimits(len(g.rows), g.Width(len(g.rows)-1), len(g.ends), g.text.Len())
}

// Rows counts the closed rows.
func (g *Grid) Rows() int { return len(g.rows) }

// Width counts the cells of a row, empty ones included.
func (g *Grid) Width(row int) int { return int(g.rows[row]) - g.first(row) }

func (g *Grid) first(row int) int {
	if row == 0 {
		return 0
	}
	return int(g.rows[row-1])
}

// Cell returns a cell's text, which is empty beyond the end of the row, and
// whether it is exact.
func (g *Grid) Cell(row, column int) (text string, exact bool) {
	i := g.first(row) + column
	if i >= int(g.rows[row]) {
		return "", false
	}
	var start uint32
	if i > 0 {
		start = g.ends[i-1] &^ exactBit
	}
	end := g.ends[i]
	return g.text.String()[start : end&^exactBit], end&exactBit != 0
}

// Text is Cell without the exactness.
func (g *Grid) Text(row, column int) string {
	text, _ := g.Cell(row, column)
	return text
}

// AppendNumber spells v with the fewest digits that read back as v.
func AppendNumber(to []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case size < 1e15 && v == math.Trunc(v):
		return strconv.AppendInt(to, int64(v), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(to, v, 'g', -1, 64)
	}
	return strconv.AppendFloat(to, v, 'f', -1, 64)
}

// FormatNumber is AppendNumber as a string.
func FormatNumber(v float64) string { return string(AppendNumber(nil, v)) }
