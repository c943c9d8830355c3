// Package layout finds the table in a sheet or text file: its names and its rows
// of data, among titles, comments, totals and notes.
package layout

import (
	"fmt"
	"strconv"
	"strings"

	"plateau/app/table/internal/grid"
)

// Layout says what each row of a grid is. Rows are counted from 0.
type Layout struct {
	// Header is the row of names, or -1.
	Header int
	// Names has an entry, which may be empty, for each column under the header.
	Names []string
	Data  []int32
	// Above, Within and Below are the rows that are neither names, data nor blank.
	Above, Within, Below []int
	// Summaries and Computed look like data, but are statistics of them, or mere formulas.
	Summaries, Computed []int
}

// Find lays out cells. HeaderRow counts from 1; it is 0 to detect the header
// and negative when there is none. With asVersion1 it keeps to the rules of version 1 projects.
func Find(cells *grid.Grid, headerRow int, asVersion1 bool) (*Layout, error) {
	p := newProfile(cells)
	p.asVersion1 = asVersion1
	l := &Layout{Header: max(headerRow-1, -1)}
	start := max(headerRow, 0)
	switch {
	case headerRow == 0:
		l.Header, start = p.findHeader()
	case headerRow > cells.Rows() || headerRow > 0 && isBlank(cells, l.Header):
		return nil, fmt.Errorf("row %d is empty, so it cannot hold the column names; choose another row", headerRow)
	}
	for row := range start {
		if row != l.Header && !isBlank(cells, row) {
			l.Above = append(l.Above, row)
		}
	}
	for l.Header >= 0 && start < min(l.Header+3, cells.Rows()) && p.isSubheading(start) {
		l.Within = append(l.Within, start)
		start++
	}
	end := p.findFooter(start)
	for row := end; row < cells.Rows(); row++ {
		if !isBlank(cells, row) {
			l.Below = append(l.Below, row)
		}
	}
	l.readBody(p, start, end)
	if !asVersion1 {
		l.skipComputed(p)
		l.skipSummaries(p)
	}
	if len(l.Data) == 0 {
		return nil, grid.ErrEmpty
	}
	l.readNames(p)
	return l, nil
}

func (l *Layout) readBody(p *profile, start, end int) {
	cells, firstName := p.cells, ""
	if l.Header >= 0 {
		firstName = cells.Text(l.Header, 0)
	}
	l.Data = make([]int32, 0, max(end-start, 0))
	for row := start; row < end; row++ {
		first := cells.Text(row, 0)
		switch {
		case first != "" && first[0]-'0' < 10 && first != firstName:
		case isBlank(cells, row):
			continue
		case first != "" && first[0] == '#' && p.isCommentAmongData(row), first == firstName && l.repeatsHeader(cells, row):
			l.Within = append(l.Within, row)
			continue
		}
		l.Data = append(l.Data, int32(row))
	}
}

func (p *profile) isCommentAmongData(row int) bool {
	return p.isComment(row) && (p.cells.Width(row) != p.width || p.shapeOf(row).values == 0)
}

func (l *Layout) repeatsHeader(cells *grid.Grid, row int) bool {
	if l.Header < 0 || cells.Width(row) < 2 {
		return false
	}
	for column := range max(cells.Width(row), cells.Width(l.Header)) {
		if cells.Text(row, column) != cells.Text(l.Header, column) {
			return false
		}
	}
	return true
}

func (l *Layout) readNames(p *profile) {
	if l.Header < 0 {
		l.Names = make([]string, p.width)
		return
	}
	for column := range p.cells.Width(l.Header) {
		l.Names = append(l.Names, p.cells.Text(l.Header, column))
	}
	if rest := strings.TrimLeft(l.Names[0], "# "); rest != "" && !strings.HasPrefix(rest, "of ") {
		l.Names[0] = rest
	}
}

// HasRowNames reports whether each row starts with a rising number that the
// header does not name, as R writes tables.
func (l *Layout) HasRowNames(cells *grid.Grid, consecutive bool) bool {
	previous, lastFilled := 0, false
	for _, row := range l.Data {
		n, err := strconv.Atoi(cells.Text(int(row), 0))
		if err != nil || n <= previous || consecutive && n != previous+1 || cells.Width(int(row)) != len(l.Names)+1 {
			return false
		}
		previous, lastFilled = n, lastFilled || cells.Text(int(row), len(l.Names)) != ""
	}
	return lastFilled && l.Header >= 0
}
