package layout

import (
	"maps"
	"math"
	"slices"
	"strings"

	"plateau/app/table/internal/cell"
)

// longestFooter bounds the rows that one block of notes may have.
const longestFooter = 50

var summaries = strings.Split("total|totals|grand total|sum|mean|average|median|sd|std dev|minimum|maximum|count|"+
	"summe|gesamt|mittelwert|moyenne|totale|totaal|promedio", "|")

// findFooter returns the row at which the data end and any notes begin.
func (p *profile) findFooter(start int) (end int) {
	end = p.cells.Rows()
	for {
		for end > start && isBlank(p.cells, end-1) {
			end--
		}
		block := end
		for block > start && end-block <= longestFooter && !isBlank(p.cells, block-1) {
			block--
		}
		detached := block > start+1 && end-block <= longestFooter
		notes := p.trailingNotes(max(block, start+1), end)
		if detached && p.isDetachedNote(block, end) {
			notes = block
		}
		if notes >= end {
			return end
		}
		end = notes
	}
}

// trailingNotes returns where the notes begin that end a run of rows. A lone
// word counts as one only beside prose, since it could be a patient's ID.
func (p *profile) trailingNotes(from, to int) int {
	first, certain := to, false
	for ; first > from; first-- {
		s := p.shapeOf(first - 1)
		if p.isRemark(first-1, s) || p.isSummary(first-1, s) {
			certain = true
			continue
		}
		if s.values+s.known > 0 || classify(s.first) != word || !p.isSparse(s) {
			break
		}
	}
	if !certain {
		return to
	}
	return first
}

func (p *profile) isSparse(s shape) bool { return 2*s.filled <= p.filled }

func (p *profile) isRemark(row int, s shape) bool {
	// A count, such as "(205 rows)", that stands alone outside the table's shape.
	if classify(s.first) == nearly && s.filled == 1 && p.filled > 1 && strings.Contains(s.first, " ") {
		return p.cells.Width(row) != p.width || isBlank(p.cells, row-1)
	}
	if classify(s.first) != word && !p.isComment(row) || s.known > 0 {
		return false
	}
	// A short phrase may be a name or a stray cell, unless the row is out of shape too.
	words, ragged := strings.Count(s.first, " ")+1, p.cells.Width(row) != p.width
	prose := words >= 5 || words >= 2 && strings.HasSuffix(s.first, ".") || strings.Contains(s.first, ":") || strings.IndexAny(s.first, "#*(") == 0 ||
		words >= 3 && p.filled > 1 && (ragged || s.misfits > 0)
	return prose && (s.values == 0 || 2*s.filled < p.filled || ragged && s.misfits > 0)
}

// isSummary lets "total" be a category, as of surgery, in a complete row that sums nothing.
func (p *profile) isSummary(row int, s shape) bool {
	if !slices.Contains(summaries, strings.ToLower(strings.TrimRight(s.first, ": "))) || s.known > 0 {
		return false
	}
	if s.misfits > 0 || s.filled < p.filled || len(p.words) == 0 || !p.holdsCategories(0) {
		return true
	}
	for column, valued := range p.valued {
		if valued && p.sumsColumn(row, column) {
			return true
		}
	}
	return false
}

func (p *profile) holdsCategories(column int) bool {
	return slices.ContainsFunc(slices.Collect(maps.Values(p.words[column])), func(count int) bool { return count > 1 })
}

func (p *profile) sumsColumn(last, column int) bool {
	var sum float64
	for row := range last {
		v, _ := cell.Number(p.cells.Text(row, column), '.')
		sum += v
	}
	total, _ := cell.Number(p.cells.Text(last, column), '.')
	return total > 1 && math.Abs(sum-total) < 1e-3*total
}

// isDetachedNote reports whether the rows after an empty one start with text
// and have no complete row of data among them, as a key to the codes has not.
func (p *profile) isDetachedNote(from, to int) bool {
	if s := p.shapeOf(from); classify(s.first) != word || s.known > 0 || !slices.Contains(p.valued, true) {
		return false
	}
	for row := from; row < to; row++ {
		if s := p.shapeOf(row); s.values > 0 && s.misfits == 0 && 4*s.filled >= 3*p.filled && !p.isSummary(row, s) {
			return false
		}
	}
	return true
}
