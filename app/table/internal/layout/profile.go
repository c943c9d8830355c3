package layout

import (
	"slices"
	"strings"

	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

// SampleRows is how many rows from the top decide what a table looks like.
const SampleRows = 300

type class int

const (
	empty class = iota
	gap
	value  // a number or a date
	nearly // ">60"
	word
)

func classify(text string) class {
	switch {
	case text == "":
		return empty
	case cell.IsNumber(text):
		return value
	case cell.GapOf(text) != cell.Present:
		return gap
	case cell.IsDate(text):
		return value
	case cell.NearlyNumber(text):
		return nearly
	}
	return word
}

// profile is what the rows of data look like.
type profile struct {
	cells  *grid.Grid
	sample []int            // the first rows that are not blank
	valued []bool           // by column: whether it holds numbers or dates
	words  []map[string]int // by column: how often each word occurs
	filled int              // the usual number of cells with something in them
	width  int              // the usual number of cells

	hashedIDs  bool // whether the rows of data start with #, as in #A1
	asVersion1 bool
}

func newProfile(cells *grid.Grid) *profile {
	p := &profile{cells: cells, hashedIDs: hasHashedIDs(cells)}
	var values, words, filled []int
	widths := map[int]int{}
	for row := 0; row < cells.Rows() && len(filled) < SampleRows; row++ {
		if isBlank(cells, row) {
			continue
		}
		if p.sample = append(p.sample, row); p.isComment(row) {
			continue
		}
		count, width := 0, cells.Width(row)
		for len(values) < width {
			values, words, p.words = append(values, 0), append(words, 0), append(p.words, map[string]int{})
		}
		for column := range width {
			text := cells.Text(row, column)
			switch classify(text) {
			case empty:
				continue
			case value:
				values[column]++
			case word:
				words[column]++
				p.words[column][text]++
			case gap, nearly:
			}
			count++
		}
		filled = append(filled, count)
		if widths[width]++; widths[width] >= widths[p.width] {
			p.width = width
		}
	}
	for column := range values {
		p.valued = append(p.valued, values[column] > 0 && 2*values[column] >= words[column])
	}
	if slices.Sort(filled); filled != nil {
		p.filled = filled[len(filled)/2]
	}
	return p
}

// shape is how one row compares with the profile.
type shape struct {
	filled  int
	values  int // numbers and dates where they belong
	known   int // words that other rows have in the same column
	misfits int // words among numbers or dates
	first   string
}

func (p *profile) shapeOf(row int) (s shape) {
	for column := range p.cells.Width(row) {
		text := p.cells.Text(row, column)
		kind := classify(text)
		if kind == empty {
			continue
		}
		if s.filled++; s.filled == 1 {
			s.first = text
		}
		switch {
		case column >= len(p.valued):
		case p.valued[column] && kind == value:
			s.values++
		case p.valued[column] && kind == word:
			s.misfits++
		case !p.valued[column] && p.words[column][text] > 2:
			s.known++
		}
	}
	return s
}

// isBlank also accepts a ruled line, such as |---|---|, and a Markdown fence.
func isBlank(cells *grid.Grid, row int) bool {
	for column := range cells.Width(row) {
		text := cells.Text(row, column)
		if ruled := len(text) >= 3 && strings.Trim(text, "-=_:+~ ") == ""; text != "" && !ruled && !strings.HasPrefix(text, "```") {
			return false
		}
	}
	return true
}

// isComment lets "#N/A" and patient "#12" start a row of data.
func isComment(cells *grid.Grid, row int) bool {
	rest, marked := strings.CutPrefix(cells.Text(row, 0), "#")
	return marked && cell.GapOf("#"+rest) == cell.Present && !cell.IsNumber(rest)
}

func (p *profile) isComment(row int) bool {
	return isComment(p.cells, row) && (!p.hashedIDs || !hasValue(p.cells, row))
}

// hasHashedIDs reports whether nearly all the first rows with a value in them would pass for comments.
func hasHashedIDs(cells *grid.Grid) bool {
	hashed, others := 0, 0
	for row := range min(cells.Rows(), SampleRows) {
		switch {
		case !hasValue(cells, row):
		case isComment(cells, row):
			hashed++
		default:
			others++
		}
	}
	return hashed > 10*others
}

// hasValue reports whether a number or a date follows the first cell.
func hasValue(cells *grid.Grid, row int) bool {
	for column := 1; column < cells.Width(row); column++ {
		if classify(cells.Text(row, column)) == value {
			return true
		}
	}
	return false
}

// HasValues reports whether the first rows hold a column of numbers or dates.
func HasValues(cells *grid.Grid) bool {
	p, rows := newProfile(cells), 0
	for _, row := range p.sample {
		if p.shapeOf(row).values > 0 {
			rows++
		}
	}
	return rows > 0 && 3*rows >= len(p.sample)
}
