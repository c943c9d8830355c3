package layout

import (
	"slices"
	"strings"

	"plateau/app/table/internal/cell"
)

// skipComputed takes out the rows that are nothing but formulas where patients
// have something typed: summaries, and formulas filled down past the data.
func (l *Layout) skipComputed(p *profile) {
	if !p.cells.HasComputed() {
		l.skipZeros(p)
		return
	}
	inputs := l.inputColumns(p)
	var skip []int32
	if l.isTypedIn(p, inputs) {
		skip = slices.DeleteFunc(slices.Clone(l.Data), func(row int32) bool { return !p.hasFormula(int(row)) || p.hasInput(int(row), inputs) })
	} else {
		// A sheet that copies another shows zeros past its end.
		end := len(l.Data)
		for end > 1 && !p.hasInput(int(l.Data[end-1]), inputs) && p.computesNothing(int(l.Data[end-1])) {
			end--
		}
		skip = slices.Clone(l.Data[end:])
	}
	l.Computed = l.remove(skip)
}

// skipZeros takes out what filled-down formulas leave in a text file: last rows with
// zeros where the formulas were, and nothing where every patient has something.
func (l *Layout) skipZeros(p *profile) {
	end := len(l.Data)
	for end > 0 && p.holdsOnlyZeros(int(l.Data[end-1])) {
		end--
	}
	if end < 3 || end == len(l.Data) {
		return
	}
	for column := range p.valued {
		filled := func(row int32) bool { return p.cells.Text(int(row), column) != "" }
		if !slices.ContainsFunc(l.Data[end:], filled) && !slices.ContainsFunc(l.Data[:end], func(row int32) bool { return !filled(row) }) {
			l.Computed = l.remove(slices.Clone(l.Data[end:]))
			return
		}
	}
}

func (p *profile) holdsOnlyZeros(row int) (zero bool) {
	for column := range p.cells.Width(row) {
		text := p.cells.Text(row, column)
		if v, isNumber := numberIn(text); isNumber && v == 0 {
			zero = true
		} else if text != "" && classify(text) != gap {
			return false
		}
	}
	return zero
}

// remove takes rows, which are in order, out of the data.
func (l *Layout) remove(rows []int32) (removed []int) {
	l.Data = slices.DeleteFunc(l.Data, func(row int32) bool {
		_, found := slices.BinarySearch(rows, row)
		if found {
			removed = append(removed, int(row))
		}
		return found
	})
	return removed
}

// inputColumns leaves out what may be typed ahead of the data too: a column of
// names or running numbers, and a constant such as the date of the analysis.
func (l *Layout) inputColumns(p *profile) (inputs []int) {
	for column, valued := range p.valued {
		var first string
		var previous float64
		typed, varies, runs := 0, false, true
		for _, row := range l.Data {
			text := p.cells.Text(int(row), column)
			if text == "" || p.cells.Computed(int(row), column) || valued && classify(text) == word {
				continue
			}
			v, _ := cell.Number(text, '.')
			if typed++; typed == 1 {
				first = text
			}
			varies, runs, previous = varies || text != first, runs && (typed == 1 || v == previous+1), v
			if varies && !runs {
				break
			}
		}
		isName := column == 0 && (valued && runs || !valued && !p.holdsCategories(0))
		if (varies || typed > 0 && 2*typed < len(l.Data) && runs) && !isName {
			inputs = append(inputs, column)
		}
	}
	return inputs
}

// isTypedIn reports whether there is a column that nearly every patient has typed in.
func (l *Layout) isTypedIn(p *profile, inputs []int) bool {
	typed := make([]int, len(inputs))
	patients, span := 0, 0
	for i, row := range l.Data {
		found := false
		for k, column := range inputs {
			if p.isInput(int(row), column) {
				typed[k], found = typed[k]+1, true
			}
		}
		if found {
			patients, span = patients+1, i+1
		}
	}
	return patients >= 3 && 2*patients >= span && 10*slices.Max(typed) >= 9*patients
}

func (p *profile) hasInput(row int, inputs []int) bool {
	return slices.ContainsFunc(inputs, func(column int) bool { return p.isInput(row, column) })
}

// isInput is false for a label beside a formula.
func (p *profile) isInput(row, column int) bool {
	text := p.cells.Text(row, column)
	if text == "" || p.cells.Computed(row, column) {
		return false
	}
	return classify(text) != word || !p.valued[column] && !namesStatistic(text)
}

func (p *profile) hasFormula(row int) bool {
	for column := range p.cells.Width(row) {
		if p.cells.Computed(row, column) {
			return true
		}
	}
	return false
}

// computesNothing reports whether a row has formulas, and all give what empty cells would.
func (p *profile) computesNothing(row int) bool {
	for column := range p.cells.Width(row) {
		text := p.cells.Text(row, column)
		zero := text == "0" || text == "00:00:00" || strings.HasPrefix(text, "1899-12-3") || text == "1904-01-01"
		if p.cells.Computed(row, column) && !zero && classify(text) != gap {
			return false
		}
	}
	return p.hasFormula(row)
}
