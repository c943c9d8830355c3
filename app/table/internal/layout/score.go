package layout

import "plateau/app/table/internal/grid"

// Fit says how much a way of cutting up a text makes it look like a table.
type Fit struct {
	// Width is the commonest number of cells in a row, not counting rows of one
	// cell unless there are no others.
	Width int
	// Even is the share of rows of that width; other rows that were cut count a half.
	Even float64
	// Values is the share of their cells that are numbers, dates or gaps.
	Values float64
	// Named is set when a row of that width has mostly words and no values.
	Named bool
}

// Assess measures the fit of a sample of rows.
func Assess(cells *grid.Grid) Fit {
	var rows []int
	fit, widths := Fit{Width: 1}, map[int]int{}
	p := profile{cells: cells, hashedIDs: hasHashedIDs(cells)}
	for row := range cells.Rows() {
		if isBlank(cells, row) || p.isComment(row) {
			continue
		}
		rows = append(rows, row)
		if width := cells.Width(row); width > 1 {
			if widths[width]++; widths[width] >= widths[fit.Width] {
				fit.Width = width
			}
		}
	}
	var values, filled int
	for _, row := range rows {
		if cells.Width(row) != fit.Width {
			if cells.Width(row) > 1 {
				fit.Even += 0.5 / float64(len(rows))
			}
			continue
		}
		var counts [word + 1]int
		for column := range fit.Width {
			counts[classify(cells.Text(row, column))]++
		}
		fit.Even += 1 / float64(len(rows))
		if values == 0 && counts[value] == 0 && counts[word] > counts[nearly] && !fit.Named {
			fit.Named = true
			continue
		}
		values, filled = values+counts[value]+counts[gap], filled+fit.Width-counts[empty]
	}
	fit.Values = float64(values) / float64(max(filled, 1))
	return fit
}

// Score is higher for a better fit.
func (f Fit) Score() float64 {
	score := f.Even + 0.4*f.Values
	if f.Named {
		score += 0.3
	}
	return score
}
