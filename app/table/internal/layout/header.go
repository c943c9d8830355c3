package layout

import (
	"slices"
	"strings"
)

// findHeader returns the row of names, or -1, and the row at which data may start.
func (p *profile) findHeader() (header, start int) {
	if !slices.Contains(p.valued, true) {
		return p.firstFullRow()
	}
	header, start = -1, p.cells.Rows()
	comment := -1
	var best shape
	for i, row := range p.sample {
		s := p.shapeOf(row)
		if p.isPreamble(row) {
			if s.misfits > s.values || s.values == 0 {
				comment = row
			}
			continue
		}
		if s.mayBeNames(i == 0, header >= 0) && !p.isFirstPatient(s, best) {
			if header < 0 || s.filled > best.filled || s.filled == best.filled && p.prefersLater(header, row) {
				header, best, start = row, s, p.cells.Rows()
			}
			continue
		}
		if s.values+s.known > 0 || header < 0 && classify(s.first) != word {
			start = min(start, row)
			if 4*s.filled >= 3*p.filled || header >= 0 && best.filled >= p.filled {
				break
			}
		}
	}
	switch {
	case comment >= 0 && p.isCommentedHeader(comment, best):
		return comment, comment + 1
	case header >= 0 && 2*best.filled >= p.filled:
		return header, header + 1
	}
	return -1, start
}

// mayBeNames asks less of the first candidate, since names may themselves be numbers.
func (s shape) mayBeNames(firstRow, hasRival bool) bool {
	return s.misfits > s.values+s.known || !hasRival && s.misfits >= 2 || firstRow && s.misfits > 0 && s.known == 0
}

// isFirstPatient reports whether a row of mostly words, such as "pending", is
// data all the same: it has values, and follows a name for each of its columns of values.
func (p *profile) isFirstPatient(s, names shape) bool {
	return !p.asVersion1 && s.values > 0 && names.values == 0 && names.misfits >= s.misfits+s.values && s.filled > names.filled
}

// isPreamble accepts a comment. It knows cBioPortal's line of priorities,
// "#1 1 1 9 1", from a patient "#1" by its following another comment and preceding the names.
func (p *profile) isPreamble(row int) bool {
	return p.isComment(row) || strings.HasPrefix(p.cells.Text(row, 0), "#") &&
		row > 0 && row+1 < p.cells.Rows() && p.isComment(row-1) && p.shapeOf(row+1).values == 0
}

// firstFullRow serves a table with nothing but text.
func (p *profile) firstFullRow() (header, start int) {
	for _, row := range p.sample {
		if p.shapeOf(row).filled >= p.filled && !p.isComment(row) {
			return row, row + 1
		}
	}
	return -1, p.cells.Rows()
}

func (p *profile) isCommentedHeader(row int, rival shape) bool {
	s := p.shapeOf(row)
	if s.filled == 1 && strings.Contains(strings.TrimLeft(s.first, "# "), " ") {
		return false
	}
	return s.misfits > 0 && s.filled > rival.filled && s.filled >= p.filled && rival.filled < p.filled &&
		p.cells.Width(row) <= len(p.valued)
}

// prefersLater decides between two rows of as many words. The earlier holds the
// names unless it reads as a title or as the names of groups of columns.
func (p *profile) prefersLater(earlier, later int) bool {
	switch {
	case p.isUnits(later):
		return false
	case isBlank(p.cells, later-1), p.hasUsualName(later) && !p.hasUsualName(earlier):
		return true
	}
	spaces, distinct := p.wordiness(earlier)
	laterSpaces, laterDistinct := p.wordiness(later)
	return laterDistinct > distinct || laterDistinct == distinct && spaces > laterSpaces
}

var usualNames = strings.Fields("id time days months years event status died age sex")

func (p *profile) hasUsualName(row int) bool {
	for column := range p.cells.Width(row) {
		if slices.Contains(usualNames, strings.ToLower(p.cells.Text(row, column))) {
			return true
		}
	}
	return false
}

func (p *profile) wordiness(row int) (spaces, distinct int) {
	seen := map[string]bool{}
	for column := range p.cells.Width(row) {
		text := p.cells.Text(row, column)
		spaces += strings.Count(text, " ")
		seen[text] = true
	}
	return spaces, len(seen)
}

var units = strings.Fields("day days week weeks month months year years yr yrs hour hours h min s mm cm m kg g mg ml % n $ € £")

// isUnits reports whether a row under the names holds units: "(years)", "mm".
func (p *profile) isUnits(row int) bool {
	s, count := p.shapeOf(row), 0
	for column := range p.cells.Width(row) {
		text := strings.ToLower(p.cells.Text(row, column))
		if classify(text) != gap && strings.IndexAny(text, "([") == 0 || slices.Contains(units, text) {
			count++
		}
	}
	// Columns are often named after their unit, as in "years, died".
	return s.values+s.known == 0 && s.misfits > 0 && 2*count > s.filled && !isBlank(p.cells, row-1) && s.filled+count > 2 ||
		s.filled == 1 && count == 1 && strings.IndexAny(s.first, "([%$€£") == 0
}

// isSubheading reports whether a row under the names describes the columns further.
func (p *profile) isSubheading(row int) bool {
	s := p.shapeOf(row)
	dashes := 0
	for column := range p.cells.Width(row) {
		if p.cells.Text(row, column) == "-" {
			dashes++
		}
	}
	return s.values+s.known == 0 && s.misfits >= 2 || dashes > 0 && dashes == s.filled && p.filled > 1 || p.isUnits(row)
}
