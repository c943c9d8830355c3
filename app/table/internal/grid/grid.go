// Package grid holds the cells of a file between its format's reader and the
// typed table, and the limits that every reader enforces.
package grid

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Grid is rows of text cells, which may differ in length. A cell is a part of
// Source or of one shared buffer, so none is allocated by itself. Empty rows are
// kept: row i is row i+1 of the user's file.
type Grid struct {
	// Source is the text that AddPart refers to.
	Source string

	added strings.Builder
	rows  []uint32 // where each row ends among the cells

	// A cell takes five bytes, because touching fresh memory is the largest cost
	// of reading a file.
	starts []uint32       // with the bit inAdded
	sizes  []uint8        // with the bit isExact; longSize stands for one in long
	long   map[int]uint32 // by cell

	computed []uint64 // a bit for each cell, as far as the last that is set
}

const (
	inAdded  = 1 << 31 // the cell is in added rather than Source
	isExact  = 1 << 7
	longSize = isExact - 1
)

func (g *Grid) addCell(start uint32, size int, flags uint8) {
	if size >= longSize {
		if g.long == nil {
			g.long = map[int]uint32{}
		}
		g.long[len(g.sizes)], size = uint32(size), longSize
	}
	g.starts, g.sizes = append(g.starts, start), append(g.sizes, uint8(size)|flags)
}

// Reserve makes room for what is about to be added.
func (g *Grid) Reserve(rows, cells int) {
	g.rows = slices.Grow(g.rows, min(rows, MaxRows))
	g.starts = slices.Grow(g.starts, min(cells, maxCells))
	g.sizes = slices.Grow(g.sizes, min(cells, maxCells))
}

// AddPart appends Source[start:end], as its author typed it, to the current row.
func (g *Grid) AddPart(start, end int) {
	if start < end && (!visibleASCII(g.Source[start]) || !visibleASCII(g.Source[end-1])) {
		text := strings.TrimLeftFunc(g.Source[start:end], Invisible)
		start = end - len(text)
		end = start + len(strings.TrimRightFunc(text, Invisible))
	}
	g.addCell(uint32(start), end-start, 0)
}

// Add appends a cell, spelled as its author typed it, to the current row.
func (g *Grid) Add(text string) {
	start := g.added.Len()
	if start <= MaxBytes { // one row can repeat a long text many times before EndRow refuses it
		g.added.WriteString(Trim(text))
	}
	g.addCell(uint32(start)|inAdded, g.added.Len()-start, 0)
}

// addExact appends a cell that the file stores as a number or a date, spelled
// with a decimal point or in ISO form. Such a cell is never ambiguous.
func (g *Grid) addExact(text []byte) {
	g.addCell(uint32(g.added.Len())|inAdded, len(text), isExact)
	g.added.Write(text)
}

// AddCell appends a cell as Cell returned it.
func (g *Grid) AddCell(text string, exact bool) {
	if exact {
		g.addExact([]byte(text))
	} else {
		g.Add(text)
	}
}

// AddNumber appends an exact number, or a gap for NaN.
func (g *Grid) AddNumber(v float64) {
	if math.IsNaN(v) {
		g.Add("")
		return
	}
	var buffer [32]byte
	g.addExact(appendNumber(buffer[:0], v))
}

// MarkComputed says that the last cell holds the result of a formula over other cells.
func (g *Grid) MarkComputed() {
	i := len(g.sizes) - 1
	for len(g.computed) <= i/64 {
		g.computed = append(g.computed, 0)
	}
	g.computed[i/64] |= 1 << (i % 64)
}

// Computed reports whether a cell was marked so.
func (g *Grid) Computed(row, column int) bool {
	i := g.first(row) + column
	return i < int(g.rows[row]) && i/64 < len(g.computed) && g.computed[i/64]&(1<<(i%64)) != 0
}

// HasComputed reports whether any cell was marked so.
func (g *Grid) HasComputed() bool { return g.computed != nil }

// EndRow closes the current row, and fails once the grid is beyond a limit.
func (g *Grid) EndRow() error {
	g.rows = append(g.rows, uint32(len(g.sizes)))
	return checkLimits(len(g.rows), g.Width(len(g.rows)-1), len(g.sizes), g.added.Len())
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
	start, size, in := g.starts[i], uint32(g.sizes[i]&^isExact), g.Source
	if start&inAdded != 0 {
		start, in = start&^inAdded, g.added.String()
	}
	if size == longSize {
		size = g.long[i]
	}
	return in[start : start+size], g.sizes[i]&isExact != 0
}

// Text is Cell without the exactness.
func (g *Grid) Text(row, column int) string {
	text, _ := g.Cell(row, column)
	return text
}

// appendNumber spells v with the fewest digits that read back as v.
func appendNumber(to []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case size < 1e15 && v == math.Trunc(v):
		return strconv.AppendInt(to, int64(v), 10)
	case size < 1e-6 || size >= 1e21:
		return strconv.AppendFloat(to, v, 'g', -1, 64)
	}
	return strconv.AppendFloat(to, v, 'f', -1, 64)
}

// FormatNumber is appendNumber as a string.
func FormatNumber(v float64) string { return string(appendNumber(nil, v)) }
